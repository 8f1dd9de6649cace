import { expect, it } from 'vitest';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';

const requiring = (...requires) => ({ release: { requires } });
const lamp = (more = {}) => project('lamp', { '1.0.0': {}, '2.0.0': { ...requiring('wick'), ...more } });
const wick = (more = {}) => project('wick', { '1.0.0': more });

it('brings the libraries that only pages require, and leaves them out with the mod', async () => {
  const pack = await modrinthPack([lamp()], { others: [wick(requiring('wax')), project('wax', { '1.0.0': {} })] });
  expect((await pack.plan()).updates).toMatchObject([
    { key: 'lamp', neededBy: [] },
    { key: 'wax', neededBy: ['Wick'] },
    { key: 'wick', neededBy: ['Lamp'] },
  ]);
  expect((await pack.plan({ untick: ['lamp'] })).updates).toEqual([]);
});

it('names a library that the user leaves out', async () => {
  const plan = await (await modrinthPack([lamp()], { others: [wick()] })).plan({ untick: ['wick'] });
  expect(offered(plan)).toEqual({ lamp: '2.0.0' });
  expect(plan.warnings).toEqual(['Modrinth says that Lamp needs Wick, which is not installed with it.']);
});

it('installs nothing for a library that is published for another loader, and says so', async () => {
  const plan = await (await modrinthPack([lamp()], { others: [wick({ release: { loaders: ['forge'] } })] })).plan();
  expect(offered(plan)).toEqual({ lamp: '2.0.0' });
  expect(plan.warnings).toEqual([expect.stringMatching(/needs wick.*no version for this game/i)]);
});

it.each([
  ['is installed from elsewhere', lamp(), { 'mods/w.jar': fabricJar('wick', '0.1.0') }],
  ['is inside the update', lamp({ nested: { 'wick.jar': fabricJar('wick', '1.0.0') } }), {}],
  [
    'the installed version did without',
    project('lamp', { '1.0.0': requiring('wick'), '2.0.0': requiring('wick') }),
    {},
  ],
])('adds no library that %s', async (_, installed, files) => {
  const plan = await (await modrinthPack([installed], { others: [wick()], files })).plan();
  expect(offered(plan)).toEqual({ lamp: '2.0.0' });
  expect(plan.warnings).toEqual([]);
});
