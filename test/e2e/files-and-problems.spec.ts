import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { resourcesFolder } from '../../main/locations.ts';
import { expect, test } from './support/fixtures.ts';
import { editorText, insertAtStart, runCommand } from './support/window.ts';

const read = (path) => readFileSync(path, 'utf8');

/** An app for the SAM D21 example's board. */
function writeApp(folder, files) {
  const app = join(folder, 'my app');
  const settings = JSON.parse(read(join(resourcesFolder, 'examples/samd21/app/.pinwright.json')));
  settings.zephyr = join(resourcesFolder, 'examples/samd21/platform');
  mkdirSync(join(app, 'boards'), { recursive: true });
  for (const [name, text] of Object.entries({ ...files, '.pinwright.json': JSON.stringify(settings) })) {
    writeFileSync(join(app, name), text);
  }
  return app;
}

test('an overlay named at launch opens in its app, and the files around it are managed', async ({ start, folder }) => {
  const app = writeApp(folder, {
    'app.overlay': '#include "parts.dtsi"\n&spare { };\n',
    'parts.dtsi': '/ { spare: extra { }; };\n',
    'boards/starter-d21.overlay': '/* misnamed */\n',
    'CMakeLists.txt': 'set(EXTRA_DTC_OVERLAY_FILE gone.overlay)\nfind_package(Zephyr)\n',
  });
  const { page, choosePath } = await start([join(app, 'boards/starter-d21.overlay')]);
  const tabs = page.getByRole('tablist', { name: 'Open files' }).getByRole('tab');
  await expect(editorText(page)).toContainText('misnamed');
  await expect(page.getByRole('button', { name: /^Board:.*starter_d21/ })).toBeVisible();

  await test.step('a folder is made, and a copy with the unsaved text is saved in it', async () => {
    await page.getByRole('button', { name: 'New folder' }).click();
    await page.getByRole('textbox', { name: 'Name' }).fill('old/café');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('treeitem', { name: 'old' })).toBeVisible();
    expect(statSync(join(app, 'old/café')).isDirectory()).toBe(true);
    const copy = join(app, 'old/café/copy.overlay');
    await insertAtStart(page, '/* more */');
    await choosePath(copy, () => runCommand(page, 'Save a Copy'));
    await expect(page.getByText('Saved a copy as')).toBeVisible();
    expect(read(copy)).toBe('/* more *//* misnamed */\n');
    await editorText(page).click();
    await page.keyboard.press('ControlOrMeta+S');
    await expect(tabs.filter({ hasText: 'starter-d21' })).not.toHaveAccessibleName(/unsaved/);
  });

  const stack = page.getByRole('tabpanel', { name: 'Overlays' });
  await test.step('the stack shows a missing overlay until it is there', async () => {
    await page.getByRole('tab', { name: 'Overlays' }).click();
    await expect(stack.getByRole('button', { name: 'CMakeLists.txt' })).toBeVisible();
    await expect(stack).toContainText('gone.overlay');
    writeFileSync(join(app, 'gone.overlay'), '\n');
    await expect(stack.getByRole('button', { name: 'CMakeLists.txt' })).toBeHidden();
  });

  await test.step('a rename across two files undoes and redoes as one', async () => {
    await stack.getByRole('button', { name: 'app.overlay', exact: true }).click();
    await editorText(page).getByText('spare').click();
    await page.keyboard.press('F2');
    await page.locator('.rename-input').fill('reserve');
    await page.keyboard.press('Enter');
    const unsaved = tabs.filter({ has: page.getByRole('img', { name: 'unsaved' }) });
    await expect(unsaved).toHaveCount(2);
    for (const [keys, count] of [
      ['Z', 0],
      ['Shift+Z', 2],
      ['Z', 0],
    ] as const) {
      await page.keyboard.press(`ControlOrMeta+${keys}`);
      await expect(unsaved).toHaveCount(count);
    }
  });

  await test.step('a near miss is renamed, and its tab follows', async () => {
    await stack.getByRole('button', { name: /^Rename to/ }).click();
    await expect(stack.getByRole('group', { name: 'Applied' })).toContainText('starter_d21.overlay');
    expect(existsSync(join(app, 'boards/starter-d21.overlay'))).toBe(false);
    await tabs.filter({ hasText: 'starter_d21.overlay' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Close others' }).click();
    await expect(tabs).toHaveText(['starter_d21.overlay']);
  });

  await test.step('a border is dragged', async () => {
    const width = async () => (await page.getByRole('region', { name: 'Sidebar' }).boundingBox()).width;
    const before = await width();
    const { x, y } = await page.getByRole('separator', { name: 'Resize sidebar' }).boundingBox();
    await page.mouse.move(x, y + 200);
    await page.mouse.down();
    await page.mouse.move(x + 60, y + 200, { steps: 3 });
    await page.mouse.up();
    await expect.poll(width).toBeCloseTo(before + 60, -1);
    await expect.poll(() => read(join(folder, '../home/settings.json'))).toContain('layout.sidebar.size');
  });
});

test('problems are filtered and silenced, and nothing is built until the project is trusted', async ({
  start,
  folder,
}) => {
  const app = writeApp(folder, {
    'app.overlay': '&sercom33 { };\n',
    'boards/starter-d21.overlay': '\n',
    'CMakeLists.txt': 'file(WRITE ran "")\n',
    'boards/board.yml': 'board: [\n',
  });
  const { page } = await start([app]);
  const problems = page.getByRole('tree', { name: 'Problems' }).or(page.getByRole('treegrid', { name: 'Problems' }));
  const misnamed = problems.getByRole('treeitem', { name: /project\/misnamed-overlay/ });
  const blocking = problems.getByRole('treeitem', { name: /sercom33.*app\.overlay:1$/ });
  await expect(misnamed).toBeVisible();

  await page.getByRole('button', { name: /^Board:/ }).click();
  await expect(page.getByRole('dialog', { name: 'Board' })).toContainText(/board\.yml is not valid YAML.*left out/);
  await page.keyboard.press('Escape');

  const filter = page.getByLabel('Filter problems');
  await filter.fill('SERCOM33');
  await expect(misnamed).toBeHidden();
  await expect(blocking).toBeVisible();
  await filter.fill('nonesuch');
  await page.getByRole('button', { name: 'Clear filter' }).click();

  await blocking.click({ button: 'right' });
  await expect(page.getByRole('menuitem', { name: /^Silence/ })).toBeDisabled();
  await page.keyboard.press('Escape');
  await misnamed.click({ button: 'right' });
  await page.getByRole('menuitem', { name: /^Silence/ }).click();
  await expect(misnamed).toBeHidden();
  expect(JSON.parse(read(join(app, '.pinwright.json'))).silenced).toEqual(['project/misnamed-overlay']);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(misnamed).toBeVisible();

  const question = page.getByRole('alertdialog', { name: 'Trust this project?' });
  for (const backOut of [
    () => question.getByRole('button', { name: 'Cancel' }).click(),
    () => page.keyboard.press('Escape'),
  ]) {
    await page.getByRole('button', { name: 'Build', exact: true }).click();
    await expect(question).toContainText(app);
    await backOut();
    await expect(question).toBeHidden();
  }
  expect(existsSync(join(app, 'ran'))).toBe(false);
});
