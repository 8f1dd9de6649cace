import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { undo } from '../history/undo';
import { Zip } from '../../formats/zip/zip-reader';
import { loadstone } from '../../testing/cli';
import {
  LANTERN,
  LANTERN_JAR,
  LANTERN_SETTINGS,
  LOADER,
  STAGE0,
  bootIn,
  container,
  essentialApi,
  pinKeys,
  releaseJar,
} from '../../testing/essential';
import { fabricJar, jar } from '../../testing/jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';
import { fingerprint, scratchDir, writeFiles } from '../../testing/scratch';

/** Lantern 1.0.0 is installed, and 2.0.0 with this metadata is waiting. */
async function lanternPack(metadata = {}, installed = [], files = {}) {
  const api = await essentialApi();
  api.publish(LANTERN, '1.0.0');
  const pack = await modrinthPack(installed, { files: { 'mods/lantern.jar': container(LANTERN), ...files } });
  await bootIn(pack.dir);
  const bytes = api.publish(LANTERN, '2.0.0', { bytes: releaseJar(LANTERN, '2.0.0', metadata) });
  return { ...pack, api, bytes };
}

const lamp = () => project('lamp', { '1.0.0': {}, '2.0.0': {} });

it('updates a container mod and an ordinary one as one change, which undo takes back and skips', async () => {
  const pack = await lanternPack({ depends: { lamp: '2.x' } }, [lamp()]);
  const before = fingerprint(pack.dir);
  const { plan } = await pack.apply();
  expect(plan).toMatchObject({ unknown: [], verdict: { launches: true } });
  expect(plan.updates).toMatchObject([
    { key: 'lamp' },
    {
      key: LANTERN,
      source: 'Essential',
      from: '1.0.0',
      to: '2.0.0',
      alongWith: ['Lamp'],
      notes: [{ text: 'Notes for id-2.0.0' }],
    },
  ]);
  expect(readFileSync(join(pack.dir, LANTERN_JAR))).toEqual(pack.bytes);

  await undo(pack.game);
  expect(fingerprint(pack.dir)).toMatchObject({
    [LANTERN_JAR]: before[LANTERN_JAR],
    'mods/lamp-1.0.0.jar': before['mods/lamp-1.0.0.jar'],
  });
  expect((await pack.plan()).updates).toEqual([]);
});

it('gives a container mod the same verdict as any other', async () => {
  const pack = await lanternPack({ breaks: { lamp: '*' } }, [project('lamp', { '1.0.0': {} })]);
  expect((await pack.plan()).held).toMatchObject([
    { key: LANTERN, cause: 'breaks', reason: expect.stringContaining('Lamp') },
  ]);
  expect((await pack.plan({ force: [LANTERN] })).verdict.launches).toBe(false);
});

it('sends not one request for a pinned container that is set to Off, unless it is named', async () => {
  const api = await essentialApi();
  api.publish(LANTERN, '2.0.0');
  const files = { 'mods/lantern.jar': container(LANTERN, { pin: '1.0.0' }), [LANTERN_SETTINGS]: 'autoUpdate=false\n' };
  const pack = await modrinthPack([], { files });
  await bootIn(pack.dir);
  expect((await pack.apply()).plan.held).toMatchObject([
    { key: LANTERN, cause: 'off', from: '1.0.0', newest: undefined },
  ]);
  expect([...api.seen, ...pack.requests]).toEqual([]);
  expect(offered(await pack.plan({}, { only: [LANTERN] }))).toEqual({ [LANTERN]: '2.0.0' });
});

it('writes the newer library that an update needs into Essential Dependencies.jar, in the same change', async () => {
  const carrier = fabricJar('carrier', '1.0.0', { nested: { 'lib.jar': fabricJar('lib', '1.0.0') } });
  const pack = await lanternPack({ nested: { 'lib.jar': fabricJar('lib', '2.0.0') } }, [], {
    'mods/carrier.jar': carrier,
  });
  await pack.apply();
  const written = Zip.fromBuffer(readFileSync(join(pack.dir, 'mods/Essential Dependencies.jar')));
  expect(JSON.parse(written.read('fabric.mod.json')).depends).toEqual({ lib: '>=2.0.0' });
  expect((await pack.plan()).unknown).toEqual(['carrier']);
  await undo(pack.game);
  expect(pack.mods()).toEqual(['carrier.jar', 'lantern.jar']);
});

it('goes on with the other mods while the Essential API is down', async () => {
  const pack = await lanternPack({}, [lamp()]);
  pack.api.intercept = (request, response) => response.writeHead(503).end();
  expect(await pack.plan()).toMatchObject({
    updates: [{ key: 'lamp' }],
    failures: [{ source: 'Essential', key: LANTERN }],
  });
});

it('notices that the game installed the update itself in the meantime', async () => {
  const pack = await lanternPack();
  const review = await pack.review();
  await review.plan();
  writeFiles(pack.dir, { [LANTERN_SETTINGS]: 'autoUpdate=true\n' });
  await bootIn(pack.dir);
  expect(fingerprint(pack.dir)[LANTERN_JAR]).toBe(hashBytes(pack.bytes, 'sha1'));
  await expect(review.apply()).rejects.toMatchObject({ code: 'plan-changed' });
});

it('installs the loader and a container mod that the game has not fetched yet', async () => {
  const api = await essentialApi();
  api.publish(LOADER, '1.5.0', { bytes: jar({ 'stage2.txt': '' }) });
  api.publish(LANTERN, '1.0.0');
  api.publish('essential:essential', '1.3.0');
  const pack = await modrinthPack([], { files: { 'mods/lantern.jar': container(LANTERN, { entries: STAGE0 }) } });
  const { plan } = await pack.apply();
  expect(offered(plan)).toMatchObject({ [LOADER]: '1.5.0', [LANTERN]: '1.0.0' });
  expect(plan.verdict).toMatchObject({ launches: true, added: [] });
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], failures: [] });
});

it('says that holding back an Automatic container mod does not stop the game, and that skipping changes its mode', async () => {
  const pack = await lanternPack({ depends: { nothing: '*' } });
  expect((await pack.plan()).held[0].reason).toMatch(/would not start.*the game will fetch it.*skip this version/);
  expect((await loadstone(['update', LANTERN, '--skip', ...pack.flags])).stderr).toContain('now set to "Ask me"');
  expect((await pack.plan()).held[0].reason).toBe('You skipped 2.0.0.');
});

it.each([
  ['was undone', {}, 'autoUpdate=with-prompt\npendingUpdateVersion=2.0.0\npendingUpdateResolution=false\n'],
  ['is Off', { only: [LANTERN] }, 'autoUpdate=false\n'],
])('mends a damaged container mod with the same release where the newer one %s', async (_, scope, settings) => {
  const pack = await lanternPack();
  writeFiles(pack.dir, { [LANTERN_JAR]: 'PK', [LANTERN_SETTINGS]: settings });
  expect(offered((await pack.apply({}, scope)).plan)).toEqual({ [LANTERN]: '1.0.0' });
  expect(readFileSync(join(pack.dir, LANTERN_JAR)).equals(releaseJar(LANTERN, '1.0.0'))).toBe(true);
  expect(readFileSync(join(pack.dir, LANTERN_SETTINGS), 'utf8')).toBe(settings);
});

/** A container file, outside the game folder, that pins Lantern at `version` with this metadata. */
function pinnedContainer(version, metadata = {}) {
  const pinned = releaseJar(LANTERN, version, { name: 'Lantern', ...metadata });
  const bytes = container(LANTERN, { keys: pinKeys(pinned, version), entries: { 'pinned.jar': pinned } });
  return join(writeFiles(scratchDir(), { 'lantern.jar': bytes }), 'lantern.jar');
}

it('judges a container that is added by the mod pinned inside it', async () => {
  const pack = await modrinthPack([lamp()]);
  const plan = await pack.plan({}, { addFiles: [pinnedContainer('2.0.0', { breaks: { lamp: '*' } })] });
  expect(plan.updates).toEqual([]);
  expect(plan.held).toMatchObject([{ cause: 'breaks', reason: expect.stringMatching(/Lantern.*Lamp/) }]);
});

it('brings along what the pinned mod of an added container needs', async () => {
  const pack = await modrinthPack([], { others: [lamp()] });
  const plan = await pack.plan({}, { addFiles: [pinnedContainer('2.0.0', { depends: { lamp: '*' } })] });
  expect(plan.updates.map(({ key }) => key)).toEqual(['lamp', LANTERN]);
});

it.each([
  ['2.0.0', 'false', false],
  ['0.9.0', 'false', true],
  ['0.9.0', 'with-prompt', false],
])('counts a new pin at %s with autoUpdate=%s only if the game would install it', async (version, mode, launches) => {
  const pack = await lanternPack();
  writeFiles(pack.dir, { [LANTERN_SETTINGS]: `autoUpdate=${mode}\n` });
  const file = pinnedContainer(version, { depends: { minecraft: '1.19' } });
  const args = [...pack.flags, '--json'];
  const { json } = await loadstone(['add', file, '--force', '--yes', ...args]);
  expect(json.verdict.launches).toBe(launches);
  const checked = async () => (await loadstone(['check', ...args])).json.launches;
  expect(await checked()).toBe(launches);
  await bootIn(pack.dir);
  expect(await checked()).toBe(launches);
});

it('puts an added container in the place of the one that declares the same mod, and undo brings that back', async () => {
  const pack = await modrinthPack([], { files: { 'mods/old.jar': container(LANTERN, { pin: '1.0.0' }) } });
  const before = fingerprint(pack.dir);
  const { plan } = await pack.apply({}, { addFiles: [pinnedContainer('2.0.0')] });
  expect(pack.mods()).toEqual(['lantern.jar']);
  expect(plan).toMatchObject({ updates: [{ name: 'Lantern', from: '1.0.0', to: '2.0.0' }], verdict: { added: [] } });
  expect((await undo(pack.game)).notes).toEqual([]);
  expect(fingerprint(pack.dir)).toEqual(before);
});

it('warns that a thin container is not checked', async () => {
  const file = join(writeFiles(scratchDir(), { 'lantern.jar': container(LANTERN) }), 'lantern.jar');
  const { warnings } = await (await modrinthPack([])).plan({}, { addFiles: [file] });
  expect(warnings).toEqual([expect.stringMatching(/^Lantern .* not checked/)]);
});

it('warns where a container would load a mod that is there as a plain jar', async () => {
  const pack = await modrinthPack([], { files: { 'mods/plain.jar': fabricJar('lantern', '1.0.0') } });
  const { verdict } = await pack.plan({}, { addFiles: [pinnedContainer('2.0.0')] });
  expect(verdict.added).toMatchObject([{ code: 'duplicate', files: ['mods/plain.jar', 'mods/lantern.jar'] }]);
});
