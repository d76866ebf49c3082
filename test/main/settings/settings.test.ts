import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { Settings } from '../../../main/settings/settings.ts';
import { TOOL_PATHS } from '../../../main/tools/find.ts';
import { isTrusted } from '../../../main/tools/trust.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const count = { key: 'count', schema: z.number(), fallback: 0 };

function settingsFile(text: string | Uint8Array) {
  return `${temporaryFolder({ 'settings.json': text })}/settings.json`;
}

test('keys of other releases and other windows are kept', async () => {
  const path = settingsFile('{ "formatVersion": 1, "later": [1] }');
  const [first, second] = [new Settings(path), new Settings(path)];
  await first.set(count, 3);
  await second.set({ ...count, key: 'other' }, 4);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ formatVersion: 1, later: [1], count: 3, other: 4 });
});

test('a file saved by Notepad is read', () => {
  const path = settingsFile(Buffer.from('\ufeff{\r\n"formatVersion": 1, "count": 5}', 'utf16le'));
  expect(new Settings(path).get(count)).toBe(5);
});

test('a damaged file is set aside, not overwritten', async () => {
  const path = settingsFile('{ "formatVersion": 1, "count": 5,');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await new Settings(path).set(count, 1);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('is kept as'));
  expect(readFileSync(`${path}.damaged`, 'utf8')).toBe('{ "formatVersion": 1, "count": 5,');
  expect(new Settings(path).get(count)).toBe(1);

  writeFileSync(path, '{');
  new Settings(path).get(count);
  expect(readFileSync(`${path}.damaged`, 'utf8')).toContain('"count": 5');
  expect(readFileSync(`${path}.damaged-2`, 'utf8')).toBe('{');
});

test('settings of format 1 are still read', () => {
  const settings = new Settings(settingsFile(readFileSync('test/fixtures/released/settings-1.json')));
  expect(settings.get(TOOL_PATHS)).toEqual({ openocd: '/opt/openocd/bin/openocd' });
  expect(isTrusted(settings, '/home/me/pump')).toBe(true);
  expect(isTrusted(settings, '/home/me/other')).toBe(false);
});
