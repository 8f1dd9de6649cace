// The search for a faulty mod, one step at a time. Each step writes the record and then makes the folder fit it, so
// whatever a kill interrupts, `resumeSearch` and `stopSearch` can finish.
import fs from 'node:fs/promises';
import { join } from 'node:path';
import type { EndedSearch, OpenSearch, SearchStatus } from '../../../shared/crashes';
import { LoadstoneError, explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { crashFiles } from '../../game/crashes/crash-files';
import { refuseDuringSearch, searchPaths } from '../../game/crashes/search-guard';
import { moveJars, movesFor } from '../../game/crashes/search-jars';
import { readRecord, writeRecord, type SearchRecord } from '../../game/crashes/search-record';
import { keepSettings, restoreSettings } from '../../game/crashes/search-settings';
import { readFolder } from '../../game/folder/read-folder';
import { rememberLastGood } from '../../game/history/last-good';
import type { Game } from '../../game/instances/game';
import { recover } from '../../game/transaction/recover';
import { nextStep, type Step } from '../../rules/search/next-trial';
import { removeFile, rename } from '../../system/files/atomic';
import { statOf } from '../../system/files/probe';
import { firstCrash, published } from './diagnose';
import { resultOf } from './search-result';
import { launchableStep, likenessOf, newRecord, withSuspects, withUndeclaredNeed } from './search-setup';

function unfinished({ dir }: Game): SearchRecord | undefined {
  const { open, closing } = searchPaths(dir);
  return readRecord(open) ?? readRecord(closing);
}

function required(game: Game): SearchRecord {
  const record = unfinished(game);
  if (record) return record;
  throw new LoadstoneError('no-search', 'No search for a faulty mod is under way.', {
    remedy: 'Start one in the window, or with "loadstone bisect start".',
  });
}

/** The record is written anew for each trial, so its time tells the trial's crash from earlier ones. */
function trialsCrash(game: Game, task: Task) {
  const since = statOf(searchPaths(game.dir).open)?.mtimeMs ?? Infinity;
  return firstCrash(game, crashFiles(game.dir, { since, quick: true }), task).catch(() => undefined);
}

function describe(game: Game, record: SearchRecord, step: Step, notes: string[] = []): OpenSearch {
  const on = step.kind === 'trial' ? step.on : new Set(record.mods.keys());
  const { moves, trouble } = movesFor(game, record, on);
  const mods = record.mods.map(({ id, name, file }) => ({ id, name, file }));
  return {
    state: 'open',
    runs: record.runs,
    runsLeft: step.kind === 'trial' ? step.runsLeft : 0,
    on: mods.filter((_, i) => on.has(i)),
    off: mods.filter((_, i) => !on.has(i)),
    isReady: step.kind === 'trial' && moves.length === 0 && statOf(searchPaths(game.dir).open) !== undefined,
    notes: [...notes, ...trouble],
  };
}

/** Not to be cancelled: it is what a cancellation does. */
async function end(game: Game, record: SearchRecord): Promise<EndedSearch> {
  const paths = searchPaths(game.dir);
  const { moves, trouble } = movesFor(game, record, new Set(record.mods.keys()));
  try {
    if (statOf(paths.open)) {
      await moveJars(game, moves, {});
      for (const folder of record.folders) await fs.rmdir(join(game.dir, folder)).catch(() => undefined);
      await rename(paths.open, paths.closing);
    }
    const restored = await restoreSettings(game);
    await removeFile(paths.settings);
    await writeRecord(paths.ended, record);
    await removeFile(paths.closing);
    const note = 'Settings that the trials had changed are as they were before. History can undo that.';
    return await resultOf(game, record, [...trouble, ...(restored ? [note] : [])], {});
  } catch (error) {
    throw explain(error);
  }
}

async function advance(game: Game, given: SearchRecord, task: Task, notes: string[] = []): Promise<SearchStatus> {
  const { record, step } = launchableStep(await readFolder(game, task), given);
  await writeRecord(searchPaths(game.dir).open, record);
  if (step.kind !== 'trial') return end(game, record);
  await moveJars(game, movesFor(game, record, step.on).moves, task);
  return describe(game, record, step, notes);
}

/** The open search, else the result of the last one. Changes nothing. */
export async function searchStatus(game: Game, task: Task = {}): Promise<SearchStatus | undefined> {
  const record = unfinished(game);
  if (!record) {
    const last = readRecord(searchPaths(game.dir).ended);
    return last && resultOf(game, last, [], task);
  }
  const status = describe(game, record, nextStep(record));
  const crash = status.isReady ? await trialsCrash(game, task) : undefined;
  if (!crash) return status;
  return { ...status, crash: published(crash), isSameCrash: likenessOf(crash) === record.likeness };
}

export const searchCommand = (game: Game): { command?: string[] } | undefined => unfinished(game);

/** Sets up the first trial. `command` is that of an unattended search. */
export async function startSearch(
  game: Game,
  { command }: { command?: string[] },
  task: Task = {},
): Promise<SearchStatus> {
  await recover(game);
  refuseDuringSearch(game.dir);
  const closing = unfinished(game);
  if (closing) await end(game, closing);
  // No start counts as a good one while mods are off, so the last real one is noted now.
  await rememberLastGood(game.dir);
  const record = await newRecord(game, command, task);
  await keepSettings(game);
  return advance(game, record, task);
}

/** Sets the current trial up again. */
export async function resumeSearch(game: Game, task: Task = {}): Promise<SearchStatus> {
  await recover(game);
  const record = required(game);
  return statOf(searchPaths(game.dir).open) ? advance(game, record, task) : end(game, record);
}

/** Takes the answer to the current trial. With `runs`, only if that many have been answered before it. */
export async function answerSearch(
  game: Game,
  { failed, runs }: { failed: boolean; runs?: number },
  task: Task = {},
): Promise<SearchStatus> {
  await recover(game);
  const record = required(game);
  const step = nextStep(record);
  if (step.kind !== 'trial' || !describe(game, record, step).isReady || (runs ?? record.runs) !== record.runs) {
    throw new LoadstoneError(
      'folder-changed',
      'The mods that are on are not those of this run, so the answer cannot count.',
      {
        remedy: 'Resume the search, in the window or with "loadstone bisect resume", and start the game again.',
      },
    );
  }
  const crash = failed ? await trialsCrash(game, task) : undefined;
  const counted = { ...record, runs: record.runs + 1 };
  const wiser = crash && withUndeclaredNeed(counted, step.on, crash);
  const note = 'That run crashed because a mod needs another that was off. From now on they stay on together.';
  if (wiser) return advance(game, wiser, task, [note]);

  const answered = { ...counted, answers: [...record.answers, { on: [...step.on], failed }] };
  const isFirstSight = record.answers.length === 0 && step.on.size === record.mods.length;
  const likeness = record.likeness ?? (crash && likenessOf(crash));
  return advance(game, isFirstSight ? withSuspects(answered, crash) : { ...answered, likeness }, task);
}

/** For a slip of the hand: sets up the trial before this one again. */
export async function takeBackAnswer(game: Game, task: Task = {}): Promise<SearchStatus> {
  await recover(game);
  const record = required(game);
  if (record.answers.length === 0 || !statOf(searchPaths(game.dir).open)) return resumeSearch(game, task);
  return advance(game, { ...record, answers: record.answers.slice(0, -1), runs: record.runs - 1 }, task);
}

/** Ends the search and puts everything back. Gives nothing where there was none. */
export async function stopSearch(game: Game): Promise<EndedSearch | undefined> {
  await recover(game);
  const record = unfinished(game);
  return record && end(game, record);
}
