import { expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { annotatedClass, checked } from '../../testing/mod-jars';

const legacyJar = (values, entries = {}) =>
  jar({ 'a/Other.class': 'no class', 'a/Main.class': annotatedClass(values), ...entries });
const lib = legacyJar({ modid: 'lib', version: '1.5' });
const info = (fields) => ({ 'mcmod.info': JSON.stringify([{ modid: 'user', ...fields }]) });
const check = (user, platform = 'forge_1.12.2') =>
  checked(platform, { 'lib.jar': lib, 'user.jar': user }, { loaderVersion: '14.23.5.2860' });

it.each([
  [{ dependencies: ' required-after : lib@[1.0,) ; after:absent;after:*;' }, []],
  [{ dependencies: 'after:lib@[2,)' }, ['error wrong-version user lib']],
  [{ dependencies: 'required-after:absent' }, ['error missing-dependency user absent']],
  [{ dependencies: 'server-required:absent' }, []],
  [{ dependencies: 'client:lib' }, ['error bad-metadata user']],
  [{ dependencies: 'required-after:forge@[15,)' }, ['error wrong-loader-version user forge']],
  [{ dependencies: 'required-after:Forge' }, ['error wrong-minecraft user Forge']],
  [{ dependencies: 'before:lib;after:lib' }, ['error order-cycle lib user']],
  [{ dependencies: 'required:absent', serverSideOnly: true }, []],
  [{ acceptedMinecraftVersions: '[1.12]' }, []],
  [{ acceptedMinecraftVersions: '[1.10.2]' }, ['error wrong-minecraft user minecraft']],
  [{ modid: 'lib' }, ['error duplicate lib lib']],
])('follows the annotation %j', async (values, expected) => {
  expect((await check(legacyJar({ modid: 'user', ...values }))).found).toEqual(expected);
});

it("uses mcmod.info's lists only where both it and the annotation allow that", async () => {
  const launches = async (values, fields) =>
    (await check(legacyJar({ modid: 'user', ...values }, info({ requiredMods: ['absent'], ...fields })))).launches;
  expect(await launches({}, {})).toBe(true);
  expect(await launches({}, { useDependencyInformation: true })).toBe(false);
  expect(await launches({ useMetadata: false }, { useDependencyInformation: true })).toBe(true);
});

it('takes the version from the annotation, version.properties, mcmod.info or 1.0, in that order', async () => {
  const versionOf = async (values, entries) =>
    (await check(legacyJar({ modid: 'user', ...values }, entries))).loads.user;
  const both = { ...info({ version: '3' }), 'version.properties': 'user.version=2' };
  expect([
    await versionOf({ version: '1' }, both),
    await versionOf({}, both),
    await versionOf({}, info({ version: '3' })),
    await versionOf({}, {}),
  ]).toEqual(['1', '2', '3', '1.0']);
});

it("knows 1.7's annotation, its name for Forge, and the APIs that jars carry", async () => {
  const api = annotatedClass({ provides: 'CoFHAPI', apiVersion: '2.0' }, 'Lcpw/mods/fml/common/API;');
  const mod = (modid) =>
    jar({
      'api/package-info.class': api,
      'A.class': annotatedClass(
        { modid, dependencies: 'required-after:Forge;required-after:CoFHAPI@[2,)' },
        'Lcpw/mods/fml/common/Mod;',
      ),
    });
  expect(await checked('forge_1.7.10', { 'a.jar': mod('One'), '1.7.10/b.zip': mod('Two') })).toMatchObject({
    found: [],
    loads: { One: '1.0', Two: '1.0' },
  });
});

it('goes past a broken mcmod.info and a damaged jar, as the game does', async () => {
  const user = legacyJar(
    { modid: 'user' },
    {
      'mcmod.info':
        '[{"modid": "user", "name": "User", "useDependencyInformation": true, "requiredMods": ["absent"],}]',
    },
  );
  const { found, mods } = await checked('forge_1.12.2', { 'user.jar': user, 'z.jar': '' });
  expect(found).toEqual(['warning ignored-metadata user', 'warning damaged-jar']);
  expect(mods[0].name).toBe('User');
});

it('only warns about what a package.json asks for, since the game does not read it', async () => {
  const json = { name: 'user', version: '1.0.0', dependencies: { Minecraft: '1.12.x', lib: '^2.0.0' } };
  expect((await check(jar({ 'package.json': JSON.stringify(json) }))).found).toEqual([
    'warning wrong-version user lib',
  ]);
  const old = { ...json, dependencies: { Minecraft: '1.7.10', MinecraftForge: '>=10.13.2' } };
  expect((await checked('forge_1.7.10', { 'old.jar': jar({ 'package.json': JSON.stringify(old) }) })).found).toEqual(
    [],
  );
});

it.each([
  ['1.8.9', '[1.8.8]', true],
  ['1.10.2', '[1.9.4]', true],
  ['1.10.2', '[1.10]', true],
  ['1.11.2', '[1.11]', true],
  ['1.8.9', '[1.8]', false],
  ['1.11.2', '[1.10]', false],
])('on %s judges a mod that accepts %s', async (minecraft, acceptedMinecraftVersions, launches) => {
  const user = legacyJar({ modid: 'user', acceptedMinecraftVersions });
  expect((await check(user, `forge_${minecraft}`)).launches).toBe(launches);
});

it('takes it that a core mod registers its own core, as OpenModsLib does', async () => {
  const values = { modid: 'openmods', dependencies: 'required-after:openmodscore' };
  const manifest = { 'META-INF/MANIFEST.MF': 'FMLCorePlugin: a.Plugin\n' };
  expect((await check(legacyJar(values, manifest))).found).toEqual([]);
  expect((await check(legacyJar(values))).found).toEqual(['error missing-dependency openmods openmodscore']);
});
