import { globSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import { afterEach, expect, test, vi } from 'vitest';
import { MemoryFileSystem } from '../../core/files/memory-file-system.ts';
import { resolve } from '../../core/files/paths.ts';
import { ancestorsOf } from '../../core/zephyr/folders.ts';
import { packageFolder } from '../../main/locations.ts';
import { projectOn } from '../support/analysis.ts';
import { smallZephyr } from '../support/small-workspace.ts';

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
