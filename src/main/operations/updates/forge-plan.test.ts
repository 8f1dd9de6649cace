import { expect, it } from 'vitest';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import { jar } from '../../testing/jars';
import { forgeJar as modJar } from '../../testing/mod-jars';
import { modrinthPack, offered } from '../../testing/modrinth';

function forgeJar(id, version, { needs = {}, classes = [] } = {}) {
  const relations = Object.entries(needs).map(
    ([other, range]) => `[[dependencies.${id}]]\nmodId="${other}"\nmandatory=true\nversionRange="${range}"`,
  );
  const toml = [
    'modLoader="lowcodefml"\nloaderVersion="[1,)"\nlicense="MIT"',
    `[[mods]]\nmodId="${id}"\nversion="${version}"`,
    ...relations,
  ];
  return jar({
    'META-INF/mods.toml': toml.join('\n'),
    ...Object.fromEntries(classes.map((name) => [`${name}.class`, ''])),
  });
}

const forgeProject = (slug, versions) => ({
  slug,
  releases: Object.entries(versions).map(([version, facts]) => ({
    version,
    jar: forgeJar(slug, version, facts),
    loaders: ['forge'],
  })),
});

it.each(['forge_1.20.1', 'neoforge_1.20.1'])('on %s goes by Maven ranges and adds a dependency', async (platform) => {
  const anvil = forgeProject('anvil', {
    '1.20.1-1.9': {},
    '1.20.1-1.10': { needs: { core_lib: '[1,2)' } },
    '1.20.1-2.0': {},
  });
  const smith = forgeProject('smith', { '1.0.0': { needs: { anvil: '[1.20.1-1,1.20.1-2)' } } });
  const others = [forgeProject('core_lib', { '1.5.0': {}, '2.0.0': {} })];
  expect(offered(await (await modrinthPack([anvil, smith], { others, platform })).plan())).toEqual({
    anvil: '1.20.1-1.10',
    core_lib: '1.5.0',
  });
});

it('holds back an update that splits a package, and not one that leaves an old clash as it was', async () => {
  const [kotlin, gson] = [{ classes: ['kotlin/Unit'] }, { classes: ['shaded/Gson'] }];
  const mods = [
    forgeProject('anvil', { '1.0.0': {}, '2.0.0': kotlin }),
    forgeProject('smith', { '1.0.0': kotlin }),
    forgeProject('tongs', { '1.0.0': gson, '2.0.0': gson }),
    forgeProject('tongs_plus', { '1.0.0': gson, '2.0.0': gson }),
  ];
  const plan = await (await modrinthPack(mods, { platform: 'forge_1.20.1' })).plan();
  expect(offered(plan)).toEqual({ tongs: '2.0.0', tongs_plus: '2.0.0' });
  expect(plan.held).toMatchObject([{ key: 'anvil', reason: expect.stringContaining('kotlin') }]);
});

it('updates one of two mods that clash already', async () => {
  const gson = { classes: ['shaded/Gson'] };
  const mods = [forgeProject('anvil', { '1.0.0': gson, '2.0.0': gson }), forgeProject('smith', { '1.0.0': gson })];
  expect(offered(await (await modrinthPack(mods, { platform: 'forge_1.20.1' })).plan())).toEqual({ anvil: '2.0.0' });
});

it('gives the verdict that the check gives afterwards, where the order of jars decides on a nested copy', async () => {
  const carrying = (id, version, lib, needs = {}) =>
    modJar(id, version, { needs, nested: { lib: [lib, '[1,)', modJar('lib', lib)] } });
  const release = (version, lib) => ({ version, jar: carrying('anvil', version, lib), loaders: ['forge'] });
  const anvil = { slug: 'anvil', releases: [release('1.0.0', '2.0'), release('2.0.0', '3.0')] };
  const files = { 'mods/smith.jar': carrying('smith', '1.0.0', '2.0', { lib: '[2,3)' }) };
  const pack = await modrinthPack([anvil], { files, platform: 'forge_1.20.1' });
  const { plan } = await pack.apply();
  expect(healthOf(await readFolder(pack.game)).launches).toBe(plan.verdict.launches);
});
