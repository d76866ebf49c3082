import { basename } from 'pathe';
import type { FileSystem } from '../files/file-system.ts';
import { resolve } from '../files/paths.ts';
import { type Build, boardOfBuild, readImageBuild } from './build-folder.ts';
import { evaluateCondition, type Word } from './cmake/condition.ts';
import { CMakeScript, keywordArguments } from './cmake/script.ts';
import type { Target } from './configuration.ts';
import { readKconfigFiles } from './kconfig.ts';
import { qualifiersVariable } from './releases.ts';
import type { Surroundings } from './surroundings.ts';

/** One of the apps that a sysbuild builds together. */
export interface ImageInfo {
  name: string;
  folder: string;
  /** Its own board, where that differs from the main app's. */
  board: string | null;
  main: boolean;
}

const SYSBUILD_FILES = ['sysbuild.conf', 'sysbuild.cmake', 'Kconfig.sysbuild', 'sysbuild'];
const ADD_KEYWORDS = ['APPLICATION', 'SOURCE_DIR', 'BOARD', 'BOARD_REVISION', 'APP_TYPE', 'BUILD_ONLY'];

/** Whether the app is built with sysbuild: as its build was, or else as its files suggest. */
export function isSysbuild(files: FileSystem, appFolder: string, build: Build | undefined): boolean {
  return build ? build.sysbuild !== undefined : SYSBUILD_FILES.some((name) => files.kind(`${appFolder}/${name}`));
}

/** The main image first. A build knows them all; without one they are those that the app's files plainly add. */
export function imagesOf(
  surroundings: Surroundings,
  target: Target | undefined,
  build: Build | undefined,
): ImageInfo[] {
  const { files, appFolder } = surroundings;
  if (!isSysbuild(files, appFolder, build)) return [];
  const main: ImageInfo = { name: basename(appFolder), folder: appFolder, board: null, main: true };
  return [main, ...(build ? builtImages(files, build) : declaredImages(surroundings, target))];
}

function builtImages(files: FileSystem, main: Build): ImageInfo[] {
  return (main.sysbuild?.images ?? []).flatMap((name) => {
    const build = readImageBuild(files, `${main.sysbuild?.folder}/${name}`);
    if (!build || build.folder === main.folder) return [];
    const board = boardOfBuild(build) ?? null;
    return { name, folder: build.appFolder, board: board === boardOfBuild(main) ? null : board, main: false };
  });
}

function declaredImages(surroundings: Surroundings, target: Target | undefined): ImageInfo[] {
  const { files, appFolder, workspace } = surroundings;
  const variables = new Map([
    ['APP_DIR', appFolder],
    ['DEFAULT_IMAGE', basename(appFolder)],
    ['ZEPHYR_BASE', workspace.zephyr],
    ['BOARD', target?.name ?? ''],
    ['BOARD_QUALIFIERS', qualifiersVariable(workspace.version, target?.qualifiers.join('/') ?? '')],
    ['BOARD_REVISION', target?.revision ?? ''],
  ]);
  for (const { name, folder } of workspace.modules) variables.set(`ZEPHYR_${symbolOf(name)}_MODULE_DIR`, folder);
  addSysbuildOptions(surroundings, target, variables);

  const script = new CMakeScript(files, variables);
  if (variables.has('ZEPHYR_MCUBOOT_MODULE_DIR'))
    script.read(`${workspace.zephyr}/share/sysbuild/images/bootloader/CMakeLists.txt`);
  for (const folder of [...(target?.folders ?? []), appFolder]) script.read(`${folder}/sysbuild.cmake`);
  return script.calls.flatMap(({ name: command, words }) => {
    const options = keywordArguments(command === 'externalzephyrproject_add' ? (words ?? []) : [], ADD_KEYWORDS);
    const [name, folder, board, revision] = ADD_KEYWORDS.map((keyword) => options.get(keyword)?.[0]);
    if (!name || !folder) return [];
    const revised =
      revision && !board?.includes('@') ? board?.replace(/^[^/]+/, (lead) => `${lead}@${revision}`) : board;
    return { name, folder: resolve(appFolder, folder), board: revised ?? null, main: false };
  });
}

/** Adds the SB_CONFIG options: what `sysbuild.conf` assigns, or else a default whose condition can be told. */
function addSysbuildOptions(
  { files, appFolder }: Surroundings,
  target: Target | undefined,
  variables: Map<string, string>,
): void {
  const assigned = readKconfigFiles(files, [`${appFolder}/sysbuild.conf`]);
  for (const [name, { value }] of assigned) if (value !== 'n') variables.set(name, value);
  if (!target) return;
  for (const name of [target.name, target.target]) variables.set(`SB_CONFIG_BOARD_${symbolOf(name)}`, 'y');
  variables.set('SB_CONFIG_BOARD', target.name);
  variables.set('SB_CONFIG_BOARD_QUALIFIERS', target.qualifiers.join('/'));
  if (target.soc) variables.set('SB_CONFIG_SOC', target.soc);

  for (const folder of [appFolder, ...target.folders]) {
    let option = '';
    for (const line of (files.readText(`${folder}/Kconfig.sysbuild`) ?? '').replace(/\\\r?\n/g, ' ').split(/\r?\n/)) {
      const declared = /^\s*(config|choice)\s+(\w+)/.exec(line);
      if (declared) option = declared[1] === 'config' ? `SB_CONFIG_${declared[2]}` : '';
      const [, quoted, bare, condition] = /^\s*default\s+(?:"([^"]*)"|(\w+))(?:\s+if\s(.*))?/.exec(line) ?? [];
      const value = quoted ?? bare;
      if (!value || !option || variables.has(option) || assigned.has(option)) continue;
      if (!condition || holds(condition, variables)) variables.set(option, expanded(value, variables));
    }
  }
}

const OPERATORS: Record<string, string> = { '&&': 'AND', '||': 'OR', '!': 'NOT', '=': 'STREQUAL', '(': '(', ')': ')' };

/** A Kconfig condition, put into CMake's words. */
function holds(condition: string, variables: ReadonlyMap<string, string>): boolean {
  const tokens = condition.replace(/#.*/, '').match(/"[^"]*"|\$\(\w+\)|\w+|&&|\|\||!=|[!=()]/g) ?? [];
  const words = tokens.map((token): Word => {
    if (/^["$]/.test(token)) return { text: expanded(token.replaceAll('"', ''), variables), quoted: true };
    return { text: Object.hasOwn(OPERATORS, token) ? (OPERATORS[token] ?? '') : `SB_CONFIG_${token}`, quoted: false };
  });
  return (
    evaluateCondition(words, { get: (name) => variables.get(name), isUnknown: () => false, exists: () => false }) ===
    true
  );
}

function expanded(text: string, variables: ReadonlyMap<string, string>): string {
  return text.replace(/\$\((\w+)\)/g, (_reference, name: string) => variables.get(name) ?? '');
}

function symbolOf(name: string): string {
  return name.toUpperCase().replace(/\W/g, '_');
}
