import { expect, it } from 'vitest';
import { listen } from '../../testing/loopback';
import { modrinthPack, offered, project } from '../../testing/modrinth';

/** Passes each of Modrinth's JSON answers through `alter(path, answer)`. */
async function altering(alter) {
  const real = process.env.LOADSTONE_MODRINTH_URL;
  process.env.LOADSTONE_MODRINTH_URL = await listen(async (request, response) => {
    const body = request.method === 'POST' ? Buffer.concat(await request.toArray()) : undefined;
    const answer = await fetch(real + request.url, { method: request.method, body });
    response.end(JSON.stringify(alter(request.url.split('?')[0], await answer.json())));
  });
}

it.each([4, 25])('gives every changelog where a project names its %i versions out of order', async (count) => {
  const versions = Object.fromEntries(Array.from({ length: count }, (_, i) => [`1.${i}.0`, {}]));
  const pack = await modrinthPack(['one', 'two', 'three'].map((id) => project(id, versions)));
  const shuffled = ([first, ...rest]) => [...rest.slice(0, -1), first, rest.at(-1)];
  await altering((path, answer) =>
    path === '/v2/projects' ? answer.map((one) => ({ ...one, versions: shuffled(one.versions) })) : answer,
  );
  expect((await pack.plan()).updates.map(({ notes }) => notes.length)).toEqual(Array(3).fill(count - 1));
});

it('offers an update that the listing of its project lacks', async () => {
  const pack = await modrinthPack([project('lamp', { '1.0.0': {}, '1.1.0': {} })]);
  await altering((path, answer) => (path.endsWith('/version') ? [] : answer));
  expect(offered(await pack.plan())).toEqual({ lamp: '1.1.0' });
});

it('finds a dependency that is declared by a version id alone', async () => {
  const needy = { depends: { config: '*' }, release: { requires: ['yet-another'] } };
  const pack = await modrinthPack([project('lamp', { '1.0.0': {}, '1.1.0': needy })], {
    others: [project('config', { '1.0.0': {} }, 'yet-another')],
  });
  const [{ id }] = await (await fetch(`${process.env.LOADSTONE_MODRINTH_URL}/v2/project/yet-another/version`)).json();
  const byVersion = [{ dependency_type: 'required', project_id: null, version_id: id }];
  await altering((_, answer) =>
    JSON.parse(JSON.stringify(answer), (key, value) => (key === 'dependencies' && value[0] ? byVersion : value)),
  );
  expect(offered(await pack.plan())).toEqual({ config: '1.0.0', lamp: '1.1.0' });
});

it.each([
  { '1.0.0': 'Autumn', '2.0.0': 'Winter', '0.9.1': 'Old fix' },
  { '1.0.0': 'Autumn', '2.0.0': 'Winter', '1.0.1': 'Old fix' },
  { '1.0.0': '1.0a', '2.0.0': '1.0b', '0.9.1': '0.9c' },
  { '1.0.0': '1.0', '1.1.0': '1.20-1.1', '2.0.0': '1.20.1-2.0', '1.2.0': '1.20-1.2' },
])('finds the newest jar behind a backport, whatever the labels say: %j', async (labels) => {
  const versions = Object.entries(labels).map(([inJar, version]) => [inJar, { release: { version } }]);
  const pack = await modrinthPack([project('lamp', Object.fromEntries(versions))]);
  expect(offered(await pack.plan())).toEqual({ lamp: '2.0.0' });
});

it.each([
  ['git-9de', '1.1', { lamp: 'git-9de' }],
  ['git-fff', '0.9', {}],
])('goes by the labels where the jars say git-abc and %s', async (inJar, version, expected) => {
  const lamp = project('lamp', { 'git-abc': { release: { version: '1.0' } }, [inJar]: { release: { version } } });
  expect(offered(await (await modrinthPack([lamp])).plan())).toEqual(expected);
});
