import { sep } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { z } from 'zod';
import type { GameEntry, Library } from '../../../../shared/api';
import { LoadstoneError, toFailure, type Failure } from '../../../../shared/errors';
import { publicInfo } from '../../../../shared/folder';
import { LAUNCHER_NAMES } from '../../../../shared/instance';
import { versionedFile } from '../../../system/app-data/json-file';
import { choosePlatform } from '../../../game/instances/chosen-platform';
import { findInstances } from '../../../game/instances/find-instances';
import type { Game } from '../../../game/instances/game';
import { openGame } from '../../../game/instances/open-game';
import type { WindowOptions } from '../../../system/runtime/open-window';
import type { SamplePack } from '../../../operations/sample/sample-pack';
import type { EngineData, FromEngine } from './messages';

/** What the user added: game folders, and the `launchers` that keep their data in unusual places. */
const remembered = versionedFile(
  'library.json',
  1,
  z.object({ folders: z.array(z.string()), launchers: z.array(z.string()), last: z.string().optional() }),
  { folders: [], launchers: [] },
);

let listed = new Map<string, { game: Game; origin: GameEntry['origin'] }>();
let sample: Promise<SamplePack> | undefined;
let { requested } = workerData as EngineData;

/** The main thread keeps a copy for the engine that follows a crash. The sample pack does not outlive one. */
function setRequested(next: EngineData['requested'], { lasting = true } = {}): void {
  requested = next;
  parentPort?.postMessage({ kind: 'requested', requested: lasting ? next : undefined } satisfies FromEngine);
}

const open = (dir: string) =>
  openGame({ gameDir: dir, platform: dir === requested?.dir ? requested.platform : undefined });

/** A folder that has gone stays in the list, where it can say so and be removed. */
const openOrName = (dir: string) =>
  open(dir).catch((): Game => ({
    dir,
    name: dir.split(/[\\/]/).at(-1) || dir,
    side: 'client',
    properties: {},
    env: process.env,
  }));

export async function listGames(): Promise<Library> {
  const failures: Failure[] = [];
  let saved: ReturnType<typeof remembered.read> = { folders: [], launchers: [] };
  try {
    saved = remembered.read();
  } catch (error) {
    failures.push(toFailure(error));
  }

  const games: typeof listed = new Map();
  const add = (game: Game, origin: GameEntry['origin']) => games.has(game.dir) || games.set(game.dir, { game, origin });
  if (sample) add((await sample).game, 'sample');
  const found = await findInstances({ roots: saved.launchers });
  for (const { gameDir } of found.instances) add(await openOrName(gameDir), 'launcher');
  for (const folder of saved.folders) add(await openOrName(folder), 'added');
  if (requested) add(await openOrName(requested.dir), 'added');
  for (const { launcher, failure } of found.failures) {
    failures.push({ ...failure, message: `${LAUNCHER_NAMES[launcher]}: ${failure.message}` });
  }

  listed = games;
  const entries = [...games.values()].map(({ game, origin }) => ({ ...publicInfo(game), origin }));
  const selected = [requested?.dir, saved.last].find((dir) => dir && games.has(dir));
  const first = selected ?? entries.find((entry) => entry.platform)?.dir;
  return { games: entries, launchers: saved.launchers, selected: first, failures };
}

/** The game at a folder that is in the sidebar. The page can reach no other. */
export async function gameAt(dir: string): Promise<Game> {
  if (!listed.has(dir)) await listGames();
  const entry = listed.get(dir);
  if (entry) return entry.game;
  throw new LoadstoneError('unknown-folder', 'That folder is not in the list.', {
    remedy: 'Add it with File > Add a folder.',
  });
}

export const isSample = (dir: string): boolean => listed.get(dir)?.origin === 'sample';

/** As `gameAt`, but fails if the folder has gone. */
export async function reopen(dir: string): Promise<Game> {
  const game = await gameAt(dir);
  return isSample(dir) ? game : open(dir);
}

export async function rememberAsLast(dir: string): Promise<void> {
  // A list that cannot be read is reported in the sidebar, and is no reason not to open a folder.
  if (!isSample(dir)) await remembered.update((saved) => ({ ...saved, last: dir })).catch(() => undefined);
}

async function remember(list: 'folders' | 'launchers', path: string): Promise<void> {
  await remembered.update((saved) => ({ ...saved, [list]: [...new Set([...saved[list], path])] }));
}

export async function addFolder(path: string): Promise<string> {
  const { dir } = await open(path);
  const { instances } = await findInstances({ roots: [path] });
  const inside = instances.find(({ gameDir }) => gameDir.startsWith(dir + sep));
  await (inside ? remember('launchers', dir) : remember('folders', dir));
  return inside && !instances.some(({ gameDir }) => gameDir === dir) ? inside.gameDir : dir;
}

export async function openSample(): Promise<string> {
  sample ??= import('../../../operations/sample/sample-pack').then(({ startSamplePack }) => startSamplePack());
  try {
    return (await sample).game.dir;
  } catch (error) {
    sample = undefined;
    throw error;
  }
}

export async function closeSample(): Promise<void> {
  const closing = sample;
  sample = undefined;
  await (await closing)?.close();
}

export async function showRequested({ gameDir, platform, sample }: WindowOptions): Promise<string | undefined> {
  if (!sample && gameDir === undefined && platform === undefined) return undefined;
  const dir = sample ? await openSample() : (await openGame({ gameDir, platform })).dir;
  setRequested({ dir, platform }, { lasting: !sample });
  if (!sample) await remember('folders', dir).catch(() => undefined);
  return dir;
}

export async function forgetFolder(dir: string): Promise<void> {
  if (requested?.dir === dir) setRequested(undefined);
  if (isSample(dir)) await closeSample();
  else await remembered.update((saved) => ({ ...saved, folders: saved.folders.filter((folder) => folder !== dir) }));
  listed.delete(dir);
}

export async function forgetLauncher(dir: string): Promise<void> {
  await remembered.update((saved) => ({ ...saved, launchers: saved.launchers.filter((folder) => folder !== dir) }));
  await listGames();
}

export async function setPlatform(dir: string, platform: string | null): Promise<void> {
  await gameAt(dir);
  if (isSample(dir))
    throw new LoadstoneError('usage', 'The sample pack exists for one loader and Minecraft version only.');
  await choosePlatform(dir, platform);
  if (requested?.dir === dir) setRequested({ dir });
  await listGames();
}
