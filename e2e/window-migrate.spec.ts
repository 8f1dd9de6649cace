import { jar } from '../src/main/testing/jars';
import { fingerprint, readText, scratchDir } from '../src/main/testing/scratch';
import { jarsIn, released } from './support/packs';
import { button, expect, expectAccessible, lastChange, pickNext, showTab, test } from './support/window';

test('tells which mods are ready for another Minecraft, and builds that folder', async ({ open }) => {
  const { files, projects } = released({
    maps: { '1.0.0': {}, '2.0.0': {} },
    sounds: { '1.0.0': {}, '2.0.0-beta': { type: 'beta' } },
    oven: { '1.0.0': {} },
  });
  for (const { releases } of projects.slice(0, 2)) releases[1].gameVersions = ['1.21.1'];
  const { app, page, dir } = await open({ projects, files: { ...files, 'config/maps.json': '{}' } });
  const before = fingerprint(dir);

  await button(page, 'Move to…').click();
  await page.getByLabel('Minecraft version').fill('1.21.1');
  await page.keyboard.press('Enter');
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('2 of 3 mods can move to Fabric 1.21.1');
  await expect(dialog.getByRole('region', { name: 'Missing (1)' })).toContainText('Oven');
  await expect(dialog.getByRole('region', { name: 'Only as a beta (1)' })).toContainText('Sounds');
  await expectAccessible(page, 'migrate');

  const out = scratchDir();
  await pickNext(app, out);
  await button(page, 'Build the new folder…').click();
  await expect(button(page, 'Fabric 1.21.1')).toBeVisible();
  expect(jarsIn(out)).toEqual(['maps-2.0.0.jar', 'sounds-2.0.0-beta.jar']);
  expect(readText(out, 'config/maps.json')).toBe('{}');
  expect(fingerprint(dir)).toEqual(before);
});

test('updates a resource pack, which stays switched on, and undoes it', async ({ open }) => {
  const tiles = (version) =>
    jar({ 'pack.mcmeta': `{"pack":{"pack_format":15,"description":"Warm tiles, ${version}"}}` });
  const releases = ['1.0', '2.0'].map((version) => ({
    version,
    changelog: `More **bricks** in ${version}`,
    loaders: ['minecraft'],
    files: [{ name: `Tiles ${version}.zip`, content: tiles(version), primary: true }],
  }));
  const { page, dir } = await open({
    projects: [{ slug: 'tiles', title: 'Tiles', releases }],
    files: {
      'resourcepacks/Tiles 1.0.zip': tiles('1.0'),
      'shaderpacks/Glow.zip': jar({ 'shaders/final.fsh': '' }),
      'options.txt': 'resourcePacks:["file/Tiles 1.0.zip"]\n',
    },
  });
  await showTab(page, 'Resources');
  await expect(page.getByRole('region', { name: 'Resource packs' })).toContainText('More bricks in 2.0');
  await expect(page.getByRole('region', { name: 'Shader packs' })).toContainText('Not checked');
  await expectAccessible(page, 'resources');

  await button(page, 'Update 1 pack').click();
  await expect(page.getByRole('heading', { name: 'Tiles 2.0' })).toBeVisible();
  expect(readText(dir, 'options.txt')).toBe('resourcePacks:["file/Tiles 2.0.zip"]\n');
  await button(lastChange(page), 'Undo').click();
  await expect(page.getByRole('heading', { name: 'Tiles 1.0' })).toBeVisible();
  expect(readText(dir, 'options.txt')).toBe('resourcePacks:["file/Tiles 1.0.zip"]\n');
});
