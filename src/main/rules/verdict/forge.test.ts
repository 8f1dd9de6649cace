import { describe, expect, it } from 'vitest';
import { fabricJar, jar } from '../../testing/jars';
import { checked, forgeJar, libraryJar, moduleInfo } from '../../testing/mod-jars';

const forge = (mods, facts) => checked('forge_1.20.1', mods, facts);
const neoforge = (mods, facts) => checked('neoforge_1.21.1', mods, facts);
const neoJar = (id, version, fields) => forgeJar(id, version, { neo: true, ...fields });

describe('dependencies', () => {
  it.each([
    [{ lib: '[2,)' }, ['error wrong-version user lib']],
    [{ lib: '2.0' }, []],
    [{ lib: { type: 'optional', versionRange: '' } }, ['error wrong-version user lib']],
    [{ lib: { type: 'incompatible', versionRange: '' } }, []],
    [{ lib: { type: 'OPTIONAL', versionRange: '[2,)' } }, ['error wrong-version user lib']],
    [{ absent: { type: 'optional' } }, []],
    [{ absent: { mandatory: false } }, ['error missing-dependency user absent']],
    [{ absent: { side: 'SERVER' } }, []],
    [{ lib: { type: 'incompatible', versionRange: '[1,2)' } }, ['error incompatible user lib']],
    [{ lib: { type: 'discouraged' } }, ['warning conflict user lib']],
    [{ minecraft: '[1.21]' }, []],
    [{ minecraft: '[1.20.6]' }, ['error wrong-minecraft user minecraft']],
    [{ forge: '[47,)' }, ['error wrong-loader user forge']],
    [{ lib: '[2,1]' }, ['error bad-metadata user']],
  ])('on NeoForge: %j', async (needs, expected) => {
    expect(
      (await neoforge({ 'lib.jar': neoJar('lib', '1.5'), 'user.jar': neoJar('user', '1', { needs }) })).found,
    ).toEqual(expected);
  });

  it('reads mods.toml by the rules of each era', async () => {
    const typed = jar({
      'META-INF/mods.toml':
        'modLoader="javafml"\nloaderVersion="[1,)"\n[[mods]]\nmodId="user"\n[[dependencies.user]]\nmodId="absent"\ntype="optional"',
    });
    const old = forgeJar('old', '1', { needs: { absent: { mandatory: false } } });
    expect((await forge({ 'a.jar': typed, 'b.jar': old })).found).toEqual(['error bad-metadata user']);
    expect((await checked('neoforge_1.20.4', { 'a.jar': typed, 'b.jar': old })).loads).toEqual({ user: '1', old: '1' });
    expect((await neoforge({ 'b.jar': old })).found).toEqual(['warning wrong-loader old']);
    expect(
      (await checked('neoforge_1.20.1', { 'b.jar': forgeJar('old', '1', { needs: { forge: '[47,)' } }) })).found,
    ).toEqual([]);
  });

  it('takes the version from the manifest, and lets one without any satisfy every range', async () => {
    const user = forgeJar('user', '1', { needs: { lib: '[3,)' } });
    const lib = (entries) => forgeJar('lib', '${file.jarVersion}', { entries });
    expect(
      (await forge({ 'u.jar': user, 'l.jar': lib({ 'META-INF/MANIFEST.MF': 'Implementation-Version: 2.1\n' }) }))
        .messages,
    ).toEqual(['user 1 needs lib 3 or newer; you have 2.1.']);
    expect(await forge({ 'u.jar': user, 'l.jar': lib({}) })).toMatchObject({
      launches: true,
      loads: { lib: '0.0NONE' },
    });
  });

  it("checks the language loader's range and presence", async () => {
    const future = forgeJar('future', '1', { root: { loaderVersion: '[49,)' } });
    expect((await forge({ 'a.jar': future }, { loaderVersion: '1.20.1-47.2.0' })).found).toEqual([
      'error wrong-loader-version future forge',
    ]);
    const user = forgeJar('user', '1', { root: { modLoader: 'kotlinforforge' } });
    expect((await forge({ 'a.jar': user })).found).toEqual(['error missing-dependency user kotlinforforge']);
    const language = jar({ 'META-INF/services/net.minecraftforge.forgespi.language.IModLanguageProvider': 'a.B' });
    expect((await forge({ 'a.jar': user, 'k.jar': language })).found).toEqual([]);
  });

  it.each([
    ['forge_1.16.5', '36.2.39', '[35,36)', { minecraft: '[1.16.4]', forge: '[35.1,36)' }, true],
    ['forge_1.16.5', '36.2.39', '[34,35)', { minecraft: '[1.16.3]' }, true],
    ['forge_1.16.5', '36.2.39', '[33,34)', {}, false],
    ['forge_1.19.2', '43.4.0', '[42,43)', { minecraft: '[1.19.1]' }, true],
    ['forge_1.21.1', '52.1.0', '[51,52)', { minecraft: '[1.21]' }, true],
  ])('on %s %s judges a mod for the earlier Forge %s', async (platform, loaderVersion, range, needs, launches) => {
    const mods = { 'a.jar': forgeJar('old', '1', { needs, root: { loaderVersion: range } }) };
    expect((await checked(platform, mods, { loaderVersion })).launches).toBe(launches);
  });

  it('refuses a version that starts with a letter on NeoForge 1.21.1', async () => {
    expect((await neoforge({ 'a.jar': neoJar('lamp', 'v1.1') })).found).toEqual(['error bad-metadata lamp']);
  });

  it('keeps the highest of two jars of a mod, but refuses an id that two different jars share', async () => {
    expect(await forge({ 'a.jar': forgeJar('jei', '9'), 'b.jar': forgeJar('jei', '10') })).toMatchObject({
      found: ['warning duplicate jei jei'],
      loads: { jei: '10' },
    });
    expect(
      (await forge({ 'a.jar': forgeJar('jei', '9'), 'b.jar': forgeJar('rei', '1', { also: ['jei'] }) })).found,
    ).toEqual(['error duplicate-id jei jei']);
  });

  it('finds an ordering cycle, where mutual needs alone are fine', async () => {
    const mods = (ordering) => ({
      'a.jar': forgeJar('aa', '1', { needs: { bb: { ordering: 'AFTER' }, cc: { ordering } } }),
      'b.jar': forgeJar('bb', '1', { needs: { aa: {}, cc: { ordering: 'AFTER' } } }),
      'c.jar': forgeJar('cc', '1'),
    });
    expect((await forge(mods('NONE'))).found).toEqual([]);
    expect((await forge(mods('BEFORE'))).messages).toEqual([
      'aa must load after bb, which must load after cc, which must load after aa, so none of them can go first.',
    ]);
  });

  it("follows NeoForge's dependency overrides", async () => {
    const files = { 'config/fml.toml': '[dependencyOverrides]\nuser = ["-absent"]\n' };
    expect((await neoforge({ 'a.jar': neoJar('user', '1', { needs: { absent: '[1,)' } }) }, { files })).found).toEqual(
      [],
    );
  });

  it('leaves Fabric mods to Sinytra Connector', async () => {
    const mods = { 'zoom.jar': fabricJar('zoom', '1', { depends: { fabricloader: '*' } }) };
    expect((await forge(mods)).found).toEqual(['warning wrong-loader zoom']);
    expect(await forge({ ...mods, 'c.jar': forgeJar('connectormod', '1') })).toMatchObject({
      found: [],
      loads: { zoom: '1' },
    });
  });
});

describe('JarJar', () => {
  const bringing = (id, version, range) =>
    forgeJar(id, '1', { needs: { lib: {} }, nested: { lib: [version, range, forgeJar('lib', version)] } });

  it('takes the first copy that fits every range, not the newest', async () => {
    const { loads } = await forge({
      'a.jar': bringing('aa', '1.0', '[1,)'),
      'b.jar': bringing('bb', '1.5', '[1.2,)'),
      'c.jar': bringing('cc', '1.9', '[1,)'),
    });
    expect(loads.lib).toBe('1.5');
  });

  it('does not check a lone copy, and lets a top-level jar displace it', async () => {
    expect(await forge({ 'a.jar': bringing('aa', '2.0', '[3,)') })).toMatchObject({ found: [], loads: { lib: '2.0' } });
    expect(await forge({ 'a.jar': bringing('aa', '2.0', '[2,)'), 'l.jar': forgeJar('lib', '1.0') })).toMatchObject({
      found: [],
      loads: { lib: '1.0' },
    });
  });

  it('shows which copy of a plain library loads', async () => {
    const withLibrary = (id, version) =>
      forgeJar(id, '1', { nested: { lib: [version, `[${version},)`, libraryJar([])] } });
    const { mods } = await forge({ 'a.jar': withLibrary('aa', '1.0'), 'b.jar': withLibrary('bb', '2.0') });
    expect(mods.map(({ nested }) => nested[0].loaded)).toEqual([false, true]);
  });

  it('reports ranges that no copy fits, once', async () => {
    const { messages } = await forge({
      'a.jar': bringing('aa', '1.0', '[1.0]'),
      'b.jar': bringing('bb', '2.0', '[2,)'),
    });
    expect(messages).toEqual([
      'No copy of the library lib suits every mod that brings it: aa has 1.0 and asks for 1.0 and bb has 2.0 and asks for 2 or newer.',
    ]);
  });
});

describe('split packages', () => {
  const kotlin = libraryJar(['kotlin', 'kotlin.collections']);

  it('names the package and both top-level jars when two Kotlin copies clash, one of them two jars deep', async () => {
    const outer = libraryJar(['org.wrapper'], { nested: { 'kotlin-stdlib': ['1.9.0', '[1.9,)', kotlin] } });
    const { problems } = await neoforge({
      'deep.jar': neoJar('deep', '1', { nested: { wrapper: ['1', '[1,)', outer] } }),
      'shaded.jar': neoJar('shaded', '1', { packages: ['kotlin.collections'] }),
    });
    expect(problems).toMatchObject([
      { severity: 'error', code: 'split-package', files: ['mods/deep.jar', 'mods/shaded.jar'] },
    ]);
    expect(problems[0].message).toContain(
      'kotlin-stdlib-1.9.0.jar (inside deep.jar) and shaded.jar both contain the Java package kotlin.collections',
    );
  });

  it('gives no such warning on Fabric or before 1.17', async () => {
    const entries = { 'kotlin/A.class': '' };
    const deep = fabricJar('deep', '1', {
      nested: { 'w.jar': fabricJar('wrapper', '1', { nested: { 'k.jar': fabricJar('kotlin', '1', { entries }) } }) },
    });
    expect(
      (await checked('fabric_1.21.1', { 'a.jar': deep, 'b.jar': fabricJar('shaded', '1', { entries }) })).found,
    ).toEqual([]);
    expect(
      (
        await checked('forge_1.16.5', {
          'a.jar': forgeJar('aa', '1', { entries }),
          'b.jar': forgeJar('bb', '1', { entries }),
        })
      ).found,
    ).toEqual([]);
  });

  const overlay = { 'META-INF/MANIFEST.MF': 'Multi-Release: true\n', 'META-INF/versions/17/shared/A.class': '' };
  it.each([
    ['a subpackage', libraryJar(['shared.inner']), 'forge_1.20.1', true],
    ['resources alone', libraryJar([], { entries: { 'shared/a.txt': '' } }), 'forge_1.20.1', true],
    [
      'a package that a module keeps to itself',
      libraryJar(['shared'], { entries: { 'module-info.class': moduleInfo('other', []) } }),
      'forge_1.20.1',
      true,
    ],
    [
      'a package that a module exports',
      libraryJar(['shared'], { entries: { 'module-info.class': moduleInfo('other', ['shared']) } }),
      'forge_1.20.1',
      false,
    ],
    [
      'a module of the same name',
      libraryJar(['shared'], { entries: { 'META-INF/MANIFEST.MF': 'Automatic-Module-Name: aa\n' } }),
      'forge_1.20.1',
      true,
    ],
    ['an overlay under the old bootstrap', libraryJar([], { entries: overlay }), 'forge_1.20.1', true],
    ['an overlay under the new one', libraryJar([], { entries: overlay }), 'forge_1.20.4', false],
    ["one of Java's packages", libraryJar(['org.w3c.dom']), 'forge_1.20.1', false],
  ])('with %s', async (_, library, platform, launches) => {
    const mod = forgeJar('aa', '1', { packages: ['shared'], nested: { other: ['1', '[1,)', library] } });
    expect((await checked(platform, { 'a.jar': mod })).launches).toBe(launches);
  });
});
