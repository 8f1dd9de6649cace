import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { indexFolder, indexServer, lampJar, packWithIndex, sha256 } from '../../testing/indexes';
import { fabricJar } from '../../testing/jars';
import { savedForms } from '../../testing/launchers';
import { offered, project } from '../../testing/modrinth';
import { reviewUpdates } from '../../operations/updates/review';

function version(id, fields = {}, { folder = 'lamp', content = lampJar(id) } = {}) {
  const json = {
    specVersion: 0.3,
    id,
    artifacts: [{ type: 'Direct', id: `${id}.jar` }],
    hashes: { 'SHA-256': sha256(content).toUpperCase() },
  };
  return {
    [`${folder}/${id}.json`]: { ...json, changelog: `${id}.md`, ...fields },
    [`${folder}/${id}.jar`]: content,
    [`${folder}/${id}.md`]: `Notes of ${id}`,
  };
}
const lamp = (fields = {}) => ({ 'lamp/package.json': { formatVersion: 0, id: 'lamp', ...fields } });
const plain = () => ({ ...lamp(), ...version('1.1.0'), ...version('1.2.0'), 'README.md': 'Hello' });

it.each([
  ['a folder', () => indexFolder(plain())],
  ['a server that lists its folders', () => indexServer(plain(), { listing: true })],
  ['a server with a list of versions', () => indexServer({ ...plain(), ...lamp({ versions: ['1.1.0', '1.2.0'] }) })],
])('updates from %s, with every changelog', async (_, place) => {
  const pack = await packWithIndex('mdn', await place());
  const { plan } = await pack.apply();
  expect(plan).toMatchObject({
    failures: [],
    updates: [{ source: 'Ours', notes: [{ text: 'Notes of 1.2.0' }, { text: 'Notes of 1.1.0' }] }],
  });
  expect(pack.mods()).toEqual(['lamp-1.2.0.jar']);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [], unknown: [] });
});

it('says what is missing on a server that lists nothing', async () => {
  const plan = await (await packWithIndex('mdn', await indexServer(plain()))).plan();
  expect(plan.failures[0].failure.message).toContain('needs a "versions" list');
});

it('knows a mod by its hash where the package has another id, and finds its dependency the same way', async () => {
  const relationships = [{ type: 'Required', id: 'pkg-2' }];
  const files = {
    'pkg-1/package.json': { id: 'pkg-1' },
    ...version('1.0.0', {}, { folder: 'pkg-1' }),
    ...version('1.1.0', { relationships }, { folder: 'pkg-1', content: lampJar('1.1.0', { depends: { wick: '*' } }) }),
    'pkg-2/package.json': { id: 'pkg-2' },
    ...version('3.0.0', {}, { folder: 'pkg-2', content: fabricJar('wick', '3.0.0') }),
  };
  expect(offered(await (await packWithIndex('mdn', indexFolder(files))).plan())).toEqual({
    lamp: '1.1.0',
    wick: '3.0.0',
  });
});

it.each([
  { releaseType: 'Beta' },
  { releaseType: 'experimental' },
  { installType: 'jarMod' },
  { side: 'server' },
  { relationships: [{ type: 'required', id: 'minecraft', version: ['1.20', '>=1.21'] }] },
  { relationships: [{ type: 'required', id: 'forge' }] },
  { artifacts: [{ type: 'curseforge', id: 12 }] },
  { hashes: { whirlpool: 'abc' } },
])('passes over a version with %j', async (fields) => {
  const fitting = version('1.1.0', {
    novelty: true,
    size: 'large',
    relationships: [{ type: 'required', id: 'minecraft', version: '1.20.x' }, 7],
  });
  const plan = await (
    await packWithIndex('mdn', indexFolder({ ...lamp(), ...fitting, ...version('1.2.0', fields) }))
  ).plan();
  expect(plan).toMatchObject({ updates: [{ to: '1.1.0' }], failures: [] });
});

it("takes the file, hash and name of the game's side", async () => {
  const [client, server] = ['client', 'server'].map((description) => lampJar('1.1.0', { description }));
  const sided = {
    artifacts: ['server', 'client'].map((side) => ({ type: 'direct', id: `${side}.jar`, side })),
    client: { hashes: { sha256: sha256(client) }, filename: 'for-client.jar' },
    server: { hashes: { sha256: sha256(server) }, filename: 'for-server.jar' },
  };
  const pack = await packWithIndex(
    'mdn',
    indexFolder({ ...lamp(), ...version('1.1.0', sided), 'lamp/client.jar': client, 'lamp/server.jar': server }),
  );
  expect((await (await reviewUpdates({ ...pack.game, side: 'server' })).prepare()).edits.at(-1).path).toBe(
    'mods/for-server.jar',
  );
  await pack.apply();
  expect(pack.mods()).toEqual(['for-client.jar']);
});

it('verifies a file in a folder too', async () => {
  const plan = await (
    await packWithIndex('mdn', indexFolder({ ...plain(), 'lamp/1.2.0.jar': lampJar('6.6.6') }))
  ).plan();
  expect(plan).toMatchObject({ updates: [], failures: [{ key: 'lamp', failure: { code: 'bad-checksum' } }] });
});

it.each([
  ['a server', (files) => indexServer(files, { listing: true })],
  ['a folder', indexFolder],
])('lets an index in %s name no file elsewhere on this computer', async (_, place) => {
  const { href } = pathToFileURL(indexFolder({ 'a.jar': lampJar('1.2.0'), 'secret.txt': 'secret' }));
  const reaching = version('1.2.0', { artifacts: [{ type: 'direct', id: `${href}/a.jar` }] });
  const files = { ...lamp(), ...version('1.1.0', { changelog: `${href}/secret.txt` }), ...reaching };
  expect((await (await packWithIndex('mdn', await place(files))).plan()).updates).toMatchObject([
    { to: '1.1.0', notes: [{ text: '' }] },
  ]);
});

it('names the line of a broken file, and still reads the others', async () => {
  const plan = await (
    await packWithIndex('mdn', indexFolder({ ...plain(), 'lamp/1.2.0.json': '{\n"id": oops\n}' }))
  ).plan();
  expect(offered(plan)).toEqual({ lamp: '1.1.0' });
  expect(plan.failures[0].failure.message).toMatch(/1\.2\.0\.json is not valid JSON: look at line 2/);
});

it("reports an index that is gone, and still gives Modrinth's updates", async () => {
  const folder = indexFolder(plain());
  const pack = await packWithIndex('mdn', folder, { installed: [project('other', { '1.0.0': {}, '2.0.0': {} })] });
  rmSync(folder, { recursive: true });
  expect(await pack.plan()).toMatchObject({ updates: [{ key: 'other' }], failures: [{ source: 'Ours' }], unknown: [] });
});

it("gives the index's updates while Modrinth is down", async () => {
  const pack = await packWithIndex('mdn', indexFolder(plain()));
  process.env.LOADSTONE_MODRINTH_URL = 'http://127.0.0.1:1';
  expect(await pack.plan()).toMatchObject({ updates: [{ key: 'lamp' }], failures: [{ source: 'Modrinth' }] });
});

it.each(Object.keys(savedForms('')))('reads files written by hand and saved with %s', async (form) => {
  const saved = (text) => savedForms(text)[form];
  const files = version('1.1.0', { filename: 'lämp.jar' });
  files['lamp/1.1.0.json'] = saved(
    `// The first one\n${JSON.stringify(files['lamp/1.1.0.json'], null, 2).replace(/\n}$/, ',\n}\n')}`,
  );
  const pack = await packWithIndex(
    'mdn',
    indexFolder({ ...files, 'lamp/package.json': saved('{"id": "Lamp "}\n'), 'lamp/1.1.0.md': saved('Déjà vu') }),
  );
  expect((await pack.apply()).plan.updates).toMatchObject([{ notes: [{ text: 'Déjà vu' }] }]);
  expect(pack.mods()).toEqual(['lämp.jar']);
});
