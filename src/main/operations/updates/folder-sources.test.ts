import { expect, it } from 'vitest';
import { forgeJar } from '../../testing/mod-jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';

const forForge = (slug, ...versions) => ({
  slug,
  releases: versions.map((version) => ({ version, jar: forgeJar(slug, version), loaders: ['forge'] })),
});
const lamp = () => project('desk-lamp', { '1.0.0': {}, '2.0.0': {} });

it('updates Fabric mods under Sinytra Connector, beside the Forge ones', async () => {
  const mods = [forForge('connectormod', '1.0.0'), forForge('oven', '1.0.0', '1.1.0'), lamp()];
  const pack = await modrinthPack(mods, { platform: 'forge_1.20.1' });
  const { plan } = await pack.apply();
  expect(offered(plan)).toEqual({ 'desk-lamp': '2.0.0', oven: '1.1.0' });
  expect(pack.mods()).toEqual(['connectormod-1.0.0.jar', 'desk-lamp-2.0.0.jar', 'oven-1.1.0.jar']);
});

it('offers no Fabric build where nothing would run it', async () => {
  expect((await (await modrinthPack([lamp()], { platform: 'forge_1.20.1' })).plan()).updates).toEqual([]);
});
