import { expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fabricJar } from '../../testing/jars';
import { listen } from '../../testing/loopback';
import { modrinthPack, offered, project, serveModrinth, settingsFile } from '../../testing/modrinth';
import { createModrinthServer } from '../../operations/sample/modrinth-server';
import { identify } from './identify';

const many = (count, versions) => Array.from({ length: count }, (_, i) => project(`mod${i}`, versions(i)));
const apiCalls = ({ requests }) => requests.filter((url) => url.startsWith('/v2/'));

/** Puts `intercept` in front of a real server. It answers a request itself by returning `[status, body, headers]`. */
async function behind(projects, intercept) {
  const [handle] = createModrinthServer(projects).listeners('request');
  process.env.LOADSTONE_MODRINTH_URL = await listen((request, response) => {
    const [status, body, headers] = intercept(request) ?? [];
    if (status) response.writeHead(status, headers).end(body);
    else handle(request, response);
  });
}

it('checks 300 current mods with three requests', async () => {
  const pack = await modrinthPack(many(300, () => ({ '1.0.0': {} })));
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], unknown: [], failures: [] });
  expect(pack.requests).toHaveLength(3);
});

it('gets every changelog for 100 outdated mods among 300 with five requests, and one jar for each', async () => {
  const pack = await modrinthPack(
    many(300, (i) => (i < 100 ? { '1.0.0': {}, '1.1.0': {}, '1.2.0': {} } : { '1.0.0': {} })),
  );
  const { updates } = await pack.plan();
  expect(updates.map(({ notes }) => notes.map(({ version }) => version))).toEqual(Array(100).fill(['1.2.0', '1.1.0']));
  expect(apiCalls(pack)).toHaveLength(5);
  expect(pack.downloads()).toHaveLength(100);
});

it('offers no backport that was published later', async () => {
  const pack = await modrinthPack([project('lamp', { '2.0.0': {}, '1.9.5': {} })]);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], failures: [] });
});

it('goes by the jar where a backport has the higher label', async () => {
  const pack = await modrinthPack([
    project('lamp', { '2.0.0': { release: { version: 'build 7' } }, '1.9.5': { release: { version: 'build 8' } } }),
  ]);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], failures: [] });
});

it('finds the real update behind a backport, and keeps the backport out of its changelogs', async () => {
  const pack = await modrinthPack([project('lamp', { '2.0.0': {}, '2.1.0': {}, '1.9.5': {} })]);
  expect((await pack.plan()).updates).toMatchObject([
    { to: '2.1.0', versions: ['2.1.0'], notes: [{ version: '2.1.0' }] },
  ]);
});

it('prefers the higher version to the later one', async () => {
  const pack = await modrinthPack([project('lamp', { '1.0.0': {}, '2.0.0': {}, '1.1.0': {} })]);
  expect(offered(await pack.plan())).toEqual({ lamp: '2.0.0' });
});

it('goes by date where labels mean nothing', async () => {
  const named = (version) => ({ release: { version } });
  const pack = await modrinthPack([
    project('lamp', { '1.0.0': named('r900'), '1.1.0': named('Winter'), '1.2.0': named('Spring') }),
  ]);
  expect((await pack.plan()).updates).toMatchObject([
    { to: '1.2.0', notes: [{ version: '1.2.0' }, { version: '1.1.0' }] },
  ]);
});

it('does not take a beta back to the last release', async () => {
  const lamp = project('lamp', { '2.0.0-beta.1': { release: { type: 'beta', date: '2025-02-01' } }, '1.0.0': {} });
  expect((await (await modrinthPack([lamp])).plan()).updates).toEqual([]);
});

it.each([
  ['stable', '1.1.0'],
  ['beta', '1.2.0'],
  ['alpha', '1.3.0'],
])('on the %s branch offers %s', async (branch, lamp) => {
  const versions = {
    '1.0.0': {},
    '1.1.0': {},
    '1.2.0': { release: { type: 'beta' } },
    '1.3.0': { release: { type: 'alpha' } },
  };
  const other = project('other', { '1.0.0': {}, '1.1.0': {} });
  const files = settingsFile({ lamp: { branch }, other: { branch } });
  const pack = await modrinthPack([project('lamp', versions), other], { files });
  expect(offered(await pack.plan())).toEqual({ lamp, other: '1.1.0' });
});

it('sees no update in a later version that has the installed file', async () => {
  const lamp = project('lamp', { '1.0.0': {} });
  lamp.releases.push({
    version: '1.0.1',
    jar: fabricJar('lamp', '1.0.1'),
    files: [{ name: 'old.jar', content: lamp.releases[0].jar }],
  });
  const pack = await modrinthPack([lamp]);
  expect((await pack.plan()).updates).toEqual([]);
  expect(pack.downloads()).toEqual([]);
});

it('keeps to the variant that is installed, and holds back where a release lacks it', async () => {
  const lite = (version) => ({
    name: `lamp-lite-${version}.jar`,
    content: fabricJar('lamp', version, { description: 'lite' }),
  });
  const lamp = project('lamp', {
    '1.0.0': { release: { files: [lite('1.0.0')] } },
    '1.1.0': { release: { files: [lite('1.1.0')] } },
    '1.2.0': {},
  });
  const pack = await modrinthPack([], { others: [lamp], files: { 'mods/renamed.jar': lite('1.0.0').content } });
  const { plan } = await pack.apply();
  expect(pack.mods()).toEqual(['lamp-lite-1.1.0.jar']);
  expect(plan.updates[0].limitedBy).toMatch(/1\.2\.0 has no file like the one that you use/);
  expect((await pack.plan()).held).toMatchObject([{ cause: 'unavailable', newest: '1.2.0' }]);
});

it('takes the first mod file where none is primary', async () => {
  const files = [
    { name: 'lamp-sources.jar', content: Buffer.from('sources'), type: 'sources-jar' },
    { name: 'lamp.jar', content: fabricJar('lamp', '1.1.0') },
  ];
  const pack = await modrinthPack([project('lamp', { '1.0.0': {}, '1.1.0': { release: { jar: undefined, files } } })]);
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp.jar']);
});

it.each(['unlisted', 'archived', 'unknown'])('passes over an %s version', async (status) => {
  const versions = () => ({
    '1.0.0': {},
    '1.1.0': { release: { status: 'brand-new-status' } },
    '1.2.0': { release: { status } },
  });
  const pack = await modrinthPack(many(3, versions));
  expect(Object.values(offered(await pack.plan()))).toEqual(['1.1.0', '1.1.0', '1.1.0']);
});

it('offers nothing for another loader or Minecraft', async () => {
  const versions = () => ({
    '1.0.0': {},
    '1.5.0': { release: { loaders: ['forge'] } },
    '2.0.0': { release: { gameVersions: ['1.21'] } },
    '1.1.0': {},
  });
  const pack = await modrinthPack(many(3, versions));
  expect(Object.values(offered(await pack.plan()))).toEqual(['1.1.0', '1.1.0', '1.1.0']);
});

it('on Quilt takes Fabric builds, but prefers a Quilt build of the same version', async () => {
  const both = project('both', { '1.0.0': {}, '1.1.0+quilt': { release: { loaders: ['quilt'] } }, '1.1.0+fabric': {} });
  const pack = await modrinthPack([both, project('plain', { '1.0.0': {}, '1.1.0': {} })], { platform: 'quilt_1.20.1' });
  expect(offered(await pack.plan())).toEqual({ both: '1.1.0+quilt', plain: '1.1.0' });
});

it('offers the build for this Minecraft after a move, even if it came out earlier', async () => {
  const lamp = project('lamp', {
    '3.0.0+1.19.4': { depends: { minecraft: '1.19.4' }, release: { gameVersions: ['1.19.4'], date: '2025-01-01' } },
    '3.0.0+1.20.1': { depends: { minecraft: '1.20.1' } },
  });
  const plan = await (await modrinthPack([lamp])).plan();
  expect(offered(plan)).toEqual({ lamp: '3.0.0+1.20.1' });
  expect(plan.verdict).toMatchObject({ launches: true, fixed: [{ mod: 'lamp' }] });
});

it('waits out the rate limit, and moves on when the deprecated route is gone', async () => {
  const lamp = project('lamp', { '1.0.0': {}, '1.1.0': {} });
  const pack = await modrinthPack([lamp]);
  let limited = 0;
  await behind([lamp], ({ url }) => {
    if (url.endsWith('/update')) return [404, ''];
    if (url.endsWith('/version_files') && limited++ === 0) return [429, '{}', { 'X-Ratelimit-Reset': '0' }];
  });
  expect(offered(await pack.plan())).toEqual({ lamp: '1.1.0' });
  expect(limited).toBe(2);
});

it.each([
  [410, '', 'api-retired'],
  [500, 'oops', 'http-error'],
  [200, '<html>Sign in</html>', 'captive-portal'],
  [200, '{"error":"internal_error"}', 'bad-response'],
  [200, '[]', 'bad-response'],
])('reports HTTP %i with "%s" as a failure, never as up to date or unknown', async (status, body, code) => {
  const pack = await modrinthPack([project('lamp', { '1.0.0': {} })]);
  await behind([], () => [status, body]);
  expect(await pack.plan()).toMatchObject({ unknown: [], failures: [{ source: 'Modrinth', failure: { code } }] });
});

it('holds back a download that does not match its hash, and installs the others', async () => {
  const projects = many(2, () => ({ '1.0.0': {}, '1.1.0': {} }));
  const pack = await modrinthPack(projects);
  await behind(projects, ({ url }) => (url.endsWith('mod0-1.1.0.jar') ? [200, fabricJar('mod0', '6.6.6')] : undefined));
  const { plan } = await pack.apply();
  expect(plan.held).toMatchObject([{ key: 'mod0', cause: 'unavailable' }]);
  expect(plan.failures).toMatchObject([{ key: 'mod0', failure: { code: 'bad-checksum' } }]);
  expect(pack.mods()).toEqual(['mod0-1.0.0.jar', 'mod1-1.1.0.jar']);
});

it('identifies the very file, not the primary one of its version', async () => {
  const extra = { name: 'extra.jar', content: Buffer.from('extra') };
  await serveModrinth([project('lamp', { '1.0.0': { release: { files: [extra] } } })]);
  const sha1 = hashBytes(extra.content, 'sha1');
  const found = await identify(process.env, [sha1, '0'.repeat(40)]);
  expect([...found]).toMatchObject([
    [sha1, { fileName: 'extra.jar', size: 5, hashes: { sha512: hashBytes(extra.content, 'sha512') } }],
  ]);
});
