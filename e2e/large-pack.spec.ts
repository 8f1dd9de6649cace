// The main job at the size of a real pack: 200 mods with no settings, and 40 updates behind a slow line.
import { randomBytes } from 'node:crypto';
import { createModrinthServer } from '../src/main/operations/sample/modrinth-server';
import { fingerprint, gameFolder, readText, scratchDir } from '../src/main/testing/scratch';
import { behindSlowLine } from '../src/main/testing/slow-line';
import { mergeTests } from '@playwright/test';
import { press, test as commandLine } from './support/command-line';
import { PLATFORM, jarsIn, released } from './support/packs';
import { agreedHome, button, expect, expectAccessible, lastChange, test as window } from './support/window';

const test = mergeTests(window, commandLine);
test.slow();

const idOf = (i) => `mod${String(i).padStart(3, '0')}`;

/** Mod001 is held back by Mod199. Downloads only trickle until `allow` lets them through. */
function slowPack() {
  const mods = Array.from({ length: 200 }, (_, i) => {
    const versions = { '1.0.0': i === 199 ? { depends: { mod001: '1.x' } } : {} };
    return [
      idOf(i),
      i < 40
        ? { ...versions, '2.0.0': { entries: { 'sounds.bin': randomBytes(i === 39 ? 400_000 : 50_000) } } }
        : versions,
    ];
  });
  const { files, projects } = released(Object.fromEntries(mods));
  let stuck = /\.jar$/;
  const server = behindSlowLine(createModrinthServer(projects), {
    bytesPerSecond: 625_000,
    holds: (url) => stuck.test(url),
    trickle: 1500,
  });
  const requests = [];
  server.on('request', ({ url }) => requests.push(url));
  const jars = () => requests.filter((url) => url.endsWith('.jar'));
  return { files, server, requests, jars, allow: (allBut = /^$/) => (stuck = allBut) };
}

const LAST = /mod039.*\.jar$/;
const updatedIn = (dir) => jarsIn(dir).filter((name) => name.includes('2.0.0'));

test('the window shows rows before verdicts, plans again from what it knows, installs some and undoes', async ({
  open,
  listen,
}) => {
  const { files, server, requests, allow } = slowPack();
  const { page, dir } = await open({ files, env: { LOADSTONE_MODRINTH_URL: await listen(server) } });
  const before = fingerprint(dir);
  const row = (name) => page.getByRole('listitem', { name });
  await expect(page.getByRole('heading', { name: '40 updates found' })).toBeVisible();
  await expect(row('Mod000')).toContainText(/not checked yet.*What is new in mod000 2\.0\.0/s);
  await expect(page.getByRole('button', { name: /^(Update Mod|Review)/ })).toHaveCount(0);
  await button(page, 'Changelog of Mod002').click();

  allow(LAST);
  await expect(button(page, 'Review the 38 checked…')).toBeVisible();
  await expect(row('Mod002')).toContainText(/ checked.*What is new in mod002/s);
  await expect(row('Mod001')).toContainText('depends on the other updates');
  await expect(row('Mod039')).toContainText('not checked yet');
  await expectAccessible(page, 'large-pack-checking');

  allow();
  await expect(page.getByRole('heading', { name: '39 updates waiting' })).toBeVisible();
  await expect(row('Mod001')).toContainText('Mod199');
  // These jars have no icons, and the window asks for the source's once the check is over.
  await expect.poll(() => requests.filter((url) => url.startsWith('/v2/projects'))).toHaveLength(2);
  const asked = requests.length;
  await button(page, 'Skip this version of Mod000').click();
  await expect(page.getByRole('heading', { name: '38 updates waiting' })).toBeVisible();
  await button(page, 'Review and update…').click();
  await page.getByLabel('Include Mod002').uncheck();
  await expect(button(page, 'Update 37 mods')).toBeEnabled();
  expect(requests).toHaveLength(asked);

  await button(page, 'Update 37 mods').click();
  await expect(lastChange(page)).toContainText('Updated 37 mods');
  expect(updatedIn(dir)).toEqual(Array.from({ length: 37 }, (_, i) => `${idOf(i + 3)}-2.0.0.jar`));
  await button(lastChange(page), 'Undo').click();
  await expect(lastChange(page)).toContainText('Und');
  expect(fingerprint(dir)).toEqual({ ...before, 'loadstone.json': expect.any(String) });
});

test('the window installs a vetted update while others are still on their way', async ({ open, listen }) => {
  const { files, server, allow } = slowPack();
  allow(LAST);
  const { page, dir } = await open({ files, env: { LOADSTONE_MODRINTH_URL: await listen(server) } });
  await button(page, 'Update Mod000').click();
  await expect(lastChange(page)).toContainText('Updated Mod000');
  expect(updatedIn(dir)).toEqual(['mod000-2.0.0.jar']);
});

test('the prompt opens before the verdicts, installs some with one button, and undo goes back', async ({
  cli,
  listen,
}) => {
  const { files, server, jars, allow } = slowPack();
  const dir = gameFolder(files);
  const before = fingerprint(dir);
  const flags = ['--json', '--game-dir', dir, '--platform', PLATFORM];
  const env = { LOADSTONE_HOME: agreedHome(), LOADSTONE_MODRINTH_URL: await listen(server) };
  allow(LAST);
  const run = await cli(['boot', '--ask-now', ...flags], { env });
  const page = await run.window();
  await expect(page.getByRole('heading')).toHaveText('40 updates');
  await expect(button(page, 'Update 38 and play')).toBeEnabled();
  await expect(page.getByRole('listitem')).toHaveCount(0);
  await expectAccessible(page, 'large-prompt-checking');
  await press(page, 'Show the list');
  await expect(page.getByLabel('Update Mod039')).toBeDisabled();
  await press(page, 'Changelog of Mod039');
  await expect(page.getByRole('listitem', { name: 'Mod039' })).toContainText(/not checked yet.*What is new in mod039/s);

  allow();
  await expect(page.getByRole('list', { name: 'Held back' })).toContainText(/Mod001.*Mod199/s);
  await press(page, 'Skip this version of Mod000');
  await page.getByLabel('Update Mod002').uncheck();
  await expectAccessible(page, 'large-prompt-list');
  await press(page, 'Update 37 and play');
  const { status, stdout } = await run.ended;
  expect([status, JSON.parse(stdout).errors, updatedIn(dir).length]).toEqual([0, [], 37]);
  expect(JSON.parse(readText(dir, 'loadstone.json')).mods).toEqual({ mod000: { skip: ['2.0.0'] } });
  expect([jars().length, new Set(jars()).size]).toEqual([40, 40]);

  await (
    await cli(['undo', ...flags], { env })
  ).ended;
  expect(fingerprint(dir)).toEqual({ ...before, 'loadstone.json': expect.any(String) });
});

test('the first prompt seeks consent, the next lets the player just play, and "tomorrow" ends the asking', async ({
  cli,
  listen,
}) => {
  const { files, server, requests, allow } = slowPack();
  const dir = gameFolder(files);
  const before = fingerprint(dir);
  const env = { LOADSTONE_HOME: scratchDir(), LOADSTONE_MODRINTH_URL: await listen(server) };
  const boot = () => cli(['boot', '--ask-now', '--game-dir', dir, '--platform', PLATFORM], { env });
  allow(LAST);
  const run = await boot();
  const consent = await run.window();
  await expect(consent.getByRole('heading')).toHaveText('Look for updates on Modrinth?');
  await expectAccessible(consent, 'prompt-consent');
  expect(requests).toEqual([]);
  await Promise.all([consent.waitForEvent('close'), press(consent, 'Use Modrinth')]);
  await press(await run.window(), 'Just play');
  expect(await run.ended).toMatchObject({ status: 0, stdout: expect.stringContaining('waits for your answer') });

  const second = await boot();
  await press(await second.window(), 'Remind me tomorrow');
  await second.ended;
  requests.length = 0;
  expect(await (await boot()).ended).toMatchObject({ status: 0, stderr: '' });
  expect([requests, fingerprint(dir)]).toEqual([[], before]);
});
