import { describe, expect, it } from 'vitest';
import { jar } from '../../testing/jars';
import { LIBRARY_MANIFEST, checked, forgeJar, libraryJar, modClasses } from '../../testing/mod-jars';

const on = (game, mods, facts = {}) => {
  const [platform, loaderVersion] = game.split(' ');
  return checked(platform, Object.fromEntries(mods.map((it, i) => [`${i}.jar`, it])), { loaderVersion, ...facts });
};
const neo = (id, more = {}) => forgeJar(id, '1', { neo: true, ...more });
const withLibrary = (version, range) => ({ nested: { lib: [version, range, forgeJar('lib', version)] } });
const fabricOnly = jar({ 'fabric.mod.json': '{"schemaVersion": 1, "id": "lamp", "version": "1"}' });
const TOML = 'modLoader="javafml"\nloaderVersion="[1,)"\nlicense="MIT"\n[[mods]]\nmodId="mill"\n';
const after = (...ids) => Object.fromEntries(ids.map((id) => [id, { ordering: 'AFTER' }]));
const mixing = (id, entries, more) => neo(id, { root: { mixins: [{ config: 'a.mixins.json', ...more }] }, entries });
const CONFIG = { 'a.mixins.json': '{}' };

/** Each folder, with the games that start it and those that refuse it. */
const RULES = {
  'a jar for another loader': [
    [fabricOnly],
    [
      'forge_1.20.1',
      'forge_1.20.4 49.0.44',
      'forge_1.20.4',
      'forge_1.20.6 50.1.8',
      'forge_1.21.1 52.0.3',
      'neoforge_1.20.4',
    ],
    ['forge_1.20.4 49.0.45', 'forge_1.20.6 50.0.14', 'forge_1.20.6 50.1.9', 'forge_1.21.1 52.0.2'],
  ],
  'a damaged jar': [['cut off'], ['forge_1.16.5'], ['forge_1.17.1', 'neoforge_1.21.1']],
  'a need that only a nested jar meets': [
    [forgeJar('mill', '1', { needs: { lib: '[1,)' }, ...withLibrary('1', '[1,)') })],
    ['forge_1.18.2 40.1.60', 'forge_1.18.2', 'forge_1.19 41.0.34'],
    ['forge_1.16.5', 'forge_1.18.2 40.1.59', 'forge_1.19 41.0.1'],
  ],
  'a spare copy that nests an older library': [
    [forgeJar('mill', '1', withLibrary('1', '[1,2)')), forgeJar('mill', '2', withLibrary('2', '[2,3)'))],
    ['forge_1.20.1'],
    [],
  ],
  'an optional mod in the wrong version': [
    [forgeJar('mill', '1', { needs: { lib: { versionRange: '[2,)', mandatory: false } } }), forgeJar('lib', '1')],
    ['forge_1.15.2', 'forge_1.16.5 36.1.9'],
    ['forge_1.16.5 36.1.10'],
  ],
  'a low-code mod': [
    [forgeJar('mill', '1', { root: { modLoader: 'lowcodefml' } })],
    ['forge_1.18.2'],
    ['forge_1.17.1'],
  ],
  'a hyphen in an id': [[forgeJar('a-b', '1')], ['forge_1.17.1', 'forge_1.18.1'], ['forge_1.18.2']],
  'a dot in an id': [[neo('a.b')], ['neoforge_1.21.3', 'neoforge_26.1'], ['neoforge_1.21.1']],
  'a version with a letter first': [[forgeJar('mill', 'v1')], ['forge_1.18.2'], ['forge_1.19.2']],
  'no licence': [
    [forgeJar('mill', '1', { root: { license: '' } })],
    ['forge_1.16.1'],
    ['forge_1.16.2', 'neoforge_1.20.4'],
  ],
  'no language': [
    [jar({ 'META-INF/neoforge.mods.toml': 'license="MIT"\n[[mods]]\nmodId="mill"' })],
    ['neoforge_1.21.5'],
    ['neoforge_1.21.4'],
  ],
  "NeoForge's loader range": [
    [forgeJar('mill', '1', { root: { loaderVersion: '[2,)' } })],
    ['forge_1.20.1 47.3.0', 'neoforge_1.20.4'],
    ['forge_1.21.1 52.0.22', 'neoforge_1.20.2'],
  ],
  'no class for the mod': [[jar({ 'META-INF/mods.toml': TOML })], [], ['forge_1.16.5', 'neoforge_1.20.4']],
  'a class far down among many': [
    [
      jar({
        'META-INF/mods.toml': TOML,
        ...Object.fromEntries([...'abcdefgh'].map((name) => [`${name}.class`, ''])),
        'a/b/c/Outer$Start.class': modClasses('mill')['mill_minecraftforge.class'],
      }),
    ],
    ['forge_1.20.1'],
    ['neoforge_1.20.4'],
  ],
  'a class for an undeclared mod': [[neo('mill', { entries: modClasses('other') })], [], ['neoforge_1.21.1']],
  'a need that a library-typed jar has the name of': [
    [neo('mill', { needs: { lib: '[1,)' } }), neo('lib', { entries: LIBRARY_MANIFEST })],
    [],
    ['neoforge_1.21.1'],
  ],
  'one mixin config name twice': [
    [mixing('aa', CONFIG), mixing('bb', CONFIG)],
    ['neoforge_1.21.8'],
    ['neoforge_1.21.10'],
  ],
  'a missing mixin config': [[mixing('aa', {}), neo('bb')], [], ['neoforge_1.21.1']],
  'a mixin config in another jar': [[mixing('aa', {}), neo('bb', { entries: CONFIG })], ['neoforge_26.1'], []],
  'a mixin config for an absent mod': [[mixing('aa', {}, { requiredMods: ['absent'] })], ['neoforge_26.1'], []],
  'a ring through the second mod of a jar': [
    [
      forgeJar('mill', '1', { also: ['sails'], needs: after('rope') }),
      forgeJar('rope', '1', { needs: after('sails') }),
    ],
    ['forge_1.19.2', 'neoforge_1.20.4'],
    ['forge_1.16.5'],
  ],
  'a side in small letters': [[forgeJar('mill', '1', { needs: { forge: { side: 'both' } } })], [], ['forge_1.20.1']],
  'a Java range with a patch number': [
    [forgeJar('mill', '1', { root: { features: { mill: { javaVersion: '[17.0.2,)' } } } })],
    ['forge_1.20.1'],
    [],
  ],
  '1-0.5, which old Maven takes for 1': [
    [forgeJar('mill', '1', { needs: { lib: '(1,)' } }), forgeJar('lib', '1-0.5')],
    ['forge_1.19.2'],
    ['forge_1.18.2'],
  ],
};

describe.each(Object.entries(RULES))('%s', (_, [mods, starting, refusing]) => {
  const games = [...starting.map((game) => [game, true]), ...refusing.map((game) => [game, false])];
  it.each(games)('on %s: launches is %s', async (game, launches) => {
    expect((await on(game, mods, { java: 17 })).launches).toBe(launches);
  });
});

it('only warns where the rule came within a Minecraft version and the build is not known', async () => {
  expect((await on('forge_1.18.1', [forgeJar('a-b', '1')])).found).toEqual(['warning bad-metadata a-b']);
});

it('skips a client-only jar on a server only where Forge knows the field', async () => {
  const mods = [forgeJar('hud', '1', { root: { clientSideOnly: true }, needs: { absent: '[1,)' } })];
  expect((await on('forge_1.21.1', mods, { side: 'server' })).found).toEqual([]);
  expect((await on('forge_1.20.1 47.2.0', mods, { side: 'server' })).launches).toBe(false);
});

it('does not open a jar that has neither a mod nor a type', async () => {
  const wrapper = libraryJar([], { ...withLibrary('1', '[1,)'), entries: { 'META-INF/MANIFEST.MF': '' } });
  expect((await on('forge_1.20.1', [wrapper])).loads).toEqual({});
});

describe('with Sinytra Connector', () => {
  const connector = neo('connector');

  it('lists a Fabric mod as a mod with nothing wrong', async () => {
    const { found, loads, mods } = await on('neoforge_1.21.1', [connector, fabricOnly]);
    expect({ found, loads }).toEqual({ found: [], loads: { connector: '1', lamp: '1' } });
    expect(mods.find(({ id }) => id === 'lamp')).toMatchObject({ version: '1', fault: undefined });
  });

  it("lets the loader's own build of a mod win", async () => {
    const own = forgeJar('other', '2', { neo: true, also: ['lamp'] });
    expect(await on('neoforge_1.21.1', [connector, fabricOnly, own])).toMatchObject({
      found: [],
      loads: { lamp: '2' },
    });
  });

  it('takes a placeholder, which has no class for Forge', async () => {
    const placeholder = jar({ 'META-INF/mods.toml': `${TOML}[properties]\n"connector:placeholder"=true` });
    expect((await on('forge_1.20.1', [forgeJar('connectormod', '1'), placeholder])).found).toEqual([]);
  });
});
