import { expect, it } from 'vitest';
import { fabricJar } from '../../testing/jars';
import { checked, forgeJar, libraryJar } from '../../testing/mod-jars';

const forge = (mods) => checked('forge_1.20.1', mods);

/** As Sinytra Connector for 1.20.1 is built: a service of the loader, whose manifest names the mod inside. */
const connector = libraryJar(['org.sinytra.connector'], {
  entries: {
    'META-INF/MANIFEST.MF': 'Embedded-Dependencies-Mod: META-INF/jarjar/Connector-mod.jar\n',
    'META-INF/services/cpw.mods.modlauncher.api.ITransformationService': 'a.B',
    'META-INF/jarjar/Connector-mod.jar': forgeJar('connectormod', '1.0.0'),
  },
});

it('finds the mod that Sinytra Connector embeds', async () => {
  const user = forgeJar('user', '1', { needs: { connectormod: '[1,)' } });
  expect(await forge({ 'Connector-1.0.0.jar': connector, 'user.jar': user })).toMatchObject({
    found: [],
    loads: { connectormod: '1.0.0' },
  });
});

it("does not hold Connector's Fabric mods to Forge's rules for ids and versions", async () => {
  const mods = {
    'Connector-1.0.0.jar': connector,
    'zoom.jar': fabricJar('ok-zoom', 'v1.2'),
    'user.jar': forgeJar('user', '1', { needs: { ok_zoom: {} } }),
  };
  expect((await forge(mods)).found).toEqual([]);
});

it('reads a JarJar entry with an empty group, as Kotlin for Forge has them', async () => {
  const entry = (group, artifact) => ({
    identifier: { group, artifact },
    version: { range: '[1]', artifactVersion: '1' },
    path: `${artifact}.jar`,
  });
  const entries = {
    'META-INF/jarjar/metadata.json': JSON.stringify({ jars: [entry('kff', 'kffmod'), entry('', 'json')] }),
    'kffmod.jar': forgeJar('kotlinforforge', '4.12.0'),
    'META-INF/MANIFEST.MF': 'FMLModType: LIBRARY\n',
    'json.jar': libraryJar(['kotlinx.json']),
  };
  expect(await forge({ 'kff.jar': libraryJar([], { entries }) })).toMatchObject({
    found: [],
    loads: { kotlinforforge: '4.12.0' },
  });
});
