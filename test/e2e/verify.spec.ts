import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, test } from './support/fixtures.ts';
import { expectAccessible, pick, runCommand } from './support/window.ts';

const EXAMPLES = [
  { id: 'samd21', edit: ['PA22C_', 'PA16D_'], from: 'PA22', to: 'PA16', signal: 'SERCOM3 PAD0', free: 'PA02' },
  {
    id: 'da1470x',
    edit: ['UART_TX, 0, 8', 'UART_TX, 0, 21'],
    from: 'P0_08',
    to: 'P0_21',
    signal: 'UART TX',
    free: 'P0_22',
  },
];

for (const { id, edit, from, to, signal, free } of EXAMPLES) {
  test(`${id} verifies clean, and after a UART is moved only its pads differ`, async ({ start }) => {
    const { page, exampleFolder } = await start(['--example', id]);
    const press = (name: string) => page.getByRole('button', { name, exact: true }).last().click();
    const pad = (name: string) => page.locator(`[data-pad="${name}"]`);
    const differences = page.getByRole('list', { name: 'Differences' }).getByRole('listitem');
    await expect(pad(from)).toBeVisible();
    await press('Flash');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^Flash/ })
      .click();
    await expect(page.locator('.xterm-rows')).toContainText('Hello');

    await press('Verify');
    await expect(page.getByRole('button', { name: 'Halt briefly and check more' })).toBeVisible();
    await press('Halt briefly and check more');
    await expect(page.getByText(/^No differences; \d+ as configured; [02] not checked/)).toBeVisible();
    await runCommand(page, 'Take Register Snapshot');
    const saved = page.getByRole('status').filter({ hasText: 'The snapshot is saved.' });
    await expect(saved).toBeVisible();
    // Away from the palette's button, whose tooltip would take the key.
    await page.getByRole('tab', { name: 'Pins' }).click();
    await page.keyboard.press('Escape');
    await expect(saved).toBeHidden({ timeout: 10_000 });

    await test.step('the move shows, with links', async () => {
      await page.getByRole('tab', { name: 'Pins' }).click();
      const overlay = join(exampleFolder(id), 'app.overlay');
      writeFileSync(overlay, readFileSync(overlay, 'utf8').replace(edit[0], edit[1]));
      await expect(pad(to)).toHaveAccessibleName(/ TX/);
      await press('Verify again');
      await expect(differences).toHaveCount(2);
      await expect(differences.filter({ hasText: `${from} is ${signal}, though nothing claims it.` })).toBeVisible();
      const missing = differences.filter({
        hasText: new RegExp(`${to} should be ${signal} \\(app.overlay:\\d+\\), but is a GPIO input`),
      });
      await expect(pad(to)).toHaveAccessibleName(/should be/);
      await expectAccessible(page);
      await missing.getByRole('button').last().click();
      await expect(page.getByRole('treeitem', { selected: true, name: /PINCFG16|P0_21_MODE/ })).toBeVisible();
      await missing.getByRole('button', { name: to, exact: true }).click();
      await expect(pad(to)).toHaveAttribute('aria-selected', 'true');
    });

    await test.step('live mode applies the move, and drives a pad', async () => {
      await press('Live pins');
      await expect(page.getByText('Live, simulated: 2 pads differ.')).toBeVisible();
      await expect(pad(from)).toHaveAccessibleName(new RegExp(`on the chip: ${signal}`));
      await press('Apply to chip');
      await press('Change');
      await expect(page.getByText('Live, simulated: no pad differs.')).toBeVisible();
      await runCommand(page, 'Go to Pad');
      await pick(page, 'Go to pad', free);
      await expect(page.getByRole('region', { name: 'Inspector' }).getByRole('heading', { name: free })).toBeVisible();
      await press('Drive high');
      await expect(pad(free)).toHaveAccessibleName(/on the chip: GPIO output, high/);
    });

    await test.step('the snapshot from before the move stands in for the chip', async () => {
      await runCommand(page, 'Verify a Register Snapshot');
      await pick(page, 'Snapshot to verify', 'Snapshot 1');
      await expect(page.getByText('The pads are shown as in Snapshot 1.')).toBeVisible();
      await expect(differences).toHaveCount(2);
      await expect(pad(free)).toHaveAccessibleName(/on the chip: GPIO input/);
    });
  });
}
