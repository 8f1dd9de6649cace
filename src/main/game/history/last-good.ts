// The last set of mods with which the game really started. Logs rotate and jars get swapped by hand, so it is written
// down as soon as Loadstone sees it.
import * as z from 'zod/mini';
import { codeOf } from '../../../shared/errors';
import { readVersioned } from '../../system/app-data/json-file';
import { writeAtomically } from '../../system/files/atomic';
import { hashBytes } from '../../system/files/hash';
import { staysInGameFolder } from '../../system/files/safe-path';
import { isSearchOpen, searchEndedAt } from '../crashes/search-guard';
import { launchesOf, type Launch } from '../instances/game-log-launches';
import { recordPath } from '../transaction/records';

const VERSION = 1;

const goodSet = z.object({
  /** When the launch began, in milliseconds. */
  at: z.number(),
  /** A hash of its log's first lines, by which it is known again once the log is archived. */
  head: z.string(),
  files: z.array(
    z.object({
      path: z.string().check(z.refine((path) => staysInGameFolder(path))),
      sha1: z.string().check(z.regex(/^[\da-f]{40}$/)),
      mod: z.optional(z.object({ key: z.string(), name: z.string(), version: z.optional(z.string()) })),
    }),
  ),
});

export type GoodSet = z.infer<typeof goodSet>;

const recordOf = (gameDir: string) => recordPath(gameDir, 'last-good.json');

/** Newest first. The one before is kept too, as the newest may be of a game that is still running and then crashes. */
export function readGoodSets(gameDir: string): GoodSet[] {
  try {
    return readVersioned(recordOf(gameDir), VERSION, z.object({ starts: z.array(goodSet) }))?.starts ?? [];
  } catch (error) {
    if (codeOf(error) === 'damaged-file') return [];
    throw error;
  }
}

const CRASHED = /^---- Minecraft Crash Report ----|#@!@# Game crashed|This crash report has been saved to/m;
const DAY_MS = 24 * 60 * 60 * 1000;

const isArchived = ({ log }: Launch) => log.endsWith('.gz');
const headOf = ({ text }: Launch) => hashBytes(text.slice(0, 2048).split('\n', 2).join(), 'sha1');

/** The time of one launch comes out a little different each time that its log grows, and when that is archived. */
const isSame = (launch: Launch, set: GoodSet) =>
  headOf(launch) === set.head && Math.abs(launch.at - set.at) < (isArchived(launch) ? DAY_MS : 3000);

async function findGoodSets(gameDir: string, recorded: GoodSet[]): Promise<GoodSet[]> {
  if (isSearchOpen(gameDir)) return recorded;
  let [sets, until] = [recorded, Infinity];
  for (const launch of launchesOf(gameDir)) {
    const hasWorked = launch.started && !CRASHED.test(launch.text);
    if (!hasWorked) sets = sets.filter((set) => !isSame(launch, set));
    const [newest] = sets;
    if (newest && (isSame(launch, newest) || launch.at < newest.at)) break;
    // A trial of a search starts with half of the mods.
    if (launch.at < (searchEndedAt(gameDir) ?? 0)) break;
    if (hasWorked) {
      // An archive gives the time in whole seconds, and an update before the game can fall into the same one.
      const start = { at: launch.at + (isArchived(launch) ? 999 : 0), until, log: launch.text };
      const { filesAtStart } = await import('./files-at-start');
      const files = await filesAtStart(
        gameDir,
        start,
        recorded.flatMap((set) => set.files),
      );
      if (!files) break;
      const found = { at: start.at, head: headOf(launch), files };
      return [found, ...sets.slice(0, 1)];
    }
    until = launch.at;
  }
  return sets;
}

/** Writes nothing. */
export const findLastGood = async (gameDir: string): Promise<GoodSet | undefined> =>
  (await findGoodSets(gameDir, readGoodSets(gameDir)))[0];

/** Brings the record up to date with the logs. A folder where that fails is no worse off than before. */
export async function rememberLastGood(gameDir: string): Promise<void> {
  try {
    const recorded = readGoodSets(gameDir);
    const starts = await findGoodSets(gameDir, recorded);
    if (starts.length === recorded.length && starts.every((set, i) => set === recorded[i])) return;
    await writeAtomically(recordOf(gameDir), `${JSON.stringify({ version: VERSION, starts })}\n`);
  } catch {
    // The next change or start tries again.
  }
}
