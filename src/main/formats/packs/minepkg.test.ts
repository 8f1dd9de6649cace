import { describe, expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fabricJar } from '../../testing/jars';
import { gameWith, serveFiles } from '../../testing/packs';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { installPack } from '../../operations/packs/install';

const RELEASES = {
  glow: {
    '1.0.0': {},
    '1.4.0': { needs: { core: '<2.1' } },
    '1.5.0': { minecraft: '~1.21' },
    '1.6.0-rc.1': {},
    '2.0.0': {},
  },
  core: { '2.0.0': {}, '2.2.0': {} },
  moss: { '3.0.0-0.mpkg.1': {} },
};
const sha256Of = (name, version) => hashBytes(fabricJar(name, version), 'sha256');

async function startApi() {
  const files = {};
  for (const [name, versions] of Object.entries(RELEASES)) {
    const list = Object.entries(versions).map(([version, { needs, minecraft = '1.20.x' }]) => {
      files[`releases/fabric/${name}@${version}/download`] = fabricJar(name, version);
      const meta = { sha256: sha256Of(name, version) };
      return { package: { type: 'mod', name, version }, requirements: { minecraft }, dependencies: needs, meta };
    });
    files[`projects/${name}/releases?platform=fabric`] = JSON.stringify(list);
  }
  const api = await serveFiles(files);
  process.env.LOADSTONE_MINEPKG_URL = api.url;
  return api;
}

async function install(dependencies, locked = '') {
  const manifest = `[package]\nname = "a"\n[requirements]\nminecraft = "~1.20"\nfabric = "*"\n[dependencies]\n${dependencies}`;
  const lock = `lockfileVersion = 1\n[fabric]\nminecraft = "1.20.1"\nfabricLoader = "0.15.11"\n${locked}`;
  const source = writeFiles(scratchDir(), { 'minepkg.toml': manifest, '.minepkg-lock.toml': lock });
  return (await installPack(await gameWith(), { source })).added.sort();
}

const lockEntry = (url, name, version, more = '') =>
  `[dependencies.${name}]\nversion = "${version}"\nSha256 = "${sha256Of(name, version)}"\nurl = "${url}/releases/fabric/${name}@${version}/download"\n${more}\n`;

describe('a minepkg pack', () => {
  it('gets the newest releases that fit every range and its Minecraft', async () => {
    await startApi();
    expect(await install('glow = "^1.0.0"\ncore = "latest"\nmoss = "*"\nother = "none"')).toEqual([
      'mods/core-2.0.0.jar',
      'mods/glow-1.4.0.jar',
      'mods/moss-3.0.0-0.mpkg.1.jar',
    ]);
  });

  it('gets mods for its own Minecraft in a new folder, with no lockfile to name one', async () => {
    await startApi();
    const manifest =
      '[package]\nname = "a"\n[requirements]\nminecraft = "~1.20.1"\nfabric = "*"\n[dependencies]\nglow = "1"';
    const source = writeFiles(scratchDir(), { 'minepkg.toml': manifest });
    expect(await installPack(await gameWith({}, { platform: undefined }), { source })).toMatchObject({
      platform: 'fabric_1.20.1',
      added: expect.arrayContaining(['mods/glow-1.4.0.jar']),
    });
  });

  it('gets what its lockfile says without asking the index, and no development mods', async () => {
    const { url, asked } = await startApi();
    const locked = lockEntry(url, 'glow', '1.0.0') + lockEntry(url, 'core', '2.2.0', 'isDev = true');
    expect(await install('glow = "^1.0.0"', locked)).toEqual(['mods/glow-1.0.0.jar']);
    expect(asked).toEqual(['releases/fabric/glow@1.0.0/download']);
  });

  it('resolves again only what the lockfile no longer fits', async () => {
    const { url } = await startApi();
    const locked = lockEntry(url, 'glow', '1.0.0') + lockEntry(url, 'core', '2.0.0');
    expect(await install('glow = "2.x"\ncore = "*"', locked)).toEqual(['mods/core-2.0.0.jar', 'mods/glow-2.0.0.jar']);
  });

  it('says which ranges cannot be met, and installs nothing that it cannot verify', async () => {
    const { url } = await startApi();
    await expect(install('glow = "1.4.0"\ncore = "^2.2.0"')).rejects.toThrow(
      'core for fabric 1.20.1 that fits ^2.2.0 and <2.1',
    );
    await expect(install('constructor = "*"')).rejects.toThrow('no release of constructor');
    await expect(install(`glow = "${url}/glow.jar"`)).rejects.toThrow('no checksum for glow');
  });
});
