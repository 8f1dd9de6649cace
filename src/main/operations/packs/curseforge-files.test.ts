import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { withZip } from '../../formats/zip/zip-reader';
import { hashBytes } from '../../system/files/hash';
import { serveCurseForge } from '../../testing/curseforge';
import { curseProject, firstFiles } from '../../testing/curseforge-server';
import { fabricJar, jar } from '../../testing/jars';
import { curseforgePack } from '../../testing/curseforge-pack';
import { gameWith } from '../../testing/packs';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { exportPack } from './export';
import { installPack } from './install';

const glow = curseProject(1, 'glow', { '1.0': { file: { tags: ['1.20.1', 'Client'] } }, '2.0': {} });
const moss = curseProject(2, 'moss', { '1.0': {} }, { blocked: true });
const sun = { id: 3, slug: 'sun', classId: 6552, files: [{ name: 'sun.zip', content: jar({ 'shaders/a': '' }) }] };
const PROJECTS = [glow, moss, sun];
const pathsIn = (game) => Object.keys(fingerprint(game.dir));
const download = ({ files: [{ content }] }) => writeFiles(process.env.LOADSTONE_DOWNLOADS, { 'any (1).jar': content });

beforeEach(() => {
  process.env.LOADSTONE_DOWNLOADS = scratchDir();
});

describe('a CurseForge pack', () => {
  it('puts each file into the folder of its kind, and updates like any pack', async () => {
    const [requests, game] = [await serveCurseForge(PROJECTS), await gameWith()];
    const first = await installPack(game, { source: curseforgePack([1000, 3000], { 'extra/config/a.txt': 'a' }) });
    expect(first).toMatchObject({ format: 'curseforge', platform: 'fabric_1.20.1', loaderVersion: '0.15.11' });
    expect(pathsIn(game)).toEqual(['config/a.txt', 'mods/glow-1.0.jar', 'shaderpacks/sun.zip']);
    expect(requests.filter(({ method }) => method === 'POST')).toHaveLength(2);
    await installPack(game, { source: curseforgePack([1001], {}, { version: '2' }) });
    expect(pathsIn(game)).toEqual(['mods/glow-2.0.jar']);
  });

  it('gives a server nothing that is for the client', async () => {
    await serveCurseForge(PROJECTS);
    const { skipped } = await installPack(await gameWith({}, { side: 'server' }), {
      source: curseforgePack([1000, 3000]),
    });
    expect(skipped).toEqual(['mods/glow-1.0.jar', 'shaderpacks/sun.zip']);
  });

  it('lists the page of a blocked file, never asks for it, and takes it from Downloads', async () => {
    const [requests, game, source] = [await serveCurseForge(PROJECTS), await gameWith(), curseforgePack([1000, 2000])];
    download(glow);
    await expect(installPack(game, { source })).rejects.toThrow('mc-mods/moss/download/2000');
    expect(pathsIn(game)).toEqual([]);
    download(moss);
    expect((await installPack(game, { source })).added).toEqual(['mods/glow-1.0.jar', 'mods/moss-1.0.jar']);
    expect(requests.filter(({ url }) => url.includes('/files/2000'))).toEqual([]);
  });

  it('takes out a dropped mod although an optional file is blocked', async () => {
    await serveCurseForge(PROJECTS);
    const game = await gameWith();
    await installPack(game, { source: curseforgePack([1000]) });
    const files = [{ projectID: 2, fileID: 2000, required: false }];
    const result = await installPack(game, { source: curseforgePack([], {}, { version: '2', files }) });
    expect(result).toMatchObject({ removed: ['mods/glow-1.0.jar'], skipped: ['mods/moss-1.0.jar'] });
  });

  it('says that it takes a key, and which file is gone', async () => {
    const [game, source] = [await gameWith(), curseforgePack([1000, 9000])];
    await expect(installPack(game, { source })).rejects.toMatchObject({ code: 'curseforge-key-missing' });
    await serveCurseForge(PROJECTS);
    await expect(installPack(game, { source })).rejects.toThrow('no longer has file 9000');
  });

  it.each(['neoforge-1.20.1-47.1.99', 'neoforge-47.1.99'])('reads the loader %s', async (id) => {
    const source = curseforgePack([], {}, { minecraft: { version: '1.20.1', modLoaders: [{ id, primary: true }] } });
    const result = await installPack(await gameWith({}, { platform: undefined }), { source });
    expect(result).toMatchObject({ platform: 'neoforge_1.20.1', loaderVersion: '47.1.99' });
  });

  it('is exported with what CurseForge has as links, and installs to the same files', async () => {
    await serveCurseForge(PROJECTS);
    const author = await gameWith({ ...firstFiles([glow]), 'mods/own.jar': fabricJar('own', '1'), 'config/a': 'a' });
    const [out, player] = [join(scratchDir(), 'sky.zip'), await gameWith()];
    const result = await exportPack(author, { format: 'curseforge', out, include: ['config'] });
    expect(result).toMatchObject({ linked: ['mods/glow-1.0.jar'], embedded: ['mods/own.jar'] });
    await installPack(player, { source: out });
    expect(fingerprint(player.dir)).toEqual(fingerprint(author.dir));
  });

  it("is exported without a key from the launcher's notes, where they still describe the jar", async () => {
    const entry = ({ id, files: [{ name }] }, bytes) => `filename = "${name}"
      download = { hash-format = "sha1", hash = "${hashBytes(bytes, 'sha1')}" }
      update.curseforge = { project-id = ${id}, file-id = ${id}000 }`;
    const notes = {
      'mods/.index/a.pw.toml': entry(glow, glow.files[0].content),
      'mods/.index/b.pw.toml': entry(moss, ''),
    };
    const out = join(scratchDir(), 'sky.zip');
    await exportPack(await gameWith({ ...firstFiles([glow, moss]), ...notes }), { format: 'curseforge', out });
    const [manifest, names] = withZip(out, (zip) => [JSON.parse(zip.read('manifest.json')), zip.names()]);
    expect(manifest.files).toEqual([{ projectID: 1, fileID: 1000, required: true }]);
    expect(names).toEqual(['manifest.json', 'overrides/mods/moss-1.0.jar']);
  });
});

describe("packwiz's CurseForge files", () => {
  const pack = (bytes = glow.files[0].content) =>
    writeFiles(scratchDir(), {
      'pack.toml': '[index]\nfile = "index.toml"',
      'index.toml': '[[files]]\nfile = "mods/glow.pw.toml"\nmetafile = true',
      'mods/glow.pw.toml': `filename = "glow.jar"
        download = { mode = "metadata:curseforge", hash-format = "sha1", hash = "${hashBytes(bytes, 'sha1')}" }
        update.curseforge = { project-id = 1, file-id = 1000 }`,
    });

  it("are downloaded with a key, and held to the pack's hash", async () => {
    await serveCurseForge(PROJECTS);
    const game = await gameWith({
      'mods/glow-0.jar': fabricJar('glow', '0'),
      'mods/.index/g.pw.toml': 'filename = "glow-0.jar"',
    });
    await expect(installPack(game, { source: pack('other') })).rejects.toMatchObject({ code: 'bad-checksum' });
    expect((await installPack(game, { source: pack() })).added).toEqual(['mods/glow.jar']);
    expect(readText(game.dir, 'mods/.index/g.pw.toml')).toContain('file-id = 1000');
  });

  it('are taken from Downloads without one', async () => {
    const game = await gameWith();
    await expect(installPack(game, { source: pack() })).rejects.toThrow('curseforge.com/projects/1');
    download(glow);
    expect((await installPack(game, { source: pack() })).added).toEqual(['mods/glow.jar']);
  });
});
