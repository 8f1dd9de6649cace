import { join } from 'node:path';
import { expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fabricJar } from '../../testing/jars';
import { forgeJar } from '../../testing/mod-jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';
import { modrinthSource } from './modrinth';

const only = (name, content, more) => ({ jar: undefined, files: [{ name, content, primary: true }], ...more });

async function listing(lamp, target = {}, mod = {}) {
  const { game } = await modrinthPack([], { others: [lamp] });
  const [{ jar, files }] = lamp.releases;
  const installed = {
    key: 'lamp',
    id: 'lamp',
    branch: 'stable',
    path: join(game.dir, 'x'),
    sha1: hashBytes(jar ?? files[0].content, 'sha1'),
  };
  return (await modrinthSource({ ...game, ...target }).check([{ ...installed, ...mod }], {})).known.get('lamp');
}

it("takes Legacy Fabric's builds on an old Minecraft, and not Ornithe's", async () => {
  const tagged = (loader) => ({ release: { loaders: [loader], gameVersions: ['1.8.9'] } });
  const lamp = project('lamp', {
    '1.0.0': tagged('legacy-fabric'),
    '1.1.0': tagged('legacy-fabric'),
    '1.2.0': tagged('ornithe'),
  });
  expect(offered(await (await modrinthPack([lamp], { platform: 'fabric_1.8.9' })).plan())).toEqual({ lamp: '1.1.0' });
});

it('finds a build that is named for this loader and tagged for another', async () => {
  const lamp = project('lamp', { '1.0.0': {} });
  lamp.releases.push({
    version: '2.0.0',
    ...only('lamp-fabric-2.0.0.jar', fabricJar('lamp', '2.0.0'), { loaders: ['forge'] }),
  });
  lamp.releases.push({
    version: '2.0.0',
    ...only('lamp-forge-2.0.0.jar', forgeJar('lamp', '2.0.0'), { loaders: ['forge'] }),
  });
  const pack = await modrinthPack([lamp]);
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-fabric-2.0.0.jar']);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [] });
});

it('takes the right build where two have swapped their Minecraft tags', async () => {
  const lamp = project('lamp', { '1.0.0': {} });
  for (const [game, tag] of [
    ['1.20.1', '1.19.4'],
    ['1.19.4', '1.20.1'],
  ]) {
    const content = fabricJar('lamp', '2.0.0', { depends: { minecraft: `>=${game}` } });
    lamp.releases.push({ version: '2.0.0', ...only(`lamp-${game}-2.0.0.jar`, content, { gameVersions: [tag] }) });
  }
  const pack = await modrinthPack([lamp]);
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-1.20.1-2.0.0.jar']);
});

it('lists every release on request, and marks the installed one', async () => {
  const lamp = project('lamp', {
    '1.1.0': { release: { date: '2025-01-01' } },
    '1.0.0': {},
    '0.9.0': { release: { loaders: ['forge'] } },
  });
  const { releases } = await listing(lamp, {}, { everyRelease: true });
  expect(releases.map(({ label, isInstalled }) => [label, isInstalled])).toEqual([
    ['1.1.0', true],
    ['1.0.0', undefined],
  ]);
});

it.each([
  ['resourcepack', 'minecraft'],
  ['shader', 'iris'],
])('lists the zips of a %s', async (kind, loader) => {
  const releases = ['1', '2'].map((version) => ({
    version,
    ...only(`lamp-${version}.zip`, Buffer.from(version), { loaders: [loader] }),
  }));
  expect((await listing({ slug: 'lamp', releases }, { kind })).releases).toMatchObject([{ fileName: 'lamp-2.zip' }]);
});

it('counts a beta that was published again as the release as stable', async () => {
  const lamp = project('lamp', { '1.0.0': { release: { type: 'beta' } } });
  lamp.releases.push({ ...lamp.releases[0], type: 'release' });
  expect((await listing(lamp, {}, { hasDefaultBranch: true })).installed.branch).toBe('stable');
});
