import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createModrinthServer } from '../src/main/operations/sample/modrinth-server';
import { fingerprint, readText, scratchDir, writeFiles } from '../src/main/testing/scratch';
import { LANTERN_JAR, LANTERN_SETTINGS, PLATFORM, jarsIn, lanternContainer, mod, released } from './support/packs';
import { button, drop, expect, expectAccessible, inMain, lastChange, showTab, test } from './support/window';

const PACK = {
  maps: { '1.0.0': {}, '1.1.0': {}, '1.2.0': {} },
  sounds: { '2.0.0': {}, '2.1.0': { depends: { shelf: '*' }, requires: ['shelf'] } },
  shelf: { '1.0.0': {} },
  renderer: { '0.5.0': {}, '0.6.0': {} },
  shaders: { '1.0.0': { depends: { renderer: '0.5.x' } } },
};
const pack = () => released(PACK, { notInstalled: ['shelf'] });

const heading = (page, name) => page.getByRole('heading', { name, exact: true });

test('accepts one update and declines another, and changes nothing before that', async ({ open }) => {
  const { files, projects } = pack();
  const [old, fresh] = [mod('lantern', '1.0.0'), mod('lantern', '1.1.0')];
  const { page, dir } = await open({
    projects,
    files: {
      ...files,
      'mods/lantern.jar': lanternContainer(),
      [LANTERN_JAR]: old,
      [LANTERN_SETTINGS]: 'autoUpdate=with-prompt\n',
      [`${LANTERN_JAR}.meta`]: 'Manifest-Version: 1\r\nEssential-Mod-Version: 1.0.0\r\n\r\n',
    },
    releases: {
      [`acme/lantern/stable/1.1.0/${PLATFORM}.jar`]: fresh,
      'acme/lantern/stable/1.1.0/notes.md': 'Burns **brighter**',
    },
  });
  const before = fingerprint(dir);
  await expect(page.getByRole('listitem', { name: 'Lantern' })).toContainText('Burns brighter');
  expect(fingerprint(dir)).toEqual(before);
  expect(readFileSync(join(dir, LANTERN_JAR))).toEqual(old);

  await button(page, 'Update Lantern').click();
  await expect(lastChange(page)).toContainText('Lantern');
  expect(readFileSync(join(dir, LANTERN_JAR))).toEqual(fresh);

  await button(page, 'Skip this version of Maps').click();
  await expect(page.getByRole('listitem', { name: 'Maps' })).toContainText('Skipped');
  expect(jarsIn(dir)).toEqual([...Object.keys(files).map((file) => file.slice(5)), 'lantern.jar'].sort());
  expect(readText(dir, 'loadstone.json')).toContain('1.2.0');

  await button(page, 'Review Maps').click();
  await button(page, 'Update 1 mod').click();
  await expect(lastChange(page)).toContainText('Updated Maps');
  expect(jarsIn(dir)).toEqual(expect.arrayContaining(['maps-1.2.0.jar', 'sounds-2.0.0.jar']));
});

test('reviews a batch with one mod held back, applies it and undoes it', async ({ open }) => {
  const { page, dir } = await open(pack());
  const before = fingerprint(dir);
  await button(page, 'Review and update…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('region', { name: 'About Maps' })).toContainText(
    /new in maps 1\.2\.0.*new in maps 1\.1\.0/,
  );
  await expect(dialog).toContainText('The game will still start');
  await expect(dialog.getByLabel('Include Renderer')).not.toBeChecked();
  await expectAccessible(page, 'review');

  await dialog.getByRole('button', { name: /^Renderer/ }).click();
  await expect(dialog.getByRole('region', { name: 'About Renderer' })).toContainText('Shaders');
  await button(dialog, 'Install anyway').click();
  await expect(dialog).toContainText('The game will not start after this');
  await expect(button(dialog, 'Update 3 mods and add 1 anyway')).toBeEnabled();
  await expectAccessible(page, 'review-override');
  await dialog.getByLabel('Include Renderer').uncheck();

  await dialog.getByRole('button', { name: /^Maps/ }).click();
  await dialog.getByLabel('Version of Maps').selectOption('1.1.0');
  await button(dialog, 'Update 2 mods and add 1').click();
  await expect(dialog).toBeHidden();
  expect(jarsIn(dir)).toEqual([
    'maps-1.1.0.jar',
    'renderer-0.5.0.jar',
    'shaders-1.0.0.jar',
    'shelf-1.0.0.jar',
    'sounds-2.1.0.jar',
  ]);

  await showTab(page, 'History');
  await page.getByRole('button', { name: /^Undo: / }).click();
  await expect(page.getByText('Undone', { exact: true })).toBeVisible();
  expect(fingerprint(dir)).toEqual({ ...before, 'loadstone.json': expect.any(String) });
  await expectAccessible(page, 'history');
});

test('shows what comes along before it updates a single mod', async ({ open }) => {
  const { page, dir } = await open(pack());
  await button(page, 'Update Sounds').click();
  await expect(page.getByLabel('Include Maps')).not.toBeChecked();
  await button(page, 'Update 1 mod and add 1').click();
  await expect(lastChange(page)).toContainText('Undo');
  expect(jarsIn(dir)).toEqual(expect.arrayContaining(['maps-1.0.0.jar', 'shelf-1.0.0.jar', 'sounds-2.1.0.jar']));
});

test('names the problem that an update leaves in a broken folder', async ({ open }) => {
  const { page } = await open(
    released({ maps: { '1.0.0': {}, '1.1.0': {} }, needy: { '1.0.0': { depends: { absent: '*' } } } }),
  );
  await button(page, 'Review and update…').click();
  await expect(page.getByRole('dialog')).toContainText(/will still stop the game.*Needy 1\.0\.0 needs absent/);
  await expectAccessible(page, 'review-broken');
});

test('sends Modrinth nothing until the user agrees, and asks once', async ({ open, launch }) => {
  const { app, page, env, requests } = await open({ ...pack(), env: { LOADSTONE_HOME: scratchDir() } });
  await expect(heading(page, 'Not fully checked yet')).toBeVisible();
  expect(requests).toEqual([]);
  await expectAccessible(page, 'modrinth-notice');
  await button(page, 'Use Modrinth').click();
  await expect(button(page, 'Update Maps')).toBeVisible();

  await page.getByRole('button', { name: 'Fabric 1.20.1', exact: true }).click();
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await app.close();
  const again = await launch({ env });
  await expect(button(again.page, 'Update Maps')).toBeVisible();

  await button(again.page, 'Update sources').click();
  await again.page.getByRole('switch', { name: 'Use Modrinth' }).click();
  await expect(again.page.getByRole('switch', { name: 'Use Modrinth' })).not.toBeChecked();
  requests.length = 0;
  await button(again.page, 'Done').click();
  await expect(heading(again.page, 'No updates found')).toBeVisible();
  expect(requests).toEqual([]);
});

test('never passes a failed check off as up to date', async ({ open, listen }) => {
  const { files, projects } = released({ maps: { '1.0.0': {} } });
  const [modrinth, state] = [createModrinthServer(projects), { portal: true }];
  const url = await listen(
    createServer((request, response) =>
      state.portal ? response.end('<html>Sign in</html>') : modrinth.emit('request', request, response),
    ),
  );
  const { page } = await open({ files, env: { LOADSTONE_MODRINTH_URL: url } });
  await expect(heading(page, 'The check is incomplete')).toBeVisible();
  await expect(page.getByRole('img', { name: 'The update check failed' })).toBeVisible();
  await expectAccessible(page, 'check-failed');

  state.portal = false;
  await button(page, 'Check again').click();
  await expect(heading(page, 'Everything is up to date')).toBeVisible();
});

test('checks again when the player comes back from updating the loader', async ({ open }) => {
  const { files, projects } = released({ maps: { '1.0.0': {}, '1.1.0': { depends: { fabricloader: '>=0.16' } } } });
  const played = (loader) => ({
    'logs/latest.log': `[12:00:00] [main/INFO]: Loading Minecraft 1.20.1 with Fabric Loader ${loader}\n`,
  });
  const { page, dir } = await open({ files: { ...files, ...played('0.15.11') }, projects });
  await expect(button(page, 'Review Maps')).toBeEnabled();

  writeFiles(dir, played('0.16.9'));
  await page.evaluate(() => ['blur', 'focus'].forEach((type) => window.dispatchEvent(new Event(type))));
  await expect(button(page, 'Update Maps')).toBeEnabled();
});

test('calls the check incomplete while loadstone.json cannot be read', async ({ open }) => {
  const { files, projects } = released({ maps: { '1.0.0': {}, '1.1.0': {} } });
  const { page, dir } = await open({ files: { ...files, 'loadstone.json': '{\n"mods" {}\n}' }, projects });
  await expect(heading(page, 'The check is incomplete')).toBeVisible();
  await expect(page.getByRole('tabpanel')).toContainText('loadstone.json cannot be read: line 2');
  await expectAccessible(page, 'settings-unreadable');

  writeFiles(dir, { 'loadstone.json': '{}' });
  await expect(button(page, 'Update Maps')).toBeEnabled();
});

test('shows a download’s progress, in the taskbar too, and stops it', async ({ open, listen }) => {
  const { files, projects } = released({ maps: { '1.0.0': {}, '1.1.0': {} } });
  const { jar } = projects[0].releases[1];
  const held = [];
  const url = await listen(createServer((_, response) => held.push(response)));
  projects[0].releases[1] = { version: '1.1.0', files: [{ name: 'maps.jar', content: jar, primary: true, url }] };
  const { app, page, dir } = await open({ files, projects });
  await expect.poll(() => held.length).toBe(1);
  await inMain(app, ({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].setProgressBar = (share) => (globalThis.taskbar = share);
  });
  const taskbar = () => inMain(app, () => globalThis.taskbar);
  const progress = page.getByRole('progressbar', { name: /Maps/ });
  held[0].writeHead(200, { 'Content-Length': jar.length });
  let sent = 0;
  await expect.poll(() => (held[0].write(jar.subarray(sent, ++sent)), taskbar())).toBeGreaterThan(0);
  await expect(progress).toHaveAttribute('max', String(jar.length));
  await expectAccessible(page, 'checking');

  await button(page, 'Stop').click();
  await expect(heading(page, 'Not checked')).toBeVisible();
  await expectAccessible(page, 'stopped');
  await expect.poll(taskbar).toBe(-1);
  await expect.poll(() => held[0].destroyed).toBe(true);
  expect(jarsIn(dir)).toEqual(['maps-1.0.0.jar']);
});

test('vets a dropped jar before it adds it', async ({ open }) => {
  const { page, dir } = await open(released({ maps: { '1.0.0': {} } }));
  const downloads = writeFiles(scratchDir(), {
    'rival.jar': mod('rival', '1.0.0', { breaks: { maps: '*' } }),
    'compass.jar': mod('compass', '3.0.0'),
  });
  await expect(heading(page, 'Everything is up to date')).toBeVisible();
  await expectAccessible(page, 'up-to-date');
  await drop(page, join(downloads, 'rival.jar'), join(downloads, 'compass.jar'));
  await expect(page.getByLabel('Include Rival')).not.toBeChecked();
  await expectAccessible(page, 'add-mods');
  await button(page, 'Add 1 mod').click();
  await expect(lastChange(page)).toContainText('Compass');
  expect(jarsIn(dir)).toEqual(['compass.jar', 'maps-1.0.0.jar']);
});
