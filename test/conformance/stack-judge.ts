import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'pathe';
import { parse, stringify } from 'yaml';
import { resolve } from '../../core/files/paths.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import { cacheFolder } from '../support/outside.ts';
import { zephyrPython } from '../support/zephyr-python.ts';

export interface StackCase {
  app: string;
  choices: Choices & { board: string };
}

export interface Judged {
  zephyr: string;
  modules: string[];
}

type Refusal = { refusal: string };
type Lists = Record<'sources' | 'includeFolders' | 'bindingFolders' | 'flags' | 'confFiles', string[]>;
export type StackAnswer = (Lists & { board: string }) | Refusal;
export type SysbuildAnswer = { images: { name: string; folder: string; stack: StackAnswer }[] } | Refusal;

const HOOK = join(import.meta.dirname, 'stack-judge.cmake');

const read = (path: string) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

/** What Zephyr's CMake makes of an app. */
export function askCMake(judged: Judged, found: StackCase): StackAnswer {
  return remembered('stack', judged, found, (scratch) =>
    stackOf(judged.zephyr, found.app, `${scratch}/build`, optionsOf(judged, found, scratch)),
  );
}

/** What sysbuild makes of an app, and then Zephyr's CMake of each of its images. */
export function askSysbuild(judged: Judged, found: StackCase): SysbuildAnswer {
  return remembered('sysbuild', judged, found, (scratch): SysbuildAnswer => {
    const zephyr = withSysbuildKconfig(judged.zephyr, `${scratch}/zephyr`);
    const build = `${scratch}/build`;
    const options = [`-DAPP_DIR=${found.app}`, ...optionsOf(judged, found, scratch)];
    const refusal = runCMake(zephyr, `${zephyr}/share/sysbuild`, build, options);
    const names = read(`${build}/images.txt`).split(';');
    if (!names.every((name) => existsSync(`${build}/${name}.command`))) return { refusal };
    const images = names.map((name) => {
      const command = read(`${build}/${name}.command`).split(';');
      const folder = resolve(command.find((word) => word.startsWith('-S'))?.slice(2) ?? '');
      const given = command.filter((word) => word.startsWith('-D'));
      return { name, folder, stack: stackOf(zephyr, folder, `${build}/${name}`, given) };
    });
    return JSON.parse(JSON.stringify({ images }).replaceAll(zephyr, judged.zephyr));
  });
}

/** Answers are kept, and asked for again when the app's files or the release change. */
function remembered<Answer extends object>(
  kind: string,
  { zephyr, modules }: Judged,
  { app, choices }: StackCase,
  ask: (scratch: string) => Answer,
): Answer {
  const names = globSync('**', { cwd: app }).sort();
  const scripts = names.filter((name) =>
    /CMakeLists\.txt$|\.cmake$|sysbuild[^/]*\.conf$|Kconfig\.sysbuild$/.test(name),
  );
  const inputs = [
    HOOK,
    `${zephyr}/VERSION`,
    `${zephyr}/cmake/modules/extensions.cmake`,
    ...scripts.map((name) => `${app}/${name}`),
  ];
  const key = JSON.stringify([kind, zephyr, modules, app, choices, names, inputs.map(read)]);
  const file = join(cacheFolder, 'stack', `${createHash('sha256').update(key).digest('hex')}.json`);
  if (existsSync(file)) return JSON.parse(read(file));

  const scratch = mkdtempSync(join(tmpdir(), 'pinwright-stack-'));
  try {
    const answer = ask(scratch);
    // A refusal may be for want of a Python module, so it is asked for again.
    if (JSON.stringify(answer).includes('"refusal":')) return answer;
    mkdirSync(join(cacheFolder, 'stack'), { recursive: true });
    writeFileSync(file, JSON.stringify(answer));
    return answer;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function optionsOf({ modules }: Judged, { choices }: StackCase, scratch: string) {
  const variables = {
    BOARD: choices.board,
    SHIELD: choices.shields?.join(';'),
    SNIPPET: choices.snippets?.join(';'),
    EXTRA_DTC_OVERLAY_FILE: choices.overlays?.join(';'),
    FILE_SUFFIX: choices.fileSuffix,
    ZEPHYR_MODULES: modules.map((module, index) => standIn(module, `${scratch}/${index}`)).join(';'),
  };
  const options = Object.entries(variables).flatMap(([name, value]) => (value ? `-D${name}=${value}` : []));
  return [...options, ...(choices.cmakeArguments ?? [])];
}

/** Gives CMake's first error. */
function runCMake(zephyr: string, source: string, build: string, options: string[]) {
  mkdirSync(build, { recursive: true });
  const own = [`-DPython3_EXECUTABLE:FILEPATH=${zephyrPython()}`, `-DUSER_CACHE_DIR=${build}/cache`];
  const { PATH, HOME } = process.env;
  const run = spawnSync('cmake', [...own, ...options, '-B', build, '-S', source], {
    cwd: build,
    encoding: 'utf8',
    env: {
      PATH,
      HOME,
      ZEPHYR_BASE: zephyr,
      ZEPHYR_BOARD_ALIASES: HOOK,
      ZEPHYR_TOOLCHAIN_VARIANT: 'host',
      PYTHONDONTWRITEBYTECODE: '1',
    },
  });
  if (run.error) throw run.error;
  return (/CMake Error[\s\S]*?(?=Call Stack|$)/.exec(run.stderr)?.[0] ?? run.stderr).replace(/\s+/g, ' ').trim();
}

function stackOf(zephyr: string, app: string, build: string, options: string[]): StackAnswer {
  const refusal = runCMake(zephyr, app, build, options);
  const lines = read(`${build}/answer.txt`).trim();
  if (!lines) return { refusal };
  const lists = Object.fromEntries(
    lines.split(/\r?\n/).map((line) => [line.split('=')[0], line.replace(/^\w+=/, '').split(';').filter(Boolean)]),
  );
  const paths = (name: string) => lists[name].map((path) => resolve(app, path));
  return {
    board: lists.board[0].replace(/\/$/, ''),
    sources: paths('sources'),
    includeFolders: paths('includeFolders'),
    bindingFolders: paths('bindingFolders'),
    flags: lists.flags,
    confFiles: paths('confFiles'),
  };
}

/** A module with the real one's name and roots. CMake refuses a module whose C sources are not checked out. */
function standIn(module: string, folder: string) {
  const [file] = globSync('zephyr/module.y*ml', { cwd: module });
  const { name = basename(module), build } = file ? parse(readFileSync(join(module, file), 'utf8')) : {};
  if (name === 'mcuboot' || build?.['sysbuild-cmake']) return module;
  const roots = Object.entries<string>(build?.settings ?? {}).filter(([key]) => key !== 'module_ext_root');
  const settings = Object.fromEntries(roots.map(([key, root]) => [key, resolve(module, root)]));
  mkdirSync(`${folder}/zephyr`, { recursive: true });
  writeFileSync(`${folder}/zephyr/module.yml`, stringify({ name, build: { settings, depends: build?.depends } }));
  return folder;
}

/**
 * A copy of Zephyr that left out every folder named `build` lacks a Kconfig file of sysbuild's, which has no say in the
 * images. Then this gives a view of it in `folder`, with that file empty.
 */
function withSysbuildKconfig(zephyr: string, folder: string) {
  if (existsSync(`${zephyr}/share/sysbuild/build/Kconfig`)) return zephyr;
  cpSync(`${zephyr}/share`, `${folder}/share`, { recursive: true });
  for (const name of readdirSync(zephyr)) if (name !== 'share') symlinkSync(`${zephyr}/${name}`, `${folder}/${name}`);
  mkdirSync(`${folder}/share/sysbuild/build`, { recursive: true });
  writeFileSync(`${folder}/share/sysbuild/build/Kconfig`, '');
  return folder;
}
