import { TargetFiles } from './file-names.ts';
import { accumulated, type BuildPlan } from './plan.ts';

/** The board's defconfig and the `.conf` files, in the order in which Zephyr's `kconfig.cmake` merges them. */
export function confFilesOf(plan: BuildPlan): string[] {
  const { surroundings, target, configFolder, shields, extensionFolders } = plan;
  const { files, variables } = surroundings;
  const plain = new TargetFiles(files, plan);
  const suffixed = new TargetFiles(files, plan, plan.fileSuffix);
  const listed = variables.paths(variables.strongest('CONF_FILE'), configFolder).map(({ value }) => value);
  const found = [
    ...suffixed.named(configFolder, 'prj', '.conf'),
    ...suffixed.forSoc(`${configFolder}/socs`, '.conf'),
    ...suffixed.forBoard(`${configFolder}/boards`, '.conf'),
  ];
  const paths = [
    ...target.folders.flatMap((folder) => plain.forBoard(folder, '_defconfig')),
    ...plain.either(target.folder, plain.revised, '.conf'),
    ...extensionFolders.flatMap((folder) => suffixed.forBoard(folder, '.conf')),
    ...(listed.length > 0 ? listed : found),
    ...shields.flatMap(({ name, folder }) => [
      `${folder}/${name}.conf`,
      ...[`${folder}/boards`, `${folder}/boards/${name}`].flatMap((place) => plain.forBoard(place, '.conf')),
    ]),
    ...['OVERLAY_CONFIG', 'EXTRA_CONF_FILE'].flatMap((name) => accumulated(plan, name).map(({ value }) => value)),
  ];
  return paths.filter((path) => files.kind(path) === 'file');
}
