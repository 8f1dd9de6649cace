import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createModrinthServer } from '../src/main/operations/sample/modrinth-server';
import { prismInstance } from '../src/main/testing/launchers';
import { fingerprint, gameFolder, readText, scratchDir, writeFiles } from '../src/main/testing/scratch';
import { electronUnderTest } from './support/launch';
import { jarsIn, mod, released } from './support/packs';
import {
  agreedHome,
  button,
  clickMenu,
  clipboardText,
  dragOver,
  drop,
  expect,
  expectAccessible,
  inMain,
  lastChange,
  pickNext,
  showTab,
  test,
} from './support/window';

const title = (page) => page.getByRole('heading', { level: 1 });
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

test('finds Prism’s instances at the first start, with what is waiting in each', async ({ launch, listen }) => {
  const { projects, files } = released({ maps: { '1.0.0': {}, '1.1.0': {} } });
  const settings = '[General]\nConfigVersion=1.2\nname=Adventure\nOverrideCommands=true\nPreLaunchCommand=backup\n';
  const prism = writeFiles(scratchDir(), {
    'prismlauncher.cfg': '',
    ...prismInstance('instances/a', settings),
    ...prismInstance('instances/b', 'name=Big Pack\nManagedPack=true\nManagedPackName=Big Pack\n'),
    ...under('instances/b/minecraft', files),
    ...prismInstance('instances/c', 'name=Creative\n'),
    'instances/c/minecraft/mods/needy.jar': mod('needy', '1.0.0', { depends: { absent: '*' } }),
  });
  const requests = [];
  const modrinth = await listen(createModrinthServer(projects).on('request', ({ url }) => requests.push(url)));
  const { page } = await launch({
    env: { PRISMLAUNCHER_DATA_DIR: prism, LOADSTONE_HOME: agreedHome(), LOADSTONE_MODRINTH_URL: modrinth },
  });

  await expect(title(page)).toHaveText('Adventure');
  await expect(button(page, 'Big Pack Fabric 1.20.1 1 update waiting')).toBeVisible();
  await expect(button(page, 'Creative Fabric 1.20.1 Will not start: 1 problem')).toBeVisible();
  expect(requests.filter((url) => url.endsWith('.jar'))).toEqual([]);
  await expectAccessible(page, 'instances');

  await showTab(page, 'Settings');
  const ask = page.getByRole('switch', { name: 'Ask before the game starts' });
  await ask.click();
  await expect(ask).toBeChecked();
  expect(readText(prism, 'instances/a/instance.cfg')).toMatch(/^PreLaunchCommand=.+pre-launch run -- backup/m);
  await expectAccessible(page, 'pre-launch');
  await ask.click();
  await expect(ask).not.toBeChecked();
  expect(readText(prism, 'instances/a/instance.cfg')).toBe(settings);

  await page.getByRole('button', { name: /^Adventure/ }).focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Big Pack');
  await showTab(page, 'Updates');
  await button(page, 'Update Maps').click();
  await expect(page.getByRole('dialog')).toContainText('manages this instance as the modpack');
  await expectAccessible(page, 'managed-review');
  await button(page, 'Cancel').click();
  await showTab(page, 'Mods');
  await page.getByLabel('Maps enabled').click();
  await expect(page.getByRole('dialog', { name: 'Change a managed modpack?' })).toBeVisible();
  await expectAccessible(page, 'managed-warning');
  await button(page, 'Cancel').click();
  expect(jarsIn(join(prism, 'instances/b/minecraft'))).toEqual(['maps-1.0.0.jar']);
});

test('remembers a chosen folder, its corrected platform and the window’s size', async ({ launch }) => {
  const dir = gameFolder();
  const { app, page, env } = await launch();
  await expect(title(page)).toContainText('Update your mods');
  await expectAccessible(page, 'welcome');
  await pickNext(app, dir);
  await button(page, 'Choose a game folder…').click();
  await expect(title(page)).toHaveText('My Päck');
  await expectAccessible(page, 'no-platform');
  await button(page, 'Choose them…').click();
  await page.getByLabel('Mod loader', { exact: true }).selectOption('NeoForge');
  await page.getByLabel('Minecraft version', { exact: true }).fill('1.21.1');
  await expectAccessible(page, 'platform');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'No mods to update' })).toBeVisible();
  // A launcher gives up on the game if this line fails.
  await showTab(page, 'Settings');
  await button(page, 'Copy the line').click();
  await expect(lastChange(page)).toContainText('Copied');
  await promisify(exec)(await clipboardText(app), { env });
  await showTab(page, 'Updates');

  await inMain(app, ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setBounds({ width: 1010, height: 680 }));
  const size = (app) => inMain(app, ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  await expect.poll(() => size(app)).toEqual([1010, 680]);
  await app.close();

  const again = await launch({ env });
  await expect(button(again.page, 'NeoForge 1.21.1')).toBeVisible();
  expect(await size(again.app)).toEqual([1010, 680]);

  rmSync(dir, { recursive: true });
  await expect(again.page.getByRole('alert')).toContainText('There is no folder at');
  await expectAccessible(again.page, 'folder-gone');
  await showTab(again.page, 'Settings');
  await button(again.page, 'Remove').click();
  await expect(title(again.page)).toContainText('Update your mods');
});

test('takes a dropped folder, a portable launcher and the folder of a second start', async ({ launch }) => {
  const root = writeFiles(scratchDir(), {
    'Dropped/options.txt': '',
    'Second/options.txt': '',
    'Portable/multimc.cfg': '',
    ...prismInstance('Portable/instances/a'),
  });
  const { app, page, env } = await launch();
  await expect(title(page)).toContainText('Update your mods');
  const letGo = await dragOver(page, join(root, 'Dropped'));
  await expectAccessible(page, 'drop-target');
  await letGo();
  await expect(title(page)).toHaveText('Dropped');

  const { executable, args } = electronUnderTest();
  const second = spawn(executable, [...args, `--game-dir=${join(root, 'Second')}`], { env, stdio: 'ignore' });
  expect(await once(second, 'exit')).toEqual([0, null]);
  await expect(title(page)).toHaveText('Second');
  await clickMenu(app, 'next-instance');
  await expect(title(page)).toHaveText('Dropped');

  await drop(page, join(root, 'Portable'));
  await expect(title(page)).toHaveText('Survival');
  await expect(page.getByRole('list', { name: 'MultiMC' })).toContainText('Survival');

  const before = fingerprint(root);
  await showTab(page, 'Settings');
  await expect(button(page, `Remove ${join(root, 'Portable')}`)).toBeVisible();
  await expectAccessible(page, 'added-launcher');
  await button(page, `Remove ${join(root, 'Portable')}`).click();
  await expect(page.getByRole('list', { name: 'MultiMC' })).toBeHidden();
  await expect(title(page)).toHaveText('Second');
  expect(JSON.parse(readText(env.LOADSTONE_HOME, 'library.json')).launchers).toEqual([]);
  expect(fingerprint(root)).toEqual(before);
});

test('copies diagnostics without the home folder, and shows a jar in its folder', async ({ launch }) => {
  const home = join(scratchDir(), 'steve');
  const dir = writeFiles(join(home, 'game'), { 'mods/maps.jar': mod('maps', '1.0.0'), 'mods/torn.jar': 'PK' });
  const { app, page } = await launch({
    args: [`--game-dir=${dir}`, '--platform=fabric_1.20.1'],
    env: { HOME: home, USERPROFILE: home, LOADSTONE_HOME: agreedHome() },
  });
  await expect(page.getByRole('heading', { name: 'The check is incomplete' })).toBeVisible();
  await inMain(app, ({ shell }) => void (shell.showItemInFolder = (path) => (globalThis.shown = path)));
  await clickMenu(app, 'find');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await page.getByRole('button', { name: /^Maps/ }).click();
  await button(page, 'Show in folder').click();
  await expect.poll(() => inMain(app, () => globalThis.shown)).toBe(join(dir, 'mods/maps.jar'));

  // This failure names a path in the home folder, and goes into the log.
  await pickNext(app, join(home, 'Steve’s other game'));
  await clickMenu(app, 'add-folder');
  await expect(page.getByRole('dialog')).toContainText('There is no folder at');
  await expectAccessible(page, 'failure');
  await button(page, 'OK').click();
  await clickMenu(app, 'copy-diagnostics');
  await expect(lastChange(page)).toContainText('Diagnostics copied');
  const text = await clipboardText(app);
  expect(text).toMatch(/fabric_1\.20\.1[^]*maps 1\.0\.0[^]*Modrinth failed[^]*no folder at ~/);
  expect(text).not.toMatch(/steve/i);
});
