// Bugs sit where features meet, so this runs random sequences of everything that can happen to a folder.
// A long run: LOADSTONE_SEQUENCE_SECONDS=600, with another LOADSTONE_SEED each time.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LoadstoneError } from '../../shared/errors';
import { healthOf, readFolder } from '../game/folder/read-folder';
import { readHistory } from '../game/history/history';
import { isSettingsFile } from '../game/settings/settings-paths';
import { readTargets } from '../game/settings/targets';
import { compareHealth, isError } from '../rules/plan/verdict';
import { STEPS, anyStep } from '../testing/model/steps';
import { isMeddled, sha1, worlds } from '../testing/model/world';
import { fingerprint } from '../testing/scratch';
import { undo } from './history/undo';

const longMs = Number(process.env.LOADSTONE_SEQUENCE_SECONDS ?? 0) * 1000;
const seed = Number(process.env.LOADSTONE_SEED ?? 1);

const health = async ({ game }) => healthOf(await readFolder(game));

/** Gives the refusal, if there is one. Anything else that is thrown is a bug, and nothing here runs side by side. */
async function refusalOf(work) {
  try {
    await work();
  } catch (error) {
    if (error instanceof LoadstoneError && !['unexpected', 'folder-changed'].includes(error.code)) return error;
    throw error;
  }
}

function expectNothingLost({ dir, game, precious }, files) {
  const replaced = readHistory(game).flatMap((entry) => entry.files.map(({ before }) => before));
  for (const [path, hash] of precious) {
    const kept = join(dir, '.loadstone/store', hash);
    const isInHistory = replaced.includes(hash) && existsSync(kept) && sha1(readFileSync(kept)) === hash;
    const isSafe = path.startsWith('saves/')
      ? files[path] === hash
      : Object.values(files).includes(hash) || isInHistory;
    expect(isSafe, `the player's ${path} is lost`).toBe(true);
  }
}

async function take(world, [name, ...args]) {
  const { run, isPlan, isOutside } = STEPS[name];
  if (isOutside) return run(world, ...args);
  const before = {
    files: fingerprint(world.dir),
    changes: readHistory(world.game).length,
    health: await health(world),
  };
  const refusal = await refusalOf(() => run(world, ...args));
  const files = fingerprint(world.dir);
  const isRecorded = readHistory(world.game).length > before.changes;
  // Only a boot's answers and offers are written with no entry in the history.
  if (refusal || (!isRecorded && name !== 'boot')) expect(files, `${name} left a trace`).toEqual(before.files);
  if (isPlan) expect(compareHealth(before.health, await health(world)).added.filter(isError), name).toEqual([]);
  expectNothingLost(world, files);
}

/** False where the player's or the game's own change to a file rightly stops it. */
async function undoEverything(world) {
  for (let left = readHistory(world.game).length; left >= 0; left--) {
    const refusal = await refusalOf(() => undo(world.game));
    expectNothingLost(world, fingerprint(world.dir));
    if (refusal?.code === 'nothing-to-undo') return true;
    if (!refusal) continue;
    const named = refusal.message.match(/\b((mods|config|essential)\/[\w./-]*\w|loadstone\.json)/g) ?? [];
    expect(
      named.some((path) => isMeddled(world, path)),
      refusal.message,
    ).toBe(true);
    return false;
  }
  throw new Error('Undo does not come to an end.');
}

async function expectFirstBytes(world) {
  // Settings keep the undone versions away, and so are compared by what the player chose.
  const isKnown = ([path]) => !isSettingsFile(path) && !path.startsWith('logs/') && !isMeddled(world, path);
  const known = (files) => Object.fromEntries([...files].filter(isKnown));
  const files = fingerprint(world.dir);
  expect(known(Object.entries(files))).toEqual(known(world.expected));
  for (const path of ['options.txt', 'config/own.txt']) expect(files[path], path).toBe(world.expected.get(path));
  for (const { key, settings, component } of (await readTargets(world.game)).values()) {
    if (isMeddled(world, key)) continue;
    expect([settings.branch.inFile, component ? undefined : settings.mode.inFile], key).toEqual([undefined, undefined]);
  }
}

it(
  "never loses a player's file, never plans an error, and undoes everything to the first bytes",
  { timeout: 600_000 + longMs },
  async () => {
    const newWorld = await worlds();
    const count = { sequences: 0, steps: 0, undoneWhole: 0 };
    const sequence = fc.array(anyStep, { minLength: 1, maxLength: 24, size: 'max' });
    const property = fc.asyncProperty(sequence, async (steps) => {
      const world = await newWorld();
      for (const step of steps) await take(world, step);
      count.sequences++;
      count.steps += steps.length;
      if (!(await undoEverything(world))) return;
      await expectFirstBytes(world);
      count.undoneWhole++;
    });
    const end = Date.now() + longMs;
    do await fc.assert(property, { numRuns: 6, seed: seed * 1000 + count.sequences });
    while (Date.now() < end);
    if (longMs > 0) console.log(JSON.stringify(count));
    expect(count.undoneWhole).toBeGreaterThan(count.sequences / 4);
  },
);
