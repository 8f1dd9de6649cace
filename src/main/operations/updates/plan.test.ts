import { expect, it } from 'vitest';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';

const needs = (depends, requires = []) => ({ depends, release: { requires } });
const renderer = () => project('renderer', { '1.0.0': {}, '1.1.0': {}, '2.0.0': {}, '3.0.0': {} });

it('shows the changelog of every version in between, and fetches only the newest', async () => {
  const pack = await modrinthPack([
    project('lamp', {
      '1.0.0': {},
      '1.1.0': {},
      '1.2.0-beta': { release: { type: 'beta', changelog: null } },
      '1.2.0': {},
    }),
  ]);
  const plan = await pack.plan();
  expect(plan.updates).toMatchObject([
    { name: 'Lamp', from: '1.0.0', to: '1.2.0', source: 'Modrinth', versions: ['1.2.0', '1.1.0'] },
  ]);
  expect(plan.updates[0].notes.map(({ text }) => text)).toEqual(['What is new in 1.2.0', '', 'What is new in 1.1.0']);
  expect(pack.downloads()).toEqual(['lamp-1.2.0.jar']);
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar']);
});

it("holds back a renderer that the shader mod's range excludes, and names the shader mod", async () => {
  const plan = await (
    await modrinthPack([renderer(), project('shaders', { '1.0.0': needs({ renderer: '1.0.x' }) })])
  ).plan();
  expect(plan.updates).toEqual([]);
  expect(plan.held).toMatchObject([
    { key: 'renderer', newest: '3.0.0', cause: 'breaks', reason: expect.stringContaining('Shaders') },
  ]);
});

it('updates the renderer and the shader mod together where a matching pair exists', async () => {
  const shaders = project('shaders', { '1.0.0': needs({ renderer: '1.0.x' }), '2.0.0': needs({ renderer: '2.x' }) });
  const pack = await modrinthPack([renderer(), shaders]);
  expect((await pack.plan()).updates).toMatchObject([
    { key: 'renderer', to: '2.0.0', alongWith: ['Shaders'], limitedBy: expect.stringContaining('Shaders') },
    { key: 'shaders', to: '2.0.0', alongWith: ['Renderer'], limitedBy: undefined },
  ]);
  expect(pack.downloads()).not.toContain('renderer-1.1.0.jar');

  const apart = await pack.plan({ untick: ['shaders'] });
  expect(apart.held.map(({ key, cause }) => [key, cause])).toEqual([
    ['renderer', 'breaks'],
    ['shaders', 'unticked'],
  ]);
});

it('takes a whole family back to the generation that its slowest member has reached', async () => {
  const addon = (id, generations) =>
    project(id, Object.fromEntries(generations.map((n) => [`${n}.0.0`, needs({ renderer: `${n}.x` })])));
  const addons = Array.from({ length: 12 }, (_, i) => addon(`addon${i}`, i === 7 ? [1, 2] : [1, 2, 3]));
  const plan = await (await modrinthPack([renderer(), ...addons])).plan();
  expect(Object.values(offered(plan))).toEqual(Array(13).fill('2.0.0'));
  expect(plan.updates.at(-1).limitedBy).toBe(
    'With 3.0.0 the game would not start. Addon7 2.0.0 needs Renderer 2.x; you would have 3.0.0.',
  );
});

it('counts the needs of a jar that no source knows, and never touches it', async () => {
  const files = { 'mods/mine.jar': fabricJar('mine', '0.1.0', { depends: { renderer: '<2' } }) };
  const pack = await modrinthPack([renderer()], { files });
  expect((await pack.apply()).plan.unknown).toEqual(['mine']);
  expect(pack.mods()).toEqual(['mine.jar', 'renderer-1.1.0.jar']);
});

it('holds back an update that drops a nested library which another mod uses', async () => {
  const carrier = project('carrier', { '1.0.0': { nested: { 'lib.jar': fabricJar('lib', '1.0.0') } }, '2.0.0': {} });
  const plan = await (await modrinthPack([carrier, project('user', { '1.0.0': needs({ lib: '*' }) })])).plan();
  expect(plan.held).toMatchObject([{ key: 'carrier', reason: expect.stringContaining('User') }]);
});

it('adds a missing dependency and what that needs, under whatever name the site has for them', async () => {
  const lamp = project('lamp', { '1.0.0': {}, '2.0.0': needs({ config: '<3' }, ['yet-another']) });
  const config = project('config', { '2.0.0': needs({ core_lib: '*' }), '3.0.0': {} }, 'yet-another');
  const core = project('core_lib', { '0.1.0': { release: { type: 'beta' } } }, 'core-lib');
  const pack = await modrinthPack([lamp], { others: [config, core] });
  const { plan, entry } = await pack.apply();
  expect(plan.updates).toMatchObject([
    { key: 'config', to: '2.0.0', neededBy: ['Lamp'] },
    { key: 'core_lib', neededBy: ['Config'] },
    { key: 'lamp', alongWith: ['Config'] },
  ]);
  expect(entry.title).toBe('Updated Lamp, added Config and Core_lib');
  expect(pack.mods()).toEqual(['core-lib-0.1.0.jar', 'lamp-2.0.0.jar', 'yet-another-2.0.0.jar']);
});

it('does not add a project that has the name but not the mod', async () => {
  const lamp = project('lamp', { '1.0.0': {}, '2.0.0': needs({ config: '*' }) });
  const plan = await (await modrinthPack([lamp], { others: [project('impostor', { '1.0.0': {} }, 'config')] })).plan();
  expect(plan.updates).toEqual([]);
  expect(plan.held[0].reason).toContain('Modrinth has no "config" for this game.');
});

it('leaves out the dependency of a version that was given up or unticked', async () => {
  const lamp = project('lamp', { '1.0.0': {}, '1.5.0': {}, '2.0.0': needs({ config: '*' }) });
  const clashing = project('config', { '1.0.0': { breaks: { other: '*' } } });
  const plan = await (await modrinthPack([lamp, project('other', { '1.0.0': {} })], { others: [clashing] })).plan();
  expect(plan).toMatchObject({ updates: [{ to: '1.5.0', limitedBy: expect.stringContaining('Other') }], held: [] });

  const pack = await modrinthPack([lamp], { others: [project('config', { '1.0.0': {} })] });
  expect(await pack.plan({ untick: ['config'] })).toMatchObject({
    updates: [{ to: '1.5.0' }],
    held: [{ key: 'config', cause: 'unticked' }],
  });
  expect(offered(await pack.plan({ untick: ['lamp'] }))).toEqual({});
});

it('updates a folder that is broken already, and says that it still is', async () => {
  const plan = await (
    await modrinthPack([renderer(), project('needy', { '1.0.0': needs({ gone: '*' }), '1.1.0': needs({ gone: '*' }) })])
  ).plan();
  expect(offered(plan)).toEqual({ needy: '1.1.0', renderer: '3.0.0' });
  expect(plan.verdict).toMatchObject({ launches: false, added: [], remaining: [{ mod: 'needy', other: 'gone' }] });
});

it('prefers the version that ends a quarrel to a newer one that leaves it', async () => {
  const plan = await (
    await modrinthPack([renderer(), project('shaders', { '1.0.0': needs({ renderer: '2.x' }) })])
  ).plan();
  expect(offered(plan)).toEqual({ renderer: '2.0.0' });
  expect(plan.verdict).toMatchObject({ launches: true, fixed: [{ mod: 'shaders' }] });
});

it('lets other mods give way to a picked version', async () => {
  const shaders = project('shaders', {
    '1.0.0': needs({ renderer: '1.0.x' }),
    '1.5.0': needs({ renderer: '1.1.x' }),
    '3.0.0': needs({ renderer: '3.x' }),
  });
  const pack = await modrinthPack([renderer(), shaders]);
  expect(offered(await pack.plan({ pick: { renderer: '1.1.0' } }))).toEqual({ renderer: '1.1.0', shaders: '1.5.0' });
  expect((await pack.plan({ pick: { renderer: '2.0.0' } })).held).toContainEqual(
    expect.objectContaining({ key: 'renderer', cause: 'breaks' }),
  );
  await expect(pack.plan({ pick: { renderer: '9' } })).rejects.toMatchObject({
    code: 'usage',
    remedy: 'Choose 3.0.0, 2.0.0 or 1.1.0.',
  });
});

it('installs a forced update with a warning, and still holds back the others that break', async () => {
  const shaders = project('shaders', { '1.0.0': needs({ renderer: '1.0.x', lamp: '1.x' }) });
  const pack = await modrinthPack([renderer(), shaders, project('lamp', { '1.0.0': {}, '2.0.0': {} })]);
  const plan = await pack.plan({ force: ['renderer'] });
  expect(plan).toMatchObject({ updates: [{ to: '3.0.0', forced: true }], held: [{ key: 'lamp' }] });
  expect(plan.verdict).toMatchObject({ launches: false, added: [{ mod: 'shaders', other: 'renderer' }] });
});

it('passes over a release that is damaged or holds another mod', async () => {
  const lamp = project('lamp', {
    '1.0.0': {},
    '1.1.0': {},
    '1.2.0': { release: { jar: fabricJar('stranger', '9.0.0') } },
    '1.3.0': { release: { jar: Buffer.from('not a zip') } },
  });
  const plan = await (await modrinthPack([lamp])).plan();
  expect(plan.updates).toMatchObject([
    { to: '1.1.0', limitedBy: expect.stringContaining('Lamp 1.3.0 cannot be used.') },
  ]);
});

it('adds a newer copy of a library that is only nested in another mod', async () => {
  const files = {
    'mods/carrier.jar': fabricJar('carrier', '1.0.0', { nested: { 'lib.jar': fabricJar('lib', '1.0.0') } }),
  };
  const lamp = project('lamp', { '1.0.0': needs({ lib: '*' }), '2.0.0': needs({ lib: '>=2' }, ['lib']) });
  const pack = await modrinthPack([lamp], { others: [project('lib', { '2.0.0': {} })], files });
  expect(offered(await pack.plan())).toEqual({ lamp: '2.0.0', lib: '2.0.0' });
});
