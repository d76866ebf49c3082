import { existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'pathe';
import { compareVersions } from '../../core/zephyr/cmake/condition.ts';
import type { Choices, TargetInfo } from '../../core/zephyr/configuration.ts';
import { cacheFolder } from '../support/outside.ts';
import type { StackCase } from './stack-judge.ts';

export type NamedCase = StackCase & { kind: string };

/** Evenly spread over the list, so that the choice is varied and the same on every run. */
export function spread<Item>(items: Item[], count: number) {
  const step = Math.max(1, items.length / count);
  return Array.from({ length: Math.min(count, items.length) }, (_, index) => items[Math.floor(index * step)]);
}

/** Every way to name a file after a target, with what to give as BOARD. */
function targetsByStem(targets: TargetInfo[]) {
  const boards = new Map<string, string>();
  for (const { target, name, revisions } of targets) {
    const qualifiers = target.split('/').slice(1);
    for (const revision of ['', ...revisions]) {
      const board = revision ? target.replace(name, `${name}@${revision}`) : target;
      for (const parts of [qualifiers, qualifiers.slice(1)]) {
        const stem = [name, ...parts, revision.replaceAll('.', '_')].filter(Boolean).join('_');
        if (!boards.has(stem)) boards.set(stem, board);
      }
    }
  }
  return boards;
}

/** Cases of each kind, found among the workspace's own samples, tests, boards, shields and snippets. */
export function foundCases(zephyr: string, targets: TargetInfo[], each: number): NamedCase[] {
  const find = (pattern: string) =>
    globSync(pattern, { cwd: zephyr })
      .map((path) => join(zephyr, path))
      .sort();
  const stems = targetsByStem(targets);
  const boardOf = (file: string) => stems.get(basename(file, '.overlay'));
  const isApp = (app: string) => ['CMakeLists.txt', 'prj.conf'].every((name) => existsSync(join(app, name)));
  const hello = join(zephyr, 'samples/hello_world');
  const overlays = find('{samples,tests}/**/*.overlay');
  const inBoards = overlays.filter((file) => basename(dirname(file)) === 'boards' && isApp(join(file, '../..')));
  const forFile = (file: string, app = join(file, '../..'), choices = {}): StackCase[] => {
    const board = boardOf(file);
    return board ? [{ app, choices: { board, ...choices } }] : [];
  };
  const scripted = find('{samples,tests}/**/CMakeLists.txt').filter((file) => {
    const [before, after] = readFileSync(file, 'utf8').split(/find_package\(Zephyr/);
    return after && isApp(dirname(file)) && /SHIELD|SNIPPET|OVERLAY_FILE|_ROOT|_MODULES|CONFIG_DIR/.test(before);
  });

  const kinds: Record<string, StackCase[]> = {
    'boards/': inBoards.flatMap((file) => forFile(file)),
    'boards/ and app.overlay': inBoards
      .filter((file) => existsSync(join(file, '../../app.overlay')))
      .flatMap((file) => forFile(file)),
    'boards/ with a revision': inBoards.filter((file) => boardOf(file)?.includes('@')).flatMap((file) => forFile(file)),
    'beside prj.conf': overlays.filter((file) => isApp(dirname(file))).flatMap((file) => forFile(file, dirname(file))),
    'app.overlay': overlays
      .filter((file) => basename(file) === 'app.overlay' && isApp(dirname(file)))
      .map((file) => ({ app: dirname(file), choices: { board: 'samd21_xpro' } })),
    'socs/': overlays
      .filter((file) => basename(dirname(file)) === 'socs' && isApp(join(file, '../..')))
      .flatMap((file) => {
        const target = targets.find(
          ({ target }) => target.split('/').slice(1).join('_') === basename(file, '.overlay'),
        );
        return target ? { app: join(file, '../..'), choices: { board: target.target } } : [];
      }),
    FILE_SUFFIX: inBoards.flatMap((file) => {
      const [, stem = '', fileSuffix] = /^(.*)_([a-z]+)\.overlay$/.exec(file) ?? [];
      return boardOf(file) ? [] : forFile(stem, join(file, '../..'), { fileSuffix });
    }),
    "a board's revision": find('boards/*/*/*.overlay')
      .filter((file) => boardOf(file)?.includes('@'))
      .flatMap((file) => forFile(file, hello)),
    'a default revision': targets
      .filter((target) => target.defaultRevision)
      .map(({ target }) => ({ app: hello, choices: { board: target } })),
    shield: find('boards/shields/*/boards/**/*.overlay').flatMap((file) => {
      const [folder, below] = file.split(/\/boards\/(?!shields)/);
      const name = below.includes('/')
        ? dirname(below)
        : basename(globSync('*.overlay', { cwd: folder }).sort()[0], '.overlay');
      return forFile(file, hello, { shields: [name] });
    }),
    snippet: find('snippets/**/snippet.yml').map((file) => {
      const text = readFileSync(file, 'utf8');
      const keys = [...text.matchAll(/^ {2}(\S+):\s*$/gm)].map(([, key]) => key);
      const fits = (target: string) =>
        keys.some((key) => (key.startsWith('/') ? new RegExp(`^${key.slice(1, -1)}$`).test(target) : key === target));
      const board = targets.find(({ target }) => fits(target))?.target ?? 'nrf52840dk/nrf52840';
      return { app: hello, choices: { board, snippets: [/^name: *(\S+)/m.exec(text)?.[1] ?? ''] } };
    }),
    'CMakeLists.txt': scripted.map((file) => ({
      app: dirname(file),
      choices: {
        board:
          inBoards
            .filter((overlay) => overlay.startsWith(`${dirname(file)}/`))
            .map(boardOf)
            .find(Boolean) ?? 'native_sim',
      },
    })),
  };
  return Object.entries(kinds).flatMap(([kind, cases]) => spread(cases, each).map((found) => ({ ...found, kind })));
}

/** Zephyr 3.7 refuses it. */
const FULL_NAME = 'full_name: Probe, ';
const OWN_BOARD = `board: {name: probe, ${FULL_NAME}vendor: acme, socs: [{name: samd21j18a}], revision: {format: letter, default: A, revisions: [{name: A}, {name: C}]}}`;

export interface MadeApp {
  board: string;
  /** What comes before `find_package`. */
  script?: string;
  files: Record<string, string> | string[];
  choices?: Choices;
}

/** Apps written for what Zephyr's own seldom do. */
const MADE: Record<string, MadeApp> = {
  "the app's own functions": {
    board: 'samd21_xpro',
    script: `list(APPEND CMAKE_MODULE_PATH \${CMAKE_CURRENT_LIST_DIR}/cmake)\ninclude(Rig)\nrig(PARTS LED Fan SHIELD ssd1306_128x64)`,
    files: {
      'cmake/Rig.cmake': `macro(part name)
          string(TOLOWER \${name} stem)
          list(APPEND found \${stem}.overlay)
        endmacro()
        function(rig)
          cmake_parse_arguments(RIG "" SHIELD PARTS \${ARGN})
          foreach(each IN LISTS RIG_PARTS)
            part(\${each})
          endforeach()
          set(EXTRA_DTC_OVERLAY_FILE \${found} PARENT_SCOPE)
          set(SHIELD \${RIG_SHIELD} CACHE STRING "")
          set(DTC_OVERLAY_FILE local.overlay)
        endfunction()`,
      'cmake/ZephyrAppConfig.cmake': 'list(APPEND EXTRA_DTC_OVERLAY_FILE package.overlay)',
      ...Object.fromEntries(['app', 'led', 'fan', 'local', 'package'].map((name) => [`${name}.overlay`, ''])),
    },
  },
  'everything at once': {
    board: 'nrf52840dk/nrf52840',
    script: 'list(APPEND EXTRA_DTC_OVERLAY_FILE first.overlay)\nset(DTS_EXTRA_CPPFLAGS -DFAST=2)',
    files: [
      'app.overlay',
      'first.overlay',
      'last.overlay',
      'socs/nrf52840.overlay',
      'boards/nrf52840dk_nrf52840.overlay',
      'boards/nrf52840dk_nrf52840.conf',
    ],
    choices: {
      shields: ['x_nucleo_iks01a3', 'ssd1306_128x64'],
      snippets: ['cdc-acm-console'],
      overlays: ['last.overlay'],
    },
  },
  'a list with spaces': {
    board: 'samd21_xpro',
    script: 'set(DTC_OVERLAY_FILE "b.overlay a.overlay")',
    files: ['a.overlay', 'b.overlay', 'app.overlay'],
  },
  'both names': {
    board: 'samd21_xpro',
    files: ['boards/samd21_xpro.overlay', 'boards/samd21_xpro_samd21j18a.overlay'],
  },
  'a short name for several SoCs': { board: 'nrf52840dk/nrf52840', files: ['boards/nrf52840dk.overlay'] },
  'a configuration folder': {
    board: 'samd21_xpro',
    script: `set(APPLICATION_CONFIG_DIR \${CMAKE_CURRENT_LIST_DIR}/config)`,
    files: ['app.overlay', 'config/prj.conf', 'config/boards/samd21_xpro.overlay'],
  },
  'a board in a module': {
    board: 'probe@D',
    script: `list(APPEND EXTRA_ZEPHYR_MODULES \${CMAKE_CURRENT_SOURCE_DIR}/module)`,
    files: {
      'module/zephyr/module.yml': 'build: {settings: {board_root: ., dts_root: .}}',
      'module/dts/bindings/vendor-prefixes.txt': '',
      'module/boards/acme/probe/board.yml': OWN_BOARD,
      'module/boards/acme/probe/probe.dts': '',
      'module/boards/acme/probe/probe_samd21j18a_C.overlay': '',
      'boards/probe.overlay': '',
      'boards/probe_C.overlay': '',
      'boards/probe_D.overlay': '',
    },
  },
  'a board extension': {
    board: 'samd21_xpro',
    script: `list(APPEND BOARD_ROOT \${CMAKE_CURRENT_LIST_DIR})`,
    files: ['boards/extensions/samd21_xpro/samd21_xpro.overlay', 'app.overlay'],
  },
};

const OLDER_MODEL: MadeApp = {
  board: 'legacy@1.1.0',
  script: `list(APPEND BOARD_ROOT \${CMAKE_CURRENT_LIST_DIR})`,
  files: {
    'boards/arm/legacy/revision.cmake': 'board_check_revision(FORMAT MAJOR.MINOR.PATCH VALID_REVISIONS 1.0.0 1.1.0)',
    ...Object.fromEntries(
      ['Kconfig.board', 'legacy_defconfig', 'legacy.dts', 'legacy_1_1_0.overlay'].map((name) => [
        `boards/arm/legacy/${name}`,
        '',
      ]),
    ),
    'boards/legacy.overlay': '',
    'boards/legacy_1_1_0.overlay': '',
    'app.overlay': '',
  },
};

export function madeCases(version: string | null): NamedCase[] {
  const apps = version?.startsWith('3.') ? JSON.parse(JSON.stringify(MADE).replace(FULL_NAME, '')) : MADE;
  const older = version && compareVersions(version, '4.1.99') < 0 ? { 'a board with no board.yml': OLDER_MODEL } : {};
  return Object.entries<MadeApp>({ ...apps, ...older }).map(([kind, made]) => madeCase(kind, made));
}

export function madeCase(kind: string, { board, script = '', files, choices }: MadeApp): NamedCase {
  const app = writeFiles(join(cacheFolder, 'stack-apps', kind.replace(/\W+/g, '-')), {
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20.0)\n${script}\nfind_package(Zephyr REQUIRED HINTS $ENV{ZEPHYR_BASE})\n`,
    'prj.conf': '',
    ...(Array.isArray(files) ? Object.fromEntries(files.map((name) => [name, ''])) : files),
  });
  return { kind, app, choices: { board, ...choices, overlays: choices?.overlays?.map((name) => join(app, name)) } };
}

/** Makes the folder hold just these files. */
export function writeFiles(folder: string, files: Record<string, string>) {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
