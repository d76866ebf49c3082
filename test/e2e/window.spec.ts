import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from './support/fixtures.ts';
import { editorText, expectAccessible, insertAtStart, pick, runCommand } from './support/window.ts';

test('from the welcome screen, each missing thing has its button', async ({ start, folder }) => {
  const { page, choosePath, exampleFolder } = await start([]);
  await expect(page.getByRole('button', { name: /SAM D21/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: /SAM D21/ }).click();
  await insertAtStart(page, '/* left behind */');

  const app = join(folder, 'my app');
  mkdirSync(join(app, 'boards'), { recursive: true });
  for (const name of ['app.overlay', 'boards/starter_d21.overlay', 'boards/starter-d21.overlay']) {
    writeFileSync(join(app, name), `/* ${name} */\n`);
  }
  const editor = page.getByRole('region', { name: 'Editor' });
  await choosePath(app, () => page.keyboard.press('ControlOrMeta+O'));
  await choosePath(join(exampleFolder(), '../platform'), () =>
    editor.getByRole('button', { name: 'Choose Zephyr…' }).click(),
  );
  await page.getByRole('button', { name: /^Board:/ }).click();
  await expect(page.getByRole('dialog').getByRole('option').first()).toBeVisible();
  await expectAccessible(page);
  await pick(page, 'Board', 'starter_d21');
  await expect(editorText(page)).toContainText('boards/starter_d21.overlay');

  await test.step('another part is chosen and saved', async () => {
    await page.getByRole('contentinfo').getByRole('button', { name: 'ATSAMD21J18A TQFP64' }).click();
    await pick(page, 'Parts', 'ATSAMD21G18A');
    await expect(page.getByRole('contentinfo')).toContainText('ATSAMD21G18A TQFP48');
    expect(readFileSync(join(app, '.pinwright.json'), 'utf8')).toContain('ATSAMD21G18A');
  });

  await test.step('the stack says what applies and what does not', async () => {
    await page.getByRole('tab', { name: 'Overlays' }).click();
    const section = (name) => page.getByRole('tabpanel', { name: 'Overlays' }).getByRole('group', { name });
    await expect(section('Applied').getByRole('button')).toHaveText(['starter_d21.dts', 'starter_d21.overlay']);
    await expect(section('Ignored')).toContainText('app.overlay');
    await expect(section('Nearly')).toContainText('starter-d21.overlay');
    await expectAccessible(page);
  });

  await test.step('the board’s files are read-only', async () => {
    await page.getByRole('button', { name: 'starter_d21.dts', exact: true }).click();
    await expect(editor).toContainText('Read-only');
    await insertAtStart(page, 'typed');
    await expect(page.locator('.monaco-editor-overlaymessage')).toContainText('read-only');
    await expect(editorText(page)).not.toContainText('typed');
  });

  await test.step('a recent project comes back with its unsaved text', async () => {
    await runCommand(page, 'Welcome');
    await page.getByRole('button', { name: /^app .*samd21$/ }).click();
    await expect(editorText(page)).toContainText('left behind');
  });
});

test('a problem leads to its line, its explanation and its fix, which undoes in one step', async ({ start }) => {
  const { page } = await start();
  await page.setViewportSize({ width: 1280, height: 720 });
  await expect(page.getByText('No problems')).toBeVisible();
  await insertAtStart(page, '&sercom33 { };\n');
  const problem = page.getByRole('treeitem', { name: /sercom33.*app\.overlay:1$/ });
  await expect(page.locator('.squiggly-error').first()).toBeVisible();
  await problem.click();
  await expect(page.locator('.lit-line').first()).toBeVisible();
  const inspector = page.getByRole('region', { name: 'Inspector' });
  await expect(inspector.getByRole('group', { name: 'About this check' }).locator('p')).not.toBeEmpty();
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectAccessible(page);
  }

  await inspector.getByRole('group', { name: 'Fixes' }).getByRole('button').first().click();
  await expect(problem).toBeHidden();
  await expect(inspector).toContainText('Nothing is selected');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(problem).toBeVisible();
});

test('files are made and renamed, and the window is found as it was left', async ({ start }) => {
  const { page, exampleFolder } = await start();
  await page.getByRole('button', { name: 'New file' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('app.overlay');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('exists already');
  await page.getByRole('textbox', { name: 'Name' }).fill('parts/leds.dtsi');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('textbox', { name: 'leds.dtsi' })).toBeFocused();
  await page.getByRole('treeitem', { name: 'leds.dtsi' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await page.getByRole('textbox', { name: 'New name' }).fill('parts/keys.dtsi');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tab', { name: 'keys.dtsi' })).toBeVisible();
  expect(['leds', 'keys'].map((name) => existsSync(join(exampleFolder(), `parts/${name}.dtsi`)))).toEqual([
    false,
    true,
  ]);

  const widthOf = async (name) => Math.round((await page.getByRole('region', { name }).boundingBox())?.width ?? 0);
  const before = await widthOf('Sidebar');
  await page.getByRole('separator', { name: 'Resize sidebar' }).press('ArrowRight');
  await expect.poll(() => widthOf('Sidebar')).toBeGreaterThan(before);
  const widened = await widthOf('Sidebar');
  await page.getByRole('button', { name: 'Hide inspector' }).click();
  await expect(page.getByRole('textbox', { name: 'keys.dtsi' })).toBeFocused();
  await page.keyboard.press('ControlOrMeta+Shift+M');
  await expect(page.getByRole('tab', { name: 'Problems' })).toBeFocused();
  await runCommand(page, 'Settings');
  await page.getByRole('radio', { name: 'Light' }).click();
  await expectAccessible(page);
  await expect.poll(() => readFileSync(join(exampleFolder(), '../../../settings.json'), 'utf8')).toContain('"light"');

  await page.reload();
  await expect(page.getByRole('tablist', { name: 'Open files' }).getByRole('tab')).toHaveText([
    'app.overlay',
    'keys.dtsi',
  ]);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeHidden();
  await expect.poll(() => widthOf('Sidebar')).toBe(widened);
  await runCommand(page, 'Reset Layout');
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeVisible();
  await expect.poll(() => widthOf('Sidebar')).toBe(before);

  for (const area of ['panel', 'chip views']) {
    const editor = page.getByRole('region', { name: 'Editor' });
    await page.getByRole('button', { name: `Maximize ${area}` }).click();
    await expect(editor).toBeHidden();
    await page.getByRole('button', { name: `Restore ${area}` }).click();
    await expect(editorText(page)).toBeInViewport();
    await expect.poll(() => widthOf('Sidebar')).toBe(before);
  }
});
