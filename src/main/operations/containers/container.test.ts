import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import { withZip } from '../../formats/zip/zip-reader';
import { STAGE0 } from '../../testing/essential';
import { fabricJar, jar } from '../../testing/jars';
import { gameWith, fileWith, lantern, stage0 } from '../../testing/packs';
import { scratchDir } from '../../testing/scratch';
import { buildContainer, repinContainer } from './container';
import { TWEAKER, verifyContainer } from './verify-container';

const DECLARATION = 'publisherSlug=acme\nmodSlug=lantern\ndisplayName=Lantern\n';
const pinOf = (version) => ({ jar: fileWith('mod.jar', lantern(version)) });
const entry = (path, name) => withZip(path, (zip) => zip.read(name)?.toString());
const jarsIn = (path) => withZip(path, (zip) => zip.names().filter((name) => /^[^/]+\.jar$/.test(name)));
const build = (options = {}) =>
  buildContainer({ stage0: stage0(), slug: 'acme:lantern', out: join(scratchDir(), 'out.jar'), ...options });

describe('buildContainer', () => {
  it('makes containers from one stage 0 that Fabric loads side by side', async () => {
    const game = await gameWith();
    const stage2 = { jar: fileWith('stage2.jar', jar({ a: '' })), version: '1.7.4' };
    await build({ out: join(game.dir, 'mods/a.jar'), displayName: 'Lanterne é ☀', pin: pinOf('1.0.0'), stage2 });
    await build({ out: join(game.dir, 'mods/b.jar'), slug: '9lives:Thin.Mod', branch: 'beta' });
    const folder = await readFolder(game);
    const read = folder.components.map(({ name, slug, pin, settings }) => [
      slug,
      name,
      pin?.version,
      settings.branch.value,
    ]);
    expect(read).toEqual(
      expect.arrayContaining([
        ['acme:lantern', 'Lanterne é ☀', '1.0.0', 'stable'],
        ['9lives:Thin.Mod', 'Thin.Mod', undefined, 'beta'],
        ['essential:loader-stage2', expect.any(String), '1.7.4', 'stable'],
      ]),
    );
    expect(healthOf(folder)).toMatchObject({ launches: true, problems: [] });
  });

  it("gives a container that is made from another mod's an id of its own", async () => {
    const game = await gameWith();
    const first = await build({ out: join(game.dir, 'mods/a.jar') });
    const second = await build({ out: join(game.dir, 'mods/b.jar'), stage0: first.file, slug: 'acme:torch' });
    expect(JSON.parse(entry(second.file, 'fabric.mod.json'))).toMatchObject({ name: 'torch' });
    expect(healthOf(await readFolder(game))).toMatchObject({ launches: true, problems: [] });
  });

  it('gives the same bytes each time, with the MD5 of the embedded jar', async () => {
    const [a, b] = [await build({ pin: pinOf('1.0.0') }), await build({ pin: pinOf('1.0.0') })];
    expect(readFileSync(a.file)).toEqual(readFileSync(b.file));
    expect(verifyContainer(a.file)).toMatchObject({ valid: true, pin: { md5: hashBytes(lantern('1.0.0'), 'md5') } });
  });

  it("names the tweaker for old Forge, and keeps nothing of another mod's container", async () => {
    const manifest = 'Manifest-Version: 1.0\r\nBuilt-By: x\r\n\r\n';
    const old = jar({ 'META-INF/MANIFEST.MF': manifest, [TWEAKER]: '', ...STAGE0 });
    const first = await build({ stage0: fileWith('old.jar', old), pin: pinOf('1.0.0') });
    const second = await build({ stage0: first.file, slug: 'acme:other' });
    expect(entry(second.file, 'META-INF/MANIFEST.MF')).toBe(
      manifest.replace('Built', 'TweakClass: gg.essential.loader.stage0.EssentialSetupTweaker\r\nBuilt'),
    );
    expect([second.slug, second.pin, jarsIn(second.file)]).toEqual(['acme:other', undefined, []]);
  });

  it.each([
    ['no-loader', () => ({ stage0: fileWith('a.jar', fabricJar('a', '1')) })],
    ['usage', () => ({ slug: '../acme:lantern' })],
    ['usage', () => ({ pin: { jar: fileWith('a.jar', jar({ a: '' })) } })],
    ['damaged-jar', () => ({ pin: { jar: fileWith('a.jar', 'text'), version: '1' } })],
  ])('refuses with %s and writes nothing', async (code, options) => {
    const out = join(scratchDir(), 'out.jar');
    await expect(build({ out, ...options() })).rejects.toMatchObject({ code });
    expect(existsSync(out)).toBe(false);
  });

  it('does not overwrite what it is made from', async () => {
    const pin = pinOf('1.0.0');
    await expect(build({ pin, out: pin.jar })).rejects.toMatchObject({ code: 'usage' });
  });
});

describe('repinContainer', () => {
  it('swaps the embedded jar, keeps comments and ids, and can unpin', async () => {
    const properties = `# ours\n${DECLARATION}modId=42\npinnedFile=/old.jar\npinnedFileMd5=0\npinnedFileVersionId=7\n`;
    const container = fileWith('c.jar', jar({ ...STAGE0, 'essential-loader.properties': properties, 'old.jar': '' }));
    const { pin } = await repinContainer({ container, pin: pinOf('1.1.0') });
    expect([pin.version, jarsIn(container)]).toEqual(['1.1.0', [pin.file.slice(1)]]);
    expect((await repinContainer({ container, branch: 'beta' })).pin).toEqual(pin);
    await repinContainer({ container, pin: null });
    expect(entry(container, 'essential-loader.properties')).toBe(`# ours\n${DECLARATION}modId=42\nbranch=beta\n`);
    expect(jarsIn(container)).toEqual([]);
  });
});

describe('verifyContainer', () => {
  const mod = lantern('1.0.0');
  const pinned = (file, md5 = hashBytes(mod, 'md5')) => `${DECLARATION}pinnedFile=${file}\npinnedFileMd5=${md5}\n`;
  const versioned = (...args) => `${pinned(...args)}pinnedFileVersion=1.0.0\n`;

  it.each([
    [true, [], versioned('/mod.jar')],
    [true, ['no-version'], pinned('/mod.jar')],
    [true, ['pin-by-url'], versioned('https://example.org/mod.jar')],
    [false, ['pin-missing'], versioned('mod.jar')],
    [false, ['pin-missing'], versioned('/other.jar')],
    [false, ['bad-checksum'], versioned('/mod.jar', '0'.repeat(32))],
    [false, ['unfilled', 'bad-checksum'], versioned('/mod.jar', '${md5}')],
    [false, ['misread', 'incomplete'], `\ufeff${DECLARATION}`],
    [false, ['misread'], `${DECLARATION}branch=beta \n`],
    [true, ['misread'], DECLARATION.replace('Lantern', 'Café')],
    [false, ['unsafe-slug'], DECLARATION.replace('acme', '..')],
  ])('says %s with %j', (valid, codes, properties) => {
    const path = fileWith('c.jar', jar({ ...STAGE0, 'essential-loader.properties': properties, 'mod.jar': mod }));
    const report = verifyContainer(path);
    expect([report.valid, report.problems.map(({ code }) => code)]).toEqual([valid, codes]);
  });

  it('points out a stage 2 pin where the published docs put it', () => {
    const misplaced = { 'gg/essential/loader/stage1/stage2.properties': 'pinnedFile=/s.jar' };
    const path = fileWith('c.jar', jar({ ...STAGE0, 'essential-loader.properties': DECLARATION, ...misplaced }));
    expect(verifyContainer(path).problems).toMatchObject([{ severity: 'warning', code: 'ignored-pin' }]);
  });
});
