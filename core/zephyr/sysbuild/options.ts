import { basename, dirname } from 'pathe';
import { resolve } from '../../files/paths.ts';
import type { Target } from '../configuration.ts';
import { subfoldersOf } from '../folders.ts';
import { readKconfigFiles } from '../kconfig.ts';
import { qualifiersVariable } from '../releases.ts';
import { appendedBy, findSnippet } from '../snippets.ts';
import type { Surroundings } from '../surroundings.ts';
import { KconfigTree, symbolOf } from './kconfig-tree.ts';

const PREFIX = 'SB_CONFIG_';
/** Stands for the folder where Zephyr writes lists of the boards', SoCs' and modules' Kconfig files. */
const GENERATED = '/(generated)';

/** The SB_CONFIG options that are on or have a value, as sysbuild's Kconfig would work them out. */
export function sysbuildOptions(
  surroundings: Surroundings,
  target: Target | undefined,
  given: ReadonlyMap<string, string>,
): Map<string, string> {
  const { files, appFolder, workspace, modules } = surroundings;
  const fromFiles = readKconfigFiles(files, confFilesOf(surroundings, target, given));
  const assigned = new Map(
    [...[...fromFiles].map(([name, { value }]) => [name, value] as const), ...given]
      .filter(([name]) => name.startsWith(PREFIX))
      .map(([name, value]) => [name.slice(PREFIX.length), value.replace(/^"(.*)"$/, '$1')]),
  );
  const socFolder = target?.soc && surroundings.boards.socs.folderOf(target.soc);
  const macros = new Map([
    ['srctree', workspace.zephyr],
    ['ZEPHYR_BASE', workspace.zephyr],
    ['APP_DIR', appFolder],
    ['BOARD', target?.name ?? ''],
    ['BOARD_REVISION', target?.revision ?? ''],
    ['BOARD_QUALIFIERS', qualifiersVariable(workspace.version, target?.qualifiers.join('/') ?? '')],
    ['HWM_SCHEME', 'v2'],
    ['BOARD_DIR', `${GENERATED}/boards`],
    ['KCONFIG_BOARD_DIR', `${GENERATED}/boards`],
    ['KCONFIG_BINARY_DIR', GENERATED],
    ...modules.map(({ name, folder }) => [`ZEPHYR_${symbolOf(name)}_MODULE_DIR`, folder] as const),
  ]);
  const filesAt = (path: string): string[] => {
    const [folder, name] = [dirname(path), basename(path)];
    if (folder === `${GENERATED}/boards`) return (target?.folders ?? []).map((board) => `${board}/${name}`);
    if (folder === `${GENERATED}/soc`) return socFolder ? [`${socFolder}/${name}`] : [];
    if (folder === GENERATED) return modules.flatMap(({ sysbuild }) => sysbuild.kconfig ?? []);
    const [, parent, rest] = /^([^*]*)\/\*\/(.*)/.exec(path) ?? [];
    return parent ? subfoldersOf(files, parent).flatMap((subfolder) => filesAt(`${subfolder}/${rest}`)) : [path];
  };
  const own = `${appFolder}/Kconfig.sysbuild`;
  const root = files.kind(own) ? own : `${workspace.zephyr}/share/sysbuild/Kconfig`;
  const settings = new KconfigTree(files, root, { macros, filesAt, assigned }).settings();
  return new Map(settings.map(([name, value]) => [`${PREFIX}${name}`, value]));
}

function confFilesOf(
  surroundings: Surroundings,
  target: Target | undefined,
  given: ReadonlyMap<string, string>,
): string[] {
  const { files, appFolder } = surroundings;
  const listed = (name: string): string[] => (given.get(name) ?? '').split(';').filter(Boolean);
  const folder = given.get('SB_APPLICATION_CONFIG_DIR') ?? given.get('APPLICATION_CONFIG_DIR') ?? '.';
  const usual = [`sysbuild_${given.get('FILE_SUFFIX')}.conf`, 'sysbuild.conf']
    .map((name) => resolve(appFolder, folder, name))
    .filter((path) => files.kind(path));
  const fromSnippets = listed(given.has('SB_SNIPPET') ? 'SB_SNIPPET' : 'SNIPPET').flatMap((name) =>
    target ? appendedBy(findSnippet(files, surroundings.snippetRoots(), name), 'SB_EXTRA_CONF_FILE', target) : [],
  );
  return [
    ...(given.has('SB_CONF_FILE') ? listed('SB_CONF_FILE') : usual.slice(0, 1)),
    ...listed('SB_EXTRA_CONF_FILE'),
    ...fromSnippets.map(({ folder: base, value }) => resolve(base, value)),
  ].map((path) => resolve(appFolder, path));
}
