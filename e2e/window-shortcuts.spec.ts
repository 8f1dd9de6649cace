import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TAB_NAMES } from '../src/shared/api';
import { scratchDir, writeFiles } from '../src/main/testing/scratch';
import { mod, released } from './support/packs';
import { button, expect, inMain, pickNext, test } from './support/window';

/** The shortcuts with Ctrl in the manual's table, with its range of digits spelled out. */
function documented() {
  const cells = readFileSync('docs/players/window.md', 'utf8').match(/(?<=^\| )Ctrl\+[^|]+/gm);
  return cells.flatMap((cell) => {
    const last = /^Ctrl\+1 to Ctrl\+(\d)/.exec(cell)?.[1];
    return last ? Array.from({ length: Number(last) }, (_, i) => `Ctrl+${i + 1}`) : cell.trim().split(', ');
  });
}

/** Playwright's own keys end in the page. These go on to the native menu, as a keyboard's do, except on macOS. */
const sendKeys = (app, keys) =>
  inMain(
    app,
    ({ BrowserWindow, Menu }, keys) => {
      if (process.platform === 'darwin') {
        const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
        return void items.find(({ accelerator }) => accelerator?.replace('CmdOr', '') === keys).click();
      }
      const [{ webContents }] = BrowserWindow.getAllWindows();
      const modifiers = keys.split('+');
      const keyCode = modifiers.pop();
      for (const type of ['keyDown', 'keyUp']) webContents.sendInputEvent({ type, keyCode, modifiers });
    },
    keys,
  );

test('does what the manual says for each of its shortcuts', async ({ open }) => {
  const { app, page, dir, requests } = await open(released({ maps: { '1.0.0': {} } }));
  const other = writeFiles(scratchDir(), { 'Second/options.txt': '', 'Third/options.txt': '' });
  const downloads = writeFiles(scratchDir(), { 'compass.jar': mod('compass', '1.0.0') });
  const title = page.getByRole('heading', { level: 1 });
  const pressed = new Set();
  const press = (keys) => sendKeys(app, pressed.add(keys) && keys);
  await expect(page.getByRole('heading', { name: 'Everything is up to date' })).toBeVisible();

  requests.length = 0;
  await press('Ctrl+R');
  await expect.poll(() => requests.length).toBeGreaterThan(0);

  for (const [index, name] of [...Object.values(TAB_NAMES).entries()].reverse()) {
    await press(`Ctrl+${index + 1}`);
    await expect(page.getByRole('tab', { selected: true })).toContainText(name);
  }

  await press('Ctrl+F');
  await expect(page.getByRole('searchbox')).toBeFocused();

  await inMain(app, ({ shell }) => void (shell.showItemInFolder = (path) => (globalThis.shown = path)));
  await press('Ctrl+Shift+F');
  await expect.poll(() => inMain(app, () => globalThis.shown)).toBe(join(dir, 'mods'));

  await press('Ctrl+,');
  await button(page.getByRole('dialog', { name: 'Update sources' }), 'Done').click();

  await pickNext(app, join(downloads, 'compass.jar'));
  await press('Ctrl+Shift+O');
  await expect(page.getByLabel('Include Compass')).toBeChecked();
  await button(page, 'Cancel').click();

  for (const name of ['Second', 'Third']) {
    await pickNext(app, join(other, name));
    await press('Ctrl+O');
    await expect(title).toHaveText(name);
  }
  await press('Ctrl+Shift+Tab');
  await expect(title).toHaveText('Second');
  await press('Ctrl+Tab');
  await expect(title).toHaveText('Third');

  expect([...pressed].sort()).toEqual(documented().sort());
});
