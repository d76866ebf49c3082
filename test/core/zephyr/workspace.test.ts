import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { encodeText } from '../../../core/files/encoding.ts';
import { MemoryFileSystem } from '../../../core/files/memory-file-system.ts';
import { App } from '../../../core/zephyr/app.ts';
import { changedAppSettings } from '../../../core/zephyr/app-settings.ts';
import { analysisOf } from '../../support/analysis.ts';
import { cmakeCache, smallApp, smallZephyr, versionFile } from '../../support/small-workspace.ts';

const modules = (...names: string[]) => Object.fromEntries(names.map((name) => [`/ws/${name}/zephyr/module.yml`, '']));
const west = (config = '') => ({ '/ws/.west/config': `[manifest]\npath = app\nfile = west.yml\n${config}` });
const foldersOf = (app: App) => app.workspace.modules.map(({ folder }) => folder);

describe('finding Zephyr', () => {
  const others = Object.assign(
    {},
    ...['chosen', 'saved', 'built', 'base'].map((name) => smallZephyr(`/${name}/zephyr`)),
  );
  const saved = { '.pinwright.json': '{"zephyr": "../../saved"}' };
  const built = { 'build/CMakeCache.txt': cmakeCache({ ZEPHYR_BASE: '/built/zephyr' }) };
  const manifest = { ...west(), 'west.yml': 'manifest: {projects: [{name: zephyr}]}' };
  const base = { ZEPHYR_BASE: '/base/zephyr' };

  test.each([
    ['choice', '/chosen', { ...saved, ...built }, { zephyr: '/chosen' }, base],
    ['settings', '/saved', { ...saved, ...built }, {}, base],
    ['build', '/built', { ...built, ...manifest }, {}, base],
    ['environment', '/base', manifest, {}, base],
    ['west', '/ws', { ...manifest, ...west('[zephyr]\nbase-prefer = configfile') }, {}, base],
    ['nearby', '/ws', {}, {}, {}],
  ])('by %s', (foundBy, top, files, choices, environment) => {
    expect(smallApp({ ...others, ...files }, choices, environment).workspace).toMatchObject({
      foundBy,
      zephyr: `${top}/zephyr`,
    });
  });

  test('says what is wrong where there is none, or an old one', () => {
    expect(() => new App(new MemoryFileSystem({ '/app/prj.conf': '' }), '/app', {}, {})).toThrow(
      'No Zephyr workspace was found for /app.',
    );
    expect(() => smallApp([], { zephyr: '/nowhere' })).toThrow('there is no such folder');
    expect(() => smallApp({ '/ws/zephyr/VERSION': versionFile(3, 6) })).toThrow(
      'is Zephyr 3.6.0, and Pinwright reads Zephyr 3.7 and later',
    );
    const between = { '/ws/zephyr/VERSION': versionFile(3, 6).replace('= 0', '= 99') };
    expect(() => smallApp(between)).toThrow('is Zephyr 3.6.99');
    expect(smallApp({ ...between, '/ws/zephyr/cmake/modules/hwm_v2.cmake': '' }).workspace.version).toBe('3.6.99');
    expect(smallApp({ '/ws/zephyr/VERSION': versionFile(3, 7) }).workspace.title).toBe('Zephyr 3.7.0');
  });
});

describe('modules', () => {
  test('are those under modules/ where there is no manifest', () => {
    expect(foldersOf(smallApp(modules('modules/hal/b', 'modules/a', 'elsewhere')))).toEqual([
      '/ws/modules/a',
      '/ws/modules/hal/b',
    ]);
  });

  test('follow imports, with their filters, prefixes and groups', () => {
    const files = {
      ...modules('app', 'own', 'deps/hal/kept', 'deps/hal/dropped', 'deps/hal/own', 'deps/optional', 'local'),
      ...smallZephyr('/ws/deps/zephyr'),
      'west.yml': `manifest:
        self: {import: more}
        projects:
          - {name: own}
          - {name: zephyr, import: {path-prefix: deps, name-blocklist: [dropped]}}`,
      'more/local.yml': 'manifest: {projects: [{name: local}]}',
      '/ws/deps/zephyr/west.yml': `manifest:
        group-filter: [-extras]
        projects:
          - {name: kept, path: hal/kept}
          - {name: dropped, path: hal/dropped}
          - {name: own, path: hal/own}
          - {name: optional, groups: [extras]}`,
    };
    const app = smallApp({ ...files, ...west() });
    expect(app.workspace.zephyr).toBe('/ws/deps/zephyr');
    expect(foldersOf(app)).toEqual(['/ws/app', '/ws/local', '/ws/own', '/ws/deps/hal/kept']);
    expect(foldersOf(smallApp({ ...files, ...west('group-filter = +extras') }))).toContain('/ws/deps/optional');
    const legacy = files['west.yml'].replace('self:', 'version: 0.9\n        group-filter: [-extras]\n        self:');
    expect(foldersOf(smallApp({ ...files, ...west(), 'west.yml': legacy }))).toContain('/ws/deps/optional');
  });

  test("a project that west's project filter switches off imports nothing", () => {
    const files = {
      'west.yml': 'manifest: {projects: [{name: zephyr}, {name: sdk, import: true}]}',
      '/ws/sdk/west.yml': 'manifest: {projects: [{name: hal}]}',
      '/ws/hal/zephyr/module.yml': 'name: hal',
    };
    expect(foldersOf(smallApp({ ...files, ...west() }))).toEqual(['/ws/hal']);
    expect(foldersOf(smallApp({ ...files, ...west('project-filter = -sdk') }))).toEqual([]);
  });

  test('a manifest that imports itself ends', () => {
    const app = smallApp({
      ...west(),
      'west.yml': 'manifest: {self: {import: [west.yml, west.yml]}, projects: [{name: zephyr}]}',
    });
    expect(app.workspace.foundBy).toBe('west');
  });

  test('bring boards, variants of boards and bindings', () => {
    const files = {
      '/ws/modules/m/zephyr/module.yml': 'build: {settings: {board_root: ., dts_root: .}}',
      '/ws/modules/m/dts/bindings/x.yaml': '',
      '/ws/modules/m/boards/more/board.yml': 'board: {extend: solo, variants: [{name: fast, qualifier: one}]}',
      '/ws/modules/m/boards/more/solo_one_fast.dts': '',
    };
    const { stack, bindingFolders } = smallApp(files, { board: 'solo//fast' }).configuration();
    expect(stack.applied[0].path).toBe('/ws/modules/m/boards/more/solo_one_fast.dts');
    expect(bindingFolders).toEqual(['/ws/modules/m/dts/bindings', '/ws/zephyr/dts/bindings']);
  });
});

describe('targets', () => {
  test('are listed with clusters and variants', () => {
    expect(
      smallApp([])
        .targets()
        .map(({ target }) => target),
    ).toEqual(['aged/one', 'duo/one', 'duo/two/big', 'duo/two/big/ns', 'duo/two/little', 'solo/one']);
  });

  test.each([
    ['solo', 'solo/one', null],
    ['former', 'duo/two/big', null],
    ['aged', 'aged/one', '1.0.0'],
    ['aged@3', 'aged/one', '2.1.0'],
  ])('%s means %s', (board, target, revision) => {
    expect(smallApp([], { board }).configuration().target).toMatchObject({ target, revision });
  });

  test.each([
    [undefined, 'No board is chosen', '--board'],
    ['sollo', 'no board named "sollo"', 'Did you mean solo?'],
    ['duo_two_big', 'no board named', 'Did you mean duo/two/big?'],
    ['duo', 'several targets', 'duo/two/big/ns'],
    ['aged@0.9.0', 'no revision "0.9.0"', '1.0.0, 2.1.0'],
    ['solo@A', 'has no revisions', 'Leave out'],
  ])('%s is refused with a remedy', (board, message, remedy) => {
    expect(() => smallApp([], { board }).configuration()).toThrow(
      expect.objectContaining({ message: expect.stringContaining(message), remedy: expect.stringContaining(remedy) }),
    );
  });

  test("a board in the app's folder loads, with a word on BOARD_ROOT unless that is set", () => {
    const files = {
      'boards/me/mine/board.yml': 'board: {name: mine, socs: [{name: one}]}',
      'boards/me/mine/mine.dts': '',
    };
    const faultsOf = (more = {}) =>
      smallApp({ ...files, ...more }, { board: 'mine' })
        .configuration()
        .stack.faults.map(({ kind }) => kind);
    expect(faultsOf()).toEqual(['board-root']);
    expect(faultsOf({ 'CMakeLists.txt': `list(APPEND BOARD_ROOT \${CMAKE_CURRENT_LIST_DIR})` })).toEqual([]);
  });

  test('opening one board reads no other board.yml', () => {
    const files = new MemoryFileSystem({ ...smallZephyr('/ws/zephyr'), '/ws/app/prj.conf': '' });
    const read = new Set<string>();
    const readText = files.readText.bind(files);
    files.readText = (path) => (read.add(path) ? readText(path) : undefined);
    new App(files, '/ws/app', { board: 'solo' }, {}).configuration();
    expect([...read].filter((path) => path.endsWith('board.yml') && files.kind(path))).toEqual([
      '/ws/zephyr/boards/acme/solo/board.yml',
    ]);
  });
});

describe('a build folder', () => {
  const build = { 'build/CMakeCache.txt': cmakeCache({ CACHED_BOARD: 'solo', SHIELD: 'hat' }) };

  test('tells the board and the shields', () => {
    expect(smallApp(build).configuration()).toMatchObject({
      target: { name: 'solo' },
      shields: ['hat'],
      buildFolder: '/ws/app/build',
    });
    expect(smallApp(build, { board: 'solo/one' }).configuration().buildFolder).toBe('/ws/app/build');
  });

  test('is still known after the app was copied with it, and a damaged one beside it does no harm', () => {
    const cache = cmakeCache({
      APPLICATION_SOURCE_DIR: '/old/x',
      BOARD: 'solo',
      EXTRA_DTC_OVERLAY_FILE: '/old/x/a.overlay',
    });
    const { stack } = smallApp({
      'build/CMakeCache.txt': cache,
      'a.overlay': '',
      '/ws/build/domains.yaml': '[',
    }).configuration();
    expect(stack.applied.at(-1)?.path).toBe('/ws/app/a.overlay');
  });

  test('counts for nothing on another board, and yields to a choice', () => {
    expect(smallApp(build, { board: 'aged' }).configuration()).toMatchObject({ shields: [], buildFolder: null });
    expect(smallApp(build, { shields: [] }).configuration().shields).toEqual([]);
  });
});

describe('.pinwright.json', () => {
  const released = readFileSync(new URL('../../fixtures/released/app-settings-1.json', import.meta.url), 'utf8');

  test('of format 1 is read', () => {
    expect(smallApp({ '.pinwright.json': released, 'bench.overlay': '' }).configuration()).toMatchObject({
      workspace: { foundBy: 'settings' },
      target: { name: 'solo' },
      shields: ['hat'],
      snippets: ['chatty'],
      chosenPart: 'ATSAMD21J18A',
      editOverlay: '/ws/app/bench.overlay',
      silenced: ['style/*'],
    });
  });

  test('keeps its part for its own board only', () => {
    expect(smallApp({ '.pinwright.json': released }, { board: 'aged' }).configuration().chosenPart).toBeNull();
  });

  test('keeps unknown keys, and stores paths relative to the app', () => {
    const files = new MemoryFileSystem({ '/ws/app/.pinwright.json': '{"later": 1, "part": "x"}' });
    const text = changedAppSettings(files, '/ws/app', { zephyr: '/ws/zephyr', part: null });
    expect(JSON.parse(text)).toEqual({ formatVersion: 1, later: 1, zephyr: '../zephyr' });
  });

  test.each([
    ['{"board": ', 'Cannot read /ws/app/.pinwright.json'],
    ['{"shields": "hat"}', '"shields" must be a list of strings'],
    ['{"formatVersion": "1"}', '"formatVersion" must be a whole number'],
    ['{"formatVersion": 2}', 'has format version 2'],
  ])('%s is refused', (text, message) => {
    expect(() => smallApp({ '.pinwright.json': text })).toThrow(message);
  });
});

test.each(['utf-8', 'utf-16le'] as const)(
  'files in %s with a mark and CRLF give the same configuration',
  (encoding) => {
    const files = {
      ...smallZephyr('/ws/zephyr'),
      ...west(),
      'west.yml': 'manifest:\n  projects:\n    - name: zephyr\n',
      'CMakeLists.txt': 'set(SHIELD hat) # why\nset(SNIPPET\n  chatty\n)',
      'build/CMakeCache.txt': cmakeCache({ CACHED_BOARD: 'solo' }),
      '.pinwright.json': '{\n"part": "x"\n}',
    };
    const saved = Object.entries(files).map(([name, text]) => [
      name,
      encodeText(text.replaceAll('\n', '\r\n'), { encoding, byteOrderMark: true }),
    ]);
    expect(smallApp(Object.fromEntries(saved)).configuration()).toEqual(smallApp(files).configuration());
  },
);

test('a manifest that is not where .west/config says is reported', () => {
  const codesWith = (path: string) =>
    analysisOf({
      board: '/ {};',
      files: { '/.west/config': `[manifest]\npath = ${path}`, '/app/west.yml': 'manifest: {}' },
    })
      .findings()
      .map(({ code }) => code);
  expect([codesWith('app'), codesWith('App')]).toEqual([[], ['project/missing-manifest']]);
});

test('a revision format with the name of a built-in is only unknown', () => {
  const revision = '{format: toString, default: A, revisions: [{name: A}]}';
  const board = {
    '/ws/zephyr/boards/acme/aged/board.yml': `board: {name: aged, socs: [{name: one}], revision: ${revision}}`,
  };
  expect(() => smallApp(board, { board: 'aged@B' }).configuration()).toThrow('no revision "B"');
});

test('a board with no board.yml sees only the devicetree files of its own architecture', () => {
  const files = [
    ...['Kconfig.board', 'old_defconfig', 'old.dts'].map((name) => `boards/riscv/old/${name}`),
    ...['arm', 'riscv'].map((name) => `/ws/zephyr/dts/${name}/soc.dtsi`),
  ];
  const { includeFolders } = smallApp(files, {
    board: 'old',
    cmakeArguments: ['-DBOARD_ROOT=/ws/app'],
  }).configuration();
  expect(includeFolders.filter((folder) => /arm|riscv$/.test(folder))).toEqual(['/ws/zephyr/dts/riscv']);
});
