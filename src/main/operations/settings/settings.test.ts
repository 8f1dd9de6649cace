import { describe, expect, it } from 'vitest';
import { openGame } from '../../game/instances/open-game';
import { loadstone } from '../../testing/cli';
import { LANTERN, LANTERN_SETTINGS, STAGE0, container, essentialApi, fabricGame } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { fingerprint, gameFolder, readText } from '../../testing/scratch';
import { changeSettings, skipVersion, unskipVersions } from './change';
import { readModSettings } from '../../game/settings/mod-settings';
import { applyPreset, deletePreset, freeze, listPresets, savePreset } from './presets';
import { readTargets } from '../../game/settings/targets';
import { settingsToShip } from '../../game/settings/travel';

const pack = (files = {}) =>
  gameFolder({ 'mods/lantern.jar': container(LANTERN), 'mods/glow.jar': fabricJar('glow', '1.0.0'), ...files });
const run = (dir, ...args) => loadstone([...args, '--game-dir', dir, '--platform', 'fabric_1.20.1', '--json']);
const settingsOf = async (game, key) => (await readTargets(game)).get(key).settings;

describe('loadstone set', () => {
  it("writes a container mod's own file, around what is there", async () => {
    const dir = pack({ [LANTERN_SETTINGS]: '# tested\r\nbranch=stable\r\nnote=mine\r\n' });
    const { status, json } = await run(dir, 'set', 'lantern', '--auto-update', 'with-prompt', '--branch', 'night ly');
    expect([status, json.changed]).toMatchObject([0, [{ key: LANTERN, detail: 'Ask me, night ly' }]]);
    expect(readText(dir, LANTERN_SETTINGS)).toBe(
      '# tested\r\nbranch=night ly\r\nnote=mine\r\nautoUpdate=with-prompt\r\n',
    );
    await run(dir, 'set', LANTERN, '--branch', 'default');
    expect(readText(dir, LANTERN_SETTINGS)).toBe('# tested\r\nnote=mine\r\nautoUpdate=with-prompt\r\n');
  });

  it('sets all mods, but leaves the loader and ordinary mods out of a branch that they cannot have', async () => {
    const dir = pack({ 'mods/lantern.jar': container(LANTERN, { entries: STAGE0 }) });
    const { json } = await run(dir, 'set', '--all', '--auto-update', 'off', '--branch', 'staging');
    expect(json.warnings).toEqual([expect.stringContaining('glow can only follow stable, beta or alpha')]);
    expect(JSON.parse(readText(dir, 'loadstone.json'))).toEqual({ version: 1, mods: { glow: { autoUpdate: 'off' } } });
    expect(readText(dir, 'essential/loader/stage1/fabric/stage2.fabric_1.20.1.properties')).toBe('autoUpdate=false\n');
    expect(readText(dir, LANTERN_SETTINGS)).toBe('autoUpdate=false\nbranch=staging\n');
  });

  it('warns where a property outranks the file', async () => {
    const { stderr } = await run(pack(), 'set', 'lantern', '--branch', 'beta', '-Dacme_lantern.branch=dev');
    expect(stderr).toContain('-Dacme_lantern.branch outranks the settings file');
  });

  it('previews what a branch would bring, and writes nothing', async () => {
    const [api, dir] = [await essentialApi(), pack()];
    api.publish(LANTERN, '2.0.0-beta', { branch: 'beta' });
    const before = fingerprint(dir);
    const { json } = await run(dir, 'set', 'lantern', '--branch', 'beta', '--dry-run');
    expect([json.updated, fingerprint(dir)]).toMatchObject([[{ to: '2.0.0-beta' }], before]);
  });

  it.each([
    [['lantren', '--branch', 'beta'], /Did you mean/i],
    [['lantern'], /nothing to set/],
    [['--branch', 'beta'], /Name the mods/],
    [['lantern', '--auto-update', 'sometimes'], /Choose automatic/],
    [['lantern', '--branch', '..'], /cannot be the name of a branch/],
    [['lantern', '--branch', 'a\nautoUpdate=true'], /cannot be the name of a branch/],
    [['glow', '--branch', 'nightly'], /can only follow/],
  ])('refuses %j', async (args, message) => {
    const dir = pack();
    const { status, stderr } = await run(dir, 'set', ...args);
    expect([status, stderr, fingerprint(dir)]).toEqual([2, expect.stringMatching(message), fingerprint(pack())]);
  });
});

it('says where each value comes from', async () => {
  const entries = { 'acme_lantern_branch.txt': 'dev\r\n' };
  const dir = pack({ 'mods/lantern.jar': container(LANTERN, { pin: '1.0.0', keys: { branch: 'beta' }, entries }) });
  expect(await settingsOf(await fabricGame(dir), LANTERN)).toMatchObject({
    mode: { value: 'ask', source: 'default' },
    branch: { value: 'dev', source: 'branch-file', outranksFile: false },
  });
  await changeSettings(await fabricGame(dir), { [LANTERN]: { branch: 'stable' } });
  const { branch } = await settingsOf(await fabricGame(dir, { env: { ACME_LANTERN_BRANCH: 'staging' } }), LANTERN);
  expect(branch).toEqual({
    value: 'staging',
    source: 'variable',
    origin: 'ACME_LANTERN_BRANCH',
    outranksFile: true,
    inFile: 'stable',
  });
});

describe('loadstone.json', () => {
  const BY_HAND =
    '// Our pack\r\n{\r\n  "Mods": {\r\n    // crashes after 1.9\r\n    "Glow": { "AutoUpdate": false, "branch": "Beta ", "skip": [1.10], },\r\n  },\r\n}\r\n';

  it.each([
    ['as typed', BY_HAND],
    ['with a byte-order mark', `\ufeff${BY_HAND}`],
    ['as UTF-16', Buffer.from(`\ufeff${BY_HAND}`, 'utf16le')],
  ])('is read %s, and keeps its comments through a change', async (_, content) => {
    const game = await fabricGame(pack({ 'loadstone.json': content }));
    expect(readModSettings(game).of('glow')).toMatchObject({
      mode: { value: 'off' },
      branch: { value: 'beta' },
      skipped: ['1.10'],
    });
    await changeSettings(game, { glow: { mode: 'automatic', branch: null } });
    expect(readModSettings(game).of('glow')).toMatchObject({
      mode: { value: 'automatic' },
      branch: { source: 'default' },
    });
    expect(readText(game.dir, 'loadstone.json')).toMatch(/^\/\/ Our pack\r\n[^]*\/\/ crashes after 1\.9\r\n/);
  });

  it.each([
    ['{\n"mods": {\n"glow": {"autoUpdate": off}}}', /line 3/],
    ['{"mods": []}', /line 1 needs an object/],
    ['{"version": 2}', /newer Loadstone/],
  ])('holds every ordinary mod, and is never overwritten, where it reads %j', async (text, message) => {
    const game = await fabricGame(pack({ 'loadstone.json': text }));
    expect([readModSettings(game).of('glow').mode.value, readModSettings(game).problems[0].message]).toEqual([
      'off',
      expect.stringMatching(message),
    ]);
    await expect(changeSettings(game, { glow: { mode: 'ask' } })).rejects.toThrow(message);
    expect(readText(game.dir, 'loadstone.json')).toBe(text);
  });

  it('names the line of a word that it does not know', () => {
    const { problems, of } = readModSettings({
      dir: pack({ 'loadstone.json': '{"mods": {"glow": {\n"autoUpdate": "nevr",\n"brnach": "beta"}}}' }),
    });
    expect([of('glow').mode.value, problems.map(({ message }) => /Line \d/.exec(message)[0])]).toEqual([
      'off',
      ['Line 2', 'Line 3'],
    ]);
  });
});

it('skips a version so that the game skips it too, and takes that back', async () => {
  const game = await fabricGame(pack());
  expect((await skipVersion(game, LANTERN, '2.0.0')).warnings).toEqual([
    expect.stringContaining('now set to "Ask me"'),
  ]);
  expect(readText(game.dir, LANTERN_SETTINGS)).toBe(
    'autoUpdate=with-prompt\npendingUpdateVersion=2.0.0\npendingUpdateResolution=false\n',
  );
  await skipVersion(game, 'glow', '2.0.0');
  for (const key of [LANTERN, 'glow']) {
    expect((await settingsOf(game, key)).skipped).toEqual(['2.0.0']);
    await unskipVersions(game, key);
    expect((await settingsOf(game, key)).skipped).toEqual([]);
  }
});

it("freezes a container mod once, and not also under its container's own id", async () => {
  const { entry } = await freeze(await fabricGame(pack()));
  expect(entry.items.map(({ key }) => key)).toEqual(['glow', LANTERN]);
});

it('says that a freeze has left the loader out, where the platform is not known', async () => {
  const gameDir = pack({ 'mods/lantern.jar': container(LANTERN, { entries: STAGE0 }) });
  const aboutLoader = async (game) => (await freeze(game)).warnings.filter((it) => it.includes('not frozen'));
  expect(await aboutLoader(await openGame({ gameDir }))).toHaveLength(1);
  expect(await aboutLoader(await fabricGame(gameDir))).toEqual([]);
});

it('switches between presets, and freezes', async () => {
  const game = await fabricGame(pack());
  const state = async () =>
    Promise.all(
      [LANTERN, 'glow'].map((key) => settingsOf(game, key).then((it) => `${it.mode.value} ${it.branch.value}`)),
    );
  await savePreset(game, 'release');
  await changeSettings(game, { [LANTERN]: { branch: 'Nightly' }, glow: { mode: 'automatic', branch: 'beta' } });
  await savePreset(game, 'testing');
  expect((await freeze(game)).warnings).toEqual([expect.stringMatching(/Without a pin.*Lantern/)]);
  expect(await state()).toEqual(['off Nightly', 'off beta']);
  await applyPreset(game, 'Release');
  expect(await state()).toEqual(['automatic stable', 'ask stable']);
  expect((await run(game.dir, 'preset', 'use', 'testing')).status).toBe(0);
  expect(await state()).toEqual(['automatic Nightly', 'automatic beta']);
  await deletePreset(game, 'release');
  expect(listPresets(game)).toEqual(['testing']);
  await expect(applyPreset(game, 'release')).rejects.toMatchObject({ remedy: 'Choose testing.' });
});

it("ships a pack's settings without its author's answers", async () => {
  const game = await fabricGame(
    pack({ [LANTERN_SETTINGS]: '# why\nbranch=beta\noverridePinnedVersion=1.1\npendingUpdateVersion=1.2\n' }),
  );
  await changeSettings(game, { glow: { mode: 'off' } });
  await skipVersion(game, 'glow', '2.0.0');
  const files = await settingsToShip(game);
  expect([String(files[LANTERN_SETTINGS]), JSON.parse(files['loadstone.json']).mods]).toEqual([
    '# why\nbranch=beta\n',
    { glow: { autoUpdate: 'off' } },
  ]);
});
