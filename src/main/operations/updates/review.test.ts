import { rmSync } from 'node:fs';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { cacheDir } from '../../system/app-data/home';
import { undo } from '../history/undo';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, offered, project, settingsFile } from '../../testing/modrinth';
import { fingerprint, writeFiles } from '../../testing/scratch';

const lamp = (newer = {}) => project('lamp', { '1.0.0': {}, '1.1.0': newer });
const named = (name, id = 'lamp') => ({
  release: { jar: undefined, files: [{ name, content: fabricJar(id, '1.1.0') }] },
});
const modFiles = ({ dir }) => fingerprint(join(dir, 'mods'));

it('leaves a mod that is set to Off alone every time, and shows it as held', async () => {
  const pack = await modrinthPack([lamp(), project('other', { '1.0.0': {}, '2.0.0': {} })], {
    files: settingsFile({ lamp: { autoUpdate: 'off' } }),
  });
  for (const round of [1, 2]) {
    expect((await pack.apply()).plan.held, `round ${round}`).toMatchObject([
      { key: 'lamp', cause: 'off', newest: '1.1.0' },
    ]);
    expect(pack.mods()).toEqual(['lamp-1.0.0.jar', 'other-2.0.0.jar']);
  }
  expect(pack.downloads()).toEqual(['other-2.0.0.jar']);
  expect(offered(await pack.plan({}, { only: ['lamp'] }))).toEqual({ lamp: '1.1.0' });
});

it('holds every mod, and says why, while the settings file cannot be read', async () => {
  const plan = await (await modrinthPack([lamp()], { files: { 'loadstone.json': '{ "mods": ' } })).plan();
  expect(plan).toMatchObject({
    updates: [],
    held: [{ key: 'lamp', reason: 'It counts as Off while loadstone.json cannot be read.' }],
    failures: [{ source: 'loadstone.json', failure: { message: expect.stringContaining('line 1') } }],
  });
});

it('undoes a bulk update that added a dependency, offline, to the same names and bytes', async () => {
  const pack = await modrinthPack(
    [lamp({ depends: { config: '*' } }), project('other', { '1.0.0': {}, '2.0.0': {} })],
    {
      others: [project('config', { '1.0.0': {} })],
    },
  );
  const before = modFiles(pack);
  await pack.apply();
  expect(pack.mods()).toEqual(['config-1.0.0.jar', 'lamp-1.1.0.jar', 'other-2.0.0.jar']);
  rmSync(cacheDir(''), { recursive: true });
  const asked = pack.requests.length;
  await undo(pack.game);
  expect(modFiles(pack)).toEqual(before);
  expect(pack.requests).toHaveLength(asked);
});

it.each([
  ['its label is not the version in the jar', (version) => ({ release: { version: `mc1.20.1-${version}-fabric` } })],
  [
    'every jar claims the same version',
    (version) => ({ release: { jar: fabricJar('lamp', '0.0.0', { description: version }) } }),
  ],
])('offers an undone version no more, nor an older one, where %s', async (_, describe) => {
  const [first, second, third, fourth] = ['1.0.0', '1.1.0', '1.2.0', '1.3.0'].map((version) => ({
    [version]: describe(version),
  }));
  const served = project('lamp', { ...first, ...second, ...third });
  const pack = await modrinthPack([served]);
  expect((await pack.apply()).entry.items).toMatchObject([{ key: 'lamp', action: 'update', to: '1.2.0' }]);
  await undo(pack.game);
  expect(await pack.plan()).toMatchObject({ updates: [], held: [{ cause: 'skipped', newest: '1.2.0' }] });
  expect(offered(await pack.plan({}, { only: ['lamp'] }))).toEqual({ lamp: '1.2.0' });
  served.releases.push(...project('lamp', fourth).releases);
  expect(offered(await pack.plan())).toEqual({ lamp: '1.3.0' });
});

it("keeps a disabled mod disabled, where it satisfies nobody's dependency and brings none", async () => {
  const off = lamp({ depends: { config: '*' } });
  const user = project('user', { '1.0.0': {}, '2.0.0': { depends: { lamp: '*' } } });
  const files = { 'mods/lamp-1.0.0.jar.disabled': off.releases[0].jar };
  const pack = await modrinthPack([user], { others: [off, project('config', { '1.0.0': {} })], files });
  expect((await pack.apply()).plan.held).toMatchObject([{ key: 'user', cause: 'breaks' }]);
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar.disabled', 'user-1.0.0.jar']);
});

it('updates the enabled copy of a mod, and leaves a disabled one that has the new name', async () => {
  const served = lamp();
  const pack = await modrinthPack([served], { files: { 'mods/lamp-1.1.0.jar.disabled': served.releases[1].jar } });
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-1.1.0-2.jar', 'lamp-1.1.0.jar.disabled']);
});

it('overwrites no unrelated file, and lets no two updates share a name', async () => {
  const other = project('other', { '1.0.0': {}, '1.1.0': named('mod.jar', 'other') });
  const pack = await modrinthPack([lamp(named('mod.jar')), other], {
    files: { 'mods/Mod.jar': fabricJar('mine', '1.0.0') },
  });
  const before = modFiles(pack);
  await pack.apply();
  expect(pack.mods()).toEqual(['Mod.jar', 'mod-2.jar', 'mod-3.jar']);
  expect(modFiles(pack)['Mod.jar']).toBe(before['Mod.jar']);
});

it('replaces a jar whose name stays the same', async () => {
  const pack = await modrinthPack([lamp(named('lamp-1.0.0.jar'))]);
  const before = modFiles(pack);
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-1.0.0.jar']);
  expect(modFiles(pack)).not.toEqual(before);
});

it.each([
  '../../evil.jar',
  '..\\evil.jar',
  '/tmp/evil.jar',
  'C:evil.jar',
  'NUL.jar',
  '.hidden.jar',
  'a\x1b[2J.jar',
  'x\u202egpj.jar',
  'LAMP.JAR',
  `${'é'.repeat(200)}.jar`,
])('gives a name of its own to a file called %j', async (name) => {
  const pack = await modrinthPack([lamp({ release: { ...named(name).release, version: '1.1.0/../$(x)' } })]);
  await pack.apply();
  expect(Object.keys(fingerprint(pack.dir))).toEqual(['mods/mod-lamp-1.1.0.x..jar']);
});

it('fetches nothing but web addresses', async () => {
  const content = fabricJar('lamp', '1.1.0');
  const served = lamp({ release: { jar: undefined, files: [{ name: 'lamp.jar', content }] } });
  const pack = await modrinthPack([served], { files: { 'secret.jar': content } });
  served.releases[1].files[0].url = `file://${pack.dir}/secret.jar`;
  expect(await pack.plan()).toMatchObject({ updates: [], failures: [{ failure: { code: 'bad-url' } }] });
});

it('treats a mod called "constructor" like any other', async () => {
  const pack = await modrinthPack([project('constructor', { '1.0.0': {}, '1.1.0': {} })]);
  expect((await pack.apply({ pick: {} }, { settings: {} })).plan.updates).toMatchObject([
    { key: 'constructor', to: '1.1.0' },
  ]);
});

it('rehashes no unchanged jar when it checks again', async () => {
  const pack = await modrinthPack([lamp(), project('other', { '1.0.0': {} })]);
  const open = vi.spyOn(fs, 'open');
  onTestFinished(() => open.mockRestore());
  const hashed = async () => {
    open.mockClear();
    await pack.plan();
    return open.mock.calls.map(([path]) => path).filter((path) => path.startsWith(pack.dir));
  };
  expect(await hashed()).toHaveLength(2);
  expect(await hashed()).toEqual([]);
  writeFiles(pack.dir, { 'mods/other-1.0.0.jar': fabricJar('other', '1.0.1') });
  expect(await hashed()).toEqual([join(pack.dir, 'mods', 'other-1.0.0.jar')]);
  expect(pack.downloads()).toEqual(['lamp-1.1.0.jar']);
});

it('replaces the newer of two enabled copies, and makes no third', async () => {
  const pack = await modrinthPack([lamp()], { files: { 'mods/old.jar': fabricJar('lamp', '0.9.0') } });
  await pack.apply();
  expect(pack.mods()).toEqual(['lamp-1.1.0.jar', 'old.jar']);
});
