import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFolderView } from '../../game/folder/view';
import { readTargets } from '../../game/settings/targets';
import { forgeJar, libraryJar } from '../../testing/mod-jars';
import { modrinthPack, offered } from '../../testing/modrinth';
import { gameFolder } from '../../testing/scratch';

/** As Kotlin for Forge is built: a library with no metadata of its own, around the mod. */
const wrapper = (version) =>
  libraryJar(['kotlin'], {
    nested: {
      kfflib: [version, `[${version},)`, libraryJar(['kff.lib'])],
      kffmod: [version, `[${version},)`, forgeJar('kotlinforforge', version, { packages: ['kff.mod'] })],
    },
  });
const kotlin = (...versions) => ({
  slug: 'kotlin-for-forge',
  releases: versions.map((version) => ({ version, jar: wrapper(version), loaders: ['forge'] })),
});
const platform = 'forge_1.20.1';

it('lists and updates a wrapper as the mod inside it', async () => {
  const pack = await modrinthPack([kotlin('4.10.0', '4.11.0')], { platform });
  expect(offered((await pack.apply()).plan)).toEqual({ kotlinforforge: '4.11.0' });
  expect(pack.mods()).toEqual(['kotlin-for-forge-4.11.0.jar']);
  expect(await readFolderView(pack.game)).toMatchObject({
    mods: [{ key: 'kotlinforforge', version: '4.11.0' }],
    health: { problems: [], loads: { kotlinforforge: '4.11.0' } },
  });
  expect((await readTargets(pack.game)).has('kotlinforforge')).toBe(true);
});

it('adds a wrapper in place of its older copy', async () => {
  const pack = await modrinthPack([kotlin('4.10.0')], { platform });
  const path = join(gameFolder({}), 'kff-4.11.0.jar');
  writeFileSync(path, wrapper('4.11.0'));
  await pack.apply({}, { addFiles: [path] });
  expect(pack.mods()).toEqual(['kff-4.11.0.jar']);
});

it('does not name a library after the MixinExtras that it carries', async () => {
  const nested = { mixinextras: ['0.4', '[0.4,)', forgeJar('mixinextras', '0.4')] };
  const pack = await modrinthPack([], { platform, files: { 'mods/tool.jar': libraryJar(['tool'], { nested }) } });
  expect((await readFolderView(pack.game)).mods).toMatchObject([{ name: 'tool.jar' }]);
});

it('installs Kotlin for Forge under the id that the health check names', async () => {
  const files = { 'mods/user.jar': forgeJar('user', '1', { root: { modLoader: 'kotlinforforge' } }) };
  const pack = await modrinthPack([], { platform, files, others: [kotlin('4.11.0')] });
  const plan = await pack.plan({}, { install: ['kotlinforforge'] });
  expect(plan).toMatchObject({ updates: [{ to: '4.11.0' }], verdict: { launches: true } });
});

it('holds back a Kotlin mod whose loaderVersion asks for a newer Kotlin for Forge', async () => {
  const release = (version, loaderVersion) => ({
    version,
    jar: forgeJar('user', version, { root: { modLoader: 'kotlinforforge', loaderVersion } }),
    loaders: ['forge'],
  });
  const user = { slug: 'user', releases: [release('1.0', '[4,)'), release('2.0', '[4.11,)')] };
  const pack = await modrinthPack([user, kotlin('4.10.0', '4.11.0')], { platform });
  expect(offered(await pack.plan({}, { only: ['user'] }))).toEqual({ user: '2.0', kotlinforforge: '4.11.0' });
  expect((await pack.plan()).updates[1]).toMatchObject({ key: 'user', alongWith: ['kotlinforforge'] });
  expect((await pack.plan({ untick: ['kotlinforforge'] })).held[1].reason).toMatch(/you would have 4\.10\.0\.$/);
});
