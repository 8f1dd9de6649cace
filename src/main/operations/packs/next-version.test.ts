import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { undo } from '../history/undo';
import { LANTERN_SETTINGS } from '../../testing/essential';
import { fabricJar } from '../../testing/jars';
import { gameWith, mrpack, mrpackEntry, serveFiles } from '../../testing/packs';
import { readText, writeFiles } from '../../testing/scratch';
import { installPack } from './install';

const mod = (id, metadata = {}) => ({ [`mods/${id}.jar`]: fabricJar(id, '1.0', metadata) });
const modsOf = (game) => readdirSync(join(game.dir, 'mods')).join(' ');

function pack(versionId, files, { name = 'Sky', listed = [] } = {}) {
  const overrides = Object.entries(files).map(([path, content]) => [`overrides/${path}`, content]);
  return mrpack(listed, Object.fromEntries(overrides), { name, versionId });
}

describe("a pack's next version", () => {
  it("takes out the mods that it dropped, and neither the player's nor another pack's", async () => {
    const game = await gameWith(mod('mine'));
    await installPack(game, { source: pack('1.0', { ...mod('glow'), ...mod('moss'), ...mod('mine') }) });
    await installPack(game, { source: pack('1.0', mod('extra'), { name: 'Sky Extras' }) });
    const source = pack('2.0', { ...mod('glow'), ...mod('fern', { breaks: { moss: '*' } }) });
    for (const dryRun of [true, false]) {
      const result = await installPack(game, { source, dryRun });
      expect(result).toMatchObject({ removed: ['mods/moss.jar'], verdict: { launches: true } });
    }
    expect(modsOf(game)).toBe('extra.jar fern.jar glow.jar mine.jar');
    await undo(game);
    expect(modsOf(game)).toBe('extra.jar glow.jar mine.jar moss.jar');
  });

  it('leaves a dropped mod that the player needs, or has put back', async () => {
    const game = await gameWith(mod('mine', { depends: { cloth: '*' } }));
    const dropped = { ...mod('base'), ...mod('cloth'), ...mod('moss', { depends: { base: '*' } }) };
    await installPack(game, { source: pack('1.0', dropped) });
    await installPack(game, { source: pack('2.0', {}) });
    expect(modsOf(game)).toBe('cloth.jar mine.jar');
    writeFiles(game.dir, mod('base'));
    await installPack(game, { source: pack('3.0', {}) });
    expect(modsOf(game)).toBe('base.jar cloth.jar mine.jar');
  });

  it('does not take an optional mod that it cannot fetch for a dropped one', async () => {
    const jars = { 'zoom-1.jar': fabricJar('zoom', '1.0'), 'zoom-2.jar': fabricJar('zoom', '2.0') };
    const [game, { url }] = [await gameWith(), await serveFiles(jars)];
    const [first, second] = Object.entries(jars).map(([name, bytes], i) => {
      const entry = mrpackEntry(`mods/${name}`, `${url}/${name}`, bytes, { env: { client: 'optional' } });
      return pack(`${i + 1}.0`, {}, { listed: [entry] });
    });
    await installPack(game, { source: first, optional: true });
    delete jars['zoom-2.jar'];
    const { warnings } = await installPack(game, { source: second });
    expect([modsOf(game), warnings[0]]).toEqual(['zoom-1.jar', expect.stringContaining('mods/zoom-2.jar')]);
  });

  it.each([
    ['', ''],
    ['pendingUpdateVersion=1.1\n', 'pendingUpdateVersion=1.1\n'],
    ['autoUpdate=false\n', 'branch=beta\nautoUpdate=false\n'],
  ])("takes back a container's settings, unless the player changed them: %j", async (added, expected) => {
    const game = await gameWith();
    await installPack(game, { source: pack('1.0', { [LANTERN_SETTINGS]: 'branch=beta\n' }) });
    appendFileSync(join(game.dir, LANTERN_SETTINGS), added);
    await installPack(game, { source: pack('2.0', {}) });
    expect(readText(game.dir, LANTERN_SETTINGS)).toBe(expected);
  });
});
