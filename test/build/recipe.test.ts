import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedArguments } from '../../core/build/cmake-arguments.ts';
import { buildFindings } from '../../core/build/findings.ts';
import { MessageReader } from '../../core/build/messages.ts';
import { recipeFor } from '../../core/build/recipe.ts';
import { MemoryFileSystem } from '../../core/files/memory-file-system.ts';
import { App } from '../../core/zephyr/app.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import { cmakeCache, smallZephyr } from '../support/small-workspace.ts';

const WEST = { '/ws/.west/config': '[manifest]\npath = zephyr\n', '/ws/zephyr/west.yml': 'manifest: {projects: []}' };
const BUILT = {
  '/ws/app/build/CMakeCache.txt': `${cmakeCache({ CACHED_BOARD: 'solo', BOARD: 'solo' })}CLI_CONFIG_X:INTERNAL=y\n`,
  '/ws/app/build/build.ninja': '',
  '/ws/app/build/build_info.yml':
    '/ws/zephyr/boards/acme/solo/solo.dts /ws/zephyr/boards/acme/solo/solo_defconfig /ws/app/prj.conf',
};

function configurationOf(own: Record<string, string>, choices: Choices) {
  const files = new MemoryFileSystem({
    ...smallZephyr('/ws/zephyr'),
    '/ws/app/prj.conf': '',
    '/ws/app/CMakeLists.txt': '',
    ...own,
  });
  return { files, configuration: new App(files, '/ws/app', choices, {}).configuration() };
}

function commands(own: Record<string, string>, choices: Choices) {
  const { files, configuration } = configurationOf(own, choices);
  const tools = { hasWest: true, ninja: () => 'ninja', armGcc: () => 'gcc' };
  const recipe = recipeFor(files, configuration, { pristine: false, definitions: [] }, tools);
  return recipe.steps.map(({ tool, args }) => [tool, ...args].join(' '));
}

test('the board, shields, snippets and overlays reach west, or CMake outside a west workspace', () => {
  const choices = { board: 'aged@2.1.0', shields: ['hat'], snippets: ['chatty'], overlays: ['/ws/x.overlay'] };
  const options = '-DSHIELD=hat -DSNIPPET=chatty -DEXTRA_DTC_OVERLAY_FILE=/ws/x.overlay';
  expect(commands(WEST, choices)).toEqual([
    `west build --build-dir /ws/app/build --board aged@2.1.0/one /ws/app -- ${options}`,
  ]);
  expect(commands({}, choices)).toEqual([
    `cmake -S /ws/app -B /ws/app/build -GNinja -DCMAKE_MAKE_PROGRAM=ninja -DBOARD=aged@2.1.0/one ${options}`,
    'cmake --build /ws/app/build',
  ]);
  expect(commands({ ...WEST, '/ws/app/sysbuild.conf': '' }, { board: 'solo' })[0]).toContain(' --sysbuild ');
  expect(commands({ '/ws/app/sysbuild.conf': '' }, { board: 'solo' })[0]).toContain(
    '-S /ws/zephyr/share/sysbuild -DAPP_DIR=/ws/app',
  );
});

test('a build folder is used again, configured again for a new file, and emptied only for other shields', () => {
  expect(commands(BUILT, {})).toEqual(['cmake --build /ws/app/build']);
  expect(commands({ ...BUILT, ...WEST }, {})).toEqual(['west build --build-dir /ws/app/build /ws/app']);
  const failedEarly = { '/ws/app/build/CMakeCache.txt': cmakeCache({ BOARD: 'solo/one' }) };
  expect(commands({ ...failedEarly, ...WEST }, { board: 'solo' })[0]).toContain('--board solo/one');
  expect(commands({ ...BUILT, '/ws/app/app.overlay': '' }, {})[0]).toBe('cmake -S /ws/app -B /ws/app/build');
  expect(commands({ ...BUILT, ...WEST }, { shields: ['hat'] })).toEqual([
    'west build --build-dir /ws/app/build --board solo/one --pristine=always /ws/app -- -DCONFIG_X=y -DSHIELD=hat',
  ]);
});

test('a fresh start keeps the files that were named by hand, and drops an overlay that is gone', () => {
  const cached = (entries: string) => ({
    ...BUILT,
    ...WEST,
    '/ws/app/build/CMakeCache.txt': BUILT['/ws/app/build/CMakeCache.txt'] + entries,
  });
  const named = cached('CONF_FILE:STRING=lab.conf\nDTC_OVERLAY_FILE:STRING=lab.overlay\n');
  expect(commands({ ...named, '/ws/app/lab.overlay': '' }, { shields: ['hat'] })[0]).toContain(
    '-- -DCONFIG_X=y -DCONF_FILE=lab.conf -DDTC_OVERLAY_FILE=lab.overlay -DSHIELD=hat',
  );
  const found = cached('CONF_FILE:STRING=/ws/app/prj.conf\nDTC_OVERLAY_FILE:STRING=/ws/app/app.overlay\n');
  expect(commands(found, {})[0]).toMatch(/--pristine=always \S+ -- -DCONFIG_X=y$/);
});

test("the project's CMake arguments reach the build and the analysis, and one that is taken away is forgotten", () => {
  const settings = (...cmakeArguments: string[]) => ({ '/ws/app/.pinwright.json': JSON.stringify({ cmakeArguments }) });
  const extra = { ...WEST, ...settings('-Wno-dev', 'EXTRA_DTC_OVERLAY_FILE=a.overlay'), '/ws/app/a.overlay': '' };
  expect(commands(extra, { board: 'solo', overlays: ['/ws/b.overlay'] })[0]).toMatch(
    / -- -Wno-dev .* -DEXTRA_DTC_OVERLAY_FILE=a.overlay;\/ws\/b.overlay$/,
  );
  expect(configurationOf(extra, { board: 'solo' }).configuration.stack.applied.at(-1)?.path).toBe('/ws/app/a.overlay');

  const record = readFileSync(new URL('../fixtures/released/build-arguments-1.json', import.meta.url), 'utf8');
  const built = { ...BUILT, ...WEST, '/ws/app/build/pinwright-arguments.json': record };
  expect(commands({ ...built, ...settings('-DCONFIG_X=y') }, {})).toEqual([
    'west build --build-dir /ws/app/build /ws/app',
  ]);
  expect(commands(built, {})[0]).toMatch(/--pristine=always \/ws\/app$/);
});

test('arguments are put in the spelling of CMake, and those that would move the build are refused', () => {
  const flags = '-DEXTRA_CFLAGS=-O2 -DA=1';
  expect(checkedArguments([' -D A="b c"', 'B:BOOL=ON', flags])).toEqual(['-DA="b c"', '-DB:BOOL=ON', flags]);
  for (const bad of ['-B/tmp', '-P', '--build', 'src', '-DSHIELD=hat', '-DA=1 -DB=2'])
    expect(() => checkedArguments([bad]), bad).toThrow(/argument/);
});

test("another board's build, and a folder of the user's own files, are left alone", () => {
  expect(commands(BUILT, { board: 'duo/one' }).at(-1)).toBe('cmake --build /ws/app/build-duo_one');
  expect(commands({ '/ws/app/build/notes.txt': '' }, { board: 'solo' }).at(-1)).toBe(
    'cmake --build /ws/app/build-solo_one',
  );
});

const OUTPUT = [
  '/z/device.h:9:2: \x1b[01;31merror: \x1b[m\x1b[Kboom',
  "/app/main.c:2:9: note: in expansion of macro 'GET'",
  'C:/app/prj.conf:3: warning: no such symbol',
  'devicetree error: /app/main.c:1 (column 2): parse error: what',
  "/usr/bin/ld.bfd: region `FLASH' overflowed by 8 bytes",
  'CMake Error at main.c:1 (add_library):',
  '  Two',
  '  lines.',
  'ninja: build stopped: subcommand failed.',
].join('\r\n');

function read(...pieces: string[]) {
  const reader = new MessageReader();
  for (const piece of pieces) reader.push(piece);
  return reader.end();
}

const surroundings = {
  files: new MemoryFileSystem({
    '/app/main.c': 'int a;\n\tGET(x);\n',
    '/app/prj.conf': '# Options\nCONFIG_TYPO=y\nCONFIG_FAST=y\n',
    '/app/second/CMakeLists.txt': '\n\nadd_board()\n',
    '/app/CMakeLists.txt': '\ntarget_sources(app PRIVATE src/gone.c)',
    '/z/device.h': '',
    '/z/rules.cmake': '',
  }),
  appFolder: '/app',
  buildFolder: '/app/build',
  kconfigFiles: ['/app/prj.conf'],
  isUserFile: (path: string) => !path.startsWith('/z/'),
  decode: async () => [],
};
const findingsIn = async (failed: boolean, ...lines: string[]) =>
  (await buildFindings(read(lines.join('\n')), failed, surroundings)).map(
    ({ severity, file, line, message }) => `${file}:${line} ${severity} ${message}`,
  );
const SCRIPT_FAILED = ['CMake Error at /z/rules.cmake:1 (message):', '  command failed with return code: 1'];
const GOT_ANOTHER_VALUE = [
  'warning: FAST (defined at a/Kconfig:1,',
  "b/Kconfig:2) was assigned the value 'y' but got the value 'n'. See",
  'http://example.org/#FAST and/or look up FAST somewhere.',
  '',
];

test('where Kconfig stops for a warning, that is the error, at the line that sets the option', async () => {
  const typo = '/app/prj.conf:2: warning: no TYPO';
  const end = ['error: Aborting due to Kconfig warnings', '', ...SCRIPT_FAILED];
  expect(await findingsIn(true, 'Parsing /z/Kconfig', typo, '', ...GOT_ANOTHER_VALUE, ...end)).toEqual([
    '/app/prj.conf:2 error no TYPO',
    "/app/prj.conf:3 warning FAST was assigned the value 'y' but got the value 'n'.",
  ]);
  expect(await findingsIn(true, '/z/scripts/kconfig.py: /app/prj.conf:1: odd', ...SCRIPT_FAILED)).toEqual([
    '/app/prj.conf:1 error odd',
  ]);
  expect(await findingsIn(true, "ModuleNotFoundError: No module named 'yaml'", ...SCRIPT_FAILED)).toEqual([
    expect.stringMatching(/^\/app\/CMakeLists.txt:1 error .* has no module yaml\. Run/),
  ]);
});

test("a missing source, and a space in the app's path, are told in the app and not in Zephyr", async () => {
  expect(await findingsIn(true, SCRIPT_FAILED[0], '  Cannot find source file:', '', '    src/gone.c')).toEqual([
    '/app/CMakeLists.txt:2 error Cannot find source file: src/gone.c',
  ]);
  const messages = read(`${SCRIPT_FAILED[0]}\n  File not found: /my`);
  const [finding] = await buildFindings(messages, true, { ...surroundings, appFolder: '/my app' });
  expect(finding).toMatchObject({ file: '/my app/CMakeLists.txt', message: expect.stringContaining('at each space') });
});

test("warnings in Zephyr's files are remarks after the user's, however many, unless the app's call led to them", async () => {
  const flood = Array.from({ length: 600 }, (_, index) => `/z/device.h:1:1: warning: number ${index}`);
  const warned = (text: string, call: string) => [
    'CMake Warning at /z/rules.cmake:1 (message):',
    `  ${text}`,
    'Call Stack (most recent call first):',
    `  CMakeLists.txt:3 (${call})`,
    '',
  ];
  const cmake = ['-- Application: /app/second', ...warned('Theirs', 'find_package'), ...warned('Ours', 'add_board')];
  const findings = await findingsIn(false, ...cmake, ...flood, '/app/main.c:1:5: warning: unused');
  expect(findings.slice(0, 3)).toEqual([
    '/app/second/CMakeLists.txt:3 warning Ours',
    '/app/main.c:1 warning unused',
    '/z/rules.cmake:1 info Theirs',
  ]);
  expect(findings).toHaveLength(500);
});

test("each tool's messages become findings, and a fault in a macro lands where the app uses it", async () => {
  expect(await buildFindings(read(OUTPUT), true, surroundings)).toMatchObject([
    { file: '/app/main.c', line: 2, column: 2, endColumn: 5, message: 'boom', related: [{ file: '/z/device.h' }] },
    { file: '/app/main.c', line: 1, message: 'parse error: what' },
    { file: '/app/CMakeLists.txt', message: "region `FLASH' overflowed by 8 bytes" },
    { file: '/app/main.c', message: 'Two lines.' },
    { severity: 'warning', message: 'C:/app/prj.conf:3: no such symbol' },
  ]);
  expect(await buildFindings(read('Killed'), true, surroundings)).toMatchObject([{ severity: 'error' }]);
});

test('what the linker misses is told where it is used, whichever of its ways the linker names the place', async () => {
  const main = [
    'const struct device *const dac = DEVICE_DT_GET(DT_NODELABEL(dac0));',
    'static const struct device *bus = DEVICE_DT_GET(BUS);',
    'int main(void) {',
    '  count = 1;',
    '  use(DEVICE_DT_GET(DT_ALIAS(my_i2c)));',
    '  use(DEVICE_DT_GET(OTHER)); /* DT_ALIAS(my_i2c) has no count */',
    '}',
  ].join('\n');
  const blink = 'static const struct gpio_dt_spec led = GPIO_DT_SPEC_GET(LED, gpios);\nvoid blink(void) {\n}';
  const files = new MemoryFileSystem({ '/app/src/main.c': main, '/app/blink.c': blink });
  const decode = async (symbol: string) => {
    const names = symbol.includes('ord_59') ? ['sercom2', 'my_i2c'] : ['porta'];
    return [{ symbol, node: null, names, cause: symbol, remedy: '', fixes: [] }];
  };
  const output = [
    '/app/src/main.c:7: undefined reference to `count',
    '/app/src/main.c:7: undefined reference to `__device_dts_ord_59',
    'app/libapp.a(main.c.obj):(.data.bus+0x0): undefined reference to `__device_dts_ord_56',
    'app/libapp.a(main.c.obj):/app/src/main.c:1: undefined reference to `__device_dts_ord_22',
    '/app/blink.c:3: undefined reference to `__device_dts_ord_7',
    '/app/src/main.c:7: undefined reference to `__device_dts_ord_8',
    'zephyr/libzephyr.a(main.c.obj):(.data.bus+0x0): undefined reference to `__device_dts_ord_9',
  ].map((line) => `/usr/bin/ld.bfd: ${line}'\n`);
  const findings = await buildFindings(read(...output), true, { ...surroundings, files, decode });
  expect(findings.map(({ file, line }) => `${file}:${line}`)).toEqual([
    ...[4, 5, 2, 1].map((line) => `/app/src/main.c:${line}`),
    '/app/blink.c:1',
    '/app/src/main.c:7',
    '/app/CMakeLists.txt:1',
  ]);
});

test('the messages do not depend on where the output is cut, and any text can be read', () => {
  const property = fc.property(fc.nat(OUTPUT.length), fc.string({ unit: 'binary' }), (cut, noise) => {
    expect(read(OUTPUT.slice(0, cut), OUTPUT.slice(cut))).toEqual(read(OUTPUT));
    expect(read(OUTPUT.slice(0, cut), noise, '\nx.c:1:1: error: last').at(-1)?.text).toBe('last');
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});
