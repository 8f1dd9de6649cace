import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { recover } from '../game/transaction/recover';
import { readHistory } from '../game/history/history';
import { loadstone } from './cli';
import { fingerprint, scratchDir } from './scratch';

const PRELOAD = resolve('src/main/testing/fault-preload.cjs');

/**
 * Runs a command on a copy of the game folder `template` once for each file operation that it makes there, with a
 * `fault` ('kill' or an error code) at that operation. After recovery, the folder must be exactly as before or exactly
 * as after an undisturbed run, or one of the states that `alsoAllowed` makes from those. `atOnce` sees it before recovery.
 */
export async function atEveryFileOperation({
  template,
  args,
  fault,
  env = {},
  lasts = false,
  atOnce = undefined,
  alsoAllowed = undefined,
}) {
  const runAt = async (at) => {
    const dir = join(scratchDir(), 'game');
    cpSync(template, dir, { recursive: true });
    const faults = { FAULT: fault, FAULT_AT: String(at), FAULT_DIR: dir, FAULT_LASTS: lasts ? '1' : '' };
    const run = await loadstone([...args, '--game-dir', dir], {
      env: { ...env, ...faults },
      nodeArgs: ['-r', PRELOAD],
    });
    return { dir, run, where: /\[fault at .*/.exec(run.stderr)?.[0] };
  };
  const stateOf = (dir) => ({ files: fingerprint(dir), changes: readHistory({ dir }).length });

  const undisturbed = await runAt(Infinity);
  expect(undisturbed.run.status, undisturbed.run.stderr).toBe(0);
  const [before, after] = [stateOf(template), stateOf(undisturbed.dir)];
  expect(after.files).not.toEqual(before.files);

  const seen = [];
  for (let at = 1; ; at += 2) {
    for (const { dir, run, where } of await Promise.all([runAt(at), runAt(at + 1)])) {
      if (!where) {
        expect(seen).toContainEqual(before);
        return seen.length;
      }
      expect(run.stderr, where).not.toMatch(/unexpected|\n\s+at /);
      await atOnce?.(dir, run, where);
      await recover({ dir });
      seen.push(stateOf(dir));
      expect([before, after, ...(alsoAllowed?.(before, after) ?? [])], where).toContainEqual(seen.at(-1));
    }
  }
}
