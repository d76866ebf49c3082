import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { editorText, expectAccessible, insertAtStart, pick, runCommand } from './support/window.ts';

/** The lines are spaced with no-break spaces. */
const expectInEditor = (page: Page, text: RegExp) => expect(editorText(page)).toContainText(text);

test('the editor completes, explains, mends, renames and navigates', async ({ start }) => {
  const { page } = await start();
  const { keyboard } = page;
  const suggestion = page.locator('.suggest-widget .monaco-list-row.focused');
  await expectInEditor(page, /pin:30\sflags:/);

  await test.step('a device is written from its name', async () => {
    await insertAtStart(page, '&sercom2 {\n\t\n};\n');
    await keyboard.press('ArrowUp');
    await keyboard.press('ArrowUp');
    await keyboard.press('End');
    await keyboard.type('bme');
    await expect(suggestion).toContainText('bosch,bme280');
    await keyboard.press('Enter');
    await keyboard.press('Tab');
    await keyboard.press('Tab');
    await keyboard.type('76');
    await expectInEditor(page, /bme280:\sbme280@76.*"bosch,bme280".*<0x76>/);
    await keyboard.press('Escape');
  });

  await test.step('a misspelt label is mended', async () => {
    await insertAtStart(page, '&sercmo4 {};\n');
    await keyboard.press('ArrowUp');
    await keyboard.press('ArrowRight');
    await expect(page.locator('.squiggly-error')).toHaveCount(1);
    await keyboard.press('ControlOrMeta+.');
    await expect(page.locator('.action-widget').first()).toContainText('Change to sercom4');
    const title = page.locator('.action-widget .action .title').first();
    expect(await title.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
    await keyboard.press('Enter');
    await expectInEditor(page, /&sercom4\s\{\}/);
  });

  await test.step('a label is renamed', async () => {
    await editorText(page).getByText('led0').click();
    await keyboard.press('F2');
    await page.locator('.rename-input').fill('lamp');
    await keyboard.press('Enter');
    await expectInEditor(page, /lamp:\sled_0/);
  });

  await test.step("a hover's link and Go to Definition open the files", async () => {
    const hover = page.locator('.monaco-hover:visible');
    // A hover closes whenever the text under it is drawn again.
    await expect(async () => {
      await page.mouse.move(0, 0);
      const { x = 0, y = 0, width = 0 } = (await editorText(page).getByText('gpios').first().boundingBox()) ?? {};
      await page.mouse.move(x + width - 20, y + 8, { steps: 2 });
      await expect(hover).toContainText('pin 30, flags 1', { timeout: 5000 });
    }).toPass();
    await hover.getByRole('link', { name: /gpio-leds\.yaml/ }).click();
    await expectInEditor(page, /child-binding/);
    await runCommand(page, 'Go to Overlay');
    await editorText(page).getByText('&portb').click();
    await keyboard.press('F12');
    await expectInEditor(page, /portb:\sgpio@/);
  });
});

test('the tree, the inspector and the bindings browser edit the overlay', async ({ start }) => {
  const { page } = await start();
  const inspector = page.getByRole('region', { name: 'Inspector' });
  const nodes = page.getByRole('tree', { name: 'Nodes' });
  const dialog = page.getByRole('dialog');
  await runCommand(page, 'Show Devicetree');

  await test.step('a node is found, enabled and set', async () => {
    await page.getByRole('searchbox', { name: 'Search nodes' }).fill('sam0-uart');
    await nodes.getByRole('treeitem', { name: /sercom4/ }).click();
    await inspector.getByText('Enabled', { exact: true }).click();
    await expectInEditor(page, /&sercom4\s\{\s*status\s=\s"okay";/);
    const speed = inspector.getByRole('textbox', { name: 'current-speed' });
    await speed.fill('9600;');
    await speed.press('Enter');
    await expect(inspector).toContainText('cannot be the value of current-speed');
    await speed.fill('57600');
    await speed.press('Enter');
    await expectInEditor(page, /current-speed\s=\s<57600>/);
    await expect(speed).toBeFocused();
    await expectAccessible(page);
  });

  await test.step('a device is added to a bus', async () => {
    await page.getByRole('searchbox', { name: 'Search nodes' }).fill('sam0-i2c');
    await nodes.getByRole('treeitem', { name: /sercom2/ }).click();
    await inspector.getByRole('button', { name: 'Add a device…' }).click();
    await pick(page, 'Compatibles', 'bme280');
    await dialog.getByRole('textbox', { name: 'reg' }).fill('0x76');
    await page.keyboard.press('Enter');
    await expectInEditor(page, /bme280:\sbme280@76/);
    await expect(inspector.getByRole('heading', { name: 'bme280' })).toBeVisible();
  });

  await test.step('the changes and the merged tree show it', async () => {
    await page.getByRole('searchbox', { name: 'Search nodes' }).fill('');
    await page.getByRole('radio', { name: 'Changes' }).click();
    await expect(page.getByRole('region', { name: 'sercom4', exact: true })).toContainText(
      'current-speed = <9600>current-speed = <57600>',
    );
    await page.getByRole('button', { name: 'Compare as DTS' }).click();
    await expect(page.locator('.monaco-diff-editor .line-insert').first()).toBeAttached();
    await runCommand(page, 'Show Merged DTS');
    await expectInEditor(page, /\/dts-v1\//);
  });

  await test.step('bindings are browsed', async () => {
    await inspector.getByRole('button', { name: 'bosch,bme280' }).click();
    await expect(page.getByRole('article')).toContainText('Used bybme280');
    await page.getByRole('searchbox', { name: 'Search bindings' }).fill('leds');
    await page.getByRole('treeitem', { name: /gpio-leds/ }).click();
    await expect(page.getByRole('article')).toContainText('gpiosphandle-arrayrequired');
    await expectAccessible(page);
  });

  await test.step('a compiler error is explained', async () => {
    await runCommand(page, 'Explain a Compiler Error');
    await dialog
      .getByRole('textbox')
      .fill(
        "error: '__device_dts_ord_DT_N_NODELABEL_termometer_ORD' undeclared\nundefined reference to `__device_dts_ord_20'",
      );
    await expect(dialog).toContainText('Did you mean thermometer?');
    await expectAccessible(page);
  });
});
