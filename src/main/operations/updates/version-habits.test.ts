import { expect, it } from 'vitest';
import { forgeJar } from '../../testing/mod-jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';

/** The plan for a mod with these releases, in the order published, of which the first is installed. */
async function planFor(loader, versions, { first = {}, files = {} } = {}) {
  const lamp = project('lamp', Object.fromEntries(versions.map((version) => [version, {}])));
  for (const release of loader === 'forge' ? lamp.releases : []) {
    Object.assign(release, { jar: forgeJar('lamp', release.version), loaders: ['forge'] });
  }
  Object.assign(lamp.releases[0], first);
  return (await modrinthPack([lamp], { files, platform: `${loader}_1.20.1` })).plan();
}

it.each([
  ['fabric', 'v1.2.0', '1.3.0'],
  ['fabric', '1.0.0-beta9', '1.0.0-beta10'],
  ['fabric', '1.20.1-2.9-fabric', '1.20.1-2.10-fabric'],
  ['fabric', '1.20.1-99-FABRIC', '1.20.1-100-FABRIC'],
  ['fabric', 'mc1.20.1-0.5.3', '0.6.0+mc1.20.1'],
  ['fabric', '1.20.1-2.0', '1.20-2.1'],
  ['fabric', '1.2.3', '1.2.3-hotfix'],
  ['fabric', '1.2.3-hotfix', '1.2.4'],
  ['fabric', '1.2.3', '1.2.3-2'],
  ['fabric', '1.20.1-2.0', '1.20.4-2.1'],
  ['forge', '1.20.1-1.4.0', '1.5.0'],
  ['forge', '1.20.1-2.0', '1.20.x-2.1'],
  ['forge', '2.0-pre1', '2.0'],
])('on %s updates %s to %s', async (loader, from, to) => {
  expect(offered(await planFor(loader, [from, to]))).toEqual({ lamp: to });
});

it.each([
  ['2.0.0', 'v1.9.5'],
  ['1.2.1', '1.2+build.5'],
  ['1.20.1-2.10-fabric', '1.20.1-2.9-fabric'],
  ['1.20.1-2.0', '1.20.1-1.9'],
])('does not take %s back to %s, although that came out later', async (from, backport) => {
  expect(await planFor('fabric', [from, backport])).toMatchObject({ updates: [], held: [] });
});

it.each(['fabric', 'forge'])('on %s replaces the build for a later Minecraft with the right one', async (loader) => {
  const plan = await planFor(loader, ['1.21.1-2.0', '1.20.1-2.0'], { first: { gameVersions: ['1.21.1'] } });
  expect(offered(plan)).toEqual({ lamp: '1.20.1-2.0' });
});

it('falls back to a release that differs from the installed one only by a letter', async () => {
  const files = { 'mods/addon.jar': forgeJar('addon', '1', { needs: { lamp: '[0.5.1.f,0.6)' } }) };
  const plan = await planFor('forge', ['0.5.1.f', '0.5.1.h', '0.5.1.j', '6.0.0'], { files });
  expect(plan.updates).toMatchObject([{ to: '0.5.1.j', notes: [{ version: '0.5.1.j' }, { version: '0.5.1.h' }] }]);
});
