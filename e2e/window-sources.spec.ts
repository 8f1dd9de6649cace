import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  KEY,
  THROTTLED,
  createCurseForgeServer,
  curseProject,
  firstFiles,
} from '../src/main/testing/curseforge-server';
import { readText, scratchDir, writeFiles } from '../src/main/testing/scratch';
import { jarsIn, mod, released } from './support/packs';
import { button, clickMenu, clipboardText, expect, expectAccessible, inMain, showTab, test } from './support/window';

const TWO = { '1.0.0': {}, '1.1.0': {} };
const GIF = Buffer.from('R0lGODlhAQABAIAAAP+AAAAAACH5BAAAAAAALAAAAAABAAEAAAICRAEAOw==', 'base64');

const dialog = (page, name) => page.getByRole('dialog', { name });

async function curseforge(listen, projects, options = {}) {
  const { server, requests } = createCurseForgeServer(projects, options);
  return { requests, env: { LOADSTONE_CURSEFORGE_URL: await listen(server), LOADSTONE_CURSEFORGE_KEY: KEY } };
}

/** A test machine has no keyring, so this stands in for the system's side of Electron's secret storage. */
const withKeyring = (app, isThere) =>
  inMain(
    app,
    ({ safeStorage }, isThere) =>
      void Object.assign(safeStorage, {
        isEncryptionAvailable: () => isThere,
        getSelectedStorageBackend: () => 'gnome_libsecret',
        encryptString: (text) => Buffer.from(text).reverse(),
        decryptString: (bytes) => Buffer.from(bytes).reverse().toString(),
      }),
    isThere,
  );

test('takes a CurseForge key, keeps it in the secret storage and forgets it', async ({ open, listen }) => {
  const oven = curseProject(7, 'oven', TWO);
  const { env: service, requests } = await curseforge(listen, [oven]);
  const { app, page, env } = await open({
    files: firstFiles([oven]),
    env: { ...service, LOADSTONE_CURSEFORGE_KEY: undefined },
  });
  await withKeyring(app, true);
  await expect(page.getByText('perhaps on CurseForge')).toBeVisible();
  expect(requests).toEqual([]);
  await expectAccessible(page, 'sources-no-key');

  await button(page, 'Enter a key…').click();
  const form = dialog(page, 'CurseForge key');
  await page.keyboard.type('wrong');
  await page.keyboard.press('Enter');
  await expect(form.getByRole('alert')).toContainText('CurseForge refused the key');
  await expectAccessible(page, 'sources-key-refused');
  await form.getByLabel('Key', { exact: true }).fill(KEY);
  await page.keyboard.press('Enter');
  await expect(button(page, 'Update Oven')).toBeVisible();
  const stored = () => JSON.parse(readText(env.LOADSTONE_HOME, 'curseforge-key.json'));
  expect(Object.keys(stored())).toEqual(['version', 'sealed']);
  await clickMenu(app, 'copy-diagnostics');
  await expect.poll(() => clipboardText(app)).toContain('saveCurseForgeKey failed');
  expect(await clipboardText(app)).not.toContain(KEY);

  await clickMenu(app, 'sources');
  await expect(page.getByRole('switch', { name: 'Use CurseForge' })).toBeChecked();
  await expectAccessible(page, 'sources-dialog');
  await withKeyring(app, false);
  await button(page, 'Change key…').click();
  await form.getByLabel('Key', { exact: true }).fill(KEY);
  await page.keyboard.press('Enter');
  await expect(form).toContainText('This system offers no secret storage');
  await button(form, 'Done').click();
  expect(stored().plain).toBe(KEY);

  await button(page, 'Forget the key').click();
  await expect(page.getByRole('switch', { name: 'Use CurseForge' })).not.toBeChecked();
  expect(existsSync(join(env.LOADSTONE_HOME, 'curseforge-key.json'))).toBe(false);
});

async function dropOnDialog(page, path) {
  const session = await page.context().newCDPSession(page);
  const drag = { x: 600, y: 400, data: { items: [], files: [path], dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, ...drag });
}

test('links to a blocked file, and takes it from Downloads or from a drop', async ({ open, listen }) => {
  const [oven, kettle] = ['oven', 'kettle'].map((slug, i) => curseProject(7 + i, slug, TWO, { blocked: true }));
  const { env: service, requests } = await curseforge(listen, [oven, kettle]);
  const { page, dir, env } = await open({ files: firstFiles([oven]), env: service });
  const link = page.getByRole('link', { name: 'Get it from its page' });
  await expect(link).toHaveAttribute('href', /curseforge\.com\/minecraft\/mc-mods\/oven\/download\/7001$/);
  await expectAccessible(page, 'sources-blocked');
  writeFiles(env.LOADSTONE_DOWNLOADS, { 'oven-1.1.0 (1).jar': oven.files[1].content });
  await button(page, 'Update Oven').click();
  await expect.poll(() => jarsIn(dir)).toEqual(['oven-1.1.0.jar']);

  await showTab(page, 'Mods');
  await button(page, 'Find mods').click();
  await button(page, 'Add Kettle').click();
  const review = dialog(page, 'Add Kettle');
  await expect(review.getByRole('link', { name: 'Get it from its page' })).toBeVisible();
  const files = writeFiles(scratchDir(), { 'wrong.jar': mod('kettle', '6.6.6'), 'right.jar': kettle.files[1].content });
  await dropOnDialog(page, join(files, 'wrong.jar'));
  await expect(review).toContainText('wrong.jar is not that file');
  await expectAccessible(page, 'sources-blocked-add');
  await dropOnDialog(page, join(files, 'right.jar'));
  await review.getByRole('button', { name: /^(Install|Add) / }).click();
  await expect.poll(() => jarsIn(dir)).toEqual(['kettle-1.1.0.jar', 'oven-1.1.0.jar']);
  expect(requests.filter(({ url }) => url.startsWith('/files'))).toEqual([]);
});

test('finds a mod, and adds it with its dependency through the plan', async ({ open, listen }) => {
  const sounds = { '2.0.0': { depends: { shelf: '*' }, requires: ['shelf'] } };
  const { files, projects } = released(
    { maps: { '1.0.0': {} }, sounds, shelf: { '1.0.0': {} } },
    { notInstalled: ['sounds', 'shelf'] },
  );
  let answer = undefined;
  const others = [
    curseProject(7, 'soundscape', TWO, { icon: GIF, summary: '<b>Birds</b> and rain. '.repeat(20) }),
    curseProject(8, 'oven', { '1.0.0': {} }, { icon: GIF }),
  ];
  const { env } = await curseforge(listen, others, { intercept: () => answer });
  const { page, dir } = await open({ files: { ...files, ...firstFiles([others[1]]) }, projects, env });
  await showTab(page, 'Mods');
  await expect(page.getByRole('row', { name: 'Oven' }).locator('img')).toHaveAttribute('src', /^data:image\/gif/);

  await button(page, 'Find mods').click();
  const find = dialog(page, 'Find mods');
  await expect(find.getByRole('listitem')).toHaveCount(5);
  await expect(find.getByRole('listitem').filter({ hasText: '<b>Birds</b>' }).locator('img')).toBeVisible();
  await expectAccessible(page, 'find');
  await page.keyboard.type('sound');
  await expect(find.getByRole('listitem')).toHaveCount(2);
  await find.getByRole('button', { name: /^Add sounds$/i }).click();
  const review = dialog(page, /^Add sounds/i);
  await expect(review).toContainText('Shelf');
  expect(jarsIn(dir)).toHaveLength(2);
  await review.getByRole('button', { name: /^(Install|Add) / }).click();
  await expect.poll(() => jarsIn(dir)).toHaveLength(4);
  await expect(find.getByText('Installed')).toBeVisible();

  await find.getByRole('searchbox').fill('nothing');
  await expect(find).toContainText('No mod matches');
  answer = THROTTLED;
  await find.getByRole('searchbox').fill('nothing at all');
  await expect(find.getByRole('alert')).toContainText('throttling');
  await expect(find).not.toContainText('No mod matches');
  await expectAccessible(page, 'find-failed');
});
