// What can happen to a folder. Each step is plain data, so that a failing sequence prints and shrinks well.
import { existsSync, readFileSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import { changesInForce, readHistory } from '../../game/history/history';
import { recover } from '../../game/transaction/recover';
import { goBack } from '../../operations/history/go-back';
import { undo } from '../../operations/history/undo';
import { undoOnly } from '../../operations/history/undo-only';
import { removeMods, setEnabled } from '../../operations/mods/toggle';
import { installPack } from '../../operations/packs/install';
import { changeSettings } from '../../operations/settings/change';
import { freeze } from '../../operations/settings/presets';
import { reviewUpdates } from '../../operations/updates/review';
import { loadstone } from '../cli';
import { LANTERN, LANTERN_SETTINGS, bootIn } from '../essential';
import { play } from '../game-starts';
import { fabricJar } from '../jars';
import { fileWith } from '../packs';
import { writeFiles } from '../scratch';
import { IDS, jarOf, keyOf } from './world';

const id = fc.constantFrom(...IDS);
const ordinaryId = fc.constantFrom(...IDS.filter((it) => it !== 'lantern'));
const upToThree = fc.integer({ min: 1, max: 3 });

const filesOf = ({ dir }, mod) =>
  readdirSync(join(dir, 'mods')).flatMap((name) => (name.startsWith(mod) ? `mods/${name}` : []));
const apply = async ({ game }, scope) => (await reviewUpdates(game, scope)).apply();

const subjectsOf = ({ items, files }) => [
  ...items.map(({ key }) => key.split(':').at(-1)),
  ...files.map(({ path }) => path),
];

/** Out of order, an undo gets between the later changes of the same `subjects` and their own undo. */
function noteCrossing({ meddled }, history, undone, subjects) {
  const later = history.filter(({ id, state }) => id > undone.id && state !== 'undone').flatMap(subjectsOf);
  for (const subject of subjects) if (later.includes(subject)) meddled.add(subject);
}

async function undoEarlier(world, isRedo, nth) {
  const history = readHistory(world.game);
  const rows = history.filter(({ kind, state }) => state === 'undoable' && (kind === 'undo') === isRedo);
  const row = rows[nth % rows.length];
  if (!row) return;
  await undo(world.game, row.id);
  noteCrossing(world, history, row, subjectsOf(row));
}

async function undoOneMod(world, nth) {
  const history = readHistory(world.game);
  const keys = changesInForce(history).flatMap(({ items }) => items.map(({ key }) => key));
  if (keys.length === 0) return;
  const { undone, preview } = await undoOnly(world.game, { only: [keys[nth % keys.length]] });
  // The named mod is taken out of its own last change, but those that move with it may have had later ones.
  noteCrossing(world, history, undone, preview.alongWith);
}

async function kill(world, command, at) {
  const args = { update: ['update', '--yes'], pack: ['pack', 'install', world.packs[1]], undo: ['undo'] }[command];
  await loadstone([...args, '--game-dir', world.dir, '--platform', 'fabric_1.20.1'], {
    env: { FAULT: 'kill', FAULT_AT: String(at), FAULT_DIR: world.dir },
    nodeArgs: ['-r', resolve('src/main/testing/fault-preload.cjs')],
  });
  await recover(world.game);
}

/** `isPlan`: it is vetted, and must add no error. `isOutside`: it is not Loadstone's doing. */
export const STEPS = {
  update: { weight: 3, isPlan: true, run: (world) => apply(world, {}) },
  updateOne: { weight: 2, isPlan: true, args: [id], run: (world, mod) => apply(world, { only: [keyOf(mod)] }) },
  add: {
    weight: 2,
    isPlan: true,
    args: [ordinaryId, upToThree],
    run: (world, mod, n) => apply(world, { addFiles: [fileWith(`${mod}-${n}.0.0.jar`, jarOf(mod, n))] }),
  },
  toggle: {
    weight: 2,
    args: [id],
    run: (world, mod) => setEnabled(world.game, filesOf(world, mod), filesOf(world, mod)[0]?.endsWith('.disabled')),
  },
  remove: { args: [id], run: (world, mod) => removeMods(world.game, filesOf(world, mod)) },
  set: {
    weight: 3,
    args: [id, fc.constantFrom('automatic', 'ask', 'off', null), fc.constantFrom(undefined, 'beta', null)],
    run: ({ game }, mod, mode, branch) => changeSettings(game, { [keyOf(mod)]: { mode, branch } }),
  },
  freeze: { run: ({ game }) => freeze(game) },
  pack: { weight: 3, args: [upToThree], run: ({ game, packs }, n) => installPack(game, { source: packs[n - 1] }) },
  boot: {
    weight: 2,
    isPlan: true,
    args: [upToThree, fc.constantFrom('accept', 'decline')],
    run: ({ api, dir }, n, answer) => (api.publish(LANTERN, `${n}.0.0`), bootIn(dir, { askNow: true, answer })),
  },
  undo: { weight: 3, run: ({ game }) => undo(game) },
  undoEarlier: { args: [fc.nat(5)], run: (world, nth) => undoEarlier(world, false, nth) },
  redo: { weight: 2, args: [fc.nat(2)], run: (world, nth) => undoEarlier(world, true, nth) },
  undoOnly: { weight: 3, isPlan: true, args: [fc.nat(5)], run: undoOneMod },
  goBack: { weight: 2, run: ({ game }) => goBack(game) },
  kill: { weight: 2, args: [fc.constantFrom('update', 'pack', 'undo'), fc.integer({ min: 1, max: 60 })], run: kill },

  playerEditsConfig: {
    weight: 2,
    isOutside: true,
    args: [fc.constantFrom('a', 'b', 'c', 'own')],
    run: (world, name) => world.write(`config/${name}.txt`, world.fresh('edited')),
  },
  playerAddsJar: {
    isOutside: true,
    args: [fc.constantFrom('own', 'zoom', 'extra')],
    run(world, mod) {
      world.write(`mods/${mod}-1.0.0.jar`, fabricJar(mod, '1.0.0', { description: world.fresh('patched') }));
      world.meddled.add(mod);
    },
  },
  playerTakesJar: {
    isOutside: true,
    args: [id, fc.constantFrom('deletes', 'disables')],
    run(world, mod, how) {
      const file = filesOf(world, mod).find((it) => it.endsWith('.jar'));
      const path = join(world.dir, file ?? '');
      if (!file || existsSync(`${path}.disabled`)) return;
      if (how === 'deletes') rmSync(path);
      else renameSync(path, `${path}.disabled`);
      if (how === 'deletes') world.precious.delete(file);
      world.meddled.add(mod);
    },
  },
  gamePlays: {
    weight: 3,
    isOutside: true,
    args: [fc.boolean()],
    async run(world, crashes) {
      world.write('saves/w/level.dat', world.fresh('world'));
      world.write('options.txt', `${world.fresh('fov:')}\n`);
      // Java stores a properties file with a date on top.
      const settings = join(world.dir, LANTERN_SETTINGS);
      const stored = existsSync(settings) && readFileSync(settings, 'latin1').replace(/^#.*\n/, '');
      if (stored) writeFiles(world.dir, { [LANTERN_SETTINGS]: `${world.fresh('#Stored')}\n${stored}` });
      // A log that shows a start would outrank the verdict, and no real game writes one with a mod missing.
      if (healthOf(await readFolder(world.game)).launches) await play(world.dir, { crashes });
    },
  },
};

/** As `[name, ...arguments]`. */
export const anyStep = fc.oneof(
  ...Object.entries(STEPS).map(([name, { weight = 1, args = [] }]) => ({
    weight,
    arbitrary: fc.tuple(fc.constant(name), ...args),
  })),
);
