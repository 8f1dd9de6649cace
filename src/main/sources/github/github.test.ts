import { expect, it } from 'vitest';
import { addRepository, suggestRepositories } from '../../operations/sources/repositories';
import { serveGitHub } from '../../testing/github';
import { fabricJar } from '../../testing/jars';
import { forgeJar } from '../../testing/mod-jars';
import { modrinthPack, offered } from '../../testing/modrinth';
import { listSources, removeIndex } from '../preferences';
import { repositoriesFile, repositoryIn } from './repositories';

const release = (version, more = {}, id = 'lamp') => ({
  tag: `v${version}`,
  assets: { [`${id}-${version}.jar`]: fabricJar(id, version) },
  ...more,
});

const INSTALLED = { 'mods/lamp-1.0.0.jar': fabricJar('lamp', '1.0.0') };

async function lampFrom(releases, { files = INSTALLED, ...options } = {}) {
  const asked = await serveGitHub({ 'ada/lamp': releases }, options);
  await repositoriesFile.update(() => ({ repositories: [{ mod: 'lamp', repository: 'ada/lamp' }] }));
  return { ...(await modrinthPack([], { files })), calls: () => asked.filter(({ url }) => url.startsWith('/repos')) };
}

it('updates from a release with one request, passing over drafts, pre-releases and unfinished uploads', async () => {
  const unfinished = { tag: 'v1.5.0', assets: {} };
  const releases = [
    release('1.0.0'),
    release('1.1.0'),
    release('1.2.0'),
    release('1.3.0', { prerelease: true }),
    release('1.4.0', { draft: true }),
    unfinished,
  ];
  const pack = await lampFrom(releases);
  const { plan } = await pack.apply();
  expect(plan.updates).toMatchObject([
    { source: 'GitHub', notes: [{ text: 'What is new in v1.2.0' }, { version: '1.1.0' }] },
  ]);
  expect([pack.mods(), pack.calls().length]).toEqual([['lamp-1.2.0.jar'], 1]);
});

it('updates a jar that is none of the assets, but never to an older one', async () => {
  const files = { 'mods/my-lamp.jar': fabricJar('lamp', '1.1.0', { description: 'Built elsewhere' }) };
  const releases = [release('1.0.0')];
  const pack = await lampFrom(releases, { files });
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], unknown: [] });
  releases.push(release('1.2.0'));
  expect(offered(await pack.plan())).toEqual({ lamp: '1.2.0' });
});

it('chooses the asset by what is inside it', async () => {
  const assets = {
    'lamp-2.0.0-sources.jar': fabricJar('lamp', '2.0.0', { description: 'sources' }),
    'lamp-2.0.0.jar': forgeJar('lamp', '2.0.0'),
    'lamp-2.0.0-a.jar': fabricJar('lamp', '2.0.0', { depends: { minecraft: '1.19.4' } }),
    'lamp-2.0.0-b.jar': fabricJar('lamp', '2.0.0', { depends: { minecraft: '1.20.1' } }),
  };
  const pack = await lampFrom([release('1.0.0'), { tag: '2.0.0', assets }]);
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-2.0.0-b.jar']);
});

it('keeps to this Minecraft where each has its own releases', async () => {
  const built = (version, game) => release(`${version}+${game}`);
  const releases = [
    built('1.0.0', '1.20'),
    built('1.1.0', '1.19.4'),
    built('1.1.0', '1.20'),
    built('1.1.0', '1.20.2'),
    built('2.0.0', '1.21'),
  ];
  const pack = await lampFrom(releases, { files: { 'mods/lamp.jar': fabricJar('lamp', '1.0.0+1.20') } });
  const plan = await pack.plan();
  expect([offered(plan), plan.held]).toEqual([{ lamp: '1.1.0+1.20' }, []]);
});

it('does not take a version such as 1.12.2 for a Minecraft', async () => {
  expect(offered(await (await lampFrom([release('1.0.0'), release('1.12.2')])).plan())).toEqual({ lamp: '1.12.2' });
});

it('passes over the other mods of a repository', async () => {
  const pack = await lampFrom([release('1.0.0'), release('1.1.0'), release('5.0.0', {}, 'oven')]);
  const plan = await pack.plan({}, { only: ['lamp'] });
  expect([offered(plan), plan.held]).toEqual([{ lamp: '1.1.0' }, []]);
});

it('installs a file without a digest only when the user says so', async () => {
  const pack = await lampFrom([release('1.0.0', { digests: false }), release('1.1.0', { digests: false })]);
  expect((await pack.apply()).plan).toMatchObject({ updates: [], held: [{ key: 'lamp', cause: 'unverified' }] });
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar']);
  await pack.apply({ force: ['lamp'] });
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar']);
});

it('refuses a download that does not match its digest', async () => {
  const intercept = ({ url }) => (url.startsWith('/objects') ? [200, fabricJar('lamp', '6.6.6')] : undefined);
  const pack = await lampFrom([release('1.0.0'), release('1.1.0')], { intercept });
  expect(await pack.plan()).toMatchObject({ updates: [], failures: [{ failure: { code: 'bad-checksum' } }] });
});

it('reads further pages only until it has reached the installed version', async () => {
  const other = (count, game) => Array.from({ length: count }, (_, i) => release(`3.0.${i}+${game}`));
  const pack = await lampFrom([...other(120, '1.18.2'), release('1.0.0'), release('1.1.0'), ...other(110, '1.21')]);
  expect([offered(await pack.plan()), pack.calls().length]).toEqual([{ lamp: '1.1.0' }, 2]);
});

it('sends the ETag, and uses the last answer once few requests are left', async () => {
  const pack = await lampFrom([release('1.0.0'), release('1.1.0')], { left: 32 });
  for (let i = 0; i < 4; i++) expect(offered(await pack.plan())).toEqual({ lamp: '1.1.0' });
  expect(pack.calls().map(({ headers }) => 'if-none-match' in headers)).toEqual([false, true]);
});

it('stays within 60 requests for 300 mods, and says which it could not check', async () => {
  const ids = Array.from({ length: 300 }, (_, i) => `mod${i}`);
  const asked = await serveGitHub(Object.fromEntries(ids.map((id) => [`ada/${id}`, [release('1.0.0', {}, id)]])));
  await repositoriesFile.update(() => ({ repositories: ids.map((mod) => ({ mod, repository: `ada/${mod}` })) }));
  const files = Object.fromEntries(ids.map((id) => [`mods/${id}.jar`, fabricJar(id, '1.0.0')]));
  const pack = await modrinthPack([], { files });
  for (let run = 0; run < 2; run++) {
    const { unchecked, failures } = await pack.plan();
    expect([asked.length, unchecked.length, failures[0].failure.code]).toEqual([60, 240, 'rate-limited']);
  }
}, 30_000);

it.each([
  [[403, '{"message":"API rate limit exceeded"}', { 'x-ratelimit-remaining': '0' }], 'rate-limited', 1],
  [[429, '', { 'retry-after': '120' }], 'rate-limited', 1],
  [[404, '{"message":"Not Found"}'], 'no-repository', 2],
  [[200, '{"message":"odd"}'], 'bad-response', 2],
  [[200, '[]'], 'no-releases', 2],
])('reports %j as %s', async (answer, code, calls) => {
  const pack = await lampFrom([], { intercept: () => answer });
  for (let run = 0; run < 2; run++) {
    expect(await pack.plan()).toMatchObject({
      unknown: [],
      failures: [{ key: 'lamp', source: 'GitHub', failure: { code } }],
    });
  }
  expect(pack.calls()).toHaveLength(calls);
});

it('adds a repository by its address, installs from it and removes it, but adds none that does not exist', async () => {
  await serveGitHub({ 'ada/lamp': [release('1.0.0')] });
  await expect(addRepository({ repository: 'ada/typo', mod: 'lamp' }, {})).rejects.toMatchObject({
    code: 'no-repository',
  });
  await expect(addRepository({ repository: 'ada/..', mod: 'lamp' }, {})).rejects.toMatchObject({ code: 'usage' });
  await addRepository({ repository: 'https://github.com/ada/lamp/releases', mod: 'lamp' }, {});
  const pack = await modrinthPack([]);
  await pack.apply({}, { install: ['lamp'] });
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar']);
  await removeIndex('ada/lamp');
  expect(listSources().filter(({ github }) => github)).toEqual([]);
});

it("suggests the repository that a jar names, unless it is a template's, and asks GitHub nothing", async () => {
  const asked = await serveGitHub({});
  const files = {
    'mods/lamp.jar': fabricJar('lamp', '1.0.0', { contact: { issues: 'https://github.com/ada/lamp/issues' } }),
    'mods/oven.jar': fabricJar('oven', '1.0.0', {
      contact: { sources: 'https://github.com/FabricMC/fabric-example-mod' },
    }),
  };
  const pack = await modrinthPack([], { files });
  expect(await suggestRepositories(pack.game, {})).toMatchObject([{ mod: 'lamp', repository: 'ada/lamp' }]);
  expect((await pack.plan()).unchecked[0].help).toContain('sources add github ada/lamp --mod lamp');
  expect(asked).toEqual([]);
});

it.each([
  ['git@github.com:ada/lamp.git', 'ada/lamp'],
  ['http://www.github.com/ada/lamp.js/#readme', 'ada/lamp.js'],
  ['https://github.com/ada', undefined],
  ['https://github.com.example.org/ada/lamp', undefined],
  ['https://github.com/sponsors/ada', undefined],
])('reads %s as %s', (address, repository) => {
  expect(repositoryIn(address)).toBe(repository);
});
