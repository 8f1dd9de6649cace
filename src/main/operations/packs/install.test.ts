import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readHistory } from '../../game/history/history';
import { undo } from '../history/undo';
import { fabricJar, jar } from '../../testing/jars';
import { savedForms } from '../../testing/launchers';
import { link } from '../../testing/links';
import { gameWith, fileWith, mrpack, mrpackEntry, mrpackIndex, serveFiles } from '../../testing/packs';
import { fingerprint, readText, scratchDir } from '../../testing/scratch';
import { installPack } from './install';

const JARS = { 'glow-2.jar': fabricJar('glow', '2.0'), 'moss-2.jar': fabricJar('moss', '2.0') };
const PLAYED = {
  'mods/glow-1.jar': fabricJar('glow', '1.0'),
  'mods/moss-1.jar.disabled': fabricJar('moss', '1.0'),
  'mods/mine.jar': fabricJar('mine', '1.0'),
  'mods/.index/glow.pw.toml': 'filename = "glow-1.jar"',
  'config/glow.json': 'old',
};
const modsOf = (game) => readdirSync(join(game.dir, 'mods')).filter((name) => !name.startsWith('.'));

async function served(fields = {}) {
  const { url, asked } = await serveFiles(JARS);
  const files = Object.entries(JARS).map(([name, bytes]) =>
    mrpackEntry(`mods/${name}`, `${url}/${name}`, bytes, fields[name]),
  );
  return { url, asked, files };
}

describe('installPack', () => {
  it('replaces older copies, keeps what the player added or disabled, and is one change to undo', async () => {
    const [game, { files }] = [await gameWith(PLAYED), await served()];
    const before = fingerprint(game.dir);
    const result = await installPack(game, { source: mrpack(files, { 'overrides/config/glow.json': 'new' }) });
    expect(modsOf(game)).toEqual(['glow-2.jar', 'mine.jar', 'moss-2.jar.disabled']);
    expect(result.mods).toMatchObject(
      ['glow', 'moss'].map((key) => ({ key, action: 'update', from: '1.0', to: '2.0' })),
    );
    expect([result.replaced, readText(game.dir, 'config/glow.json')]).toEqual([['config/glow.json'], 'new']);
    expect(existsSync(join(game.dir, 'mods/.index/glow.pw.toml'))).toBe(false);
    expect(readHistory(game)).toMatchObject([{ kind: 'pack', title: 'Installed Café 2.0' }]);
    await undo(game);
    // Undo also records that these versions are to be skipped.
    expect({ ...fingerprint(game.dir), 'loadstone.json': undefined }).toEqual(before);
  });

  it('leaves a played world alone, and names the settings and pins that give way', async () => {
    const mine = { 'saves/Sky/level.dat': 'mine', 'options.txt': 'mine' };
    const game = await gameWith({
      ...PLAYED,
      ...mine,
      'mods/.index/glow.pw.toml': 'filename = "glow-1.jar"\npin = true',
    });
    const paths = [...Object.keys(mine), 'saves/Sky/region/r.0.0.mca', 'saves/Sky 2/level.dat'];
    const source = mrpack((await served()).files, Object.fromEntries(paths.map((it) => [`overrides/${it}`, 'pack'])));
    expect(await installPack(game, { source })).toMatchObject({
      skipped: ['saves/Sky'],
      warnings: [expect.stringContaining('pin on mods/glow-1.jar'), 'The pack replaces your options.txt.'],
    });
    expect(readdirSync(join(game.dir, 'saves/Sky'))).toEqual(['level.dat']);
    expect(['Sky', 'Sky 2'].map((it) => readText(game.dir, `saves/${it}/level.dat`))).toEqual(['mine', 'pack']);
  });

  it("keeps a jar's own letter case, and its entry in Prism's index when only its twin goes", async () => {
    const kept = { 'mods/Glow.jar': JARS['glow-2.jar'], 'mods/.index/glow.pw.toml': 'filename = "Glow.jar"' };
    const game = await gameWith({ ...kept, 'mods/Glow.jar.disabled': PLAYED['mods/glow-1.jar'] });
    await installPack(game, { source: mrpack([], { 'overrides/mods/glow.jar': JARS['glow-2.jar'] }) });
    expect(fingerprint(game.dir)).toEqual(fingerprint((await gameWith(kept)).dir));
  });

  it('gives a disabled mod one jar where the pack has it both on and off', async () => {
    const game = await gameWith({ 'mods/glow.jar.disabled': fabricJar('glow', '0.1') });
    const twins = {
      'overrides/mods/glow.jar': JARS['glow-2.jar'],
      'overrides/mods/glow.jar.disabled': PLAYED['mods/glow-1.jar'],
    };
    const { mods } = await installPack(game, { source: mrpack([], twins) });
    expect([modsOf(game), mods]).toMatchObject([['glow.jar.disabled'], [{ from: '0.1', to: '2.0' }]]);
  });

  it('names a folder that is in the way of a file', async () => {
    const source = mrpack([], { 'overrides/config': '' });
    await expect(installPack(await gameWith(PLAYED), { source })).rejects.toThrow('mixed up at config.');
  });

  it('changes and downloads nothing the second time, and prunes only when asked', async () => {
    const [game, { files, asked }] = [await gameWith(PLAYED), await served()];
    await installPack(game, { source: mrpack(files) });
    process.env.LOADSTONE_HOME = scratchDir();
    expect((await installPack(game, { source: mrpack(files) })).entry).toBeUndefined();
    expect(asked).toHaveLength(2);
    expect((await installPack(game, { source: mrpack(files), prune: true })).removed).toEqual(['mods/mine.jar']);
  });

  it('tells on a dry run whether the game would launch, and writes nothing', async () => {
    const game = await gameWith({ 'mods/mine.jar': fabricJar('mine', '1.0', { breaks: { glow: '*' } }) });
    const { verdict, added } = await installPack(game, { source: mrpack((await served()).files), dryRun: true });
    expect([verdict.launches, verdict.added[0].mod, added.length]).toEqual([false, 'mine', 2]);
    expect([readdirSync(game.dir), modsOf(game)]).toEqual([['mods'], ['mine.jar']]);
  });

  it.each([true, false])("counts the pack's own dependency overrides when a dry run is %s", async (dryRun) => {
    const source = mrpack([], {
      'overrides/mods/old.jar': fabricJar('old', '1.0', { depends: { minecraft: '1.19' } }),
      'overrides/config/fabric_loader_dependencies.json':
        '{"version":1,"overrides":{"old":{"-depends":{"minecraft":"*"}}}}',
    });
    expect((await installPack(await gameWith(), { source, dryRun })).verdict.launches).toBe(true);
  });

  it("takes a pack's settings, but keeps the player's answers in place of its author's", async () => {
    const path = 'essential/mods/acme_lantern/essential-loader.properties';
    const answer = (version, accepted) => `pendingUpdateVersion=${version}\npendingUpdateResolution=${accepted}\n`;
    const source = mrpack([], { [`overrides/${path}`]: `branch=beta\n${answer('9.0', true)}` });
    const [fresh, played] = [await gameWith(), await gameWith({ [path]: answer('1.1', false) })];
    for (const game of [fresh, played]) await installPack(game, { source });
    expect(readText(fresh.dir, path)).toBe('branch=beta\n');
    expect(readText(played.dir, path)).toBe(`branch=beta\n${answer('1.1', false)}`);
    expect((await installPack(played, { source })).entry).toBeUndefined();
  });

  it('takes the files for its side, and optional ones on request', async () => {
    const env = (client, server) => ({ env: { client, server } });
    const { files } = await served({
      'glow-2.jar': env('required', 'unsupported'),
      'moss-2.jar': env('optional', 'required'),
    });
    const source = mrpack(files, {
      'client-overrides/a': 'client',
      'server-overrides/a': 'server',
      'overrides/a': 'both',
    });
    const [client, server] = [await gameWith(), await gameWith({}, { side: 'server' })];
    expect((await installPack(client, { source })).skipped).toEqual(['mods/moss-2.jar']);
    await installPack(server, { source });
    expect([client, server].map((it) => [...modsOf(it), readText(it.dir, 'a')])).toEqual([
      ['glow-2.jar', 'client'],
      ['moss-2.jar', 'server'],
    ]);
    expect((await installPack(client, { source, optional: true })).added).toEqual(['mods/moss-2.jar']);
  });

  it.each([
    ['bad-checksum', { hashes: { sha1: '0'.repeat(40) } }],
    ['no-checksum', { hashes: {} }],
    ['bad-url', { downloads: ['file:///nowhere/moss.jar'] }],
  ])('changes nothing after %s', async (code, fields) => {
    const [game, { files }] = [await gameWith(PLAYED), await served({ 'moss-2.jar': fields })];
    const before = fingerprint(game.dir);
    await expect(installPack(game, { source: mrpack(files, { 'overrides/a': '' }) })).rejects.toMatchObject({ code });
    expect(fingerprint(game.dir)).toEqual(before);
  });

  it.each(['../a', 'mods/../../a', '/a', 'C:/a', 'mods\\..\\..\\a', 'mods/NUL.jar', 'mods/a.jar:stream'])(
    'refuses %s before it downloads anything',
    async (path) => {
      const [game, { files, asked }] = [await gameWith(), await served()];
      for (const source of [mrpack([files[0], { ...files[1], path }]), mrpack(files, { [`overrides/${path}`]: '' })]) {
        await expect(installPack(game, { source })).rejects.toMatchObject({ code: 'unsafe-path' });
      }
      expect([asked, fingerprint(join(game.dir, '..'))]).toEqual([[], {}]);
    },
  );

  it("follows a linked mods folder but no other link, and leaves the launcher's files alone", async () => {
    const [game, drive, elsewhere] = [await gameWith(), scratchDir(), scratchDir()];
    rmSync(join(game.dir, 'mods'), { recursive: true });
    link(drive, join(game.dir, 'mods'));
    link(elsewhere, join(game.dir, 'backups'));
    const escaping = mrpack([], { 'overrides/backups/new/a': '' });
    await expect(installPack(game, { source: escaping })).rejects.toMatchObject({ code: 'unsafe-path' });
    const source = mrpack((await served()).files, { 'overrides/instance.json': '', 'overrides/.loadstone/a': '' });
    expect((await installPack(game, { source })).skipped).toEqual(['instance.json', '.loadstone/a']);
    expect([readdirSync(drive), readdirSync(elsewhere)]).toEqual([Object.keys(JARS), []]);
  });

  it('refuses a pack for another game unless forced, and a newer format', async () => {
    const [game, source] = [await gameWith({}, { platform: 'forge_1.20.1' }), mrpack([], { 'overrides/a': '' })];
    await expect(installPack(game, { source })).rejects.toMatchObject({ code: 'wrong-platform' });
    expect((await installPack(game, { source, force: true })).warnings).toEqual([
      expect.stringContaining('Fabric 0.15.11'),
    ]);
    const newer = mrpack([], {}, { formatVersion: 2 });
    await expect(installPack(game, { source: newer })).rejects.toMatchObject({ code: 'newer-format' });
  });

  it.each(Object.entries(savedForms(mrpackIndex([]))))(
    'reads an index saved with %s, from a URL',
    async (form, bytes) => {
      const { url } = await serveFiles({ 'a b.mrpack?v=2': jar({ 'modrinth.index.json': bytes }) });
      const { name, warnings } = await installPack(await gameWith(), { source: `${url}/a b.mrpack?v=2` });
      expect([name, warnings.length]).toEqual(['Café', form === 'a code page' ? 1 : 0]);
    },
  );

  it('finds the overrides in a pack that Windows PowerShell zipped', async () => {
    const source = mrpack([], { 'overrides\\config\\': '', 'overrides\\config\\glow.json': 'new' });
    expect((await installPack(await gameWith(), { source })).added).toEqual(['config/glow.json']);
  });

  it('names the line of a broken index', async () => {
    const source = fileWith('a.mrpack', jar({ 'modrinth.index.json': '{\n"name": "a"\n"files": []}' }));
    await expect(installPack(await gameWith(), { source })).rejects.toThrow('look at line 3');
    await expect(installPack(await gameWith(), { source: fileWith('a.md', '') })).rejects.toThrow('is not a pack');
  });
});
