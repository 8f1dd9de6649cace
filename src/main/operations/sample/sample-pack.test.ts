import { existsSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { readFolderView } from '../../game/folder/view';
import { readHistory } from '../../game/history/history';
import { loadstone } from '../../testing/cli';
import { reviewUpdates } from '../updates/review';
import { startSamplePack } from './sample-pack';

it('starts healthy, and shows each thing that a plan can say', async () => {
  const { game, close } = await startSamplePack();
  onTestFinished(close);
  expect([(await readFolderView(game)).health.problems, readHistory(game)]).toEqual([[], []]);
  const { updates, held, unknown, failures, verdict } = await (await reviewUpdates(game)).plan();
  const byName = Object.fromEntries([...updates, ...held].map((it) => [it.name, it]));
  expect(byName).toMatchObject({
    Lantern: { from: '1.0.0', notes: [{ version: '1.2.0' }, { version: '1.1.0' }] },
    'Cogworks Railways': { alongWith: ['Cogworks'] },
    'Hearth Library': { neededBy: ['Pantry'] },
    Glimmer: { cause: 'breaks', reason: expect.stringContaining('Moonlit Shaders') },
    'Field Notes': { cause: 'off' },
  });
  expect([unknown, failures, verdict.launches]).toEqual([['homemade_tweaks'], [], true]);
});

it('deletes its folder when it is closed', async () => {
  const { game, close } = await startSamplePack();
  await close();
  expect(existsSync(game.dir)).toBe(false);
});

it('runs in the terminal where there is no display, and says why', async () => {
  const { status, stdout, stderr } = await loadstone(process.platform === 'linux' ? ['demo'] : ['demo', '--terminal']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Held back:[^]*Updated[^]*Undid[^]*The game will start/)]);
  expect(stderr.includes('There is no display')).toBe(process.platform === 'linux');
});
