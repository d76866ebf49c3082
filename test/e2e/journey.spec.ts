import { spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { dirname, join } from 'pathe';
import { cacheFolder, needReference, needTools } from '../support/outside.ts';
import { expect, skippable, test } from './support/fixtures.ts';
import { packagedApp } from './support/hosts.ts';
import { editorText, insertAtStart, pick } from './support/window.ts';

const LED_ON_PA22 = '/ { more { compatible = "gpio-leds"; led9: led_9 { gpios = <&porta 22 0>; }; }; };\n';

const problem = (page: Page, name: RegExp) => page.getByRole('treeitem', { name });
const pressFlash = (page: Page) => page.getByRole('button', { name: 'Flash', exact: true }).click();
const pad = (page: Page, name: string) => page.locator(`[data-pad="${name}"]`);
const screenOf = (page: Page, title: string) =>
  page.getByRole('region', { name: `${title} terminal` }).locator('.xterm-rows');

/** A west workspace with the example's files, whose app has no settings yet. */
function layWorkspace(example: string, workspace: string) {
  cpSync(dirname(example), workspace, { recursive: true });
  rmSync(join(workspace, 'app/.pinwright.json'));
  mkdirSync(join(workspace, '.west'));
  writeFileSync(join(workspace, '.west/config'), '[zephyr]\nbase = platform\n');
  return join(workspace, 'app');
}

async function chooseBoard(page: Page, board: string) {
  await page.getByRole('button', { name: /^Board:/ }).click();
  await pick(page, 'Board', board);
}

async function acceptPlan(page: Page) {
  const dialog = page.getByRole('dialog', { name: 'Flash', exact: true });
  await expect(dialog).toContainText(/ATSAMD21J18A.*Simulated/s);
  await dialog.getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(page.getByText(/verified/i).first()).toBeVisible();
}

async function expectPb30ToToggle(page: Page) {
  const register = page.getByRole('tree', { name: 'Registers' }).getByRole('treeitem', { name: /^GROUP1.OUT / });
  await page.getByRole('tab', { name: 'Registers' }).click();
  await page.getByRole('searchbox', { name: 'Search registers' }).fill('0x41004490');
  const seen = new Set();
  const values = async () => [...seen.add(/0x\w{8}/.exec(await register.innerText())?.[0])];
  await expect.poll(values, { intervals: [110] }).toEqual(expect.arrayContaining(['0x00000000', '0x40000000']));
}

test('open an app, edit its overlay, route a pin, flash, talk, watch @electron', async ({ start, folder }) => {
  needTools(skippable, 'socat');
  let ide = await start();
  let { page } = ide;
  const app = join(folder, 'mon atelier é/app');

  await test.step('the example opens with no problem', async () => {
    await expect(editorText(page)).toContainText('zephyr,console');
    await expect(page.getByText('No problems')).toBeVisible();
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  });

  await test.step("an app's workspace is found, and a board is picked", async () => {
    layWorkspace(ide.exampleFolder(), dirname(app));
    if (packagedApp) {
      await ide.close();
      ide = await start([app]);
      page = ide.page;
    } else await ide.choosePath(app, () => page.keyboard.press('ControlOrMeta+O'));
    await expect(page.getByRole('button', { name: 'Choose board…' }).first()).toBeVisible();
    await chooseBoard(page, 'starter_d21');
    await expect(page.getByRole('contentinfo')).toContainText('ATSAMD21J18A TQFP64');
    await expect(editorText(page)).toContainText('zephyr,console');
  });

  await test.step('mistakes are found as they are typed, and the picture follows', async () => {
    const mistakes = '&sercom1 { a = <1 }; \n&sercom5 { b = ; };\n&sercom33 { };\n&dac { reference = "none"; };\n';
    await insertAtStart(page, mistakes + LED_ON_PA22);
    for (const line of [1, 2, 3, 4]) {
      await expect(problem(page, new RegExp(`app\\.overlay:${line}$`)).first()).toBeVisible();
    }
    await expect(problem(page, /^(?=.*PA22)(?=.*led9)(?=.*sercom3)/).first()).toBeVisible();
    await expect(pad(page, 'PA22')).toHaveAttribute('data-fault', 'error');
    // Typed text is undone a word at a time, so this is more than enough.
    for (let press = 0; press < 100; press++) await page.keyboard.press('ControlOrMeta+Z');
    await expect(page.getByText('No problems')).toBeVisible();
  });

  await test.step('a click routes a pad, as a person would write it, and Undo takes it back', async () => {
    await pad(page, 'PA16').locator('.pin-pad').click({ force: true });
    await page.getByRole('button', { name: /SERCOM3_PAD0 sercom3 TX, from PA22/ }).click();
    await expect(pad(page, 'PA16')).toHaveAccessibleName(/sercom3 TX/);
    await page.keyboard.press('ControlOrMeta+S');
    await expect.poll(() => readFileSync(join(app, 'app.overlay'), 'utf8')).toContain('<PA16D_SERCOM3_PAD0>,');
    await page.keyboard.press('ControlOrMeta+Z');
    await expect(pad(page, 'PA22')).toHaveAccessibleName(/sercom3 TX/);
  });

  await test.step('the firmware is flashed, greets, and answers', async () => {
    await pressFlash(page);
    await acceptPlan(page);
    await expect(page.getByRole('contentinfo')).toContainText('Simulated');
    await expect(screenOf(page, 'Simulator')).toContainText('Hello from the Pinwright example');
    await page.locator('.terminal-screen').click();
    await page.keyboard.type('echo ping\n');
    await expect(screenOf(page, 'Simulator')).toContainText(/ping\s*ping/);
  });

  await test.step("the LED's register changes while it runs", () => expectPb30ToToggle(page));

  await test.step('a serial port carries bytes both ways', async () => {
    const port = join(folder, 'ttyBoard');
    const board = spawn('socat', [`PTY,link=${port},raw,echo=0`, 'EXEC:cat']);
    try {
      await page.getByRole('button', { name: /^Open a(nother)? terminal/ }).click();
      await page.getByRole('option', { name: 'Another port' }).click();
      await page.getByRole('textbox', { name: 'Port' }).fill(port);
      await page.keyboard.press('Enter');
      await page.getByRole('region', { name: 'ttyBoard terminal' }).locator('.terminal-screen').click();
      await page.keyboard.type('there and back');
      await expect(screenOf(page, 'ttyBoard')).toContainText('there and back');
    } finally {
      board.kill();
    }
  });
});

test("Zephyr's samd21_xpro has no error, and an LED on PA22 is flagged at its line", async ({ start, folder }) => {
  const zephyr = needReference(skippable);
  writeFileSync(join(folder, 'app.overlay'), '');
  const { page } = await start([folder], { ZEPHYR_BASE: zephyr });
  await chooseBoard(page, 'samd21_xpro');
  await expect(pad(page, 'PA22')).toHaveAccessibleName(/sercom3 TX/);
  await expect(page.getByRole('contentinfo').getByRole('button', { name: /^Errors 0 / })).toBeVisible();
  await insertAtStart(page, `\n${LED_ON_PA22}`);
  await expect(problem(page, /^(?=.*PA22)(?=.*sercom3).*app\.overlay:2$/)).toBeVisible();
});

test("Zephyr's own hello_world and blinky run on the simulator", async ({ start, folder }) => {
  const zephyr = needReference(skippable);
  const imageOf = (sample: string) => join(cacheFolder, 'zephyr-builds', sample, 'zephyr/zephyr.elf');
  test.skip(!['hello_world', 'blinky'].map(imageOf).every(existsSync), "needs builds of Zephyr's samples");
  const useImage = (sample: string) => cpSync(imageOf(sample), join(folder, 'zephyr.elf'));
  useImage('hello_world');
  const { page, choosePath } = await start([folder, '--zephyr', zephyr, '--board', 'samd21_xpro']);
  await expect(pad(page, 'PA22')).toBeVisible();
  await pressFlash(page);
  await choosePath(join(folder, 'zephyr.elf'), () => page.getByRole('button', { name: 'Choose a file…' }).click());
  await acceptPlan(page);
  await expect(screenOf(page, 'Simulator')).toContainText('Hello World! samd21_xpro');
  useImage('blinky');
  await pressFlash(page);
  await acceptPlan(page);
  await expect(screenOf(page, 'Simulator')).toContainText('LED state');
  await expectPb30ToToggle(page);
});
