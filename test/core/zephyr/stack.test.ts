import { describe, expect, test } from 'vitest';
import type { Choices } from '../../../core/zephyr/configuration.ts';
import { cmakeCache, smallApp, versionFile } from '../../support/small-workspace.ts';

const short = (path: string) => path.replace(/^\/ws\/app\/|^\/ws\/zephyr\/.*\//, '');

function stackOf(files: Parameters<typeof smallApp>[0], choices: Choices = {}) {
  const { stack, editOverlay, ...rest } = smallApp(files, { board: 'solo', ...choices }).configuration();
  return {
    ...rest,
    stack,
    applied: stack.applied.slice(1).map(({ path }) => short(path)),
    ignored: stack.ignored.map(({ path }) => short(path)),
    nearMisses: stack.nearMisses.map(({ expected }) => short(expected)),
    faults: stack.faults.map(({ kind }) => kind),
    edits: short(editOverlay),
  };
}

describe("the app's overlays", () => {
  test.each([
    [[], [], [], 'boards/solo.overlay'],
    [['app.overlay', 'boards/duo_one.overlay'], ['app.overlay'], [], 'app.overlay'],
    [['app.overlay', 'solo.overlay'], ['solo.overlay'], ['app.overlay'], 'solo.overlay'],
    [['app.overlay', 'socs/one.overlay'], ['socs/one.overlay'], ['app.overlay'], 'boards/solo.overlay'],
    [
      ['solo.overlay', 'boards/solo_one.overlay', 'socs/one.overlay'],
      ['socs/one.overlay', 'boards/solo_one.overlay'],
      ['solo.overlay'],
      'boards/solo_one.overlay',
    ],
  ])('of %j', (files, applied, ignored, edits) => {
    expect(stackOf(files)).toMatchObject({ applied, ignored, edits, nearMisses: [], faults: [] });
  });

  test('say why one is ignored', () => {
    expect(stackOf(['app.overlay', 'boards/solo.overlay']).stack.ignored[0].reason).toBe(
      'Zephyr stops looking for overlays once it has found boards/solo.overlay.',
    );
  });

  test('include those of the revision', () => {
    const files = ['boards/aged.overlay', 'boards/aged_2_1_0.overlay', 'boards/aged_1_0_0.overlay'];
    expect(stackOf(files, { board: 'aged@2.1' })).toMatchObject({
      applied: ['aged_one_2_1_0.overlay', 'boards/aged.overlay', 'boards/aged_2_1_0.overlay'],
      nearMisses: [],
    });
  });

  test('give way to those with FILE_SUFFIX', () => {
    const files = ['app.overlay', 'app_lab.overlay'];
    expect(stackOf(files, { fileSuffix: 'lab' })).toMatchObject({
      applied: ['app_lab.overlay'],
      ignored: ['app.overlay'],
    });
  });

  test('are refused under two names, or under a short one for several SoCs', () => {
    expect(stackOf(['boards/solo.overlay', 'boards/solo_one.overlay']).faults).toEqual(['name']);
    expect(stackOf(['boards/duo.overlay'], { board: 'duo/one' }).faults).toEqual(['name']);
  });
});

test('shields come before the app, then extra overlays, snippets and the chosen ones', () => {
  const files = {
    'app.overlay': '',
    'extra.overlay': '',
    'last.overlay': '',
    'CMakeLists.txt': 'set(EXTRA_DTC_OVERLAY_FILE extra.overlay)',
  };
  expect(stackOf(files, { shields: ['hat'], snippets: ['chatty'], overlays: ['/ws/app/last.overlay'] })).toMatchObject({
    applied: ['hat.overlay', 'solo.overlay', 'app.overlay', 'extra.overlay', 'all.overlay', 'last.overlay'],
    defines: { CHATTY: '1' },
  });
  expect(stackOf([], { board: 'duo/one', snippets: ['chatty'] }).applied).toEqual(['all.overlay', 'duo.overlay']);
  expect(stackOf(['app.overlay'], { overlays: ['/ws/app/app.overlay'] }).applied).toEqual(['app.overlay']);
  expect(() => stackOf([], { shields: ['hats'] })).toThrow(
    expect.objectContaining({ remedy: expect.stringContaining('Did you mean hat?') }),
  );
});

test("the app's own snippets are found by themselves only before Zephyr 4.4", () => {
  const files = { 'snippets/own/snippet.yml': 'name: own' };
  expect(stackOf(files, { snippets: ['own'] }).snippets).toEqual(['own']);
  expect(() => stackOf({ ...files, '/ws/zephyr/VERSION': versionFile(4, 4) }, { snippets: ['own'] })).toThrow(
    'no snippet named "own"',
  );
});

test('a target with no .dts starts from the stub, and its siblings are named', () => {
  const { stack } = stackOf(['/ws/zephyr/boards/common/stub.dts'], { board: 'duo/two/little' });
  expect(stack.applied[0].path).toBe('/ws/zephyr/boards/common/stub.dts');
  expect(stack.faults).toMatchObject([{ kind: 'no-devicetree', message: expect.stringContaining('duo/two/big/ns') }]);
});

describe('CMakeLists.txt', () => {
  const withScript = (script: string) => stackOf({ 'CMakeLists.txt': script, 'app.overlay': '', 'a.overlay': '' });

  test('can list the overlays, but only before find_package', () => {
    expect(withScript('if(BOARD MATCHES "^so")\nset(DTC_OVERLAY_FILE a.overlay)\nendif()')).toMatchObject({
      applied: ['a.overlay'],
      ignored: ['app.overlay'],
    });
    expect(withScript('find_package(Zephyr)\nset(DTC_OVERLAY_FILE a.overlay)').applied).toEqual(['app.overlay']);
  });

  test('is blamed for an overlay that does not exist, which edits then create', () => {
    const { stack, edits } = withScript('\nset(DTC_OVERLAY_FILE gone.overlay)');
    expect(stack.faults).toMatchObject([{ kind: 'missing', file: '/ws/app/CMakeLists.txt', start: 1 }]);
    expect(edits).toBe('gone.overlay');
  });

  test('is not guessed at', () => {
    expect(
      withScript(
        `file(GLOB all *.overlay)\nforeach(f IN LISTS all)\nlist(APPEND EXTRA_DTC_OVERLAY_FILE \${f}.overlay)\nendforeach()`,
      ).faults,
    ).toEqual(['unfollowed']);
  });
});

describe("a build's list of overlays", () => {
  const built = (list: string, more = {}) =>
    stackOf({
      'build/CMakeCache.txt': cmakeCache({ BOARD: 'solo', DTC_OVERLAY_FILE: list }),
      'app.overlay': '',
      'a.overlay': '',
      ...more,
    });

  test('applies where the user gave it', () => {
    expect(built('a.overlay')).toMatchObject({ applied: ['a.overlay'], ignored: ['app.overlay'], faults: [] });
  });

  test('is called stale once a newer overlay wins', () => {
    expect(built('/ws/app/app.overlay').faults).toEqual([]);
    expect(built('/ws/app/app.overlay', { 'boards/solo.overlay': '' })).toMatchObject({
      applied: ['boards/solo.overlay'],
      faults: ['stale-build'],
    });
  });
});

describe('near misses', () => {
  test.each([
    ['boards/duo-two-big.overlay', 'boards/duo_two_big.overlay'],
    ['boards/DUO_two_big.overlay', 'boards/duo_two_big.overlay'],
    ['boards/duo_two_bgi.overlay', 'boards/duo_two_big.overlay'],
    ['boards/duo_two.overlay', 'boards/duo_two_big.overlay'],
    ['boards/duo_two_big.overlay.txt', 'boards/duo_two_big.overlay'],
    ['boards/duo_two_big.dts', 'boards/duo_two_big.overlay'],
    ['board/duo_two_big.overlay', 'boards/duo_two_big.overlay'],
    ['boards/duo/two_big.overlay', 'boards/duo_two_big.overlay'],
    ['boards/two_big.overlay', 'socs/two_big.overlay'],
    ['src/app.overlay', 'app.overlay'],
    ['app.overaly', 'app.overlay'],
  ])('%s is taken for %s', (file, expected) => {
    expect(stackOf([file], { board: 'duo/two/big' }).nearMisses).toEqual([expected]);
  });

  test("leave alone other targets' files and deliberate names", () => {
    const files = {
      '/ws/zephyr/boards/acme/x/board.yml': 'board: {name: duo2, socs: [{name: two}]}',
      ...Object.fromEntries(
        ['duo2_two_big', 'duo_two_big_ns', 'duo_one', 'duo_two_big_b', 'debug'].map((name) => [
          `boards/${name}.overlay`,
          '',
        ]),
      ),
      'boards/duo_two_big.conf': '',
    };
    expect(stackOf(files, { board: 'duo/two/big' }).nearMisses).toEqual([]);
  });
});

describe('a sysbuild', () => {
  const files = {
    'Kconfig.sysbuild':
      'config REMOTE\n\tstring\n\tdefault "duo/one" if $(BOARD) = "aged"\n\tdefault "duo/two/big" if $(BOARD) = "solo"\n',
    'sysbuild.cmake': `ExternalZephyrProject_Add(APPLICATION remote SOURCE_DIR \${APP_DIR}/remote BOARD \${SB_CONFIG_REMOTE})`,
    'app.overlay': '',
    'remote/app.overlay': '',
  };

  test('has its images, each with its board and overlays', () => {
    expect(smallApp(files, { board: 'solo' }).images()).toEqual([
      { name: 'app', folder: '/ws/app', board: null, main: true },
      { name: 'remote', folder: '/ws/app/remote', board: 'duo/two/big', main: false },
    ]);
    expect(stackOf(files, { image: 'remote' })).toMatchObject({
      target: { target: 'duo/two/big' },
      applied: ['remote/app.overlay'],
    });
    expect(() => stackOf(files, { image: 'far' })).toThrow('no sysbuild image named "far"');
  });

  test("lets the main app replace an image's overlays", () => {
    expect(stackOf({ ...files, 'sysbuild/remote.overlay': '' }, { image: 'remote' })).toMatchObject({
      applied: ['sysbuild/remote.overlay'],
      ignored: ['remote/app.overlay'],
    });
    expect(
      stackOf({ ...files, 'sysbuild/remote/boards/duo_two_big.overlay': '' }, { image: 'remote' }).applied,
    ).toEqual(['sysbuild/remote/boards/duo_two_big.overlay']);
  });

  test('hands its variables to the images: shields to all, and a named one to that image alone', () => {
    const script = `${files['sysbuild.cmake']}\nset(remote_SNIPPET chatty CACHE INTERNAL "")`;
    const applied = (image?: string) =>
      stackOf({ ...files, 'sysbuild.cmake': script }, { image, shields: ['hat'] }).applied;
    expect(applied()).toEqual(['hat.overlay', 'solo.overlay', 'app.overlay']);
    expect(applied('remote')).toEqual(['hat.overlay', 'remote/app.overlay', 'all.overlay', 'duo.overlay']);
  });

  test("passes over the main app's overlay for an image whose CONF_FILE is set", () => {
    const script = `set(remote_CONF_FILE a.conf CACHE INTERNAL "")\n${files['sysbuild.cmake']}`;
    expect(
      stackOf({ ...files, 'sysbuild.cmake': script, 'sysbuild/remote.overlay': '' }, { image: 'remote' }),
    ).toMatchObject({
      applied: ['remote/app.overlay'],
      ignored: ['sysbuild/remote.overlay'],
    });
  });

  test.for([
    ['', 'duo/one'],
    ['SB_CONFIG_FAR=y', 'duo/two/big'],
    ['SB_CONFIG_FAR=y\nSB_CONFIG_ROOM=n', undefined],
  ])('works out choices, selects and dependencies from %j', ([conf, board]) => {
    const kconfig = `config ROOM\n\tbool "Room"\n\tdefault y\n\thelp\n\t  default n\n
choice\n\tprompt "Peer"\n\tdepends on ROOM\nconfig NEAR\n\tbool "Near"\nconfig FAR\n\tbool "Far"\n\tselect BIG\nendchoice
config BIG\n\tbool\nif ROOM\nconfig REMOTE\n\tstring\n\tdefault "duo/two/big" if BIG && !NEAR # a note\n\tdefault "duo/one"\nendif`;
    const script = `if(SB_CONFIG_REMOTE)\n${files['sysbuild.cmake']}\nendif()`;
    const app = smallApp(
      { 'Kconfig.sysbuild': kconfig, 'sysbuild.conf': conf, 'sysbuild.cmake': script },
      { board: 'solo' },
    );
    expect(app.images()[1]?.board).toBe(board);
  });

  test('is read from its build where there is one', () => {
    const build = {
      'build/domains.yaml': 'default: app\ndomains: [{name: app}, {name: boot}]',
      'build/app/CMakeCache.txt': cmakeCache({ BOARD: 'solo' }),
      'build/boot/CMakeCache.txt': cmakeCache({ BOARD: 'solo', APPLICATION_SOURCE_DIR: '/ws/boot' }),
      '/ws/boot/app.overlay': '',
    };
    expect(stackOf(build, { image: 'boot' })).toMatchObject({
      buildFolder: '/ws/app/build/boot',
      applied: ['/ws/boot/app.overlay'],
    });
  });
});
