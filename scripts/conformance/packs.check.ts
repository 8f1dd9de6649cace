// The packs are only parsed: their downloads are on other hosts.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { safePath } from '../../src/main/system/files/safe-path';
import { filesUnder } from '../../src/main/system/files/paths';
import { parseLockfile, parseMinepkgManifest, readMinepkg } from '../../src/main/formats/packs/minepkg';
import { parseMrpackIndex } from '../../src/main/formats/packs/mrpack';
import { PackSource } from '../../src/main/formats/packs/pack-source';
import { parseIndex, parseMetafile, parsePackToml, readPackwiz } from '../../src/main/formats/packs/packwiz';
import { verifyContainer } from '../../src/main/operations/containers/verify-container';
import { STAGE0 } from '../../src/main/testing/essential';
import { jar } from '../../src/main/testing/jars';
import { gameWith, fileWith } from '../../src/main/testing/packs';

const CORPUS = '../shared/corpus';
const bytesOf = (path) => readFileSync(join(CORPUS, path));
/** With no HTTP client, a request would fail the check. */
const offline = (path) => new PackSource(join(CORPUS, path), undefined, '');
const game = ({ loader, minecraft, loaderVersion }) => [loader, minecraft, loaderVersion].join(' ').trim();
const count = (path, pattern) => bytesOf(path).toString().match(pattern)?.length ?? 0;

function describeFile(path) {
  const [bytes, name] = [bytesOf(path), basename(path)];
  if (name === 'modrinth.index.json') {
    const pack = parseMrpackIndex(bytes, 'client');
    for (const file of pack.files) expect([safePath(file.path), file.hashes.sha1.length]).toEqual([file.path, 40]);
    expect(pack.files).toHaveLength(count(path, /"path"/g));
    return `${game(pack)}, ${pack.files.length} files, ${pack.warnings.length} warnings`;
  }
  if (name === 'pack.toml') return game(parsePackToml(bytes, name).pack);
  if (name === 'index.toml') {
    const entries = parseIndex(bytes, name);
    expect(entries.filter(({ hashes }) => hashes.sha256)).toHaveLength(count(path, /\[\[files]]/g));
    return `${entries.length} files, ${entries.filter(({ metafile }) => metafile).length} metafiles`;
  }
  if (path.startsWith('packwiz')) {
    const { path: file, urls, hashes, side, optional } = parseMetafile(bytes, name);
    return [file, Object.keys(hashes), urls.length === 0 && 'no address', side, optional && 'optional']
      .filter(Boolean)
      .join(', ');
  }
  if (name.includes('lock')) {
    const lock = parseLockfile(bytes, name);
    return `${game(lock)}, ${lock.locked.filter(({ url, hashes }) => url && hashes.sha256).length} locked`;
  }
  const manifest = parseMinepkgManifest(bytes);
  return `${manifest.name} ${manifest.version} ${manifest.loader}, ${manifest.dependencies.size} dependencies`;
}

const EXPECTED = {
  'minepkg/companion-fabric/.minepkg-lock.toml': 'fabric 1.19.4 0.14.18, 1 locked',
  'minepkg/companion-fabric/minepkg.toml': 'minepkg-companion 0.9.0 fabric, 0 dependencies',
  'minepkg/croptopia/croptopia-lockfile.toml': 'fabric 1.18 0.12.8, 2 locked',
  'minepkg/croptopia/croptopia-manifest.toml': 'croptopia 1.8.0-1.18.mpkg.1 fabric, 1 dependencies',
  'minepkg/fettlol-modpack/.minepkg-lock.toml': 'fabric 1.16.5 0.11.6, 0 locked',
  'minepkg/fettlol-modpack/minepkg.toml': 'fettlol 1.14.10 fabric, 121 dependencies',
  'minepkg/inmis/minepkg.toml': 'inmis 2.3.1 fabric, 1 dependencies',
  'minepkg/switcheroo/.minepkg-lock.toml': 'fabric 1.21.5 0.16.14, 0 locked',
  'minepkg/switcheroo/minepkg.toml': 'switcheroo 1.0.17 fabric, 3 dependencies',
  'minepkg/test-mansion/.minepkg-lock.toml': 'fabric 1.19.3 0.14.17, 7 locked',
  'minepkg/test-mansion/minepkg.toml': 'test-mansion 1.17.0+1.19.3 fabric, 4 dependencies',
  'mrpack/128mbpack/modrinth.index.json': 'fabric 1.20.2 0.14.24, 8 files, 0 warnings',
  'mrpack/fabulously-optimized/modrinth.index.json': 'fabric 26.2 0.19.3, 50 files, 0 warnings',
  'mrpack/mij-rehash/modrinth.index.json': 'fabric 1.18.2 0.13.3, 19 files, 1 warnings',
  'packwiz/example-pack/index.toml': '3 files, 2 metafiles',
  'packwiz/example-pack/mods/borderless-mining.pw.toml': 'borderless-mining-1.1.5+1.19.jar, sha1, client',
  'packwiz/example-pack/mods/screenshot-to-clipboard-fabric.pw.toml':
    'screenshot-to-clipboard-1.0.9-fabric.jar, sha1, no address',
  'packwiz/example-pack/pack.toml': 'quilt 1.19 0.17.0',
  'packwiz/fabulously-optimized/index.toml': '49 files, 24 metafiles',
  'packwiz/fabulously-optimized/mods/fabric-api.pw.toml': 'fabric-api-0.106.1+1.21.2.jar, sha512',
  'packwiz/fabulously-optimized/mods/sodium.pw.toml': 'sodium-fabric-0.6.0-beta.3+mc1.21.2.jar, sha512',
  'packwiz/fabulously-optimized/pack.toml': 'fabric 1.21.2 0.16.7',
  'packwiz/fabulously-optimized/resourcepacks/Fast_Better_Grass.pw.toml': 'Fast Better Grass.zip, sha512',
  'packwiz/fabulously-optimized-1.16/hydrogen.toml': 'hydrogen-fabric-mc1.16.5-0.2.jar, sha1, optional',
  'packwiz/fabulously-optimized-1.18/cloth-config.pw.toml': 'cloth-config-6.5.133-fabric.jar, sha1, no address',
  'packwiz/prism-testdata/borderless-mining.pw.toml': 'borderless-mining-1.1.1+1.18.jar, sha512, client',
};

describe('the corpus of packs', () => {
  it('is covered completely', () => {
    const files = ['minepkg', 'mrpack', 'packwiz'].flatMap((dir) =>
      filesUnder(join(CORPUS, dir)).map((it) => `${dir}/${it}`),
    );
    expect(files).toEqual(Object.keys(EXPECTED));
  });

  it.each(Object.entries(EXPECTED))('%s is read', (path, expected) => expect(describeFile(path)).toBe(expected));

  it("has a packwiz pack whose index and metafiles match packwiz's own hashes", async () => {
    const { files } = await readPackwiz(offline('packwiz/example-pack'));
    expect(files.map(({ path }) => path.replace(/-\d.*/, ''))).toEqual([
      'LICENSE',
      'mods/borderless-mining',
      'mods/screenshot-to-clipboard',
    ]);
  });

  it('has a minepkg pack that its lockfile resolves, and one whose addresses have no checksums', async () => {
    const { files } = await readMinepkg(offline('minepkg/test-mansion'), await gameWith());
    expect(files.map(({ path }) => path)).toContain('mods/architectury-7.1.70+mpkg.1.jar');
    await expect(readMinepkg(offline('minepkg/fettlol-modpack'), await gameWith())).rejects.toThrow(
      /no checksum for alaska/,
    );
  });

  it.each([
    ['essential-1.3.5.3', ['pin-missing']],
    ['loader-integration-test', ['unfilled', 'pin-missing']],
  ])('has the declarations of %s, which fail without their jars', (name, codes) => {
    const files = filesUnder(join(CORPUS, 'essential', name)).map((it) => [it, bytesOf(`essential/${name}/${it}`)]);
    const { slug, problems } = verifyContainer(fileWith('a.jar', jar({ ...STAGE0, ...Object.fromEntries(files) })));
    expect([slug, [...new Set(problems.map(({ code }) => code))]]).toEqual(['essential:essential', codes]);
  });
});
