import { expect, lastAct, press } from './support/command-line';
import { test } from './support/waiting-update';

test('boot asks about three updates in one window: one accepted, one skipped, one left', async ({ cli, waiting }) => {
  const game = await waiting({ anvils: 'Anvils', boats: 'Boats', candles: 'Candles' });
  const run = await cli(game.boot, game);
  const page = await run.window();
  await expect(page.getByRole('listitem')).toHaveCount(3);
  await expect(page.getByRole('status')).toContainText('will still start');
  await press(page, 'Changelog of Anvils');
  await expect(page.getByRole('listitem', { name: 'Anvils' })).toContainText(/1\.0\.0.*1\.1\.0.*Anvils got better/s);
  await press(page, 'Skip this version of Boats');
  await page.getByLabel('Update Candles').uncheck();
  await press(page, 'Update 1 and play');

  const { status, stdout } = await run.ended;
  expect(status).toBe(0);
  expect(JSON.parse(stdout).components.map(({ prompted }) => prompted)).toEqual([true, true, true]);
  expect(['anvils', 'boats', 'candles'].map(game.installed)).toEqual(['1.1.0', '1.0.0', '1.0.0']);
  expect(game.settings('boats')).toContain('pendingUpdateResolution=false');
  expect(game.settings('candles')).not.toContain('pendingUpdateResolution');

  // Only the one that was left comes up again.
  const again = await cli(game.boot, game);
  const secondPage = await again.window();
  await expect(secondPage.getByRole('heading')).toHaveText('Candles');
  await press(secondPage, 'Update');
  expect((await again.ended).status).toBe(0);
  expect(game.installed('candles')).toBe('1.1.0');
});

test('the game still starts, unchanged, when the prompt crashes', async ({ cli, waiting }) => {
  const game = await waiting({ anvils: 'Anvils' });
  const run = await cli(game.boot, game);
  const page = await run.window();
  await expect(page.getByRole('heading')).toHaveText('Anvils');
  await lastAct((await page.context().newCDPSession(page)).send('Page.crash'));

  expect(await run.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('The update prompt failed') });
  expect(game.installed('anvils')).toBe('1.0.0');
  expect(game.settings('anvils')).not.toContain('pendingUpdateResolution');
});
