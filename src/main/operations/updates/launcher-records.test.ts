import { join } from 'node:path';
import { parse } from 'smol-toml';
import { expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { undo } from '../history/undo';
import { openGame } from '../../game/instances/open-game';
import { prismInstance } from '../../testing/launchers';
import { offered, project, serveModrinth } from '../../testing/modrinth';
import { fingerprint, readText, scratchDir, writeFiles } from '../../testing/scratch';
import { reviewUpdates } from './review';

const ENTRY = 'mods/.index/lamp.pw.toml';
const lamp = project('lamp', { '1.0.0': {}, '1.1.0': {} });

async function prismGame({ entry = '', settings = undefined } = {}) {
  await serveModrinth([lamp]);
  const gameDir = join(writeFiles(scratchDir(), prismInstance('pack', settings)), 'pack/minecraft');
  writeFiles(gameDir, {
    'mods/lamp-1.0.0.jar': lamp.releases[0].jar,
    [ENTRY]: `name = "Lamp"\nfilename = "lamp-1.0.0.jar"\n${entry}\n[download]\nhash = "old"\n`,
  });
  return openGame({ gameDir });
}

it("keeps Prism's index true through an update and its undo", async () => {
  const game = await prismGame();
  const before = fingerprint(join(game.dir, 'mods'));
  await (await reviewUpdates(game)).apply();
  const download = { hash: hashBytes(lamp.releases[1].jar, 'sha512') };
  expect(parse(readText(game.dir, ENTRY))).toMatchObject({ filename: 'lamp-1.1.0.jar', download });
  await undo(game);
  expect(fingerprint(join(game.dir, 'mods'))).toEqual(before);
});

it('holds a mod that is pinned in the launcher, even when named, until it is forced', async () => {
  const review = await reviewUpdates(await prismGame({ entry: 'pin = true' }), { only: ['lamp'] });
  expect(await review.plan()).toMatchObject({ updates: [], held: [{ cause: 'pinned', newest: '1.1.0' }] });
  expect(offered(await review.plan({ force: ['lamp'] }))).toEqual({ lamp: '1.1.0' });
});

it('warns before it changes a managed pack', async () => {
  const review = await reviewUpdates(
    await prismGame({ settings: 'name=Mine\nManagedPack=true\nManagedPackName=Skyward\n' }),
  );
  expect((await review.plan()).warnings).toEqual([expect.stringContaining('Skyward')]);
  expect((await review.plan({ untick: ['lamp'] })).warnings).toEqual([]);
});

it('fetches a truncated jar again from the address in the index', async () => {
  const game = await prismGame();
  await (await reviewUpdates(game)).apply();
  const whole = fingerprint(join(game.dir, 'mods'));
  writeFiles(game.dir, { 'mods/lamp-1.1.0.jar': lamp.releases[1].jar.subarray(0, 80) });
  const { plan } = await (await reviewUpdates(game)).apply();
  expect(plan).toMatchObject({ updates: [{ name: 'Lamp' }], verdict: { launches: true } });
  expect(fingerprint(join(game.dir, 'mods'))).toEqual(whole);
});
