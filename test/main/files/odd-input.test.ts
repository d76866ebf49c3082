import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readYaml } from '../../../core/bindings/yaml.ts';
import { decodeXml } from '../../../core/chips/import/xml.ts';
import { pinwrightInProcess } from '../../support/in-process.ts';
import { smallApp, smallZephyr } from '../../support/small-workspace.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const BOARD = '/ws/zephyr/boards/acme/solo/board.yml';

function boardsWith(text: string) {
  const app = smallApp({ [BOARD]: text }, { zephyr: '/ws/zephyr' });
  return { hasSolo: app.targets().some(({ name }) => name === 'solo'), unreadable: app.unreadableBoards() };
}

test.for([
  ['app/app.overlay', 16],
  ['app/table.bin', 16],
  ['app/CMakeLists.txt', 16],
  ['app/.pinwright.json', 1],
  ['app/dts/bindings/acme,one.yaml', 1],
  ['vendor.svd', 64],
])('%s is refused by its size, at %i MB', async ([name, limit]) => {
  const cwd = temporaryFolder({
    ...smallZephyr('zephyr'),
    'app/app.overlay': '/ { one { compatible = "acme,one"; table = /incbin/("table.bin"); }; };',
    'app/table.bin': '',
    'app/CMakeLists.txt': 'find_package(Zephyr)',
    'app/.pinwright.json': '{}',
    'app/dts/bindings/acme,one.yaml': 'description: One\ncompatible: "acme,one"\n',
    'vendor.svd': '<device>',
  });
  // More than Node can read at once: to try would give another message.
  truncateSync(`${cwd}/${name}`, 3000 * 2 ** 20);
  const args = name === 'vendor.svd' ? ['chip', name] : ['check', 'app', '--zephyr', 'zephyr', '--board', 'solo'];
  const { stdout, stderr } = await pinwrightInProcess(args, { cwd, home: cwd });
  expect(stdout + stderr).toContain(`${name} is 3000 MB, and the limit for this kind of file is ${limit} MB.`);
});

test("a workspace's YAML may end its lines with a carriage return alone", () => {
  expect(boardsWith('board:\r  name: solo\r  socs: [{name: one}]\r')).toEqual({ hasSolo: true, unreadable: [] });
});

test.for([
  [`board: ${'['.repeat(10_000)}${']'.repeat(10_000)}`, 'nested more than 200 deep'],
  ['board:\n\tname: solo\n', 'Tabs are not allowed'],
  ['board: {name: solo, socs: [&a {name: one, variants: [*a, *a]}]}', 'an alias holds itself'],
  [
    `a0: &a0 [x]\n${Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`).join('')}`,
    'alias count',
  ],
])('a board.yml that cannot be read is named, with the cause: %#', ([text, cause]) => {
  expect(boardsWith(text)).toEqual({ hasSolo: false, unreadable: [expect.stringMatching(`board.yml.*${cause}`)] });
});

test('a name from a file cannot steer the terminal', async () => {
  const cwd = temporaryFolder({ ...smallZephyr('zephyr'), 'app/.pinwright.json': '{"board": "a\\u001b[2Jb"}' });
  const { stderr } = await pinwrightInProcess(['check', 'app', '--zephyr', 'zephyr'], { cwd, home: cwd });
  expect(stderr).toContain('a\ufffd[2Jb');
});

test.for<[string, number[], string]>([
  ['windows-1251', [0xcf, 0xee], 'По'],
  ['utf-8', [0xc2, 0xb5, 0xeb], 'µ\ufffd'],
  ['utf-8', [0xb5, 0x80], 'µ€'],
  ['made-up', [0xb5], 'µ'],
])('XML that is not valid UTF-8 and declares %s: %#', ([encoding, bytes, text]) => {
  const head = `<?xml version="1.0" encoding="${encoding}"?>`;
  expect(decodeXml(Buffer.concat([Buffer.from(head), Buffer.from(bytes)]))).toBe(head + text);
});

test('a binding nested too deep for the YAML library gives the limit, and not its crash', () => {
  const fault = readYaml('/a.yaml', `a: ${'['.repeat(10_000)}${']'.repeat(10_000)}`);
  expect(fault).toMatchObject({ isLimit: true, message: expect.stringContaining('nested more than 200 deep') });
});
