import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { join } from 'pathe';
import { chipFixtures } from '../support/registers.ts';
import { expect, test } from './support/fixtures.ts';

function partsOf(page: Page) {
  const row = (name: RegExp) => page.getByRole('tree', { name: 'Registers' }).getByRole('treeitem', { name });
  const press = (name: string | RegExp) => page.getByRole('button', { name }).first().click();
  return {
    row,
    press,
    search: (text: string) => page.getByRole('searchbox', { name: 'Search registers' }).fill(text),
    async fromMenu(button: string, item: string | RegExp) {
      await press(button);
      await page.getByRole('menuitem', { name: item }).click();
    },
  };
}

test('live registers are decoded, watched, written, and compared', async ({ start, folder }) => {
  const { page, choosePath } = await start();
  const { row, press, search, fromMenu } = partsOf(page);
  await page.getByRole('tab', { name: 'Registers' }).click();
  await expect(page.getByText('No target is connected.')).toBeVisible();
  await press(/^Flash/);
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Flash/ })
    .click();
  await expect(row(/^AC .*off/)).toBeVisible();

  await search('sercom3');
  await expect(row(/^SERCOM3 .*USART/)).toBeVisible();
  await row(/^CTRLA/).click();
  await expect(row(/^MODE .*USART_INT_CLK/)).toBeVisible();
  await search('sercom3.data');
  await row(/^DATA .*on request/).click();
  await press('Read once');
  await expect(row(/^DATA .*0x0000/)).toBeVisible();

  await search('0x41004490');
  await row(/^GROUP1.OUT /).click();
  await press('Watch this register');
  await press('Watch a variable…');
  await page.getByRole('option', { name: /uptime_ms/ }).click();
  const watched = page.getByRole('list', { name: 'Watched values' });
  await expect(watched.locator('.watch-scale').first()).toHaveText('0x40000000 0x0');
  await expect(watched.getByRole('listitem').last().locator('.watch-value')).toHaveText(/^[1-9]\d+$/);

  await press('Take a snapshot');
  await expect(page.getByText('It is called Snapshot 1.')).toBeVisible();
  await search('pm.apbcmask');
  await row(/^APBCMASK /).click();
  await fromMenu('Watch or write TC3', 'Write 1');
  await search('tc3.ctrla');
  await row(/^CTRLA .*0x0000/).click();
  await fromMenu('Watch or write SWRST', 'Write 1');
  await expect(page.getByRole('alertdialog')).toContainText('its settings are lost');
  await press('Cancel');
  await press('Take a snapshot');
  await press('Compare with Snapshot 1');
  await expect(
    page.getByRole('tree', { name: 'Differences' }).getByRole('treeitem', { name: /^TC3 0 to 1/ }),
  ).toBeVisible();

  await page.getByRole('group', { name: 'Comparison' }).getByRole('button', { name: 'Close' }).click();
  await fromMenu('Snapshots and imports', 'Show a snapshot…');
  await page.getByRole('option', { name: /Snapshot 2/ }).click();
  await expect(page.getByRole('button', { name: 'Back to live' })).toBeVisible();
  await choosePath(join(folder, 'saved.csv'), () => fromMenu('Snapshots and imports', /^Export/));
  await expect(page.getByText(/Saved Snapshot 2/)).toBeVisible();
  expect(readFileSync(join(folder, 'saved.csv'), 'utf8')).toContain('PM.APBCMASK,TC3,0x40000420,11,0x1');

  await search('sercom3');
  await row(/^SERCOM3 USART/).click();
  await press(/^sercom3$/);
  await page.getByRole('button', { name: 'SERCOM3', exact: true }).click();
  await expect(row(/^SERCOM3 USART/)).toHaveAttribute('aria-selected', 'true');
  await choosePath(join(chipFixtures, 'tiny.svd'), () => fromMenu('Snapshots and imports', /^Import/));
  await expect(page.getByRole('alertdialog')).toContainText('describes TINY100');
  await press('Cancel');
  await expect(page.getByText('Imported TINY100.')).toBeVisible();
});

test('a snapshot opens with no project and no hardware', async ({ start }) => {
  const { page, choosePath } = await start([]);
  const { row, press, search } = partsOf(page);
  await choosePath(join(chipFixtures, '../registers/snapshot-1.json'), () => press(/Open Register Snapshot/));
  await search('sercom3.ctrla');
  await row(/^CTRLA .*0x40100006/).click();
  await expect(row(/^MODE .*USART_INT_CLK/)).toBeVisible();
  await page.getByRole('button', { name: 'Close', exact: true }).click();
  await expect(page.getByRole('button', { name: /Open Register Snapshot/ })).toBeVisible();
});
