import { describe, expect, it } from 'vitest';
import { fingerprintBytes } from '../../system/net/fingerprint';
import { codePageZip } from '../../testing/code-page-zip';
import { curseforgePack } from '../../testing/curseforge-pack';
import { fabricJar } from '../../testing/jars';
import { fileWith, gameWith, mrpack, mrpackEntry, mrpackIndex, serveFiles } from '../../testing/packs';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { installPack } from './install';

const GLOW = fabricJar('glow', '1.0');

describe('a pack as it is written', () => {
  it('has its names decoded, and says that it guessed unless it was told', async () => {
    const entries = { 'overrides/caf\x82.txt': 'a', 'overrides/caf\x8a.txt': 'b' };
    const source = fileWith('a.mrpack', codePageZip({ 'modrinth.index.json': mrpackIndex([]), ...entries }));
    const game = await gameWith();
    expect((await installPack(game, { source })).warnings).toEqual([expect.stringMatching(/cp437.*café\.txt/)]);
    expect(['café.txt', 'cafè.txt'].map((it) => readText(game.dir, it))).toEqual(['a', 'b']);
    const told = await installPack(await gameWith(), { source, zipEncoding: 'cp866' });
    expect(told).toMatchObject({ added: ['cafВ.txt', 'cafК.txt'], warnings: [] });
  });

  it('names both of two files that differ only in letter case', async () => {
    const source = mrpack([], { 'overrides/Bells.json': 'a', 'overrides/bells.json': 'b' });
    expect(await installPack(await gameWith(), { source })).toMatchObject({
      added: ['bells.json'],
      skipped: ['Bells.json'],
      warnings: [expect.stringMatching(/Bells\.json.*bells\.json/)],
    });
  });

  it('spells its overrides in another case than its zip does', async () => {
    const source = curseforgePack([], { 'overrides/config/a.txt': 'a' }, { overrides: 'Overrides' });
    expect(await installPack(await gameWith(), { source })).toMatchObject({ added: ['config/a.txt'], warnings: [] });
  });

  it('says what is left out where it spells its overrides in two ways', async () => {
    const entries = { 'overrides/config/a.txt': 'a', 'Overrides/config/b.txt': 'b' };
    const source = curseforgePack([], entries, { overrides: 'overrides' });
    expect(await installPack(await gameWith(), { source })).toMatchObject({
      added: ['config/a.txt'],
      warnings: [expect.stringMatching(/more than one way.* in Overrides is left out/)],
    });
  });

  it('says what is left out where its overrides are not in the folder that it names', async () => {
    const entries = { 'overrides/config/a.txt': 'a', '__MACOSX/._overrides': '' };
    const source = curseforgePack([], entries, { overrides: 'files' });
    expect(await installPack(await gameWith(), { source })).toMatchObject({
      added: [],
      warnings: [expect.stringMatching(/in "files".* in overrides is left out/)],
    });
    const forServers = mrpack([], { 'server-overrides/a.txt': 'a' });
    expect(await installPack(await gameWith(), { source: forServers })).toMatchObject({ added: [], warnings: [] });
  });

  it('is the same pack when its name has accents and spaces in another form', async () => {
    const game = await gameWith();
    await installPack(game, { source: mrpack([], { 'overrides/a': '' }, { name: 'Caf\u00e9 Sky', versionId: '1' }) });
    const source = mrpack([], { 'overrides/b': '' }, { name: 'Cafe\u0301\u00a0Sky', versionId: '2' });
    expect(await installPack(game, { source })).toMatchObject({ added: ['b'], removed: ['a'] });
  });

  it('has backslashes in its index', async () => {
    const { url } = await serveFiles({ GLOW });
    const source = mrpack([mrpackEntry('mods\\glow.jar', `${url}/GLOW`, GLOW)]);
    expect((await installPack(await gameWith(), { source })).added).toEqual(['mods/glow.jar']);
  });

  it.each([
    [{ 'neo-forge': '47.1' }, 'made for NeoForge'],
    [{ NeoForge: '47.1', forge: '47' }, 'made for NeoForge'],
    [{ 'rift-loader': '1' }, '"rift-loader", which Loadstone does not know'],
  ])('is not for a Fabric game with %j', async (needs, message) => {
    const source = mrpack([], { 'overrides/a': '' }, { dependencies: { minecraft: '1.20.1', ...needs } });
    await expect(installPack(await gameWith(), { source })).rejects.toThrow(message);
    expect((await installPack(await gameWith(), { source, force: true })).added).toEqual(['a']);
  });

  it("is checked by CurseForge's fingerprint where packwiz has no other hash", async () => {
    const { url } = await serveFiles({ right: GLOW, wrong: fabricJar('glow', '6.6') });
    const hash = (bytes) => `hash-format = "murmur2"\nhash = "${fingerprintBytes(Buffer.from(bytes))}"\n`;
    function pack(served) {
      const metafile = `filename = "glow.jar"\n[download]\nurl = "${url}/${served}"\n${hash(GLOW)}`;
      return writeFiles(scratchDir(), {
        'pack.toml': '[index]\nfile = "index.toml"',
        'index.toml': `[[files]]\nfile = 'mods\\glow.pw.toml'\nmetafile = true\n${hash(metafile)}`,
        'mods/glow.pw.toml': metafile,
      });
    }
    const game = await gameWith();
    await expect(installPack(game, { source: pack('wrong') })).rejects.toMatchObject({ code: 'bad-checksum' });
    expect(fingerprint(game.dir)).toEqual({});
    expect((await installPack(game, { source: pack('right') })).added).toEqual(['mods/glow.jar']);
  });
});
