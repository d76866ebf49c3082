import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { WebSocketRoute } from '@playwright/test';
import { join } from 'pathe';
import { expect, test } from './support/fixtures.ts';
import { editorText, expectAccessible, insertAtStart, pick } from './support/window.ts';

const read = (path) => readFileSync(path, 'utf8');
const overlayTab = (page) => page.getByRole('tab', { name: /app\.overlay( unsaved)?$/ });

function drafts(folder) {
  const path = join(folder, '../home/drafts');
  const names = existsSync(path) ? readdirSync(path).filter((name) => name.endsWith('.json')) : [];
  return names.map((name) => read(join(path, name))).join();
}

test('unsaved text survives a kill, and is a conflict if its file changed meanwhile @electron', async ({
  start,
  folder,
}) => {
  const first = await start();
  const overlay = join(first.exampleFolder(), 'app.overlay');
  await insertAtStart(first.page, '/* not saved */');
  await expect.poll(() => drafts(folder)).toContain('not saved');
  await first.kill();
  expect(read(overlay)).not.toContain('not saved');
  writeFileSync(overlay, '/* theirs */\n');
  writeFileSync(join(folder, '../home/settings.json'), '{"formatVersion": 1,');

  const { page } = await start();
  await expect(page.getByText('is kept as settings.json.damaged').first()).toBeVisible();
  await expect(editorText(page)).toContainText('not saved');
  await expect(overlayTab(page)).toHaveAccessibleName(/unsaved/);
  await page.getByRole('button', { name: 'Keep mine' }).click();
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => read(overlay)).toContain('/* not saved */');
  await expect.poll(() => readdirSync(join(folder, '../home/drafts'))).toEqual([]);
});

test('a change on disk is loaded or compared, and a failed save keeps the text', async ({ start }) => {
  const { page, exampleFolder } = await start();
  const overlay = join(exampleFolder(), 'app.overlay');
  await expect(editorText(page)).toBeVisible();

  await test.step('with no edits it is loaded', async () => {
    writeFileSync(overlay, '/* first */\n');
    await expect(editorText(page)).toContainText('first');
    await expect(overlayTab(page)).not.toHaveAccessibleName(/unsaved/);
  });

  await test.step('with edits, saving asks and offers a comparison', async () => {
    await insertAtStart(page, '/* mine */');
    writeFileSync(overlay, '/* second */\n');
    await expect(page.getByText('app.overlay changed on disk while you had edits.')).toBeVisible();
    await page.keyboard.press('ControlOrMeta+S');
    await page.getByRole('alertdialog').getByRole('button', { name: 'Compare' }).click();
    await expect(page.locator('.monaco-diff-editor')).toContainText('second');
    await expect(page.locator('.monaco-diff-editor')).toContainText('mine');
    await expectAccessible(page);
    expect(read(overlay)).toBe('/* second */\n');
  });

  await test.step('loading from disk can be undone', async () => {
    await page.getByRole('button', { name: 'Load from disk' }).click();
    await expect(editorText(page)).toHaveText(/^\/\*\ssecond\s\*\/$/);
    await page.keyboard.press('ControlOrMeta+Z');
    await expect(editorText(page)).toContainText('mine');
  });

  await test.step('a read-only file stays whole', async () => {
    chmodSync(overlay, 0o444);
    await page.keyboard.press('ControlOrMeta+S');
    await expect(page.getByRole('alert').filter({ hasText: 'app.overlay was not saved' })).toContainText('read-only');
    await expectAccessible(page);
    expect(read(overlay)).toBe('/* second */\n');
    chmodSync(overlay, 0o644);
    await page.getByRole('alert').getByRole('button', { name: 'Try again' }).click();
    await expect.poll(() => read(overlay)).toBe('/* mine *//* first */\n');
  });

  await test.step('edits outlive their file', async () => {
    await insertAtStart(page, '/* kept */');
    rmSync(overlay);
    await expect(page.getByText('This file is not on disk.')).toBeVisible();
    await page.keyboard.press('ControlOrMeta+W');
    await page.getByRole('alertdialog').getByRole('button', { name: 'Save', exact: true }).click();
    await expect.poll(() => existsSync(overlay) && read(overlay)).toContain('kept');
  });
});

test('files are saved in the encoding and with the line endings that they had', async ({ start }) => {
  const { page, exampleFolder } = await start();
  const variants = {
    'marked crlf.dtsi': (text) => Buffer.from(`\ufeff${text}a\r\nb\r\n`),
    'wide.dtsi': (text) => Buffer.from(`\ufeff${text}é\r\nb`, 'utf16le'),
    'café.dtsi': (text) => Buffer.from(`${text}25 °C\nb`, 'latin1'),
    'mixed.dtsi': (text) => Buffer.from(`${text}a\r\nb\nc\r\n`),
  };
  await expect(editorText(page)).toBeVisible();
  for (const [name, bytesOf] of Object.entries(variants)) {
    const path = join(exampleFolder(), name);
    writeFileSync(path, bytesOf(''));
    await page.keyboard.press('ControlOrMeta+P');
    await pick(page, 'Files', name);
    await expect(page.getByRole('tab', { name })).toHaveAttribute('aria-selected', 'true');
    await insertAtStart(page, 'µ ');
    await page.keyboard.press('ControlOrMeta+S');
    await expect.poll(() => readFileSync(path).toString('hex'), name).toBe(bytesOf('µ ').toString('hex'));
  }

  await page.getByRole('tab', { name: 'café.dtsi' }).click();
  await insertAtStart(page, 'Ω');
  await page.keyboard.press('ControlOrMeta+S');
  await page.getByRole('alert').getByRole('button', { name: 'Save as UTF-8' }).click();
  await expect.poll(() => read(join(exampleFolder(), 'café.dtsi'))).toBe('Ωµ 25 °C\nb');
});

test('a dropped connection says so, and what was typed meanwhile is checked when it returns', async ({
  start,
  folder,
}) => {
  const { page } = await start();
  let isDown = false;
  let current: WebSocketRoute | undefined;
  await page.routeWebSocket(/api$/, (socket) => {
    current = socket;
    if (isDown) void socket.close();
    else socket.connectToServer();
  });
  await page.reload();
  await expect(editorText(page)).toBeVisible();

  isDown = true;
  await current?.close();
  const notice = page.getByRole('alert').filter({ hasText: 'Trying again' });
  await expect(notice).toBeVisible();
  await insertAtStart(page, '&typed_offline { };');
  isDown = false;
  await expect(notice).toBeHidden();
  await expect(page.getByRole('tree', { name: 'Problems' })).toContainText('typed_offline');
  await expect.poll(() => drafts(folder)).toContain('typed_offline');
});
