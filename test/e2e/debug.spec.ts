import type { Page } from '@playwright/test';
import { needTools } from '../support/outside.ts';
import { expect, skippable, test } from './support/fixtures.ts';
import { editorText, expectAccessible, insertAtStart, pick } from './support/window.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

async function openFile(page: Page, name: string) {
  await expect(button(page, 'Build')).toBeEnabled();
  await page.keyboard.press('ControlOrMeta+P');
  await pick(page, 'Files', name);
}

test('stops at a breakpoint in the gutter, reads a local, steps, and explains a fault @electron', async ({ start }) => {
  needTools(skippable, 'gdb-multiarch');
  const { page } = await start();
  await page.setViewportSize({ width: 1280, height: 720 });
  const sidebar = page.getByRole('region', { name: 'Sidebar' });
  await openFile(page, 'commands.c');
  await expect(editorText(page)).toContainText('after_word');
  // Monaco redraws its lines as it colours them, so the place is taken from the row in the margin.
  const row = page.locator('.margin-view-overlays > div').filter({ hasText: /^12$/ });
  await row.click({ position: { x: 8, y: 8 }, force: true });
  await expect(page.locator('.debug-dot')).toBeVisible();

  await button(page, 'Debug').click();
  await page.getByRole('dialog', { name: 'Flash' }).getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(sidebar).toContainText('Stopped at main');
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeHidden();
  await page.keyboard.press('F5');
  await expect(page.locator('.xterm-rows')).toContainText(/Type help.*Type help/s);
  await page.locator('.terminal-screen').click();
  await page.keyboard.type('fault\n');
  await expect(page.getByRole('tree', { name: 'Call stack' })).toContainText(/after_word.*run_command.*main/);
  await expect(page.getByRole('tree', { name: 'Locals' })).toContainText(/text.*"fault".*word.*"help"/);
  await page.getByRole('textbox', { name: 'Add a watch' }).fill('bytes_received * 100');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tree', { name: 'Watches' })).toContainText('600');
  await page.keyboard.press('F10');
  await expect(sidebar).toContainText('Stepped');
  await expect(page.getByRole('region', { name: 'Disassembly' })).toContainText('ldrb');
  for (const name of ['Build', 'Flash', 'Stop', 'Verify', 'Commands'])
    await expect(page.getByRole('banner').getByRole('button', { name, exact: true })).toBeInViewport({ ratio: 1 });

  await sidebar.getByRole('button', { name: /^Remove commands\.c/ }).click();
  await page.keyboard.press('F5');
  await expect(sidebar.getByRole('alert')).toContainText(/HardFault.*read 4 bytes at 0x20000001.*return \*misaligned;/);
  await expect(editorText(page)).toContainText('misaligned');
  await page.getByRole('tab', { name: 'Debug console' }).click();
  await page.getByRole('textbox', { name: 'GDB command' }).fill('print misaligned');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('log', { name: 'GDB output' })).toContainText(/\$\d+ = .*0x20000001/);
  await page.getByRole('radio', { name: 'Memory' }).click();
  await expect(page.getByRole('region', { name: 'Memory contents' })).toContainText('20000010');
  await expectAccessible(page);
  // Looking at a flash's plan must not throw the fault away unasked.
  await button(page, 'Flash').click();
  await page.getByRole('alertdialog', { name: 'Stop debugging?' }).getByText('Cancel').click();
  await expect(sidebar.getByRole('alert')).toContainText('HardFault');
  await button(page, 'Stop').click();
  await expect(button(page, 'Target: Running')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeVisible();
});

test('a build asks for trust, lists its error, and then gives Flash its image', async ({ start }) => {
  needTools(skippable, 'cmake', 'ninja', 'arm-none-eabi-gcc');
  const { page } = await start();
  await openFile(page, 'main.c');
  await expect(editorText(page)).toContainText('Blinks an LED');
  await insertAtStart(page, 'int early = nonesuch;\n');
  await button(page, 'Build').click();
  await button(page, 'Trust').click();
  await expect(page.getByRole('treeitem', { name: /nonesuch.* undeclared/ })).toBeVisible();
  await expect(page.locator('.squiggly-error')).toBeVisible();

  await editorText(page).click();
  for (const key of ['ControlOrMeta+Home', 'Shift+ArrowDown', 'Delete']) await page.keyboard.press(key);
  await expect(page.getByRole('treeitem', { name: /nonesuch/ })).toBeHidden();
  await button(page, 'Build').click();
  await expect(page.getByRole('log', { name: 'Build output' })).toContainText('Built firmware.elf.');
  await button(page, 'Flash').click();
  await expect(page.getByRole('dialog', { name: 'Flash' })).toContainText('firmware.elf');
});
