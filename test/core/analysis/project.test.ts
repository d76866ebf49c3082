import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { allChecks } from '../../../core/analysis/checks.ts';
import { footprintOf } from '../../../core/analysis/footprint.ts';
import { encodeText } from '../../../core/files/encoding.ts';
import { MemoryFileSystem } from '../../../core/files/memory-file-system.ts';
import type { Rule } from '../../../core/rules/rule.ts';
import { disk } from '../../../main/files/disk.ts';
import {
  analysisOf,
  BOARD_FILE,
  exampleAnalysis,
  exampleApp,
  findingsOf,
  OVERLAY_FILE,
  projectOf,
  projectOn,
} from '../../support/analysis.ts';
import { cmakeCache, smallZephyr } from '../../support/small-workspace.ts';

const board = '/ { bus: bus { }; };';
const info = { severity: 'error', summary: '', explanation: '' } as const;

/** Reports every `bad` in the board and the overlay. */
const badWord: Rule = {
  ...info,
  code: 'style/bad-word',
  check: (analysis) =>
    [BOARD_FILE, OVERLAY_FILE].flatMap((file) =>
      [...analysis.lines(file).text.matchAll(/bad;/g)].map(({ index }) => ({
        message: 'Bad.',
        span: { file, start: index, end: index + 3 },
      })),
    ),
};

test('the bundled example has its chip, and nothing wrong', () => {
  const analysis = exampleAnalysis();
  expect(analysis.chip?.name).toBe('ATSAMD21J18A');
  expect(analysis.findings().filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('every check has its own code and an explanation', () => {
  const checks = allChecks();
  expect(checks.filter(({ code }, index) => code === checks[index - 1]?.code)).toEqual([]);
  expect(checks.filter(({ summary, explanation }) => !summary || !explanation)).toEqual([]);
});

describe('buffers', () => {
  test('make a new analysis with the same configuration, and leave the old one as it was', () => {
    const project = projectOf({ board, rules: [] });
    const before = project.analysis();
    expect(project.analysis()).toBe(before);
    project.setBuffer(OVERLAY_FILE, '\n&bsu { };');
    expect(project.analysis().findings()).toMatchObject([{ file: OVERLAY_FILE, line: 2, blocksBuild: true }]);
    expect(project.analysis().findings()[0].fixes[0].edits[0].text).toContain('bus');
    expect(project.analysis().configuration).toBe(before.configuration);
    expect(before.lines(OVERLAY_FILE).text).toBe('');
    project.setBuffer(OVERLAY_FILE, null);
    expect(project.analysis().findings()).toEqual([]);
  });

  test('can bring an overlay into being, or change the build', () => {
    const project = projectOf({ board });
    const lastApplied = () => project.configuration().stack.applied.at(-1)?.path;
    expect(lastApplied()).toBe(OVERLAY_FILE);
    project.setBuffer('/app/boards/board.overlay', '');
    expect(lastApplied()).toBe('/app/boards/board.overlay');
    project.setBuffer('/app/CMakeLists.txt', '');
    lastApplied();
    project.setBuffer('/app/CMakeLists.txt', 'set(DTC_OVERLAY_FILE app.overlay)');
    expect(lastApplied()).toBe(OVERLAY_FILE);
  });

  test('do not reach the bare board', () => {
    const analysis = analysisOf({ board, overlay: '/ { added { }; };' });
    expect([analysis.devicetree, analysis.bareBoard()].map(({ tree }) => !!tree.byPath('/added'))).toEqual([
      true,
      false,
    ]);
  });
});

describe('rules', () => {
  test('one that throws is reported, and stops no other', () => {
    const broken: Rule = { ...info, code: 'style/broken', check: () => JSON.parse('{') };
    const findings = analysisOf({ board, overlay: '/ { bad; };', rules: [broken, badWord] }).findings();
    expect(findings.map(({ code }) => code)).toEqual(['project/check-failed', 'style/bad-word']);
    expect(findings[0].message).toContain('style/broken');
  });

  test("the user's findings come first, and Zephyr's are at most warnings", () => {
    expect(analysisOf({ board: '/ { bad; };', overlay: '/ { bad; };', rules: [badWord] }).findings()).toMatchObject([
      { file: OVERLAY_FILE, severity: 'error' },
      { file: BOARD_FILE, severity: 'warning' },
    ]);
  });
});

describe('silencing', () => {
  test.each([
    ['/ { bad; }; // pinwright-ignore style/bad-word', 0],
    ['/ { bad; }; /* pinwright-ignore pin/conflict, style/bad-word: on purpose */', 0],
    ['\t// pinwright-ignore style/*\r\n/ { bad; };', 0],
    ['/ { bad; }; // pinwright-ignore style/bad', 1],
    ['/ { }; // pinwright-ignore style/bad-word\n/ { bad; };', 1],
    ['// pinwright-ignore style/bad-word\n\n/ { bad; };', 1],
    ['&missing { }; // pinwright-ignore dts/*', 1],
  ])('%j leaves %i', (overlay, count) => {
    expect(analysisOf({ board, overlay, rules: [badWord] }).findings()).toHaveLength(count);
  });

  test('works for the whole project', () => {
    const files = { '/app/.pinwright.json': '{"silenced": ["style/bad-word"]}' };
    expect(analysisOf({ board, overlay: '/ { bad; };', files, rules: [badWord] }).findings()).toEqual([]);
  });
});

describe("the project's checks", () => {
  const cache = cmakeCache({ APPLICATION_SOURCE_DIR: '/app', BOARD: 'board', DTC_OVERLAY_FILE: OVERLAY_FILE });
  const including = '#include "../app.overlay"\n';

  test.each([
    ['ignored-overlay', { 'boards/board.overlay': '' }, { 'boards/board.overlay': including }],
    ['misnamed-overlay', { 'boards/Board.overlay': '' }, { 'boards/other.overlay': '' }],
    [
      'ambiguous-file-name',
      { 'board.overlay': '#include "app.overlay"', 'board_soc.overlay': '' },
      { 'board.overlay': '#include "app.overlay"' },
    ],
    [
      'missing-overlay',
      { '.pinwright.json': '{"overlays": ["a.overlay"]}' },
      { '.pinwright.json': '{"overlays": ["a.overlay"]}', 'a.overlay': '' },
    ],
    [
      'stale-build',
      { 'build/CMakeCache.txt': cache, 'boards/board.overlay': including },
      { 'build/CMakeCache.txt': cache },
    ],
    ['unfollowed-cmake', { 'CMakeLists.txt': 'file(GLOB DTS_ROOT *)' }, { 'CMakeLists.txt': 'file(GLOB SOURCES *)' }],
    ['unknown-part', { '.pinwright.json': '{"part": "Z80"}' }, { '.pinwright.json': '{"part": "samd21e18a"}' }],
  ])('%s', (name, faulty, sound) => {
    const codesOf = (own: object) => {
      const files = Object.fromEntries(Object.entries(own).map(([path, text]) => [`/app/${path}`, text]));
      return findingsOf(analysisOf({ board, files }), 'project/').map(({ code }) => code);
    };
    expect(codesOf(faulty)).toEqual([`project/${name}`]);
    expect(codesOf(sound)).toEqual([]);
  });
});

describe('in a workspace', () => {
  const open = (files: Record<string, string>, folder = '/ws/app') =>
    projectOn(new MemoryFileSystem({ ...smallZephyr('/ws/zephyr'), ...files }), folder, { board: 'solo' });

  test('Kconfig values come from the files in order, or from the build, each with its line', () => {
    const files = {
      '/ws/app/prj.conf': 'CONFIG_NAME="a \\"b\\""\r\nCONFIG_SPEED=48\r\n',
      '/ws/app/boards/solo.conf': '# CONFIG_SERIAL is not set',
    };
    const { source, values } = open(files).analysis().kconfig();
    expect(source).toBe('files');
    expect([...values].map(([name, { value, span }]) => [name, value, span.file])).toEqual([
      ['CONFIG_SERIAL', 'n', '/ws/app/boards/solo.conf'],
      ['CONFIG_SPEED', '48', '/ws/app/prj.conf'],
      ['CONFIG_NAME', 'a "b"', '/ws/app/prj.conf'],
    ]);
    const build = {
      '/ws/app/build/CMakeCache.txt': cmakeCache({ BOARD: 'solo' }),
      '/ws/app/build/zephyr/.config': 'CONFIG_SPEED=1',
    };
    const built = open({ ...files, ...build })
      .analysis()
      .kconfig();
    expect([built.source, built.values.get('CONFIG_SPEED')?.value]).toEqual(['build', '1']);
  });

  test("a sample inside Zephyr, and the module that holds the app, are the user's", () => {
    const paths = ['/ws/zephyr/samples/s/a', '/ws/zephyr/dts/a', '/ws/modules/m/dts/a'];
    const files = {
      '/ws/zephyr/samples/s/prj.conf': '',
      '/ws/modules/m/zephyr/module.yml': '',
      '/ws/modules/m/app/prj.conf': '',
    };
    expect(paths.map(open(files, '/ws/zephyr/samples/s').analysis().isUserFile)).toEqual([true, false, false]);
    expect(paths.map(open(files, '/ws/modules/m/app').analysis().isUserFile)).toEqual([false, false, true]);
  });

  test('only devicetree files outside the app become writable', () => {
    const overlay = '#include "/shared/pins.dtsi"\n#include "/home/notes.txt"\n';
    const project = open({ '/ws/app/app.overlay': overlay, '/shared/pins.dtsi': '', '/home/notes.txt': '' });
    expect(footprintOf(project, project.state())).toMatchObject({
      writable: ['/ws/app', '/shared/pins.dtsi'],
      readOnly: ['/ws/zephyr'],
    });
  });
});

test('a keystroke in an overlay reads nothing from the disk, with every check on', () => {
  const project = projectOn(disk, exampleApp);
  const overlay = `${exampleApp}/app.overlay`;
  const type = (text: string) => {
    project.setBuffer(overlay, text);
    return project.analysis().diagnostics();
  };
  const text = disk.readText(overlay);
  type(text);
  const reads = (['readText', 'readBytes', 'list', 'kind'] as const).map((name) => vi.spyOn(disk, name));
  onTestFinished(() => void vi.restoreAllMocks());
  expect(type(`${text}&nonesuch { };`)).toHaveLength(1);
  expect(reads.flatMap(({ mock }) => mock.calls)).toEqual([]);
});

test('an edited file that is saved in another encoding loses its warning', () => {
  const utf16 = encodeText('/ { };', { encoding: 'utf-16le', byteOrderMark: true });
  const files = new MemoryFileSystem({
    '/zephyr/boards/test/board/board.yml': 'board: {name: board, socs: [{name: soc}]}',
    '/zephyr/dts/common/empty.h': '',
    [BOARD_FILE]: '/dts-v1/; / { };',
    [OVERLAY_FILE]: utf16,
  });
  const project = projectOn(files, '/app', { zephyr: '/zephyr', board: 'board' });
  const codes = () =>
    project
      .analysis()
      .diagnostics()
      .map(({ code }) => code);
  project.setBuffer(OVERLAY_FILE, '/ {};');
  expect(codes()).toEqual(['dts/encoding']);
  files.write(OVERLAY_FILE, '/ {};');
  project.invalidate(OVERLAY_FILE);
  expect(codes()).toEqual([]);
});
