import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { saveText } from '../../../main/files/save.ts';
import { packageFolder } from '../../../main/locations.ts';
import { needTools } from '../../support/outside.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

test('a file keeps its encoding', async () => {
  const folder = temporaryFolder({ 'café app/app.overlay': Buffer.from('\ufeffold', 'utf16le') });
  await saveText(`${folder}/café app/app.overlay`, 'né\r\n');
  expect(readFileSync(`${folder}/café app/app.overlay`)).toEqual(Buffer.from('\ufeffné\r\n', 'utf16le'));
});

test('a link stays a link', async () => {
  const folder = temporaryFolder({ 'shared.overlay': 'old' });
  symlinkSync(`${folder}/shared.overlay`, `${folder}/app.overlay`);
  await saveText(`${folder}/app.overlay`, 'new');
  expect(lstatSync(`${folder}/app.overlay`).isSymbolicLink()).toBe(true);
  expect(readFileSync(`${folder}/shared.overlay`, 'utf8')).toBe('new');
});

test('a read-only file is left whole', async () => {
  const folder = temporaryFolder({ 'app.overlay': 'old' });
  chmodSync(`${folder}/app.overlay`, 0o444);
  await expect(saveText(`${folder}/app.overlay`, 'new')).rejects.toThrow(/read-only, and was not changed/);
  expect(readFileSync(`${folder}/app.overlay`, 'utf8')).toBe('old');
});

test("another user's file is left whole, though its folder could replace it", (context) => {
  if (process.getuid?.() !== 0) return context.skip('needs root, to be two users');
  const folder = temporaryFolder({ 'app.overlay': 'old' });
  chmodSync(folder, 0o777);
  const script = `
    const { saveText } = await import(process.argv[1]);
    process.setuid(65534);
    await saveText(process.argv[2], 'new').catch((error) => console.log(error.message));`;
  const args = ['--input-type=module', '-e', script, `${packageFolder}/main/files/save.ts`, `${folder}/app.overlay`];
  expect(execFileSync(process.execPath, args).toString()).toContain('is read-only');
});

test('a write that runs out of room leaves the old file whole, and says so', (context) => {
  needTools(context, 'sh');
  const folder = temporaryFolder({ 'app.overlay': 'old' });
  const script = `
    process.on('SIGXFSZ', () => {});
    const { saveText } = await import(process.argv[1]);
    await saveText(process.argv[2], 'x'.repeat(1 << 20)).catch((error) => console.log(error.message));`;
  const node = [process.execPath, '--input-type=module', '-e', script, `${packageFolder}/main/files/save.ts`];
  const said = execFileSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...node, `${folder}/app.overlay`]);
  expect(said.toString()).toMatch(/Cannot write .*app\.overlay/);
  expect(readFileSync(`${folder}/app.overlay`, 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['app.overlay']);
});
