import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { withZip } from '../src/main/formats/zip/zip-reader';
import { fingerprint, readText, scratchDir, writeFiles } from '../src/main/testing/scratch';
import { PLATFORM, jarsIn, mod, released, stage0 } from './support/packs';
import {
  button,
  clipboardText,
  drop,
  expect,
  expectAccessible,
  lastChange,
  pickNext,
  showTab,
  test,
} from './support/window';

function toolsOf(app, page) {
  const dialog = page.getByRole('dialog');
  return {
    dialog,
    fill: (label, text) => dialog.getByLabel(label, { exact: true }).fill(text),
    async choose(label, path) {
      await pickNext(app, path);
      await button(dialog, `Choose: ${label}`).click();
      await expect(dialog.getByLabel(label, { exact: true })).toHaveAttribute('title', path);
    },
    /** Presses the form's button, answers the dialog for where to save, and leaves once `says` is shown. */
    async finish(verb, says, saveAs = undefined) {
      await expectAccessible(page, `tool-${verb.replace(/\W/g, '')}`);
      if (saveAs) await pickNext(app, saveAs);
      await button(dialog, verb).click();
      await expect(dialog).toContainText(says);
      await expectAccessible(page, `tool-${verb.replace(/\W/g, '')}-done`);
      await button(dialog, 'Done').click();
    },
  };
}

test('builds, re-pins and verifies a container', async ({ open }) => {
  const [first, second] = [mod('lantern', '1.0.0'), mod('lantern', '1.1.0')];
  const work = writeFiles(scratchDir(), { 'stage0.jar': stage0(), 'first.jar': first, 'second.jar': second });
  const container = join(work, 'container.jar');
  const pinned = () => withZip(container, (zip) => zip.read(zip.names().find((name) => name.startsWith('lantern-'))));
  const { app, page } = await open({});
  const { dialog, choose, fill, finish } = toolsOf(app, page);
  await showTab(page, 'Pack tools');

  await button(page, 'Build a container').click();
  await choose('Stage 0 jar', join(work, 'stage0.jar'));
  await choose('Mod jar to pin', join(work, 'first.jar'));
  await fill('Slug', 'no colon');
  await pickNext(app, container);
  await button(dialog, 'Build…').click();
  await expect(dialog.getByRole('alert')).toContainText('no colon');
  await expectAccessible(page, 'tool-failed');
  await fill('Slug', 'acme:lantern');
  await finish('Build…', 'The container is built');
  expect(pinned()).toEqual(first);

  await button(page, 'Re-pin a container').click();
  await choose('Container', container);
  await choose('Mod jar to pin', join(work, 'second.jar'));
  await finish('Save as…', '1.1.0', container);
  expect(pinned()).toEqual(second);

  await button(page, 'Verify a container').click();
  await choose('Container', join(work, 'first.jar'));
  await button(dialog, 'Verify').click();
  await expect(dialog).toContainText('This container will not work');
  await expectAccessible(page, 'tool-unsound');
  await button(dialog, 'Back').click();
  await choose('Container', container);
  await finish('Verify', 'This container is sound');
});

test('publishes to beta, promotes to stable and writes a static site', async ({ open }) => {
  const work = writeFiles(scratchDir(), { 'lantern.jar': mod('lantern', '1.1.0') });
  const [releases, site] = [scratchDir(), scratchDir()];
  const { app, page } = await open({});
  const { choose, fill, finish } = toolsOf(app, page);
  await showTab(page, 'Pack tools');

  await button(page, 'Publish a release').click();
  await choose('Release folder', releases);
  await choose('Mod jar', join(work, 'lantern.jar'));
  await fill('Slug', 'acme:lantern');
  await fill('Branch', 'beta');
  await fill('Changelog (Markdown)', 'Burns brighter');
  await finish('Publish', 'acme:lantern 1.1.0 is on beta');
  expect(readText(releases, 'acme/lantern/beta/1.1.0/notes.md')).toContain('Burns brighter');

  await button(page, 'Promote a release').click();
  await finish('Promote', 'acme:lantern 1.1.0 is on stable');
  expect(existsSync(join(releases, `acme/lantern/stable/1.1.0/${PLATFORM}.jar`))).toBe(true);

  await button(page, 'Write a static site').click();
  await choose('Site folder', site);
  await fill('Web address', 'http://127.0.0.1:1/mods');
  await finish('Write', 'The site has');
  const texts = Object.keys(fingerprint(site)).map((path) => readText(site, path));
  expect(texts.some((text) => text.includes('http://127.0.0.1:1/mods/'))).toBe(true);
});

test('exports a pack, installs it into another folder and writes its release notes', async ({ open }) => {
  const { files, projects } = released({ maps: { '1.0.0': {} } });
  const { app, page, dir } = await open({
    projects,
    files: { ...files, 'mods/own.jar': mod('own', '0.1.0'), 'config/maps.txt': 'zoom=2' },
  });
  const { dialog, fill, finish } = toolsOf(app, page);
  const [pack, other] = [join(scratchDir(), 'my.mrpack'), join(scratchDir(), 'Other')];
  writeFiles(other, { 'logs/latest.log': 'Loading Minecraft 1.20.1 with Fabric Loader 0.15.11' });
  writeFiles(dir, { 'logs/latest.log': readText(other, 'logs/latest.log') });
  await showTab(page, 'Pack tools');

  await button(page, 'Export a modpack').click();
  await fill('Also include', 'config/');
  await dialog.getByLabel('Put every jar inside the pack').check();
  await finish('Export…', 'holds 2 mods', pack);

  await drop(page, other);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Other');
  await drop(page, pack);
  await expectAccessible(page, 'tool-install');
  await button(dialog, 'Preview').click();
  await expect(dialog).toContainText('The game will still start');
  expect(readdirSync(other)).toEqual(['logs']);
  await expectAccessible(page, 'tool-install-preview');
  await button(dialog, 'Install').click();
  await expect(lastChange(page)).toContainText('Undo');
  expect(jarsIn(other)).toEqual(jarsIn(dir));
  expect(readText(other, 'config/maps.txt')).toBe('zoom=2');

  await button(page, 'Write release notes').click();
  await expect(dialog.getByLabel('From')).toHaveValue('@0');
  await expectAccessible(page, 'tool-notes');
  await button(dialog, 'Compare').click();
  await button(dialog, 'Copy as Markdown').click();
  await expect.poll(() => clipboardText(app)).toMatch(/Added[^]*Maps[^]*Own/);
  await expectAccessible(page, 'tool-notes-done');
});

for (const [answer, says, asks] of [
  ['Use Modrinth', 'links to 1 mod', true],
  ['Don’t use it', 'holds 1 mod', false],
]) {
  test(`exports only once the Modrinth notice is answered: ${answer}`, async ({ open }) => {
    const { files, projects } = released({ maps: { '1.0.0': {} } });
    const { app, page, dir, requests } = await open({
      projects,
      files: { ...files, 'logs/latest.log': 'Loading Minecraft 1.20.1 with Fabric Loader 0.15.11' },
      env: { LOADSTONE_HOME: scratchDir() },
    });
    const { dialog } = toolsOf(app, page);
    await showTab(page, 'Pack tools');
    await button(page, 'Export a modpack').click();
    await expect(button(dialog, 'Export…')).toBeDisabled();
    await expectAccessible(page, 'export-notice');

    await pickNext(app, join(scratchDir(), 'my.mrpack'));
    const early = await page.evaluate(async (dir) => {
      const [out] = (await window.loadstone.call(1e6, 'choosePaths', { title: 'Save', kind: 'new-file' })).value;
      return window.loadstone.call(1e6, 'exportPack', { dir, format: 'mrpack', out, include: [], embed: false });
    }, dir);
    expect(early.failure.message).toContain('whether Modrinth may be asked');
    expect(requests).toEqual([]);

    await button(dialog, answer).click();
    await expect(dialog).toContainText(asks ? 'Modrinth is sent' : 'Modrinth is turned off');
    await button(dialog, 'Export…').click();
    await expect(dialog).toContainText(says);
    expect(requests.length > 0).toBe(asks);
  });
}

test('adds an index from a folder, and gets an update from it', async ({ open }) => {
  const fresh = mod('maps', '1.1.0');
  const version = {
    id: '1.1.0',
    hashes: { sha256: createHash('sha256').update(fresh).digest('hex') },
    artifacts: [{ type: 'direct', id: 'maps-1.1.0.jar' }],
  };
  const index = writeFiles(scratchDir(), {
    'maps/package.json': JSON.stringify({ id: 'maps', versions: ['1.1.0'] }),
    'maps/1.1.0.json': JSON.stringify(version),
    'maps/maps-1.1.0.jar': fresh,
  });
  const { app, page, dir } = await open({ files: { 'mods/maps.jar': mod('maps', '1.0.0') } });
  await button(page, 'Update sources').click();
  await button(page, 'Add an index…').click();
  await pickNext(app, index);
  await button(page, 'Choose: Web address or folder').click();
  await page.getByLabel('Name (optional)').fill('Club mods');
  await expectAccessible(page, 'add-index');
  await button(page, 'Add').click();
  await expect(page.getByRole('switch', { name: 'Use Club mods' })).toBeChecked();
  await expectAccessible(page, 'sources');
  await button(page, 'Done').click();
  await button(page, 'Update Maps').click();
  await expect(lastChange(page)).toContainText('Maps');
  expect(readFileSync(join(dir, 'mods/maps-1.1.0.jar'))).toEqual(fresh);
});
