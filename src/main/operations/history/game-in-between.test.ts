// Between a change and its undo, the game starts, and the player hunts for the cause of a crash.
import { readFileSync, renameSync, rmSync } from 'node:fs';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { installPack } from '../packs/install';
import { changeSettings, skipVersion } from '../settings/change';
import { freeze } from '../settings/presets';
import { LANTERN, LANTERN_JAR, LANTERN_SETTINGS } from '../../testing/essential';
import { bootIn, container, essentialApi, fabricGame, releaseJar } from '../../testing/essential';
import { gameWith, mrpack } from '../../testing/packs';
import { gameFolder, readText, writeFiles } from '../../testing/scratch';
import { undo } from './undo';

/** Lantern 1.0.0 is installed, and 2.0.0 is out. */
async function played(options = {}) {
  const [api, dir] = [await essentialApi(), gameFolder({ 'mods/lantern.jar': container(LANTERN, options) })];
  api.publish(LANTERN, '1.0.0');
  await bootIn(dir);
  api.publish(LANTERN, '2.0.0');
  return { api, dir, game: await fabricGame(dir), accept: () => bootIn(dir, { askNow: true, answer: 'accept' }) };
}

afterEach(() => vi.restoreAllMocks());

it('undoes a pack install after the game has recorded an offer in its settings file', async () => {
  const game = await gameWith({ [LANTERN_SETTINGS]: 'branch=beta\n' });
  await installPack(game, { source: mrpack([], { [`overrides/${LANTERN_SETTINGS}`]: 'branch=stable\n' }) });
  writeFiles(game.dir, { [LANTERN_SETTINGS]: 'branch=stable\npendingUpdateVersion=2.0.0\n' });
  await undo(game);
  expect(readText(game.dir, LANTERN_SETTINGS)).toBe('branch=beta\npendingUpdateVersion=2.0.0\n');
});

it.each([
  ['Off', 'autoUpdate=false\n', 'off'],
  ['its default', '', 'ask'],
])('goes on to undo a switch from %s to Automatic, after the update that it brought', async (_, settings, mode) => {
  const { api, dir, game, accept } = await played({ pin: '1.0.0' });
  api.publish(LANTERN, '3.0.0', { branch: 'beta' });
  writeFiles(dir, { [LANTERN_SETTINGS]: settings });
  await changeSettings(game, { [LANTERN]: { mode: 'automatic', branch: 'beta' } });
  await accept();
  await undo(game);
  await undo(game);
  expect((await bootIn(dir)).of()).toMatchObject({ version: '1.0.0', mode, branch: 'stable' });
});

it('keeps an accepted update and a skipped one when a freeze is undone after a start', async () => {
  const { api, dir, game, accept } = await played({ pin: '1.0.0' });
  await accept();
  api.publish(LANTERN, '3.0.0');
  await skipVersion(game, LANTERN, '3.0.0');
  await freeze(game);
  await bootIn(dir);
  await undo(game);
  expect((await bootIn(dir)).of()).toMatchObject({ version: '2.0.0', offered: { state: 'skipped' } });
});

it.each([
  ['thin', {}],
  ['pinned', { pin: '1.0.0' }],
])('keeps an update undone while its %s container is disabled', async (_, options) => {
  const { dir, game, accept } = await played(options);
  await accept();
  const [on, off] = ['mods/lantern.jar', 'mods/lantern.jar.disabled'].map((file) => join(dir, file));
  renameSync(on, off);
  await undo(game);
  renameSync(off, on);
  expect((await bootIn(dir)).of().version).toBe('1.0.0');
});

it('brings back the jar that was in use, after the game has cleared it away', async () => {
  const { dir, game } = await played();
  const { rename } = fs;
  const busy = Object.assign(new Error('busy'), { code: 'EBUSY' });
  vi.spyOn(fs, 'rename').mockImplementation((...paths) =>
    paths.includes(join(dir, LANTERN_JAR)) ? Promise.reject(busy) : rename(...paths),
  );
  await bootIn(dir);
  vi.restoreAllMocks();
  for (const file of [LANTERN_JAR, `${LANTERN_JAR}.meta`]) rmSync(join(dir, file));
  await undo(game);
  expect((await bootIn(dir)).of()).toMatchObject({ version: '1.0.0', installed: false });
  expect(readFileSync(join(dir, LANTERN_JAR))).toEqual(releaseJar(LANTERN, '1.0.0'));
});

it('does not claim to go back where the game has since put a later release beside the jar', async () => {
  const { dir, game } = await played();
  await bootIn(dir);
  writeFiles(dir, { [LANTERN_JAR.replace(/jar$/, '1.jar')]: releaseJar(LANTERN, '3.0.0') });
  await expect(undo(game)).rejects.toMatchObject({
    code: 'changed-since',
    message: expect.stringContaining('1.1.jar'),
  });
});
