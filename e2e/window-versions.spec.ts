import { jarsIn, released } from './support/packs';
import { button, expect, expectAccessible, lastChange, showTab, test } from './support/window';

test('goes back to an older version from a mod’s details, with its changelog', async ({ open }) => {
  const { projects } = released({ maps: { '1.0.0': {}, '1.1.0': {}, '1.2.0': {}, '2.0.0-beta': { type: 'beta' } } });
  const { page, dir } = await open({ projects, files: { 'mods/maps-1.2.0.jar': projects[0].releases[2].jar } });
  await showTab(page, 'Mods');
  await page.locator('.mod-name').click();
  await button(page, 'Versions…').click();
  await expect(page.getByRole('radio', { name: '1.2.0 Installed' })).toBeChecked();
  await page.getByRole('radio', { name: '1.1.0' }).check();
  await expect(page.getByRole('region', { name: 'Changelog' })).toContainText('What is new in maps 1.1.0');
  await expectAccessible(page, 'versions');

  await button(page, 'Review 1.1.0…').click();
  await button(page, 'Update 1 mod').click();
  await expect(lastChange(page)).toContainText('Downgraded Maps');
  expect(jarsIn(dir)).toEqual(['maps-1.1.0.jar']);
});
