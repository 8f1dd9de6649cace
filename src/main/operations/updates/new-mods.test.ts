import { expect, it } from 'vitest';
import { modrinthPack, offered, project } from '../../testing/modrinth';

const needing = (depends, requires = []) =>
  project('lamp', { '1.0.0': {}, '2.0.0': { depends, release: { requires } } });
const on = (type) => ({ release: { type } });

it.each([
  ['*', '1.34.0', 'stable'],
  ['>=2-', '2.0.0-beta.1', 'beta'],
  ['>=3-', '3.0.0-alpha.1', 'alpha'],
])('for the range %s takes a new dependency from the safest branch that fits', async (config, to, branch) => {
  const stable = Object.fromEntries(Array.from({ length: 35 }, (_, i) => [`1.${i}.0`, {}]));
  const others = [project('config', { ...stable, '2.0.0-beta.1': on('beta'), '3.0.0-alpha.1': on('alpha') })];
  const plan = await (await modrinthPack([needing({ config })], { others })).plan();
  expect(plan.updates).toMatchObject([
    { key: 'config', to, branch, limitedBy: undefined },
    { key: 'lamp', to: '2.0.0' },
  ]);
});

it('adds the Permissions API, which is named like a module of Fabric API but is none', async () => {
  const id = 'fabric-permissions-api-v0';
  const others = [project(id, { '0.3.1': {} }, 'fabric-permissions-api')];
  const installed = [needing({ [id]: '*' }), project('fabric-api', { '0.92.0': {} })];
  expect(offered(await (await modrinthPack(installed, { others })).plan())).toEqual({ lamp: '2.0.0', [id]: '0.3.1' });
});

it('blames the mod that is in the way, and not a new dependency that has a fitting beta', async () => {
  const others = [project('config', { '1.0.0': {}, '2.0.0-beta.1': on('beta') })];
  const installed = [needing({ config: '>=2-', base: '>=2' }), project('base', { '1.0.0': {} })];
  const { held } = await (await modrinthPack(installed, { others })).plan();
  expect(held[0].reason).toBe(
    'With 2.0.0 the game would not start. Lamp 2.0.0 needs Base 2 or newer; you would have 1.0.0.',
  );
});
