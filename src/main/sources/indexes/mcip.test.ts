import { join } from 'node:path';
import { expect, it } from 'vitest';
import { indexFolder, indexServer, lampJar, packWithIndex, sha256 } from '../../testing/indexes';
import { fabricJar } from '../../testing/jars';
import { offered } from '../../testing/modrinth';
import { reviewUpdates } from '../../operations/updates/review';

const file = (id, fields = {}, content = lampJar(id)) => ({
  name: `lamp-${id}.jar`,
  rel: 'primary',
  sha256: sha256(content),
  downloads: [`${id}.jar`],
  ...fields,
});
const version = (id, fields = {}) => ({ id, name: `Release ${id}`, files: [file(id)], ...fields });
const lamp = (...versions) => ({ schemaVersion: 1, id: '7f3c-0001', name: 'Lamp', versions });
const JARS = { '1.1.0.jar': lampJar('1.1.0'), '1.2.0.jar': lampJar('1.2.0') };
const plain = { 'lamp.json': lamp(version('1.1.0')), ...JARS };

it.each([
  ['a folder', () => indexFolder(plain)],
  ['one file', () => join(indexFolder(plain), 'lamp.json')],
  ['a listed folder on a server', () => indexServer(plain, { listing: true })],
  [
    'a list of projects on a server',
    async () => `${await indexServer({ ...JARS, 'all.json': [plain['lamp.json']] })}/all.json`,
  ],
  [
    'the routes of the sync draft',
    () =>
      indexServer({
        ...JARS,
        project_list_v1: { projects: [{ name: 'upstream:lamp', id: 'uuid' }, { name: 'unrelated' }] },
        'project/upstream:lamp/versions_v1': { versions: [{ name: '1.1.0' }] },
        'project/upstream:lamp/version/1.1.0/v1': {
          files: [
            { filename: 'lamp-1.1.0.jar', rel: ['primary'], sha256: sha256(JARS['1.1.0.jar']), urls: ['/1.1.0.jar'] },
          ],
        },
      }),
  ],
])('updates from %s', async (_, place) => {
  const pack = await packWithIndex('mcip', await place());
  expect((await pack.apply()).plan.failures).toEqual([]);
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar']);
});

it('reads the version from the name where the ids are opaque', async () => {
  const versions = [version('1.1.0', { id: 'a81f' }), version('0.9.0', { id: 'f900c' })];
  const pack = await packWithIndex('mcip', indexFolder({ ...JARS, 'lamp.json': lamp(...versions) }));
  expect(await pack.plan()).toMatchObject({ updates: [{ to: '1.1.0' }], failures: [] });
});

it('tries mirrors by priority, past a dead one and one with the wrong bytes', async () => {
  const downloads = [
    { url: 'spare', priority: 'low' },
    { url: 'good', priority: 2 },
    { url: 'dead', priority: 'high' },
    { url: 'wrong', priority: 1 },
  ];
  const asked = [];
  const files = {
    'lamp.json': lamp(version('1.1.0', { files: [file('1.1.0', { downloads })] })),
    good: JARS['1.1.0.jar'],
    wrong: 'no',
  };
  const pack = await packWithIndex('mcip', `${await indexServer(files, { asked })}/lamp.json`);
  expect(offered(await pack.plan())).toEqual({ lamp: '1.1.0' });
  expect(asked.filter((url) => url !== '/lamp.json')).toEqual(['/dead', '/wrong', '/good']);
});

it("takes the primary file for the game's loader and Minecraft", async () => {
  const forLoader = (id) => ({ dependencies: [{ id, version: '>= 0.6' }] });
  const files = [
    file('1.2.0', { rel: 'source' }),
    file('1.2.0', forLoader('framework-forge')),
    file('1.1.0', forLoader('framework-fabric-loader')),
  ];
  const later = version('1.2.0', { dependencies: [{ id: 'minecraft', version: ['1.21'] }] });
  const index = lamp(
    later,
    version('1.1.0', { files, dependencies: [{ id: 'minecraft', version: ['1.20.1', '1.20'] }] }),
  );
  expect(offered(await (await packWithIndex('mcip', indexFolder({ ...JARS, 'lamp.json': index }))).plan())).toEqual({
    lamp: '1.1.0',
  });
});

it.each([
  { conditions: { environment: { server: { installation: { method: 'other' } } } } },
  {
    dependencies: [{ id: 'framework-forge', version: '*', required: { environment: { client: false, server: true } } }],
  },
  {
    dependencies: [
      { id: 'minecraft', version: '1.20.1', conditions: { environment: { server: { version: '1.21' } } } },
    ],
  },
])('applies the side condition %j', async (fields) => {
  const pack = await packWithIndex(
    'mcip',
    indexFolder({ ...JARS, 'lamp.json': lamp(version('1.2.0', fields), version('1.1.0')) }),
  );
  expect(offered(await pack.plan())).toEqual({ lamp: '1.2.0' });
  expect(offered(await (await reviewUpdates({ ...pack.game, side: 'server' })).plan())).toEqual({ lamp: '1.1.0' });
});

it("follows a dependency's src to another server", async () => {
  const [needy, wick] = [lampJar('1.1.0', { depends: { wick: '*' } }), fabricJar('wick', '2.0.0')];
  const other = await indexServer({
    'wick.json': { id: 'w', versions: [version('2.0.0', { files: [file('2.0.0', {}, wick)] })] },
    '2.0.0.jar': wick,
  });
  const newer = version('1.1.0', {
    files: [file('1.1.0', {}, needy)],
    dependencies: [{ id: 'w', version: '*', src: `${other}/wick.json` }],
  });
  const pack = await packWithIndex('mcip', indexFolder({ 'lamp.json': lamp(newer), '1.1.0.jar': needy }));
  expect(offered(await pack.plan())).toEqual({ lamp: '1.1.0', wick: '2.0.0' });
});

it('turns an HTML changelog into Markdown, without scripts or images', async () => {
  const changelog =
    '<h2>Fixes</h2><ul><li><b>Less</b> flicker &amp; smoke</li></ul><script>alert(1)</script><img src="https://spy.invalid/a">';
  const pack = await packWithIndex(
    'mcip',
    indexFolder({ ...JARS, 'lamp.json': lamp(version('1.1.0', { changelog })) }),
  );
  expect((await pack.plan()).updates[0].notes[0].text).toBe('## Fixes\n\n- **Less** flicker & smoke');
});

it('refuses a project in a newer format, and reads the others', async () => {
  const plan = await (
    await packWithIndex('mcip', indexFolder({ ...plain, 'next.json': { schemaVersion: 2, id: 'next' } }))
  ).plan();
  expect(offered(plan)).toEqual({ lamp: '1.1.0' });
  expect(plan.failures[0].failure.message).toContain('version 2 of the format');
});
