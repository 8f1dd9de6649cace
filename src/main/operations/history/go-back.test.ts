import { appendFileSync, cpSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { rememberLastGood } from '../../game/history/last-good';
import { changedSinceGoodStart } from '../../game/history/since-good-start';
import { prune } from '../../game/history/store';
import { loadstone } from '../../testing/cli';
import { LANTERN, bootIn, container, essentialApi, fabricGame } from '../../testing/essential';
import { launchLog, play } from '../../testing/game-starts';
import { fabricJar } from '../../testing/jars';
import { modrinthPack, offered, project } from '../../testing/modrinth';
import { fingerprint, gameFolder, scratchDir, writeFiles } from '../../testing/scratch';
import { removeMods, setEnabled } from '../mods/toggle';
import { goBack } from './go-back';
import { undo } from './undo';

const jarsOf = (dir) => Object.entries(fingerprint(dir)).filter(([path]) => path.startsWith('mods/'));
const changesIn = async (game) =>
  (await changedSinceGoodStart(game))?.changes.map(
    ({ key, action, change }) => `${action} ${key} ${change ?? 'by hand'}`,
  );

async function played() {
  const versions = { '1.0.0': {}, '2.0.0': {}, '3.0.0': {} };
  const pack = await modrinthPack(['glow', 'map', 'zoom'].map((id) => project(id, versions)));
  await play(pack.dir);
  const update = (key, version) => pack.apply({ pick: { [key]: version } }, { only: [key] });
  return { ...pack, update, good: jarsOf(pack.dir) };
}

it('goes back over several changes at once, skips the new version, and can be undone', async () => {
  const { game, dir, good, update, plan } = await played();
  await update('glow', '2.0.0');
  await update('glow', '3.0.0');
  await setEnabled(game, ['mods/map-1.0.0.jar'], false);
  await removeMods(game, ['mods/zoom-1.0.0.jar']);
  await play(dir, { crashes: true });
  const broken = jarsOf(dir);
  expect(await changesIn(game)).toEqual(['update glow 2', 'disable map 3', 'remove zoom 4']);
  await goBack(game);
  expect([jarsOf(dir), await changesIn(game)]).toEqual([good, []]);
  expect(offered(await plan()).glow).not.toBe('3.0.0');
  await expect(goBack(game)).rejects.toMatchObject({ code: 'nothing-to-undo' });
  await undo(game);
  expect(jarsOf(dir)).toEqual(broken);
});

it('keeps the files that it needs when the store is full', async () => {
  const { game, dir, good, update } = await played();
  await update('glow', '2.0.0');
  await update('map', '2.0.0');
  await update('zoom', '2.0.0');
  rmSync(join(dir, 'logs'), { recursive: true });
  await prune(dir, 1);
  await goBack(game);
  expect(jarsOf(dir)).toEqual(good);
});

it('moves on with a later good start, unless that game goes on to crash', async () => {
  const { game, dir, update } = await played();
  await update('glow', '2.0.0');
  await play(dir);
  await rememberLastGood(dir);
  expect(await changesIn(game)).toEqual([]);
  appendFileSync(join(dir, 'logs/latest.log'), '---- Minecraft Crash Report ----\n');
  expect(await changesIn(game)).toEqual(['update glow 1']);
});

it('only switches off a jar that the player added, and names what it has no copy of', async () => {
  const { game, dir, mods } = await played();
  await rememberLastGood(dir);
  writeFiles(dir, { 'mods/mine.jar': fabricJar('mine', '1'), 'mods/zoom-9.jar': fabricJar('zoom', '9') });
  rmSync(join(dir, 'mods/zoom-1.0.0.jar'));
  renameSync(join(dir, 'mods/map-1.0.0.jar'), join(dir, 'mods/renamed.jar'));
  expect(await changesIn(game)).toEqual(['add mine by hand', 'update zoom by hand']);
  const { notes, entry } = await goBack(game);
  expect([notes, entry.items]).toMatchObject([[expect.stringContaining('Zoom 1.0.0')], [{ action: 'disable' }]]);
  expect(mods()).toEqual(['glow-1.0.0.jar', 'mine.jar.disabled', 'renamed.jar', 'zoom-9.jar']);
});

it('finds the start in an archived log, and does not take a copied folder for new mods', async () => {
  const { game, dir } = await played();
  const copy = join(scratchDir(), 'copy');
  cpSync(dir, copy, { recursive: true, preserveTimestamps: true });
  expect(await changesIn(await fabricGame(copy))).toEqual([]);

  for (const [path] of jarsOf(dir)) utimesSync(join(dir, path), new Date(2019, 0), new Date(2019, 0));
  writeFiles(dir, { 'logs/2020-03-04-1.log.gz': gzipSync(launchLog()), 'mods/new.jar': fabricJar('fresh', '1') });
  await play(dir, { crashes: true });
  expect(await changesIn(game)).toEqual(['add fresh by hand']);
});

it('brings a container mod back, and keeps the game from updating it again', async () => {
  const [api, dir] = [await essentialApi(), gameFolder({ 'mods/a.jar': container(LANTERN) })];
  api.publish(LANTERN, '1.0.0');
  await bootIn(dir);
  await play(dir);
  api.publish(LANTERN, '2.0.0');
  await bootIn(dir);
  const { entry } = await goBack(await fabricGame(dir));
  expect(entry.items).toMatchObject([{ key: LANTERN, from: '2.0.0', to: '1.0.0' }]);
  expect((await bootIn(dir)).of()).toMatchObject({ version: '1.0.0', installed: false });
});

it('says so where no start worked, and works from the command line', async () => {
  const { dir, flags, good, update } = await played();
  const run = (...args) => loadstone(['undo', '--last-good', ...args]);
  expect((await run('--game-dir', gameFolder(), '--json')).json.error.code).toBe('no-good-start');
  await update('glow', '2.0.0');
  expect((await run(...flags)).stdout).toContain('Glow 2.0.0 -> 1.0.0');
  expect(jarsOf(dir)).toEqual(good);
});
