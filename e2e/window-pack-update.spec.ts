import { curseforgePack } from '../src/main/testing/curseforge-pack';
import { KEY, createCurseForgeServer, curseProject } from '../src/main/testing/curseforge-server';
import { readText, scratchDir, writeFiles } from '../src/main/testing/scratch';
import { jarsIn, mod } from './support/packs';
import { button, expect, expectAccessible, lastChange, pickNext, showTab, test } from './support/window';

async function preview(app, page, pack) {
  const dialog = page.getByRole('dialog');
  await showTab(page, 'Pack tools');
  await button(page, 'Install a modpack').click();
  await pickNext(app, pack);
  await button(dialog, 'Choose: Pack').click();
  await expect(dialog.getByLabel('Pack', { exact: true })).toHaveAttribute('title', pack);
  await button(dialog, 'Preview').click();
  return dialog;
}

test("shows what the player and the pack's next version both changed, and keeps both", async ({ open }) => {
  const version = (versionId) => {
    const files = {
      'config/maps.txt': versionId,
      'options.txt': versionId,
      'config/zoom.txt': '',
      'mods/maps.jar': mod('maps', versionId),
    };
    return curseforgePack([], Object.fromEntries(Object.entries(files).map(([path, it]) => [`extra/${path}`, it])), {
      version: versionId,
    });
  };
  const { app, page, dir } = await open({});
  await button(await preview(app, page, version('1.0')), 'Install').click();
  await expect(lastChange(page)).toContainText('Installed Sky 1.0');
  writeFiles(dir, { 'config/maps.txt': 'mine', 'options.txt': 'mine', 'config/zoom.txt': 'mine' });

  const dialog = await preview(app, page, version('2.0'));
  await expect(dialog.getByRole('list', { name: 'Conflicts' }).getByRole('listitem')).toHaveText([
    /config\/maps\.txt.*Yours is kept as config\/maps\.txt\.yours/,
    /options\.txt.*Yours is used/,
  ]);
  await expect(dialog).toContainText('Your changes stay in config/zoom.txt');
  await expectAccessible(page, 'pack-conflicts');
  await button(dialog, 'Install').click();
  await expect(lastChange(page)).toContainText('Installed Sky 2.0');
  expect(['config/maps.txt', 'config/maps.txt.yours'].map((it) => readText(dir, it))).toEqual(['2.0', 'mine']);
});

test("waits for a CurseForge pack's blocked files in Downloads", async ({ open, listen }) => {
  const projects = ['glow', 'moss'].map((slug, i) => curseProject(i + 1, slug, { '1.0': {} }, { blocked: true }));
  const env = {
    LOADSTONE_CURSEFORGE_URL: await listen(createCurseForgeServer(projects).server),
    LOADSTONE_CURSEFORGE_KEY: KEY,
    LOADSTONE_DOWNLOADS: scratchDir(),
  };
  const { app, page, dir } = await open({ env });
  const dialog = await preview(app, page, curseforgePack([1000, 2000]));
  await expect(dialog.getByRole('link', { name: 'mods/moss-1.0.jar' })).toHaveAttribute(
    'href',
    /moss\/download\/2000$/,
  );
  await expectAccessible(page, 'pack-blocked');
  for (const { files } of projects) writeFiles(env.LOADSTONE_DOWNLOADS, { [files[0].name]: files[0].content });
  await expect(dialog).toContainText('Every file is here');
  await button(dialog, 'Preview').click();
  await button(dialog, 'Install').click();
  await expect(lastChange(page)).toContainText('Installed Sky 1');
  expect(jarsIn(dir)).toEqual(['glow-1.0.jar', 'moss-1.0.jar']);
});
