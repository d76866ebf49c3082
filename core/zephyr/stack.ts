import { appOverlays } from './app-overlays.ts';
import { targetsOf } from './boards.ts';
import type { OverlayStack, StackFault, StackFile } from './configuration.ts';
import { BoardError } from './errors.ts';
import { TargetFiles } from './file-names.ts';
import { nearMisses } from './near-misses.ts';
import { accumulated, type BuildPlan } from './plan.ts';
import type { Setting } from './variables.ts';

/** The variables whose value decides what is read. */
const DECIDING = [
  'DTC_OVERLAY_FILE',
  'EXTRA_DTC_OVERLAY_FILE',
  'SHIELD',
  'SNIPPET',
  'DTS_ROOT',
  'DTS_EXTRA_CPPFLAGS',
  'FILE_SUFFIX',
  'APPLICATION_CONFIG_DIR',
  'EXTRA_ZEPHYR_MODULES',
  'ZEPHYR_EXTRA_MODULES',
];

/** The devicetree files in the order of Zephyr's `dts.cmake`. `absent` are the listed overlays that do not exist. */
export function stackOf(plan: BuildPlan): { stack: OverlayStack; absent: StackFile[] } {
  const { files } = plan.surroundings;
  const finder = new TargetFiles(files, plan);
  const app = appOverlays(plan);
  const chosen = plan.chosenOverlays.map(
    (path): StackFile => ({ path, role: 'extra', reason: 'It was chosen to apply last.' }),
  );
  const listed: (StackFile & { setting?: Setting })[] = [
    ...[...boardFiles(plan, finder), ...shieldFiles(plan, finder), ...app.applied, ...extraFiles(plan)].filter(
      ({ path }) => !plan.chosenOverlays.includes(path),
    ),
    ...chosen,
  ];
  const applied = listed
    .filter(({ path }) => files.kind(path) === 'file')
    .map(({ setting: _setting, ...file }) => file);
  const absent = listed.filter(({ path }) => files.kind(path) !== 'file');
  const ignored = app.ignored.filter(({ path }) => !applied.some((file) => file.path === path));
  const faults = [
    ...finder.faults,
    ...app.faults,
    ...absent.map(({ path, reason, setting }): StackFault => {
      const message = `The overlay ${path} does not exist. ${reason}`;
      return { kind: 'missing', message, file: path, ...setting?.span };
    }),
    ...unfollowedVariables(plan),
  ];
  const known = new Set([...applied, ...ignored].map(({ path }) => path));
  return { stack: { applied, ignored, nearMisses: nearMisses(plan, known), faults }, absent };
}

function boardFiles(plan: BuildPlan, finder: TargetFiles): StackFile[] {
  const { target, extensionFolders } = plan;
  const revisions = target.folders.flatMap((folder) => finder.either(folder, finder.revised, '.overlay'));
  const extensions = extensionFolders.flatMap((folder) => finder.forBoard(folder, '.overlay'));
  return [
    boardSource(plan, finder),
    ...revisions.map(
      (path): StackFile => ({ path, role: 'revision', reason: `The board's revision is ${target.revision}.` }),
    ),
    ...extensions.map(
      (path): StackFile => ({ path, role: 'extension', reason: `It extends the board ${target.name}.` }),
    ),
  ];
}

function boardSource({ board, target, surroundings }: BuildPlan, finder: TargetFiles): StackFile {
  const { files, variables, workspace } = surroundings;
  const [set] = variables.paths(variables.strongest('DTS_SOURCE'));
  if (set && files.kind(set.value))
    return { path: set.value, role: 'board', reason: `DTS_SOURCE is set ${set.where}.` };
  const path = target.folders.flatMap((folder) => finder.either(folder, finder.plain, '.dts')).at(-1);
  if (path) return { path, role: 'board', reason: `It describes the board ${target.target}.` };
  const stub = `${workspace.zephyr}/boards/common/stub.dts`;
  const lack = `The board ${target.target} has no ${finder.usualStem}.dts`;
  if (!files.kind(stub))
    throw new BoardError(`${lack}.`, `Add that file to ${target.folder}, or choose another board.`);
  const reason = `${lack}, so Zephyr starts from an empty tree.`;
  const others = targetsOf(board).flatMap((other) => (other.target === target.target ? [] : other.target));
  const message = others.length > 0 ? `${reason} The board's other targets are ${others.join(', ')}.` : reason;
  finder.faults.push({ kind: 'no-devicetree', file: `${target.folder}/board.yml`, message });
  return { path: stub, role: 'board', reason };
}

function shieldFiles({ shields, target }: BuildPlan, finder: TargetFiles): StackFile[] {
  return shields.flatMap(({ name, folder }): StackFile[] => [
    { path: `${folder}/${name}.overlay`, role: 'shield', reason: `It describes the shield ${name}.` },
    ...[`${folder}/boards`, `${folder}/boards/${name}`]
      .flatMap((place) => finder.forBoard(place, '.overlay'))
      .map((path): StackFile => ({ path, role: 'shield', reason: `It fits the shield ${name} to ${target.target}.` })),
  ]);
}

function extraFiles(plan: BuildPlan): (StackFile & { setting: Setting })[] {
  return accumulated(plan, 'EXTRA_DTC_OVERLAY_FILE').map((setting) => ({
    path: setting.value,
    role: setting.snippet ? 'snippet' : 'extra',
    reason: setting.snippet
      ? `The snippet ${setting.snippet} adds it.`
      : `EXTRA_DTC_OVERLAY_FILE is set ${setting.where}.`,
    setting,
  }));
}

function unfollowedVariables({ surroundings }: BuildPlan): StackFault[] {
  const { script } = surroundings.variables;
  const unread = script.unread.slice(0, 1).map((span): StackFault => {
    const message =
      'Only running CMake can tell what this sets, so the build may read other files than Pinwright does.';
    return { kind: 'unfollowed', message, ...span };
  });
  const unknown = DECIDING.flatMap((name): StackFault[] => {
    const span = script.originOf(name);
    if (!span || !script.isUnknown(name)) return [];
    const message = `Only running CMake can tell what this makes of ${name}, so the build may read other files than Pinwright does.`;
    return [{ kind: 'unfollowed', message, ...span }];
  });
  return [...unread, ...unknown];
}
