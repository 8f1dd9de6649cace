// What the player has not heard yet. `boot` asks before every start, so all else is loaded only after a crash.
import { join } from 'node:path';
import type { CrashNews, Diagnosis } from '../../../shared/crashes';
import { codeOf } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { crashFiles } from '../../game/crashes/crash-files';
import { isSearchOpen, searchEndedAt, searchPaths } from '../../game/crashes/search-guard';
import { knownUntil, mark, readMarks } from '../../game/crashes/told';
import type { Game } from '../../game/instances/game';
import { recordPath } from '../../game/transaction/records';
import { isFile, statOf } from '../../system/files/probe';

async function lastRunsCrash(game: Game, to: 'prompt' | 'window', task: Task): Promise<Diagnosis | undefined> {
  const files = crashFiles(game.dir, { since: knownUntil(game.dir, to), quick: true }).filter((it) => it.isLatest);
  if (files.length === 0) return undefined;
  const { firstCrash, published } = await import('./diagnose');
  const finding = await firstCrash(game, files, task);
  return finding && !finding.hasChangedSince ? published(finding) : undefined;
}

/** The crash of the game's last run, until `markTold`. A log that cannot be read must not keep the game from starting. */
export async function crashToTell(game: Game, task: Task = {}): Promise<Diagnosis | undefined> {
  if (isSearchOpen(game.dir)) return undefined;
  return lastRunsCrash(game, 'prompt', task).catch((error: unknown) => {
    if (codeOf(error) === 'cancelled') throw error;
    return undefined;
  });
}

export const markTold = ({ dir }: Game, { time }: Diagnosis): Promise<void> =>
  mark(dir, 'told', time ? Date.parse(time) : 0);

/** Neither the window nor the prompt brings up the last crash or the last search's result again. */
export const settleNews = ({ dir }: Game): Promise<void> =>
  mark(dir, 'settled', Math.max(searchEndedAt(dir) ?? 0, ...crashFiles(dir).map(({ time }) => time)));

/** Changes whenever `readNews` may give something else, and costs as little as `crashToTell`. */
export function stampNews({ dir }: Game): string {
  const since = knownUntil(dir, 'window');
  const crashes = crashFiles(dir, { since, quick: true }).map(({ time, isLatest }) => isLatest && time);
  const places = [...Object.values(searchPaths(dir)), recordPath(dir, 'history'), join(dir, 'mods')];
  return JSON.stringify([since, crashes, places.map((path) => statOf(path)?.mtimeMs)]);
}

export async function readNews(game: Game, task: Task = {}): Promise<CrashNews> {
  const { dir } = game;
  const searchStatus = async () => (await import('./search')).searchStatus(game, task);
  if (isSearchOpen(dir) || isFile(searchPaths(dir).closing)) return { search: await searchStatus() };
  const crash = await lastRunsCrash(game, 'window', task);
  const search = (searchEndedAt(dir) ?? 0) > readMarks(dir).settled ? await searchStatus() : undefined;
  return { crash, search: search?.state === 'ended' && search.outcome !== 'stopped' ? search : undefined };
}
