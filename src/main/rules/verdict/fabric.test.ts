import { describe, expect, it } from 'vitest';
import { fabricJar, jar } from '../../testing/jars';
import { checked, forgeJar, quiltJar } from '../../testing/mod-jars';

const fabric = (mods, facts) => checked('fabric_1.20.1', mods, facts);
const sodium = (version) => fabricJar('sodium', version, { name: 'Sodium' });
const iris = (range) => fabricJar('iris', '1.8.1', { name: 'Iris', depends: { sodium: range } });

describe('on Fabric', () => {
  it('says what is needed and what is there, and which mod to update', async () => {
    const tooNew = await fabric({ 'iris.jar': iris('>=0.6.0 <=0.6.1'), 'sodium.jar': sodium('0.6.5') });
    expect(tooNew.problems).toMatchObject([
      {
        message: 'Iris 1.8.1 needs Sodium 0.6.0 to 0.6.1; you have 0.6.5.',
        files: ['mods/iris.jar', 'mods/sodium.jar'],
        fix: { action: 'update', key: 'iris' },
      },
    ]);
    const tooOld = await fabric({ 'iris.jar': iris('0.6.x'), 'sodium.jar': sodium('0.5.8') });
    expect(tooOld.problems[0].fix.key).toBe('sodium');
  });

  it('reports every cause, but not the mods that only fail because of one', async () => {
    const library = fabricJar('library', '1', { depends: { absent: '*' } });
    const { found, messages } = await fabric(
      {
        'top.jar': fabricJar('top', '1', { depends: { middle: '*' } }),
        'middle.jar': fabricJar('middle', '1', { depends: { library: '*' }, nested: { 'library.jar': library } }),
        'modern.jar': fabricJar('modern', '1', { depends: { java: '>=21', fabricloader: '>=0.16' } }),
      },
      { java: 17, loaderVersion: '0.15.11' },
    );
    expect(found).toEqual([
      'error wrong-java modern java',
      'error wrong-loader-version modern fabricloader',
      'error missing-dependency library absent',
    ]);
    expect(messages[2]).toBe('library 1 (inside middle) needs absent, which is not installed.');
  });

  it('names Fabric API once, whether it is missing, too old or for another Minecraft', async () => {
    const modules = ['fabric-api-base', 'fabric-networking-api-v1'];
    const user = fabricJar('user', '1', { depends: Object.fromEntries(modules.map((id) => [id, '*'])) });
    expect((await fabric({ 'user.jar': user })).problems).toMatchObject([
      { message: 'user 1 needs Fabric API, which is not installed.', fix: { action: 'install', id: 'fabric-api' } },
    ]);
    expect((await fabric({ 'user.jar': user, 'api.jar': fabricJar('fabric-api', '0.1') })).messages).toEqual([
      'user 1 needs fabric-api-base, which is not in fabric-api 0.1.',
    ]);
    const depends = { minecraft: '1.21.x' };
    const nested = Object.fromEntries(modules.map((id) => [`${id}.jar`, fabricJar(id, '1', { depends })]));
    const { messages } = await fabric({
      'user.jar': user,
      'api.jar': fabricJar('fabric-api', '0.100', { depends, nested }),
    });
    expect(messages).toEqual(['fabric-api 0.100 needs Minecraft 1.21.x; this game uses 1.20.1.']);
  });

  it('does not blame a spare copy for another Minecraft when the fitting one lacks a dependency', async () => {
    const nested = {
      'new.jar': fabricJar('library', '2', { depends: { minecraft: '1.21' } }),
      'old.jar': fabricJar('library', '1', { depends: { absent: '*' } }),
    };
    const { found } = await fabric({ 'a.jar': fabricJar('user', '1', { depends: { library: '*' }, nested }) });
    expect(found).toEqual(['error missing-dependency library absent']);
  });

  it('blames a refused file, and not the mods that need it', async () => {
    const { found } = await fabric({ 'iris.jar': iris('0.6.x'), 'sodium.jar': fabricJar('sodium', undefined) });
    expect(found).toEqual(['error bad-metadata sodium']);
  });

  it('lets a disabled mod satisfy nobody, and offers to enable it', async () => {
    const { problems, mods } = await fabric({ 'iris.jar': iris('*'), 'sodium.jar.disabled': sodium('0.6.0') });
    expect(problems).toMatchObject([
      {
        message: 'Iris 1.8.1 needs Sodium, which is disabled.',
        fix: { action: 'enable', files: ['mods/sodium.jar.disabled'] },
      },
    ]);
    expect(mods.map(({ enabled }) => enabled)).toEqual([true, false]);
  });

  it('offers to remove the copy that does not load, even if that is the newer one', async () => {
    const { launches, problems } = await fabric({
      'iris.jar': iris('0.5.x'),
      'a.jar': sodium('0.5.8'),
      'b.jar': sodium('0.6.0'),
    });
    expect(launches).toBe(true);
    expect(problems).toMatchObject([{ code: 'duplicate', fix: { action: 'remove', files: ['mods/b.jar'] } }]);
  });

  it('explains why a fitting copy cannot be the one that loads', async () => {
    const extra = fabricJar('extra', '1', { depends: { sodium: '0.5.x' } });
    const { messages } = await fabric({
      'iris.jar': iris('0.6.x'),
      'extra.jar': extra,
      'a.jar': sodium('0.5.8'),
      'b.jar': sodium('0.6.0'),
    });
    expect(messages[0]).toBe(
      'Iris 1.8.1 needs Sodium 0.6.x; you have 0.5.8. There is also 0.6.0, but only one copy can load, and extra cannot use that one.',
    );
  });

  it('warns of a mod for another loader, which is no use as a dependency', async () => {
    const { found, messages } = await fabric({ 'iris.jar': iris('*'), 'sodium.jar': forgeJar('sodium', '0.6.0') });
    expect(found).toEqual(['error missing-dependency iris sodium', 'warning wrong-loader sodium']);
    expect(messages[0]).toContain('sodium.jar is not made for this loader');
  });

  it('counts on the MixinExtras that the loader bundles from 0.15', async () => {
    const mods = { 'user.jar': fabricJar('user', '1', { depends: { mixinextras: '>=0.3' } }) };
    expect((await fabric(mods, { loaderVersion: '0.15.0' })).launches).toBe(true);
    expect((await fabric(mods, { loaderVersion: '0.14.25' })).launches).toBe(false);
  });

  it('assumes that an unknown Java and loader fit, and says so', async () => {
    const { launches, notes } = await fabric({
      'a.jar': fabricJar('aa', '1', { depends: { java: '>=99' }, breaks: { fabricloader: '<9' } }),
    });
    expect(launches).toBe(true);
    expect(notes).toEqual([
      expect.stringContaining('Fabric is not known'),
      expect.stringContaining('Java is not known'),
    ]);
  });

  it('skips a client mod on a server', async () => {
    const mods = { 'a.jar': fabricJar('zoom', '1', { environment: 'client', depends: { absent: '*' } }) };
    expect(await fabric(mods, { side: 'server' })).toMatchObject({ launches: true, loads: {} });
    expect((await fabric(mods)).launches).toBe(false);
  });

  it("follows the pack's dependency overrides, and refuses a broken file as the game does", async () => {
    const mods = { 'iris.jar': iris('0.5.x'), 'sodium.jar': sodium('0.6.0') };
    const withFile = (text) => fabric(mods, { files: { 'config/fabric_loader_dependencies.json': text } });
    const overriding = (fields) => withFile(`\ufeff${JSON.stringify({ version: 1, overrides: { iris: fields } })}\r\n`);
    expect((await overriding({ '-depends': { sodium: 'IGNORED' } })).found).toEqual([]);
    expect((await overriding({ depends: { absent: '*' } })).found).toEqual(['error missing-dependency iris absent']);
    expect((await overriding({ '-depends': { sodium: '*' }, '+breaks': { sodium: '*' } })).found).toEqual([
      'error incompatible iris sodium',
    ]);
    expect((await withFile('{"version": 1,\n"overrides": {},}')).messages[0]).toContain('a comma too many on line 2');
  });

  it('treats ids that are also names of JavaScript like any other', async () => {
    const user = jar({
      'fabric.mod.json': '{"schemaVersion":1,"id":"constructor","version":"1","depends":{"__proto__":"*"}}',
    });
    const { found, loads } = await fabric({ 'a.jar': user });
    expect(found).toEqual(['error missing-dependency constructor __proto__']);
    expect(Object.entries(loads)).toEqual([['constructor', '1']]);
  });
});

describe('on Quilt', () => {
  const [one, two] = [quiltJar('one', '1.5.0'), fabricJar('two', '2.0.0', { depends: { fabricloader: '>=0.15' } })];
  const group = (name) => ({ id: `${name}:one` });

  it.each([
    ['a bare version reaches to the next major one', { depends: [{ id: 'one', versions: '1.2.0' }] }, true],
    ['= is exact', { depends: [{ id: 'one', versions: '=1.2.0' }] }, false],
    ['all of several ranges', { depends: [{ id: 'one', versions: { all: ['>=1.0.0', '<1.5.0'] } }] }, false],
    ['any of several ranges', { depends: [{ id: 'one', versions: { any: ['=0.1.0', '1.5.x'] } }] }, true],
    [
      'an impossible range',
      { depends: [{ id: 'absent', optional: true, versions: { all: ['>2.0.0', '<1.0.0'] } }] },
      false,
    ],
    ['any of several mods', { depends: [['absent', 'two']] }, true],
    ['none of several mods', { depends: [['absent', 'gone']] }, false],
    ['an optional mod that is absent', { depends: [{ id: 'absent', optional: true }] }, true],
    ['an optional mod in another version', { depends: [{ id: 'one', versions: '2.0.0', optional: true }] }, false],
    ['a need that another mod lifts', { depends: [{ id: 'absent', unless: 'two' }] }, true],
    ['a need that nothing lifts', { depends: [{ id: 'absent', unless: { id: 'two', versions: '<2.0.0' } }] }, false],
    ['a break with all of a list', { breaks: [['one', 'two']] }, false],
    ['a break with a list of which one is absent', { breaks: [['one', 'absent']] }, true],
    ['a break that another mod lifts', { breaks: [{ id: 'one', unless: 'two' }] }, true],
    ['the right group', { depends: [group('org.example')] }, true],
    ['another group', { depends: [group('org.other')] }, false],
    ['the loader in another version', { depends: [{ id: 'quilt_loader', versions: '>=0.30.0' }] }, false],
  ])('%s', async (_, fields, launches) => {
    const mods = { 'one.jar': one, 'two.jar': two, 'user.jar': quiltJar('user', '1.0.0', fields) };
    expect((await checked('quilt_1.20.1', mods, { loaderVersion: '0.26.0' })).launches).toBe(launches);
  });

  it('loads a nested mod on demand unless it asks for more, and goes by the version that it provides', async () => {
    const nested = {
      'idle.jar': quiltJar('idle', '1.0.0'),
      'eager.jar': quiltJar('eager', '1.0.0', { load_type: 'if_possible' }),
      'old.jar': quiltJar('wanted', '1.0.0', { provides: [{ id: 'alias', version: '7.0.0' }] }),
      'new.jar': quiltJar('wanted', '1.1.0', { provides: [{ id: 'alias', version: '7.1.0' }] }),
    };
    const { loads } = await checked('quilt_1.20.1', {
      'a.jar': quiltJar('user', '1.0.0', { nested, depends: [{ id: 'alias', versions: '7.0.0' }] }),
    });
    expect(loads).toEqual({ user: '1.0.0', eager: '1.0.0', wanted: '1.1.0' });
  });

  it('refuses two copies of a mod, also in a subfolder', async () => {
    const mods = { 'a.jar': one, 'extras/b.jar': quiltJar('one', '1.0.0'), '1.19.2/c.jar': two };
    expect(await checked('quilt_1.20.1', mods)).toMatchObject({
      found: ['error duplicate one one'],
      mods: { length: 2 },
    });
  });
});

describe('on Frog', () => {
  const frogJar = (id, version, dependencies = '') =>
    jar({
      'frog.mod.toml': `[frog]\nformat_version="1.0.0"\n[frog.mod]\nid="${id}"\nversion="${version}"\n[frog.dependencies]\n${dependencies}`,
    });

  it.each([
    ['depends=[{id="lib", versions="^0.2.0"}, {id="minecraft", versions="~1.21"}]', []],
    ['depends=[{id="lib", versions="^0.1.0"}]', ['error wrong-version user lib']],
    ['depends=[{id="alias", versions="1.x || 5.x"}]', []],
    ['breaks=[{id="lib", versions="*"}]', ['error incompatible user lib']],
    ['suggests=[{id="absent", versions="*"}]', []],
  ])("reads %s with npm's ranges", async (dependencies, expected) => {
    const lib = frogJar('lib', '0.2.5', 'provides=[{id="alias", version="5.0.0"}]');
    expect(
      (await checked('frog_1.21', { 'lib.jar': lib, 'user.jar': frogJar('user', '1.0.0', dependencies) })).found,
    ).toEqual(expected);
  });
});
