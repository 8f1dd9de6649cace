// Edges at which the Essential Loader's source says something else than its documents suggest.
import { describe, expect, it } from 'vitest';
import { formatProperties } from '../../../shared/properties';
import { readComponents } from '../../game/essential/components';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import { scanMods } from '../../game/folder/scan';
import { LANTERN, LANTERN_JAR, LANTERN_SETTINGS, LOADER, md5, pinKeys, releaseJar } from '../../testing/essential';
import { bootIn, container, essentialApi, fabricGame } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { stage1Jar } from '../../testing/loader-stages';
import { fingerprint, gameFolder, readText, writeFiles } from '../../testing/scratch';
import { EssentialApi } from '../../sources/essential/api';
import { Http } from '../../system/net/http';
import { undo } from '../history/undo';
import { setEnabled } from '../mods/toggle';
import { changeSettings, skipVersion } from '../settings/change';
import { applyPreset, freeze, savePreset } from '../settings/presets';
import { reviewUpdates } from '../updates/review';
import { obtainPin } from './obtain';

const problemsIn = async (dir) => healthOf(await readFolder(await fabricGame(dir))).problems;
const downloadsIn = ({ seen }) => seen.filter((url) => url.startsWith('/files/'));

/** What the game's loader leaves when it installs a release by itself. */
function gameInstalls(dir, version) {
  const bytes = releaseJar(LANTERN, version);
  const sidecar = `Manifest-Version: 1\r\nEssential-Mod-Version: ${version}\r\nEssential-Mod-Checksum: ${md5(bytes)}\r\n`;
  writeFiles(dir, { [LANTERN_JAR]: bytes, [`${LANTERN_JAR}.meta`]: sidecar });
}

it('names every build on ModLauncher 8 for Minecraft 1.16.5', async () => {
  const [api, dir] = [await essentialApi(), gameFolder({ 'mods/a.jar': container(LANTERN) })];
  api.publish(LANTERN, '1.0.0');
  await bootIn(dir, { platform: 'forge_1.16.4' });
  expect(api.seen[0]).toMatch(/platforms\/forge_1-16-5$/);
  expect(fingerprint(dir)).toHaveProperty(['essential/mods/acme_lantern/forge_1.16.5.jar']);
});

describe('a change of mode', () => {
  async function accepted() {
    const [api, dir] = [await essentialApi(), gameFolder({ 'mods/a.jar': container(LANTERN, { pin: '1.0.0' }) })];
    api.publish(LANTERN, '2.0.0');
    await bootIn(dir, { askNow: true, answer: 'accept' });
    return { api, dir, game: await fabricGame(dir) };
  }

  it.each(['3.0.0', '1.5.0'])('says that the game will bring %s, and its undo takes that back', async (to) => {
    const { api, dir, game } = await accepted();
    const before = fingerprint(dir);
    api.publish(LANTERN, to);
    const { nextStart, warnings } = await changeSettings(game, { [LANTERN]: { mode: 'automatic' } });
    expect([nextStart, warnings]).toMatchObject([[{ from: '2.0.0', to }], [expect.stringContaining(`to ${to}`)]]);
    gameInstalls(dir, to);
    writeFiles(dir, { [LANTERN_SETTINGS]: 'autoUpdate=true\n' });
    expect((await undo(game)).entry.items).toContainEqual(expect.objectContaining({ from: to, to: '2.0.0' }));
    expect(fingerprint(dir)).toEqual(before);
  });

  it('takes back the pin that "Ask me" brought, but not an update that the player accepted', async () => {
    const { api, dir, game } = await accepted();
    writeFiles(dir, { [LANTERN_SETTINGS]: 'autoUpdate=false\n' });
    const toAsk = () => changeSettings(game, { [LANTERN]: { mode: 'ask' } });
    expect((await toAsk()).nextStart).toMatchObject([{ to: '1.0.0' }]);
    gameInstalls(dir, '1.0.0');
    await undo(game);
    expect((await bootIn(dir)).of().version).toBe('2.0.0');

    const { entry } = await toAsk();
    api.publish(LANTERN, '3.0.0');
    await bootIn(dir, { askNow: true, answer: 'accept' });
    await undo(game, entry.id);
    expect((await bootIn(dir)).of().version).toBe('3.0.0');
  });

  it('is written, with what is known, while the server is down', async () => {
    const { api, game } = await accepted();
    api.intercept = (_, response) => response.writeHead(404).end();
    const { entry, warnings } = await changeSettings(game, { [LANTERN]: { mode: 'automatic' } });
    expect([entry.kind, warnings]).toEqual(['settings', [expect.stringContaining('could not be asked')]]);
  });
});

describe('a stage 1 before version 6', () => {
  const stage2 = releaseJar(LOADER, '1.0.0');
  const carrier = (version) => ({ 'gg/essential/loader/stage0/stage1.jar': stage1Jar('fabric', version) });
  const pin = {
    'essential-loader-stage2.properties': formatProperties(pinKeys(stage2, '1.0.0')),
    'pinned.jar': stage2,
  };
  const old = { 'mods/a.jar': fabricJar('old', '1', { entries: { ...carrier(5), ...pin } }) };

  it.each([
    ['ignores the pin, which is said', {}, '2.0.0'],
    [
      'gives way to a newer one in another mod',
      { 'mods/b.jar': fabricJar('new', '1', { entries: carrier(6) }) },
      '1.0.0',
    ],
    [
      'gives way to a newer one that ran before',
      { 'essential/loader/stage0/fabric/stage1.jar': stage1Jar('fabric', 13) },
      '1.0.0',
    ],
  ])('%s', async (_, files, version) => {
    (await essentialApi()).publish(LOADER, '2.0.0');
    const report = await bootIn(gameFolder({ ...old, ...files }));
    expect(report.of(LOADER).version).toBe(version);
    expect(report.warnings.some((text) => text.includes('too old for the pin'))).toBe(version === '2.0.0');
  });

  it('is not promised a freeze', async () => {
    expect((await freeze(await fabricGame(gameFolder(old)))).warnings[0]).toMatch(/too old for settings/);
  });
});

it('warns where two jars declare one slug', async () => {
  const second = fabricJar('other', '1', {
    entries: { 'essential-loader.properties': 'publisherSlug=acme\nmodSlug=lantern\ndisplayName=L' },
  });
  expect(
    await problemsIn(gameFolder({ 'mods/a.jar': container(LANTERN, { pin: '1.0.0' }), 'mods/b.jar': second })),
  ).toMatchObject([{ severity: 'warning', code: 'duplicate-container', files: ['mods/a.jar', 'mods/b.jar'] }]);
});

it('warns of a branch that the game cannot put in a URL', async () => {
  const dir = gameFolder({ 'mods/a.jar': container(LANTERN) });
  const { warnings } = await changeSettings(await fabricGame(dir), { [LANTERN]: { branch: 'my beta' } });
  expect([warnings, await problemsIn(dir)]).toMatchObject([
    [expect.stringContaining('"my beta"')],
    [{ code: 'bad-branch' }],
  ]);
});

describe('a skip before the first install', () => {
  async function skipped(options) {
    const [api, dir] = [await essentialApi(), gameFolder({ 'mods/a.jar': container(LANTERN, options) })];
    const releases = ['1.0.0', '2.0.0'].map((version) => ({ version, checksum: md5(api.publish(LANTERN, version)) }));
    const game = await fabricGame(dir);
    await skipVersion(game, LANTERN, '2.0.0');
    const listReleases = () =>
      (api.intercept = ({ url }, response) =>
        url.endsWith('/history') && response.end(JSON.stringify(releases.reverse())));
    return { dir, game, listReleases };
  }

  it.each([{}, { pin: '1.0.0' }])('holds in a review and at boot, with %j', async (options) => {
    const { dir, game, listReleases } = await skipped(options);
    expect(await (await reviewUpdates(game)).plan()).toMatchObject({ updates: [], held: [{ cause: 'skipped' }] });
    listReleases();
    for (const installed of [true, false]) {
      expect((await bootIn(dir)).of()).toMatchObject({ version: '1.0.0', installed, offered: { state: 'skipped' } });
    }
  });

  it('is said not to hold where the server names no earlier release, as the game installs it too', async () => {
    const report = await bootIn((await skipped({})).dir);
    expect([report.of().version, report.warnings]).toEqual(['2.0.0', [expect.stringContaining('disable mods/a.jar')]]);
  });
});

it('downloads once with Automatic and a pin above the latest release', async () => {
  const api = await essentialApi();
  const dir = gameFolder({ 'mods/a.jar': container(LANTERN, { pin: '2.0.0' }), [LANTERN_SETTINGS]: 'autoUpdate=true' });
  api.publish(LANTERN, '1.0.0');
  await bootIn(dir);
  const again = await bootIn(dir);
  expect([again.of(), downloadsIn(api).length]).toMatchObject([{ version: '1.0.0', installed: false }, 1]);
  expect(again.warnings).toEqual([expect.stringContaining('above the latest release')]);
});

it('freezes a disabled container, and keeps it in presets', async () => {
  const game = await fabricGame(gameFolder({ 'mods/a.jar': container(LANTERN), [LANTERN_SETTINGS]: 'branch=beta\n' }));
  await setEnabled(game, ['mods/a.jar'], false);
  await savePreset(game, 'testing');
  await freeze(game);
  expect(readText(game.dir, LANTERN_SETTINGS)).toBe('branch=beta\nautoUpdate=false\n');
  await applyPreset(game, 'testing');
  expect(readText(game.dir, LANTERN_SETTINGS)).toBe('branch=beta\n');
  expect(JSON.parse(readText(game.dir, 'loadstone.json')).mods).toBeUndefined();
});

it('takes a plain-http pin from the server that the user named, and from no other', async () => {
  const bytes = releaseJar(LANTERN, '1.0.0');
  const asked = [];
  // A proxy on loopback stands in for both hosts, since plain http to loopback itself is always allowed.
  const proxy = await listen(({ url }, response) => (asked.push(url), response.end(bytes)));
  const env = { ESSENTIAL_DOWNLOAD_URL: 'http://updates.invalid/mods', http_proxy: proxy, no_proxy: '', NO_PROXY: '' };
  const obtain = async (location) => {
    const keys = pinKeys(bytes, '1.0.0', location);
    const game = await fabricGame(gameFolder({ 'mods/a.jar': container(LANTERN, { keys }) }), { env });
    const [component] = readComponents(game, await scanMods(game));
    return obtainPin(game.dir, new EssentialApi(new Http(game.env, {}), game, LANTERN, 'x'), component, component.pin);
  };
  await expect(obtain('http://other.invalid/a.jar')).rejects.toMatchObject({ code: 'insecure-url' });
  await obtain('http://updates.invalid/a.jar');
  expect(asked).toEqual(['http://updates.invalid/a.jar']);
});

it('refuses a loadstone.json that nests without end, and says why', async () => {
  const dir = gameFolder({ 'loadstone.json': `{"mods":${'['.repeat(100_000)}` });
  const message = expect.stringContaining('loadstone.json is nested more than 64 levels');
  expect(await problemsIn(dir)).toMatchObject([{ code: 'settings-unreadable', message }]);
});
