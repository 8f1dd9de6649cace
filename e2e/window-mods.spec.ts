import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { readText, writeFiles } from '../src/main/testing/scratch';
import { LANTERN_SETTINGS, jarsIn, lanternContainer, mod, released, stage0 } from './support/packs';
import { button, expect, expectAccessible, lastChange, showTab, test } from './support/window';

const line = (page, name) => page.getByRole('row').filter({ has: page.getByLabel(`Select ${name}`, { exact: true }) });

test('writes mode and branch at once, and follows edits made outside', async ({ open }) => {
  const { page, dir } = await open({
    files: { 'mods/lantern.jar': lanternContainer(), [LANTERN_SETTINGS]: '# Mine\nautoUpdate=true\n' },
  });
  await showTab(page, 'Mods');
  await page.getByLabel('Updates for Lantern').selectOption('Ask me');
  await expect.poll(() => readText(dir, LANTERN_SETTINGS)).toBe('# Mine\nautoUpdate=with-prompt\n');
  await page.getByLabel('Branch of Lantern').selectOption('Other…');
  await page.getByLabel('Branch name').fill('nightly');
  await expectAccessible(page, 'branch-name');
  await page.keyboard.press('Enter');
  await expect(lastChange(page)).toContainText('nightly');
  expect(readText(dir, LANTERN_SETTINGS)).toBe('# Mine\nautoUpdate=with-prompt\nbranch=nightly\n');

  writeFiles(dir, { [LANTERN_SETTINGS]: 'autoUpdate=false\nbranch=staging\n' });
  await expect(page.getByLabel('Updates for Lantern')).toHaveValue('off');
  await expect(page.getByLabel('Branch of Lantern')).toHaveValue('staging');
  writeFiles(dir, { 'mods/maps.jar': mod('maps', '1.0.0') });
  await expect(page.getByLabel('Maps enabled')).toBeChecked();
  renameSync(join(dir, 'mods/maps.jar'), join(dir, 'mods/maps.jar.disabled'));
  await expect(page.getByLabel('Maps enabled')).not.toBeChecked();

  writeFiles(dir, { [LANTERN_SETTINGS]: '\ufeffautoUpdate=yes \r\n' });
  await showTab(page, 'Health');
  await page.getByRole('button', { name: /^Repair/ }).click();
  await expect.poll(() => readText(dir, LANTERN_SETTINGS)).toMatch(/^autoUpdate=true\r?\n$/);
});

test('says who brought Essential in, and warns when a variable outranks a settings file', async ({ open }) => {
  const { page, dir } = await open({
    files: {
      'mods/lantern.jar': lanternContainer(),
      'mods/small.jar': mod('small', '1.0.0', { nested: { 'loader.jar': stage0() } }),
    },
    env: { ACME_LANTERN_BRANCH: 'staging' },
  });
  await showTab(page, 'Mods');
  await expect(line(page, 'Essential')).toContainText('Brought in by Small');
  await page.getByLabel('Updates for Essential', { exact: true }).selectOption('Off');
  await expect(lastChange(page)).toContainText('Essential');
  expect(readText(dir, 'essential/essential-loader.properties')).toContain('autoUpdate=false');

  await expect(line(page, 'Lantern')).toContainText('Set elsewhere');
  await page.getByLabel('Branch of Lantern').selectOption('Beta');
  await expect(lastChange(page)).toContainText('ACME_LANTERN_BRANCH');
  expect(readText(dir, LANTERN_SETTINGS)).toContain('branch=beta');
  await line(page, 'Lantern').getByRole('button').click();
  await expect(page.getByRole('region', { name: 'About Lantern' })).toContainText(
    /“Staging” is in force.*ACME_LANTERN_BRANCH.*Saved: “Beta”/,
  );
  await expectAccessible(page, 'outranked');
});

test('warns before a needed mod is disabled, and mends the folder from Health', async ({ open }) => {
  const { projects, files } = released({ shelf: { '1.0.0': {} }, maps: { '1.0.0': { depends: { shelf: '*' } } } });
  const { page, dir } = await open({ projects, files });
  await showTab(page, 'Mods');
  await page.getByLabel('Shelf enabled').click();
  await expect(page.getByRole('dialog')).toContainText(/will not start.*Maps/);
  await expectAccessible(page, 'disable-warning');
  await button(page, 'Cancel').click();
  await expect(page.getByLabel('Shelf enabled')).toBeChecked();
  await page.getByLabel('Shelf enabled').click();
  await button(page, 'Disable anyway').click();
  await expect(page.getByLabel('Shelf enabled')).not.toBeChecked();
  await expect(page.getByLabel('Shelf enabled')).toBeFocused();
  expect(jarsIn(dir)).toEqual(['maps-1.0.0.jar', 'shelf-1.0.0.jar.disabled']);

  await showTab(page, 'Health');
  await expect(page.getByRole('heading', { name: 'The game will not start' })).toBeVisible();
  await expectAccessible(page, 'health-broken');
  await button(page, 'Enable Shelf').click();
  await expect(page.getByRole('heading', { name: 'The game will start' })).toBeVisible();
  expect(jarsIn(dir)).toEqual(['maps-1.0.0.jar', 'shelf-1.0.0.jar']);

  await showTab(page, 'Mods');
  await page.getByLabel('Select Shelf').check();
  await button(page, 'Remove…').click();
  await expect(page.getByRole('dialog', { name: 'Remove Shelf?' })).toBeVisible();
  await expectAccessible(page, 'remove');
  await button(page, 'Remove').click();
  await expect(line(page, 'Shelf')).toBeHidden();
  await showTab(page, 'Health');
  await page.getByRole('button', { name: /^(Install|Find|Get|Add) shelf/i }).click();
  await expect(button(page, 'Add 1 mod')).toBeEnabled();
  await expectAccessible(page, 'add-dependency');
  await button(page, 'Add 1 mod').click();
  await expect(page.getByRole('heading', { name: 'The game will start' })).toBeVisible();
  expect(jarsIn(dir)).toEqual(['maps-1.0.0.jar', 'shelf-1.0.0.jar']);
});

test('switches five mods to beta with a preview, and back with a preset', async ({ open }) => {
  const ids = ['anvil', 'beacon', 'cauldron', 'dropper', 'elytra'];
  const versions = { '1.0.0': {}, '1.1.0-beta.1': { type: 'beta' } };
  const { page, dir } = await open(released(Object.fromEntries([...ids, 'furnace'].map((id) => [id, versions]))));
  const settings = () => JSON.parse(readText(dir, 'loadstone.json')).mods ?? {};
  const onBeta = () => Object.keys(settings()).filter((id) => settings()[id].branch === 'beta');
  await showTab(page, 'Mods');
  await button(page, 'Presets').click();
  await expectAccessible(page, 'preset-menu');
  await page.getByRole('menuitem', { name: /^Save/ }).click();
  await page.getByLabel('Name', { exact: true }).fill('release');
  await expectAccessible(page, 'preset-name');
  await page.keyboard.press('Enter');
  await expect(lastChange(page)).toContainText('release');
  await expect(button(page, 'Presets')).toBeFocused();

  await page.getByLabel('Select Anvil').click();
  await page.getByLabel('Select Elytra').click({ modifiers: ['Shift'] });
  await button(page, 'Set updates and branch…').click();
  const dialog = page.getByRole('dialog', { name: 'Settings for 5 mods' });
  await dialog.getByLabel('Branch').selectOption('Beta');
  await expect(dialog.getByRole('listitem')).toHaveText(ids.map(() => /1\.0\.0.*1\.1\.0-beta\.1/));
  await expect(dialog).toContainText('The game will still start');
  expect(onBeta()).toEqual([]);
  await expectAccessible(page, 'bulk-settings');
  await button(dialog, 'Save settings').click();
  await expect(page.getByRole('tab', { name: 'Updates 5' })).toBeVisible();
  expect(onBeta()).toEqual(ids);
  await expectAccessible(page, 'selection');

  await button(page, 'Presets').click();
  await page.getByRole('menuitem', { name: 'Switch to “release”' }).click();
  await expect(page.getByLabel('Branch of Anvil')).toHaveValue('stable');
  expect(onBeta()).toEqual([]);

  await showTab(page, 'Pack tools');
  await button(page, 'Freeze for release').click();
  await expect(page.getByRole('dialog', { name: 'Freeze for release?' })).toBeVisible();
  await expectAccessible(page, 'freeze');
  await button(page, 'Freeze').click();
  await expect.poll(() => Object.values(settings()).map((one) => one.autoUpdate)).toEqual(Array(6).fill('off'));
  await button(page, 'Preview release').click();
  await expect(page.getByRole('dialog')).toContainText('no update would be waiting');
  await expectAccessible(page, 'preset-preview');
});

test('draws only the visible part of 1,000 mods, and reaches any by keyboard or search', async ({ open }) => {
  const ids = Array.from({ length: 1000 }, (_, i) => `mod${i + 1}`);
  const { page } = await open({ files: Object.fromEntries(ids.map((id) => [`mods/${id}.jar`, mod(id, '1.0.0')])) });
  await showTab(page, 'Mods');
  await expect(page.getByRole('table')).toHaveAttribute('aria-rowcount', '1001');
  expect(await page.getByRole('row').count()).toBeLessThan(40);

  await page.getByLabel('Mod1 enabled').focus();
  await page.keyboard.press('End');
  await expect(page.getByLabel('Mod1000 enabled')).toBeFocused();
  await expect(page.getByLabel('Mod999 enabled')).toBeInViewport();
  expect(await page.getByRole('row').count()).toBeLessThan(40);

  await page.getByRole('searchbox').fill('MOD777');
  await expect(page.getByRole('rowheader')).toHaveText(['Mod777']);
  await page.getByLabel('Show', { exact: true }).selectOption('Disabled');
  await expect(page.getByRole('heading', { name: 'No mod matches' })).toBeVisible();
  await expectAccessible(page, 'no-match');
});
