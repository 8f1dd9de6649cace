import { expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fingerprintBytes } from '../../system/net/fingerprint';
import { serveCurseForge } from '../../testing/curseforge';
import { THROTTLED, curseProject, firstFiles } from '../../testing/curseforge-server';
import { fabricJar } from '../../testing/jars';
import { forgeJar } from '../../testing/mod-jars';
import { modrinthPack, offered, settingsFile } from '../../testing/modrinth';
import { writeFiles } from '../../testing/scratch';
import { identifyFiles, resolveFiles } from './files';

/** A game with the first file of each of `installed`, none of which Modrinth knows. */
async function cursePack(installed, { others = [], files = {}, platform = undefined, ...options } = {}) {
  const asked = await serveCurseForge([...installed, ...others], options);
  const pack = await modrinthPack([], { files: { ...firstFiles(installed), ...files }, platform });
  const count = (pattern) => asked.filter(({ url }) => pattern.test(url)).length;
  return { ...pack, asked, count };
}

const many = (count, versions) => Array.from({ length: count }, (_, i) => curseProject(i + 1, `mod${i}`, versions(i)));
const lamp = (versions = { '1.0.0': {}, '1.1.0': {} }, more = {}) => curseProject(7, 'lamp', versions, more);

it('checks 300 current mods with two requests', async () => {
  const pack = await cursePack(many(300, () => ({ '1.0.0': {} })));
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], unknown: [], failures: [] });
  expect(pack.asked).toHaveLength(2);
});

it('finds 100 updates among 300 mods with three requests, then fetches one jar and one changelog for each', async () => {
  const pack = await cursePack(
    many(300, (i) => (i < 100 ? { '1.0.0': {}, '1.1.0': {}, '1.2.0': {} } : { '1.0.0': {} })),
  );
  expect(Object.values(offered(await pack.plan()))).toEqual(Array(100).fill('1.2.0'));
  expect([pack.count(/^\/files/), pack.count(/changelog$/), pack.asked.length]).toEqual([100, 100, 203]);
}, 30_000);

it('installs an update with every changelog in between, as Markdown', async () => {
  const pack = await cursePack([lamp({ '1.0.0': {}, '1.1.0': {}, '1.2.0': {} })]);
  const { plan } = await pack.apply();
  expect(plan.updates).toMatchObject([
    { source: 'CurseForge', notes: [{ version: '1.2.0', text: 'What is **new** in 1.2.0' }, { version: '1.1.0' }] },
  ]);
  expect(pack.mods()).toEqual(['lamp-1.2.0.jar']);
});

it.each([false, true])(
  'pages through a long list, and links to old changelogs (oldest first: %s)',
  async (oldestFirst) => {
    const versions = Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`1.0.${i}`, {}]));
    const pack = await cursePack([lamp(versions)], { oldestFirst });
    const [{ to, notes }] = (await pack.plan()).updates;
    expect([to, notes.length, pack.count(/files\?/), pack.count(/changelog$/)]).toEqual(['1.0.119', 119, 3, 10]);
    expect(notes.at(-1).text).toContain('/lamp/files/7001');
  },
);

it('falls back on a version in between when the newest breaks, however many mods are outdated', async () => {
  const versions = (i) => ({ '1.0.0': {}, '1.1.0': {}, '1.2.0': i === 0 ? { depends: { minecraft: '1.21' } } : {} });
  const pack = await cursePack(many(6, versions));
  expect(offered(await pack.plan())).toMatchObject({ mod0: '1.1.0', mod5: '1.2.0' });
  expect(pack.count(/files\?/)).toBe(1);
});

it.each([
  ['stable', '1.1.0'],
  ['beta', '1.2.0'],
  ['alpha', '1.3.0'],
])('on the %s branch offers %s', async (branch, to) => {
  const versions = { '1.0.0': {}, '1.1.0': {}, '1.2.0': { file: { type: 2 } }, '1.3.0': { file: { type: 3 } } };
  const pack = await cursePack([lamp(versions)], { files: settingsFile({ lamp: { branch } }) });
  expect(offered(await pack.plan())).toEqual({ lamp: to });
});

it('brings along a required project, whatever its slug', async () => {
  const wick = { ...curseProject(8, 'wick', { '1.0.0': {} }), slug: 'the-candle-library' };
  const needy = lamp({ '1.0.0': {}, '1.1.0': { depends: { wick: '*' }, file: { requires: [8] } } });
  const pack = await cursePack([needy], { others: [wick] });
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar', 'wick-1.0.0.jar']);
});

it.each(['curseforge:7', 'curseforge:lamp', 'lamp'])('installs %s', async (word) => {
  const pack = await cursePack([], { others: [lamp()] });
  await pack.apply({}, { install: [word] });
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar']);
});

it.each([
  ['its SHA-1', {}],
  ['its MD5', { hashes: [{ algo: 2, value: hashBytes('other', 'md5') }] }],
  ['its size', { hashes: null }],
])('tells a colliding fingerprint by %s', async (_, fields) => {
  const mine = fabricJar('lamp', '0.9.0', { description: 'Not on CurseForge' });
  const collides = { file: { fields: { fileFingerprint: fingerprintBytes(mine), ...fields } } };
  const pack = await cursePack([], {
    others: [lamp({ '1.0.0': collides, '1.1.0': {} })],
    files: { 'mods/lamp.jar': mine },
  });
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], unknown: ['lamp'] });
});

it('takes a file with no loader tag, or with a wrong one, and none for another loader or Minecraft', async () => {
  const tagged = (tags, name = undefined) => ({ file: { tags, ...(name && { name }) } });
  const projects = [
    curseProject(1, 'bare', { '1.0.0': {}, '1.1.0': tagged(['1.20.1']) }),
    curseProject(2, 'wrong', { '1.0.0': {}, '1.1.0': tagged(['1.20.1', 'Forge'], 'wrong-fabric-1.1.0.jar') }),
    curseProject(3, 'other', {
      '1.0.0': {},
      '1.1.0': tagged(['1.20.1', 'Forge']),
      '1.2.0': tagged(['1.21', 'Fabric']),
    }),
  ];
  const plan = await (await cursePack(projects)).plan();
  expect([offered(plan), plan.held]).toEqual([{ bare: '1.1.0', wrong: '1.1.0' }, []]);
});

it('looks behind a newest file that is withdrawn, the sources, or built for another loader', async () => {
  const last = [
    { fields: { isAvailable: false } },
    { name: 'mod1-1.2.0-sources.jar' },
    { name: 'mod2-forge-1.2.0.jar', content: forgeJar('mod2', '1.2.0') },
  ];
  const pack = await cursePack(many(6, (i) => ({ '1.0.0': {}, '1.1.0': {}, '1.2.0': { file: last[i] } })));
  expect(offered(await pack.plan())).toMatchObject({ mod0: '1.1.0', mod1: '1.1.0', mod2: '1.1.0', mod3: '1.2.0' });
});

it('goes by the jar where every file has the same name', async () => {
  const same = { file: { name: 'Lamp.jar' } };
  const pack = await cursePack([lamp({ '1.0.0': same, '1.1.0': same, '1.2.0': same })]);
  expect(offered(await pack.plan())).toEqual({ lamp: '1.2.0' });
});

it('fetches a file whose name has signs that mean something in an address', async () => {
  const pack = await cursePack([lamp({ '1.0.0': {}, '1.1.0': { file: { name: 'Lamp #2 1.1.0+mc 100%.jar' } } })]);
  expect(offered(await pack.plan())).toEqual({ lamp: '1.1.0' });
  expect(pack.asked.map(({ url }) => url)).toContain('/files/7001/Lamp%20%232%201.1.0%2Bmc%20100%25.jar');
});

it.each([
  [[403, ''], 'curseforge-key-refused'],
  [[403, 'Forbidden: API Key missing or invalid'], 'curseforge-key-refused'],
  [THROTTLED, 'rate-limited'],
  [[429, '', { 'retry-after': '3600' }], 'rate-limited'],
  [[503, 'busy'], 'http-error'],
  [[200, '{"error":"internal"}'], 'bad-response'],
  [[200, '{"data":{}}'], 'bad-response'],
  [[200, '<html>Sign in</html>'], 'captive-portal'],
])('reports %j as %s, never as up to date or unknown', async (answer, code) => {
  const pack = await cursePack([lamp()], { intercept: () => answer });
  expect(await pack.plan()).toMatchObject({ unknown: [], failures: [{ source: 'CurseForge', failure: { code } }] });
  expect(pack.asked).toHaveLength(1);
});

it('takes a bare 403 after an answer for throttling, and stops asking', async () => {
  const intercept = ({ url }) => (url.endsWith('changelog') ? [403, ''] : undefined);
  const pack = await cursePack(
    many(20, () => ({ '1.0.0': {}, '1.1.0': {} })),
    { intercept },
  );
  const { updates } = await pack.plan();
  expect(updates.at(-1).notes[0].text).toContain('throttling');
  expect(pack.count(/changelog$/)).toBeLessThanOrEqual(4);
});

it.each([
  ['gives no address', { blocked: true }, {}],
  ['gives one by mistake', { blocked: true }, { downloadUrl: 'http://127.0.0.1:1/files/7001/lamp.jar' }],
])(
  'never fetches a blocked file where CurseForge %s, and takes it from Downloads by its hash',
  async (_, more, fields) => {
    const project = lamp({ '1.0.0': {}, '1.1.0': { file: { fields } } }, more);
    const pack = await cursePack([project]);
    const downloads = process.env.LOADSTONE_DOWNLOADS;
    writeFiles(downloads, { 'lamp-1.1.0.jar': fabricJar('lamp', '6.6.6', { name: 'Lamp' }) });
    const url = 'https://www.curseforge.com/minecraft/mc-mods/lamp/download/7001';
    expect(await pack.plan()).toMatchObject({ updates: [], held: [{ key: 'lamp', cause: 'manual', url }] });

    writeFiles(downloads, { 'lamp+1.1.0 (1).jar': project.files[1].content });
    await pack.apply();
    expect(pack.mods()).toEqual(['lamp-1.1.0.jar']);
    expect(pack.count(/^\/files/)).toBe(0);
  },
);

it.each([
  ['a mod that is asked for', [], { install: ['curseforge:8'] }],
  ['a dependency', [lamp({ '1.0.0': {}, '1.1.0': { depends: { wick: '*' }, file: { requires: [8] } } })], {}],
])('says where to get %s whose download is blocked', async (_, installed, scope) => {
  const pack = await cursePack(installed, { others: [curseProject(8, 'wick', { '1.0.0': {} }, { blocked: true })] });
  const { updates, held } = await pack.plan({}, scope);
  expect(updates).toEqual([]);
  expect(held).toContainEqual(
    expect.objectContaining({ name: 'Wick', cause: 'manual', url: expect.stringMatching(/8000$/) }),
  );
});

it("resolves a pack's ids and identifies files, leaving out what CurseForge does not have", async () => {
  const pack = await cursePack([lamp()], { others: [curseProject(8, 'wick', { '1.0.0': {} }, { blocked: true })] });
  const ids = [7001, 8000, 9999, 0].map((fileId) => ({ projectId: 7, fileId }));
  const resolved = await resolveFiles(process.env, ids);
  expect([...resolved.keys()].sort()).toEqual([7001, 8000]);
  await expect(resolved.get(8000).fetch({ subject: 'wick', name: 'Wick' }, {})).rejects.toMatchObject({
    code: 'download-blocked',
  });
  const path = await resolved.get(7001).fetch({ subject: 'lamp', name: 'Lamp' }, {});
  expect([...(await identifyFiles(process.env, [path]))]).toMatchObject([[path, { projectId: 7, fileId: 7001 }]]);
  expect(pack.count(/^\/v1/)).toBe(4);
});
