import { join } from 'node:path';
import { expect, it } from 'vitest';
import { setSourceEnabled } from '../../sources/preferences';
import { fabricJar, jar } from '../../testing/jars';
import { modrinthPack, offered, project, settingsFile } from '../../testing/modrinth';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { countUpdates } from './count';

const outdated = (id, newer = {}) => project(id, { '1.0.0': {}, '1.1.0': newer });
const downloaded = (name, content) => join(writeFiles(scratchDir(), { [name]: content }), name);

it('updates only the named mods, with what they need', async () => {
  const pack = await modrinthPack([outdated('lamp', { depends: { config: '*' } }), outdated('other')], {
    others: [outdated('config')],
  });
  expect(offered(await pack.plan({}, { only: ['lamp'] }))).toEqual({ config: '1.1.0', lamp: '1.1.0' });
});

const pair = () => [
  project('renderer', { '1.0.0': {}, '1.1.0': {}, '2.0.0': {} }),
  project('shaders', {
    '1.0.0': { depends: { renderer: '1.x' } },
    '2.0.0': { depends: { renderer: '2.x' } },
    '3.0.0': { depends: { renderer: '3.x' } },
  }),
  outdated('other', { depends: { renderer: '*' } }),
];

it.each(['renderer', 'shaders'])(
  'updates %s together with the mod that must move with it, and no other',
  async (key) => {
    const pack = await modrinthPack(pair());
    const { plan } = await pack.apply({}, { only: [key] });
    expect(pack.mods()).toEqual(['other-1.0.0.jar', 'renderer-2.0.0.jar', 'shaders-2.0.0.jar']);
    expect(plan.updates.find((one) => one.key !== key).neededBy).toHaveLength(1);
  },
);

it.each([{ autoUpdate: 'off' }, { skip: ['3.0.0'] }, { skip: ['2.0.0'] }])(
  'does not move a mod with %j to make room for a named one',
  async (shaders) => {
    const pack = await modrinthPack(pair(), { files: settingsFile({ shaders }) });
    expect(offered(await pack.plan({}, { only: ['renderer'] }))).toEqual({ renderer: '1.1.0' });
  },
);

it('at boot looks only at mods whose mode was set, and otherwise asks nothing', async () => {
  const mods = ['auto', 'ask', 'off', 'unset'].map((id) => outdated(id));
  const files = settingsFile({
    auto: { autoUpdate: 'automatic' },
    ask: { autoUpdate: 'ask' },
    off: { autoUpdate: 'off' },
    unset: { branch: 'beta' },
  });
  const plan = await (await modrinthPack(mods, { files })).plan({}, { boot: true });
  expect(plan).toMatchObject({
    updates: [
      { key: 'ask', mode: 'ask' },
      { key: 'auto', mode: 'automatic' },
    ],
    held: [],
  });

  const untouched = await modrinthPack(mods);
  expect((await untouched.plan({}, { boot: true })).updates).toEqual([]);
  expect(untouched.requests).toEqual([]);
});

it('at boot adds a dependency only where the author pointed at it', async () => {
  const mods = [
    outdated('sure', { depends: { one: '*' }, release: { requires: ['one'] } }),
    outdated('vague', { depends: { two: '*' } }),
  ];
  const files = settingsFile({ sure: { autoUpdate: 'automatic' }, vague: { autoUpdate: 'automatic' } });
  const pack = await modrinthPack(mods, { others: [outdated('one'), outdated('two')], files });
  expect(offered(await pack.plan({}, { boot: true }))).toEqual({ one: '1.1.0', sure: '1.1.0' });
});

it('previews settings without writing them', async () => {
  const pack = await modrinthPack([outdated('lamp', { release: { type: 'beta' } }), outdated('other')]);
  const plan = await pack.plan(
    {},
    { only: ['lamp', 'other'], settings: { lamp: { branch: 'beta' }, other: { mode: 'off' } } },
  );
  expect(plan).toMatchObject({ updates: [{ key: 'lamp', branch: 'beta' }], held: [{ key: 'other', cause: 'off' }] });
  expect(offered(await pack.plan())).toEqual({ other: '1.1.0' });
});

it('sends nothing to a source that is left out or turned off', async () => {
  const pack = await modrinthPack([outdated('lamp')]);
  await pack.plan({}, { without: ['modrinth'] });
  await setSourceEnabled('modrinth', false);
  await pack.plan();
  expect((await pack.plan({}, { install: ['config'] })).held[0].reason).toMatch(/No source is switched on/);
  expect(pack.requests).toEqual([]);
});

it('installs a dependency that the health check found missing, in a version that fits, and updates nothing else', async () => {
  const needy = project('needy', {
    '1.0.0': { depends: { config: '1.0.x' }, release: { requires: ['yet-another'] } },
    '2.0.0': {},
  });
  const pack = await modrinthPack([needy], {
    others: [project('config', { '1.0.0': {}, '1.1.0': {} }, 'yet-another')],
  });
  const { plan, entry } = await pack.apply({}, { install: ['config'] });
  expect(plan.verdict).toMatchObject({ launches: true, fixed: [{ mod: 'needy' }] });
  expect(entry.items).toMatchObject([{ key: 'config', action: 'add', to: '1.0.0' }]);
  expect(pack.mods()).toEqual(['needy-1.0.0.jar', 'yet-another-1.0.0.jar']);
});

it('installs by slug, but never a second copy', async () => {
  const others = [project('config', { '1.0.0': {} }, 'yet-another'), project('lamp', { '5.0.0': {} }, 'lamp-fork')];
  const pack = await modrinthPack([outdated('lamp')], { others });
  const { plan } = await pack.apply({}, { install: ['yet-another', 'lamp', 'lamp-fork', '../nothing'] });
  expect(plan.held.map(({ reason }) => reason)).toEqual([
    'Modrinth has no "../nothing" for this game.',
    'Lamp 1.0.0 is installed already.',
    'Lamp 1.0.0 is installed already.',
  ]);
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar', 'yet-another-1.0.0.jar']);
});

it('adds a jar with what it needs, and one in place of the copy that is there', async () => {
  const pack = await modrinthPack([outdated('lamp')], { others: [outdated('config')] });
  const addFiles = [
    downloaded('new.jar', fabricJar('new', '1.0.0', { depends: { config: '*' } })),
    downloaded('lamp-old.jar', fabricJar('lamp', '0.9.0')),
  ];
  await pack.apply({}, { addFiles });
  expect(pack.mods()).toEqual(['config-1.1.0.jar', 'lamp-old.jar', 'new.jar']);
});

it('holds back a jar that would stop the game, unless it is forced', async () => {
  const pack = await modrinthPack([outdated('lamp')]);
  const addFiles = [downloaded('rival.jar', fabricJar('rival', '1.0.0', { breaks: { lamp: '*' } }))];
  expect((await pack.apply({}, { addFiles })).plan.held).toMatchObject([{ key: 'rival', cause: 'breaks' }]);
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar']);
  await pack.apply({ force: ['rival'] }, { addFiles });
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar', 'rival.jar']);
});

it('does not add a jar that was swapped after its review', async () => {
  const pack = await modrinthPack([]);
  const dir = writeFiles(scratchDir(), { 'new.jar': fabricJar('new', '1.0.0') });
  const review = await pack.review({ addFiles: [join(dir, 'new.jar')] });
  await review.plan();
  writeFiles(dir, { 'new.jar': fabricJar('new', '6.6.6') });
  await expect(review.apply()).rejects.toMatchObject({ code: 'plan-changed' });
});

it.each([
  ['damaged-jar', Buffer.from('<html>')],
  ['not-a-mod', jar({ 'pack.png': '' })],
  [
    'wrong-loader',
    jar({ 'META-INF/mods.toml': 'modLoader="javafml"\nloaderVersion="[1,)"\nlicense="MIT"\n[[mods]]\nmodId="anvil"' }),
  ],
])('refuses to add a file as %s', async (code, content) => {
  const pack = await modrinthPack([]);
  await expect(pack.review({ addFiles: [downloaded('file.jar', content)] })).rejects.toMatchObject({ code });
});

it('counts what is waiting without fetching a jar', async () => {
  const files = settingsFile({ off: { autoUpdate: 'off' }, skipped: { skip: ['1.1.0'] } });
  const pack = await modrinthPack(
    [outdated('lamp'), outdated('off'), outdated('skipped'), project('backport', { '2.0.0': {}, '1.9.0': {} })],
    { files },
  );
  expect(await countUpdates(pack.game)).toEqual({ waiting: 1, failed: false });
  expect(pack.downloads()).toEqual([]);
  process.env.LOADSTONE_MODRINTH_URL = 'http://127.0.0.1:1';
  expect(await countUpdates(pack.game)).toEqual({ waiting: 0, failed: true });
});

const BETA = { release: { type: 'beta' } };
const neverStable = () => project('lamp', { '19.1.0': BETA, '19.2.0': BETA, '20.0.0': { release: { type: 'alpha' } } });

it('tells of the next beta of a mod that is on one, and installs it only when asked to', async () => {
  const pack = await modrinthPack([neverStable()]);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [{ key: 'lamp', cause: 'branch', newest: '19.2.0' }] });
  expect(pack.downloads()).toEqual([]);
  expect(offered(await pack.plan({}, { only: ['lamp'] }))).toEqual({ lamp: '19.2.0' });
});

it('is silent about betas once the stable branch was chosen', async () => {
  const pack = await modrinthPack([neverStable()], { files: settingsFile({ lamp: { branch: 'stable' } }) });
  expect(await pack.plan()).toMatchObject({ updates: [], held: [] });
});

it('offers a mod that is on a beta its stable release, and not the beta after that', async () => {
  const pack = await modrinthPack([project('lamp', { '1.0.0-beta': BETA, '1.0.0': {}, '1.1.0-beta': BETA })]);
  expect(offered(await pack.plan())).toEqual({ lamp: '1.0.0' });
});
