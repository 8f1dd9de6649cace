import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { withZip } from '../../formats/zip/zip-reader';
import { createModrinthServer } from '../sample/modrinth-server';
import { setSourceEnabled } from '../../sources/preferences';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { gameWith, fileWith, lantern, stage0 } from '../../testing/packs';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { buildContainer } from '../containers/container';
import { exportPack } from './export';
import { installPack } from './install';

const SETTINGS = 'essential/mods/acme_lantern/essential-loader.properties';
const SHIPPED = '# tested\nautoUpdate=with-prompt\nbranch=beta\n';
const [glow, moss] = [fabricJar('glow', '1.0.0', { environment: 'client' }), fabricJar('moss', '2.0.0')];

async function authorsGame() {
  const projects = [
    { slug: 'glow', releases: [{ version: '1.0.0', jar: glow }] },
    { slug: 'moss', releases: [{ version: '2.0.0', jar: moss }] },
  ];
  process.env.LOADSTONE_MODRINTH_URL = await listen(createModrinthServer(projects));
  const game = await gameWith({
    'mods/glow-1.0.0.jar': glow,
    'mods/moss-2.0.0.jar.disabled': moss,
    'mods/hömemade.jar': fabricJar('homemade', '0.1'),
    'config/glow/glow.json': '{}',
    'loadstone.json': JSON.stringify({ version: 1, mods: { glow: { mode: 'off', skip: ['1.1.0'] } } }),
    [SETTINGS]: `${SHIPPED}pendingUpdateVersion=1.1.0\npendingUpdateResolution=false\noverridePinnedVersion=1.0.5\n`,
  });
  const pin = { jar: fileWith('a.jar', lantern('1.0.0')) };
  await buildContainer({ stage0: stage0(), slug: 'acme:lantern', pin, out: join(game.dir, 'mods/lantern.jar') });
  return game;
}

describe('exportPack', () => {
  it.each(['mrpack', 'packwiz', 'minepkg'])('as %s installs to the same mods and settings', async (format) => {
    const [author, player] = [await authorsGame(), await gameWith()];
    const [out, before] = [join(scratchDir(), 'out'), fingerprint(author.dir)];
    const exported = await exportPack(author, { format, out, name: 'My "Pack"', include: ['config'] });
    expect(exported.linked).toContain('mods/glow-1.0.0.jar');
    expect(exported.embedded).toEqual(expect.arrayContaining(['mods/hömemade.jar', 'mods/lantern.jar']));
    expect(fingerprint(author.dir)).toEqual(before);

    const installed = await installPack(player, { source: out });
    expect(installed).toMatchObject({ format, platform: 'fabric_1.20.1', loaderVersion: '0.15.11', warnings: [] });
    const answered = { [SETTINGS]: expect.any(String), 'loadstone.json': expect.any(String) };
    expect(fingerprint(player.dir)).toEqual({ ...before, ...answered });
    expect(readText(player.dir, SETTINGS)).toBe(SHIPPED);
    expect(JSON.parse(readText(player.dir, 'loadstone.json')).mods).toEqual({ glow: { mode: 'off' } });
  });

  it('writes the same .mrpack each time, and marks a client mod', async () => {
    const [game, a, b] = [await authorsGame(), join(scratchDir(), 'a.mrpack'), join(scratchDir(), 'b.mrpack')];
    for (const out of [a, b]) await exportPack(game, { format: 'mrpack', out });
    expect(readFileSync(a)).toEqual(readFileSync(b));
    const index = JSON.parse(withZip(a, (zip) => zip.read('modrinth.index.json').toString()));
    expect(index).toMatchObject({ name: 'My Päck', dependencies: { minecraft: '1.20.1', 'fabric-loader': '0.15.11' } });
    expect(index.files[0]).toMatchObject({ fileSize: glow.length, env: { client: 'required', server: 'unsupported' } });
  });

  it('never ships accounts, downloaded jars or the answers in an included folder', async () => {
    const game = await authorsGame();
    writeFiles(game.dir, {
      'essential/config.toml': '',
      'essential/essential-loader.properties': 'pendingUpdateVersion=1\npendingUpdateResolution=true\n',
      'essential/microsoft_accounts.json': '',
      'essential/mods/acme_lantern/fabric_1.20.1.jar': lantern('1.0.0'),
      'essential/mods/gone/essential-loader.properties': 'pendingUpdateVersion=1',
    });
    const out = scratchDir();
    const { files, warnings } = await exportPack(game, { format: 'packwiz', out, include: ['essential'] });
    expect(files.sort()).toEqual(['essential/config.toml', SETTINGS, 'loadstone.json']);
    expect([readText(out, SETTINGS), warnings.at(-1)]).toEqual([
      SHIPPED,
      expect.stringContaining('microsoft_accounts'),
    ]);
    await expect(exportPack(game, { format: 'packwiz', out, include: ['..'] })).rejects.toMatchObject({
      code: 'usage',
    });
  });

  it('warns where players would start with another version than the author plays', async () => {
    const installed = 'essential/mods/acme_lantern/fabric_1.20.1.jar';
    const game = await authorsGame();
    writeFiles(game.dir, {
      [installed]: lantern('1.1.0'),
      [`${installed}.meta`]: `Essential-Mod-Version: 1.1.0\r\nEssential-Mod-Checksum: ${hashBytes(lantern('1.1.0'), 'md5')}\r\n`,
    });
    const { warnings } = await exportPack(game, { format: 'packwiz', out: scratchDir() });
    expect(warnings[0]).toContain('You play lantern 1.1.0, but players start with the pinned 1.0.0.');
  });

  it('brings its own folder up to date, and overwrites no other pack', async () => {
    const [game, out] = [await authorsGame(), writeFiles(scratchDir(), { 'README.md': 'mine' })];
    await exportPack(game, { format: 'packwiz', out });
    rmSync(join(game.dir, 'mods/glow-1.0.0.jar'));
    await exportPack(game, { format: 'packwiz', out });
    expect(Object.keys(fingerprint(out)).filter((path) => /README|\.pw\./.test(path))).toEqual([
      'README.md',
      'mods/moss.pw.toml',
    ]);
    const other = writeFiles(scratchDir(), { 'pack.toml': 'by hand' });
    await expect(exportPack(game, { format: 'packwiz', out: other })).rejects.toMatchObject({ code: 'file-exists' });
    expect(Object.keys(fingerprint(other))).toEqual(['pack.toml']);
  });

  it.each(['packwiz', 'minepkg'])('as %s comes through Git as it is set up on Windows', async (format) => {
    const game = await gameWith({ 'config/a.txt': 'a\n' });
    const [out, clone] = [scratchDir(), scratchDir()];
    const git = (...args) => execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: out, stdio: 'pipe' });
    await exportPack(game, { format, out, include: ['config'] });
    git('init');
    git('add', '.');
    git('checkout-index', '--all', `--prefix=${clone}/`);
    expect((await installPack(await gameWith(), { source: clone })).added).toEqual(['config/a.txt']);
    await exportPack(game, { format, out: clone, version: '2.0.0' });
  });

  it("leaves a repository's own .gitattributes alone", async () => {
    const out = writeFiles(scratchDir(), { '.gitattributes': 'mine' });
    await exportPack(await gameWith(), { format: 'packwiz', out });
    expect(readText(out, '.gitattributes')).toBe('mine');
  });

  it('fails without Modrinth, unless it is told to embed or Modrinth is off', async () => {
    const game = await gameWith({ 'mods/glow.jar': glow });
    const options = { format: 'mrpack', out: join(scratchDir(), 'a.mrpack') };
    await expect(exportPack(game, options)).rejects.toMatchObject({ remedy: expect.stringContaining('--embed') });
    expect((await exportPack(game, { ...options, embed: true })).embedded).toEqual(['mods/glow.jar']);
    await setSourceEnabled('modrinth', false);
    expect((await exportPack(game, options)).embedded).toEqual(['mods/glow.jar']);
  });

  it.each([
    ['unknown-loader-version', {}, { loaderVersion: undefined }],
    ['unsupported', {}, { platform: 'quilt_1.20.1' }],
    ['damaged-jar', { 'mods/a.jar': 'cut short' }, {}],
  ])('refuses with %s', async (code, files, options) => {
    const game = await gameWith(files, options);
    await expect(exportPack(game, { format: 'minepkg', out: scratchDir() })).rejects.toMatchObject({ code });
  });
});
