import { existsSync } from 'node:fs';
import { jarsIn } from './support/packs';
import { button, expect, expectAccessible, inMain, lastChange, showTab, test } from './support/window';

const gameDirOf = (page) =>
  page.evaluate(async () => (await window.loadstone.call(1e6, 'listGames', {})).value.games[0].dir);

test('shows the sample pack on every screen, accessibly and within the smallest window', async ({ launch }) => {
  const { app, page } = await launch();
  await inMain(app, ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(900, 600));
  await button(page.getByRole('main'), 'Try a sample pack').click();
  await expect(button(page, 'Review and update…')).toBeEnabled();
  const newMod = page.getByRole('listitem', { name: 'Hearth Library' });
  await expect(newMod.locator('img')).toHaveAttribute('src', /^data:image\/png/);
  const overflow = () => page.getByRole('tabpanel').evaluate((panel) => panel.scrollWidth - panel.clientWidth);

  for (const [tab, text] of Object.entries({
    Updates: 'Held back',
    Health: 'The game will start',
    History: 'has changed nothing here',
    'Pack tools': 'Build a container',
    Settings: 'Close the sample pack',
    Mods: 'Cogworks',
  })) {
    await showTab(page, tab);
    await expect(page.getByRole('tabpanel')).toContainText(text);
    await expectAccessible(page, `sample-${tab}`);
    expect(await overflow(), tab).toBe(0);
  }
  await page.getByRole('button', { name: /^Cogworks Gears/ }).click();
  await expect(page.getByRole('region', { name: 'About Cogworks' })).toContainText(/Needed by\s*Cogworks Railways/);
  await expectAccessible(page, 'sample-details');
  expect(await overflow()).toBe(0);

  await showTab(page, 'Updates');
  await button(page, 'Review and update…').click();
  await page.getByLabel('All that fit').uncheck();
  await expect(page.getByLabel('Include Lantern')).not.toBeChecked();
  await page.getByLabel('Include Pantry').check();
  await expect(button(page, 'Update 1 mod and add 1')).toBeInViewport();
  await expectAccessible(page, 'sample-review');

  const dir = await gameDirOf(page);
  expect(existsSync(dir)).toBe(true);
  await app.close();
  expect(existsSync(dir)).toBe(false);
});

test('updates and undoes with the keyboard alone, which never loses its place', async ({ launch }) => {
  const { page } = await launch({ args: ['--sample'] });
  const press = (key) => page.keyboard.press(key);
  async function tabTo(target) {
    await expect(target).toBeEnabled();
    for (let i = 0; i < 40 && !(await target.evaluate((element) => element === document.activeElement)); i++)
      await press('Tab');
    await expect(target).toBeFocused();
  }
  const review = button(page, 'Review and update…');
  await tabTo(review);
  const dir = await gameDirOf(page);
  const before = jarsIn(dir);
  await press('Enter');
  await expect(page.getByRole('dialog')).toBeFocused();
  await press('Escape');
  await expect(review).toBeFocused();

  await press('Enter');
  await tabTo(page.getByLabel('Include Pantry'));
  await press('Space');
  await tabTo(button(page, 'Update 3 mods'));
  await press('Enter');
  await expect(lastChange(page)).toContainText('Cogworks');
  await expect(review).toBeFocused();
  expect(jarsIn(dir)).toEqual(expect.arrayContaining(['cogworks-4.0.0.jar', 'pantry-1.2.0.jar']));

  await press('Shift+Tab');
  await press('Shift+Tab');
  await press('Shift+Tab');
  await press('ArrowRight');
  await tabTo(page.getByRole('button', { name: /^Cogworks Gears/ }));
  await press('ArrowDown');
  await press('Enter');
  await expect(page.getByRole('region', { name: 'About Cogworks Railways' })).toBeFocused();
  await press('Escape');
  await expect(page.getByRole('button', { name: /^Cogworks Railways/ })).toBeFocused();

  await tabTo(page.getByRole('tab', { name: 'Mods' }));
  for (const name of ['Resources', 'Health', 'History']) {
    await press('ArrowRight');
    await expect(page.getByRole('tab', { name })).toBeFocused();
  }
  await tabTo(page.getByRole('button', { name: /^Undo: / }));
  await press('Enter');
  await expect(page.getByText('Undone', { exact: true })).toBeVisible();
  await expect(page.getByRole('tabpanel')).toBeFocused();
  expect(jarsIn(dir)).toEqual(before);
});
