import { dirname, join } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import type { Configuration, Target } from '../zephyr/configuration.ts';
import { distinct } from '../zephyr/folders.ts';
import { isSysbuild } from '../zephyr/sysbuild.ts';
import { findWestWorkspace } from '../zephyr/west.ts';
import { areSame, definitionsIn, recordedArguments } from './cmake-arguments.ts';
import type { BuildRequest, BuildStep, BuildTools, Recipe } from './recipe.ts';

type Cache = Map<string, { type: string; value: string }>;

/** Zephyr gives these a type once it has read them, so the cache no longer shows that the user set them. */
const TYPED_ENTRY =
  /^(?:CLI_(?:SB_)?CONFIG_\w+|ZEPHYR_TOOLCHAIN_VARIANT|ZEPHYR_SDK_INSTALL_DIR|\w+_TOOLCHAIN_PATH|CROSS_COMPILE)$/;

/** `west build` in a west workspace, and otherwise the CMake commands that it stands for. */
export function zephyrRecipe(
  files: FileSystem,
  configuration: Configuration,
  request: BuildRequest,
  tools: BuildTools,
): Recipe {
  const { projectFolder: app, workspace, target, cmakeArguments } = configuration;
  const { folder, sysbuild } = placeOf(files, configuration);
  const cache = readCache(files, folder);
  const imageCache = configuration.buildFolder ? readCache(files, configuration.buildFolder) : cache;
  const recorded = recordedArguments(files, folder);
  const hasOtherOverlays =
    configuration.stack.faults.some(({ kind }) => kind === 'stale-build') ||
    listOf(imageCache.get('DTC_OVERLAY_FILE')?.value, /;/).some((path) => isGone(files, app, path));
  const changed = { overlays: hasOtherOverlays, 'CMake arguments': !areSame(recorded, cmakeArguments) };
  const remark = cache.size > 0 && !request.pristine ? whyAfresh(configuration, imageCache, changed) : undefined;
  const wipes = cache.size > 0 && (request.pristine || remark !== undefined);
  const isNew = wipes || cache.size === 0;
  const fromSettings = definitionsIn([...recorded, ...cmakeArguments]);
  const carried = remark ? userEntries(cache, hasOtherOverlays).filter(([name]) => !fromSettings.has(name)) : [];
  const standing = new Map([...(isNew ? carried : valuesOf(cache)), ...definitionsIn(cmakeArguments)]);
  const chosen = chosenEntries(configuration, standing);
  const configures =
    isNew ||
    request.definitions.length > 0 ||
    !files.kind(join(folder, 'build.ninja')) ||
    chosen.some(([name, value]) => (cache.get(name)?.value ?? '') !== value) ||
    !knowsEveryFile(files, configuration);
  const defined = (entries: [string, string][]): string[] => entries.map(([name, value]) => `-D${name}=${value}`);
  const given = request.definitions.map((definition) => `-D${definition}`);
  const options = configures ? [...defined(carried), ...cmakeArguments, ...defined(chosen), ...given] : [];
  const recipe = { folder, cmakeArguments, discard: [], remark, backUp: remark ? configsIn(files, folder) : [] };

  const west = tools.hasWest ? findWestWorkspace(files, workspace.zephyr) : undefined;
  if (west) {
    const args = [
      ['build', '--build-dir', folder],
      // West refuses a board that is spelt otherwise than the folder remembers it. An early failure leaves none.
      isNew || !cache.has('CACHED_BOARD') ? ['--board', boardOf(target)] : [],
      sysbuild ? ['--sysbuild'] : [],
      wipes ? ['--pristine=always'] : [],
      configures && !isNew ? ['--cmake'] : [],
      [app],
      options.length > 0 ? ['--', ...options] : [],
    ];
    return { ...recipe, cwd: west.top, steps: [{ tool: 'west', args: args.flat() }] };
  }

  const source = sysbuild ? ['-S', join(workspace.zephyr, 'share/sysbuild'), `-DAPP_DIR=${app}`] : ['-S', app];
  const first = isNew ? ['-GNinja', `-DCMAKE_MAKE_PROGRAM=${tools.ninja()}`, `-DBOARD=${boardOf(target)}`] : [];
  const modules = workspace.modules.map((module) => module.folder).join(';');
  if (isNew && modules) first.push(`-DZEPHYR_MODULES=${modules}`);
  const wipe = [`-DBINARY_DIR=${folder}`, `-DSOURCE_DIR=${app}`, '-P', join(workspace.zephyr, 'cmake/pristine.cmake')];
  const commands = [
    ...(wipes ? [wipe] : []),
    ...(configures ? [[...source, '-B', folder, ...first, ...options]] : []),
    ['--build', folder],
  ];
  return { ...recipe, cwd: app, steps: commands.map((args): BuildStep => ({ tool: 'cmake', args })) };
}

function boardOf({ name, revision, qualifiers }: Target): string {
  return [revision ? `${name}@${revision}` : name, ...qualifiers].join('/');
}

/** The build that the project has for this board, or else a folder that holds nobody else's files. */
function placeOf(files: FileSystem, configuration: Configuration): { folder: string; sysbuild: boolean } {
  const { projectFolder, buildFolder, target } = configuration;
  if (buildFolder) {
    const sysbuild = files.kind(join(dirname(buildFolder), 'domains.yaml')) === 'file';
    return { folder: sysbuild ? dirname(buildFolder) : buildFolder, sysbuild };
  }
  const board = boardOf(target);
  const isFree = (folder: string): boolean => {
    const cache = readCache(files, folder);
    if (cache.size > 0) return cache.get('BOARD')?.value === board;
    // A first build that was cancelled leaves CMake's own folder and no cache.
    return files.list(folder).length === 0 || files.kind(join(folder, 'CMakeFiles')) === 'folder';
  };
  const usual = join(projectFolder, 'build');
  return {
    folder: isFree(usual) ? usual : `${usual}-${board.replace(/\W/g, '_')}`,
    sysbuild: isSysbuild(files, projectFolder, undefined),
  };
}

/** A sysbuild has one more for each image. */
function configsIn(files: FileSystem, folder: string): string[] {
  return [folder, ...files.list(folder).map(({ name }) => join(folder, name))]
    .map((build) => join(build, 'zephyr/.config'))
    .filter((path) => files.kind(path) === 'file');
}

function readCache(files: FileSystem, folder: string): Cache {
  const entries = (files.readText(join(folder, 'CMakeCache.txt')) ?? '').matchAll(/^([\w-]+):([A-Z]+)=(.*)/gm);
  return new Map([...entries].map(([, name = '', type = '', value = '']) => [name, { type, value }]));
}

/** Zephyr goes on using the shields, snippets and overlays of a folder's first build. */
function whyAfresh(
  { shields, snippets }: Configuration,
  cache: Cache,
  others: Record<string, boolean>,
): string | undefined {
  const differs = (name: string, chosen: string[]): boolean =>
    listOf(cache.get(`CACHED_${name}`)?.value ?? cache.get(name)?.value, /[; ]/).join() !== chosen.join();
  const changed = { shields: differs('SHIELD', shields), snippets: differs('SNIPPET', snippets), ...others };
  const what = Object.entries(changed).flatMap(([name, isChanged]) => (isChanged ? name : []));
  if (what.length === 0) return undefined;
  return `The last build had other ${what.join(' and ')}, so this one starts afresh. Options that were given to it by hand carry over.`;
}

function valuesOf(cache: Cache): [string, string][] {
  return [...cache].map(([name, { value }]) => [name, value]);
}

/** An item with spaces may be several paths. */
function isGone(files: FileSystem, app: string, item: string): boolean {
  const exists = (path: string): boolean => files.kind(resolve(app, path)) !== undefined;
  return !exists(item) && !item.split(/ +/).every(exists);
}

/** What was given with `-D`, as far as the cache tells. It also holds the files that Zephyr found by their names. */
function userEntries(cache: Cache, hasOtherOverlays: boolean): [string, string][] {
  const isGiven = ([name, { type, value }]: [string, { type: string; value: string }]): boolean => {
    if (name === 'DTC_OVERLAY_FILE') return !hasOtherOverlays;
    if (name === 'CONF_FILE') return !/\/prj(?:_\w+)?\.conf(?:;|$)/.test(value);
    return !/^(?:BOARD|SHIELD|SNIPPET|WEST_PYTHON)$/.test(name) && (type === 'UNINITIALIZED' || TYPED_ENTRY.test(name));
  };
  return [...cache]
    .filter((entry) => entry[1].value !== '' && isGiven(entry))
    .map(([name, { value }]) => [name.replace(/^CLI_/, ''), value]);
}

function chosenEntries(configuration: Configuration, standing: Map<string, string>): [string, string][] {
  const { shields, snippets, chosenOverlays, fileSuffix, stack, projectFolder } = configuration;
  const added = (name: string, items: string[]): [string, string[]] => [
    name,
    items.length > 0 ? distinct([...listOf(standing.get(name), /;/), ...items]) : [],
  ];
  const lists: [string, string[]][] = [
    ['SHIELD', shields],
    ['SNIPPET', snippets],
    ['FILE_SUFFIX', fileSuffix ? [fileSuffix] : []],
    added('EXTRA_DTC_OVERLAY_FILE', chosenOverlays),
    added('BOARD_ROOT', stack.faults.some(({ kind }) => kind === 'board-root') ? [projectFolder] : []),
  ];
  return lists.flatMap(([name, items]) => (items.length > 0 ? [[name, items.join(';')]] : []));
}

/** Ninja notices a change in the files that CMake read, but not a file that has been added since. */
function knowsEveryFile(files: FileSystem, { buildFolder, stack, kconfigFiles }: Configuration): boolean {
  const record = (buildFolder && files.readText(join(buildFolder, 'build_info.yml'))) ?? '';
  return [...stack.applied.map(({ path }) => path), ...kconfigFiles].every((path) => record.includes(path));
}

function listOf(value: string | undefined, separator: RegExp): string[] {
  return (value ?? '').split(separator).filter(Boolean);
}
