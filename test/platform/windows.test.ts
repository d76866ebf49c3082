import { globSync, readFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { win32 } from 'node:path';
import { fileURLToPath } from 'node:url';
import { join } from 'pathe';
import { afterEach, expect, test, vi } from 'vitest';
import { MemoryFileSystem } from '../../core/files/memory-file-system.ts';
import { resolve } from '../../core/files/paths.ts';
import { placeLink } from '../../core/language/markdown.ts';
import { ancestorsOf } from '../../core/zephyr/folders.ts';
import { saveFile } from '../../main/files/save.ts';
import { packageFolder } from '../../main/locations.ts';
import { plainPortName } from '../../main/serial/port-names.ts';
import { projectOn } from '../support/analysis.ts';
import { smallZephyr } from '../support/small-workspace.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

vi.mock('node:fs/promises', { spy: true });
afterEach(() => void vi.restoreAllMocks());

test.for([
  ['c:\\work', ['app\\boards'], 'C:/work/app/boards'],
  ['C:\\work', ['..'], 'C:/'],
  ['C:\\work', ['..\\..\\..\\x'], 'C:/x'],
  ['C:\\work', ['d:\\'], 'D:/'],
  ['C:\\work', ['D:/a/', 'b/'], 'D:/a/b'],
  ['C:\\work', ['\\\\lab\\field kits\\pump.pwbundle'], '//lab/field kits/pump.pwbundle'],
  ['\\\\wsl$\\Debian\\home', ['app', '../zephyr'], '//wsl$/Debian/home/zephyr'],
  ['\\\\lab\\kits\\a', ['../../..'], '//lab/kits'],
  ['/home/a', ['../b', ''], '/home/b'],
  ['/home/a', ['x', '/'], '/'],
] as const)('in %s, %s is %s', ([folder, paths, expected]) => {
  vi.spyOn(process, 'cwd').mockReturnValue(folder);
  expect(resolve(...paths)).toBe(expected);
});

test("nothing uses pathe's own resolve", () => {
  const sources = globSync('{core,main,renderer}/**/*.{ts,tsx}', { cwd: packageFolder });
  const usesIt = (path: string) =>
    /\bresolve\b[^}]*\} from 'pathe'/.test(readFileSync(join(packageFolder, path), 'utf8'));
  expect(sources.filter(usesIt).map((path) => join(path))).toEqual(['core/files/paths.ts']);
});

test('a search upwards ends at the drive or the share', () => {
  expect([...ancestorsOf('C:/a/b')]).toEqual(['C:/a/b', 'C:/a', 'C:/']);
  expect([...ancestorsOf('//lab/kits/a')]).toEqual(['//lab/kits/a', '//lab/kits']);
  expect([...ancestorsOf('/a')]).toEqual(['/a', '/']);
});

test.for(['D:', 'C:/Users/Zoé M/ws', '//lab/kits'])('a west workspace at %s is found and read', (root) => {
  const files = new MemoryFileSystem({
    ...smallZephyr(`${root}/zephyr`),
    [`${root}/.west/config`]: '[manifest]\r\npath = zephyr\r\n[zephyr]\r\nbase = zephyr\r\n',
    [`${root}/app/prj.conf`]: '',
    [`${root}/app/app.overlay`]: '#include "../shared.dtsi"\r\n',
    [`${root}/shared.dtsi`]: '/ { shared {}; };\r\n&missing {};\r\n',
  });
  const analysis = projectOn(files, `${root}/app`, { board: 'solo' }).analysis();
  expect(analysis.configuration.workspace.zephyr).toBe(`${root}/zephyr`);
  expect(analysis.findings().filter(({ blocksBuild }) => blocksBuild)).toMatchObject([
    { file: `${root}/shared.dtsi`, line: 2 },
  ]);
});

test('a link to a file keeps its drive or its server', () => {
  const files = ['C:/Zoé M/a.dts', '//lab/kits/a.dts'];
  const addresses = files.map((file) => /\((.*)#L1\)/.exec(placeLink({ file, line: 1 }))?.[1] ?? '');
  expect(addresses.map((address) => fileURLToPath(address, { windows: true }))).toEqual(files.map(win32.normalize));
});

test('a COM port has one name, however it is typed', () => {
  expect(['com12', 'COM12:', '\\\\.\\COM12', '//./com12'].map(plainPortName)).toEqual(Array(4).fill('COM12'));
  expect(plainPortName('/dev/serial/com1')).toBe('/dev/serial/com1');
});

test('on Windows a save waits for a file that another program holds for a moment', async () => {
  const path = join(temporaryFolder({ 'a.overlay': 'old' }), 'a.overlay');
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  vi.mocked(rename).mockRejectedValueOnce(Object.assign(new Error('held'), { code: 'EPERM' }));
  await saveFile(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
  expect(rename).toHaveBeenCalledTimes(2);
});
