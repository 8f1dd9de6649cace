import { expect, it } from 'vitest';
import { readHistory } from '../../game/history/history';
import { readModSettings } from '../../game/settings/mod-settings';
import { loadstone } from '../../testing/cli';
import { LANTERN, bootIn, container, essentialApi, fabricGame } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { compileJava } from '../../testing/java-mods';
import { modrinthPack, offered, project } from '../../testing/modrinth';
import { gameWith, mrpack } from '../../testing/packs';
import { fingerprint, gameFolder, readText, writeFiles } from '../../testing/scratch';
import { setEnabled } from '../mods/toggle';
import { installPack } from '../packs/install';
import { changeSettings } from '../settings/change';
import { undo } from './undo';
import { undoOnly } from './undo-only';

const needs = (depends) => ({ depends });
const jarsOf = (dir) => Object.entries(fingerprint(dir)).filter(([path]) => path.startsWith('mods/'));

/** The new Iris needs the new Sodium, and the new Shade the new Iris. Zoom stands alone. All four are updated. */
async function updated() {
  const pack = await modrinthPack([
    project('sodium', { '1.0.0': {}, '2.0.0': {} }),
    project('iris', { '1.0.0': needs({ sodium: '*' }), '2.0.0': needs({ sodium: '>=2' }) }),
    project('shade', { '1.0.0': {}, '2.0.0': needs({ iris: '>=2' }) }),
    project('zoom', { '1.0.0': {}, '2.0.0': {} }),
  ]);
  const first = jarsOf(pack.dir);
  await pack.apply();
  const onNew = () => pack.mods().flatMap((name) => /^(\w+)-2/.exec(name)?.[1] ?? []);
  return { ...pack, first, onNew };
}

it('takes one mod out of a batch, skips its version, and leaves the rest to a later undo', async () => {
  const { game, dir, first, onNew, plan } = await updated();
  await undoOnly(game, { only: ['Zoom'] });
  expect([onNew(), offered(await plan())]).toEqual([['iris', 'shade', 'sodium'], {}]);
  expect(readHistory(game)).toMatchObject([{ partOf: 1 }, { state: 'undoable', undoneKeys: ['zoom'] }]);
  await expect(undoOnly(game, { id: 1, only: ['zoom'] })).rejects.toThrow(/undone already/);
  expect((await undo(game)).entry.items.map(({ key }) => key).sort()).toEqual(['iris', 'shade', 'sodium']);
  expect(jarsOf(dir)).toEqual(first);
});

it('moves what needs it too, through a chain, and skips only the version that was named', async () => {
  const { game, onNew, plan } = await updated();
  const { preview } = await undoOnly(game, { only: ['sodium'] });
  expect([onNew(), preview.alongWith, preview.verdict.launches]).toEqual([['zoom'], ['iris', 'shade'], true]);
  expect(['sodium', 'iris'].map((key) => readModSettings(game).of(key).skipped)).toEqual([['2.0.0'], []]);
  expect(offered(await plan())).toEqual({});
});

it('moves a mod whose code needs the newer version, though it declares nothing', async () => {
  const api = (method) => ({ 'lib/Api': `public class Api { public static void ${method}() {} }` });
  const user = { 'user/Start': 'public class Start { public void onInitialize() { lib.Api.fresh(); } }' };
  const { classes } = compileJava({ old: api('early'), now: api('fresh'), user }, { against: { user: ['now'] } });
  const { game, apply, mods } = await modrinthPack([
    project('lib', { '1.0.0': { entries: classes.old }, '2.0.0': { entries: classes.now } }),
    project('user', { '1.0.0': {}, '2.0.0': { entries: classes.user, entrypoints: { main: ['user.Start'] } } }),
    project('zoom', { '1.0.0': {}, '2.0.0': {} }),
  ]);
  await apply();
  await undoOnly(game, { only: ['lib'] });
  expect(mods()).toEqual(['lib-1.0.0.jar', 'user-1.0.0.jar', 'zoom-2.0.0.jar']);
});

it('refuses where a mod from outside the change needs that version, unless forced', async () => {
  const { game, dir, onNew } = await updated();
  writeFiles(dir, { 'mods/lens.jar': fabricJar('lens', '1', { name: 'Lens', depends: { zoom: '>=2' } }) });
  const before = fingerprint(dir);
  const refusal = { code: 'would-break', message: expect.stringContaining('Lens') };
  await expect(undoOnly(game, { only: ['zoom'] })).rejects.toMatchObject(refusal);
  expect(fingerprint(dir)).toEqual(before);
  await undoOnly(game, { only: ['zoom'], force: true });
  expect(onNew()).toEqual(['iris', 'shade', 'sodium']);
});

it('is not stopped by another mod of the batch having moved on, nor by a later change of settings', async () => {
  const { game, mods } = await updated();
  await setEnabled(game, ['mods/shade-2.0.0.jar'], false);
  await changeSettings(game, { iris: { mode: 'off' } });
  await undoOnly(game, { only: ['iris'] });
  expect(mods()).toEqual(['iris-1.0.0.jar', 'shade-2.0.0.jar.disabled', 'sodium-2.0.0.jar', 'zoom-2.0.0.jar']);
});

it('can be redone, and a bare undo then takes that back', async () => {
  const { game, onNew } = await updated();
  const { entry } = await undoOnly(game, { only: ['zoom'] });
  await undo(game, entry.id);
  expect([onNew().length, readModSettings(game).of('zoom').skipped]).toEqual([4, []]);
  await undo(game);
  expect(onNew()).toEqual(['iris', 'shade', 'sodium']);
});

it('takes a redo back after the undo of a later update has skipped another version', async () => {
  const lamp = project('lamp', { '1.0.0': {}, '2.0.0': {}, '3.0.0': {} });
  const { game, apply, mods } = await modrinthPack([lamp, project('zoom', { '1.0.0': {}, '2.0.0': {} })]);
  await apply({ pick: { lamp: '2.0.0' } });
  await undo(game, (await undoOnly(game, { only: ['lamp'] })).entry.id);
  await apply();
  await undo(game);
  await undo(game);
  expect([mods()[0], readModSettings(game).of('lamp').skipped]).toEqual(['lamp-1.0.0.jar', ['3.0.0', '2.0.0']]);
});

it('undoes first what was redone last', async () => {
  const { game, mods } = await updated();
  await setEnabled(game, ['mods/zoom-2.0.0.jar'], false);
  const { entry } = await undo(game);
  await setEnabled(game, ['mods/shade-2.0.0.jar'], false);
  await undo(game, entry.id);
  await undo(game);
  expect(mods().filter((name) => name.endsWith('.disabled'))).toEqual(['shade-2.0.0.jar.disabled']);
});

it("takes back one mod's settings, and one mod of a pack without its configs", async () => {
  const game = await gameWith({ 'mods/a.jar': fabricJar('aa', '1'), 'mods/b.jar': fabricJar('bb', '1') });
  const files = { 'mods/a2.jar': fabricJar('aa', '2'), 'mods/b.jar': fabricJar('bb', '2'), 'config/x': 'pack' };
  const before = fingerprint(game.dir);
  const overrides = Object.entries(files).map(([path, content]) => [`overrides/${path}`, content]);
  await installPack(game, { source: mrpack([], Object.fromEntries(overrides)) });
  const { entry } = await changeSettings(game, { aa: { mode: 'off' }, bb: { mode: 'off' } });
  await undoOnly(game, { id: entry.id, only: ['bb'] });
  await undoOnly(game, { only: ['aa'] });
  expect(JSON.parse(readText(game.dir, 'loadstone.json')).mods).toEqual({ aa: { autoUpdate: 'off', skip: ['2'] } });
  expect(fingerprint(game.dir)).toMatchObject({ 'mods/a.jar': before['mods/a.jar'], 'config/x': expect.any(String) });
  expect(fingerprint(game.dir)['mods/b.jar']).not.toBe(before['mods/b.jar']);
});

it('takes one container mod back, so that the game leaves it there', async () => {
  const api = await essentialApi();
  const dir = gameFolder({ 'mods/a.jar': container(LANTERN), 'mods/b.jar': container('acme:torch') });
  for (const version of ['1.0.0', '2.0.0']) {
    for (const slug of [LANTERN, 'acme:torch']) api.publish(slug, version);
    await bootIn(dir);
  }
  await undoOnly(await fabricGame(dir), { only: ['lantern'] });
  expect((await bootIn(dir)).components.map(({ version }) => version)).toEqual(['1.0.0', '2.0.0']);
});

it('shows and does it from the command line', async () => {
  const { flags, onNew } = await updated();
  const run = (...args) => loadstone(['undo', ...args, ...flags]);
  expect((await run('--only', 'iris', '--dry-run')).stdout).toContain('Shade 2.0.0 -> 1.0.0  (must move with it)');
  expect([(await run('--only', 'irsi')).status, onNew().length]).toEqual([2, 4]);
  expect((await run('1', '--only', 'iris', '--json')).json).toMatchObject({ undone: { id: 1 }, entry: { partOf: 1 } });
  expect(onNew()).toEqual(['sodium', 'zoom']);
});
