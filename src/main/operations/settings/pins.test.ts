import { expect, it } from 'vitest';
import { LANTERN, LANTERN_SETTINGS, bootIn, container, essentialApi, fabricGame } from '../../testing/essential';
import { gameFolder, writeFiles } from '../../testing/scratch';
import { reviewUpdates } from '../updates/review';
import { changeSettings, skipVersion } from './change';

/** Pinned at 1.0.0, Automatic, and by now at 2.0.0. */
async function pastItsPin() {
  const api = await essentialApi();
  api.publish(LANTERN, '2.0.0');
  const dir = gameFolder({
    'mods/lantern.jar': container(LANTERN, { pin: '1.0.0' }),
    [LANTERN_SETTINGS]: 'autoUpdate=true\n',
  });
  await bootIn(dir);
  return { api, dir, game: await fabricGame(dir) };
}

it('keeps the installed release, and not the pin, when an Automatic mod skips a version', async () => {
  const { api, dir, game } = await pastItsPin();
  api.publish(LANTERN, '3.0.0');
  await skipVersion(game, LANTERN, '3.0.0');
  expect((await bootIn(dir)).of()).toMatchObject({ version: '2.0.0', offered: { state: 'skipped' } });
});

it('warns that "Ask me" brings the pin back', async () => {
  const { dir, game } = await pastItsPin();
  expect((await changeSettings(game, { [LANTERN]: { mode: 'off' } })).warnings).toEqual([]);
  const { warnings } = await changeSettings(game, { [LANTERN]: { mode: 'ask' } });
  expect(warnings).toEqual([expect.stringContaining('back to its pinned 1.0.0')]);
  expect((await bootIn(dir)).of().version).toBe('1.0.0');
});

it('offers the installed release, where accepting it keeps the pin away', async () => {
  const { dir, game } = await pastItsPin();
  await changeSettings(game, { [LANTERN]: { mode: 'ask' } });
  const review = await reviewUpdates(game);
  const notes = [{ text: expect.stringContaining('pinned 1.0.0') }];
  expect((await review.plan()).updates).toMatchObject([{ key: LANTERN, to: '2.0.0', notes }]);
  await review.apply();
  expect((await bootIn(dir)).of()).toMatchObject({ version: '2.0.0', installed: false });
  expect((await (await reviewUpdates(game)).plan()).updates).toEqual([]);
});

it('warns that a newer pin cannot be skipped', async () => {
  const { dir, game } = await pastItsPin();
  writeFiles(dir, { 'mods/lantern.jar': container(LANTERN, { pin: '3.0.0' }) });
  expect((await skipVersion(game, LANTERN, '3.0.0')).warnings).toEqual([expect.stringContaining('pins Lantern 3.0.0')]);
});
