import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { setEnabled } from '../mods/toggle';
import { LANTERN, bootIn, container, essentialApi, fabricGame } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { serveModrinth } from '../../testing/modrinth';
import { fingerprint, gameFolder, scratchDir, writeFiles } from '../../testing/scratch';
import { reviewUpdates } from '../updates/review';
import { undo } from './undo';

const glow = (version) => fabricJar('glow', version);
const modsIn = ({ dir }) => readdirSync(join(dir, 'mods'));
const apply = async (game, scope) => (await reviewUpdates(game, scope)).apply();
/** File times are coarser than the clock. */
const aMoment = () => new Promise((resolve) => setTimeout(resolve, 30));

async function publishGlow() {
  const releases = ['1.0.0', '2.0.0'].map((version) => ({ version, jar: glow(version) }));
  await serveModrinth([{ slug: 'glow', releases }]);
}

it('does not take a container that was switched off and on for a second copy of its mod', async () => {
  const [api] = await Promise.all([essentialApi(), publishGlow()]);
  const dir = gameFolder({ 'mods/lantern.jar': container(LANTERN), 'mods/glow-1.0.0.jar': glow('1.0.0') });
  api.publish(LANTERN, '1.0.0');
  await bootIn(dir);
  api.publish(LANTERN, '2.0.0');
  const game = await fabricGame(dir);
  expect((await apply(game)).entry.items).toHaveLength(2);
  await aMoment();
  await setEnabled(game, ['mods/lantern.jar'], false);
  await undo(game);
  await undo(game);
  expect([modsIn(game), (await bootIn(dir)).of().version]).toEqual([['glow-1.0.0.jar', 'lantern.jar'], '1.0.0']);
});

it('does not enable an old jar again beside the one that took its place', async () => {
  const game = await fabricGame(gameFolder({ 'mods/glow-1.jar': glow('1') }));
  await setEnabled(game, ['mods/glow-1.jar'], false);
  await aMoment();
  writeFiles(game.dir, { 'mods/glow-2.jar': glow('2') });
  await expect(undo(game)).rejects.toMatchObject({ message: expect.stringMatching(/glow-2\.jar.*second copy/) });
  expect(modsIn(game)).toEqual(['glow-1.jar.disabled', 'glow-2.jar']);
});

it('does not claim to remove an added mod that has been updated since', async () => {
  await publishGlow();
  const game = await fabricGame(gameFolder());
  const from = writeFiles(scratchDir(), { 'glow-1.0.0.jar': glow('1.0.0') });
  await apply(game, { addFiles: [join(from, 'glow-1.0.0.jar')] });
  await aMoment();
  await apply(game);
  const before = fingerprint(game.dir);
  await expect(undo(game, 1)).rejects.toMatchObject({ code: 'changed-since' });
  expect(fingerprint(game.dir)).toEqual(before);
  await undo(game);
  await undo(game);
  expect(modsIn(game)).toEqual([]);
});
