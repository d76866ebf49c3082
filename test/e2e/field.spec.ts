import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { join } from 'pathe';
import { expect, test } from './support/fixtures.ts';
import { expectAccessible, runCommand } from './support/window.ts';

test('a bundle is exported, used in the field, and its snapshot opened with no hardware @electron', async ({
  start,
  folder,
}) => {
  test.slow();
  const bundle = join(folder, 'pompe à eau.pwbundle');
  const developer = await start();
  await expect(developer.page.locator('[data-pad="PA22"]')).toBeVisible();
  await runCommand(developer.page, 'Export Field Bundle');
  await developer.page.getByRole('textbox', { name: 'Name' }).fill('Pump controller');
  await developer.page.getByRole('textbox', { name: 'Notes for the field' }).fill('Fit jumper <J3> first.');
  await expectAccessible(developer.page);
  await developer.choosePath(bundle, () => developer.page.getByRole('button', { name: 'Export…' }).click());
  await expect(developer.page.getByText(`Saved ${bundle}.`)).toBeVisible();

  const { page, choosePath } = await start([pathToFileURL(bundle).href], { PINWRIGHT_HOME: join(folder, 'field') });
  const unit = page.getByRole('region', { name: 'Unit' });
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  await expect(page.getByRole('region', { name: 'Notes' })).toHaveText('Fit jumper <J3> first.');
  // As a barcode scanner does.
  const serial = page.getByRole('textbox', { name: 'Serial number' });
  await expect(page.getByRole('button', { name: 'Connect' })).toBeEnabled();
  await expect(serial).toBeFocused();
  await page.keyboard.type('A-0001\n');
  await expect(unit).toContainText('Simulated: no hardware is touched');
  await press('Flash and verify');
  await expect(unit.getByRole('status')).toHaveText('Passed (simulated)');
  await expect(page.getByRole('region', { name: 'Console' })).toContainText('Pinwright');
  await expectAccessible(page);
  await choosePath(join(folder, 'report.html'), () => press('Save report…'));
  await expect(page.getByText('Send both to the developer.')).toBeVisible();
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Unit 1: A-0001');

  await press('Next unit');
  await expect(serial).toBeFocused();
  await press('Connect');
  await press('Verify only');
  await expect(unit).toContainText('The flash should hold firmware.elf');
  await expect(page.getByRole('region', { name: 'Log' }).getByRole('row')).toContainText([
    'Serial number',
    'Differs',
    /A-0001.*Passed/,
  ]);

  await press('Close');
  const damaged = join(folder, 'damaged.pwbundle');
  writeFileSync(damaged, readFileSync(bundle).subarray(0, 9000));
  await choosePath(damaged, () => page.getByRole('button', { name: 'Open Field Bundle…' }).click());
  await expect(page.getByText('it is cut short')).toBeVisible();

  const back = developer.page;
  await developer.choosePath(join(folder, 'report.pwsnapshot'), () => runCommand(back, 'Open Unit Snapshot'));
  const screen = back.getByRole('main', { name: 'Unit snapshot' });
  await screen.locator('[data-pad="PA22"] .pin-pad-name').click();
  await expect(screen.getByRole('complementary', { name: 'Unit' })).toContainText('FoundSERCOM3 PAD0');
  await expectAccessible(back);
  await screen.getByRole('radio', { name: 'Registers' }).click();
  await screen.getByRole('searchbox').fill('SERCOM3 CTRLA');
  await screen.getByRole('treeitem', { name: /CTRLA/ }).first().click();
  await expect(screen.getByRole('complementary', { name: 'Register' })).toContainText('0x40100006');
});
