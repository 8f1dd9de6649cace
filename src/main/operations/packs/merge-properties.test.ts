import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hashBytes } from '../../system/files/hash';
import { fabricJar } from '../../testing/jars';
import { gameWith, mrpack } from '../../testing/packs';
import { fingerprint, writeFiles } from '../../testing/scratch';
import { undo } from '../history/undo';
import { installPack } from './install';

const NAMES = ['glow', 'moss', 'options.txt', 'config/a.txt'];
const state = fc.record({ version: fc.constantFrom('1', '2', undefined), off: fc.boolean(), plainName: fc.boolean() });
const round = fc.record({
  pack: fc.tuple(...NAMES.map(() => state)),
  player: fc.array(fc.tuple(fc.constantFrom(...NAMES), state, fc.boolean()), { maxLength: 3 }),
});

function fileOf(name, { version, off, plainName }, author) {
  if (name.includes('.')) return [name, `${author} ${version}`];
  return [
    `mods/${name}${plainName ? '' : `-${version}`}.jar${off ? '.disabled' : ''}`,
    fabricJar(name, version, { description: author }),
  ];
}

const withoutSkips = (files) => ({ ...files, 'loadstone.json': undefined });

it("no version of a pack loses the player's work or doubles a mod, and each can be undone", async () => {
  const property = fc.asyncProperty(fc.array(round, { minLength: 2, maxLength: 4 }), async (rounds) => {
    const game = await gameWith();
    const players = new Set();
    for (const [i, { pack, player }] of rounds.entries()) {
      for (const [name, edit, removesOld] of i === 0 ? [] : player) {
        const old = Object.keys(fingerprint(game.dir)).filter((it) => it === name || it.startsWith(`mods/${name}`));
        if (removesOld) for (const path of old) rmSync(join(game.dir, path));
        const [path, content] = fileOf(name, edit, `player ${i}`);
        if (!edit.version) continue;
        writeFiles(game.dir, { [path]: content });
        players.add(hashBytes(content, 'sha1'));
      }
      const files = NAMES.flatMap((name, at) => (pack[at].version ? [fileOf(name, pack[at], 'pack')] : []));
      const source = mrpack([], Object.fromEntries(files.map(([path, it]) => [`overrides/${path}`, it])), {
        versionId: `${i}`,
      });
      const before = fingerprint(game.dir);
      const { entry, added } = await installPack(game, { source });
      const after = fingerprint(game.dir);
      expect(Object.values(after)).toEqual(
        expect.arrayContaining(Object.values(before).filter((it) => players.has(it))),
      );
      for (const path of added.filter((it) => /^mods.*jar$/.test(it))) {
        expect(Object.keys(after).filter((it) => it.startsWith(path.slice(0, 9)) && it.endsWith('.jar'))).toEqual([
          path,
        ]);
      }
      expect(added.filter((path) => !existsSync(join(game.dir, path)))).toEqual([]);
      if (!entry || i < rounds.length - 1) continue;
      await undo(game);
      expect(withoutSkips(fingerprint(game.dir))).toEqual(withoutSkips(before));
    }
  });
  await fc.assert(property, { seed: 15, numRuns: 25, endOnFailure: true });
}, 120_000);
