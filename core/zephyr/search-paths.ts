import { basename, dirname } from 'pathe';
import { resolve } from '../files/paths.ts';
import type { Configuration } from './configuration.ts';
import { distinct } from './folders.ts';
import { accumulated, type BuildPlan } from './plan.ts';
import { namesOf, readYamlFile } from './yaml-file.ts';

/** What Zephyr's `pre_dt.cmake` and DTS_EXTRA_CPPFLAGS give the preprocessor and edtlib. */
export function searchPathsOf(plan: BuildPlan): Pick<Configuration, 'includeFolders' | 'bindingFolders' | 'defines'> {
  const { surroundings, target, shields } = plan;
  const { files, appFolder } = surroundings;
  const roots = surroundings.roots('dts', appFolder, target.folder, ...shields.map(({ folder }) => folder));
  const existing = (paths: readonly string[]): string[] =>
    roots.flatMap((root) => paths.map((path) => `${root}/${path}`)).filter((folder) => files.kind(folder) === 'folder');
  const architectures = architecturesOf(plan).map((name) => `dts/${name}`);
  const flags = accumulated(plan, 'DTS_EXTRA_CPPFLAGS').flatMap(({ value }) => value.split(/\s+(?=-)/));
  const after = (option: string): string[] =>
    flags.filter((flag) => flag.startsWith(option)).map((flag) => flag.slice(option.length).trim());
  return {
    includeFolders: distinct([
      ...after('-I').map((folder) => resolve(appFolder, folder)),
      ...existing(['include', 'include/zephyr', 'dts/common', 'dts/vendor', ...architectures, 'dts']),
    ]),
    bindingFolders: existing(['dts/bindings']),
    defines: Object.fromEntries(
      after('-D').map((definition) => {
        const [name = '', ...value] = definition.split('=');
        return [name, value.length > 0 ? value.join('=') : '1'];
      }),
    ),
  };
}

function architecturesOf({ surroundings, target }: BuildPlan): string[] {
  const { files, workspace } = surroundings;
  // A board of the older hardware model is in `boards/ARCH/`, and sees only that architecture.
  if (target.qualifiers.length === 0 && !files.kind(`${target.folder}/board.yml`))
    return [basename(dirname(target.folder))];
  const listed = surroundings
    .roots('arch')
    .flatMap((root) => namesOf(readYamlFile(files, `${root}/arch/archs.yml`).archs));
  // Zephyr's CMake goes through the list from its end.
  if (listed.length > 0) return distinct(listed).reverse();
  // A tree that is only laid out like Zephyr lists none.
  const folders = files
    .list(`${workspace.zephyr}/dts`)
    .filter(({ name, kind }) => kind === 'folder' && name !== 'bindings');
  return folders.map(({ name }) => name);
}
