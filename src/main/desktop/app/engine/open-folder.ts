import { parentPort } from 'node:worker_threads';
import { recover } from '../../../game/transaction/recover';
import { gameAt, rememberAsLast } from './library';
import type { FromEngine } from './messages';
import { watchFolder } from './watch-folder';

let stopWatching: (() => void) | undefined;

export async function openFolder(dir: string, log: (message: string) => void): Promise<void> {
  const game = await gameAt(dir);
  const changed: FromEngine = { kind: 'event', event: { kind: 'folder-changed', dir } };
  stopWatching?.();
  stopWatching = watchFolder(dir, () => parentPort?.postMessage(changed));
  await rememberAsLast(dir);
  const recovered = await recover(game);
  if (recovered) log(`An interrupted change was ${recovered}`);
}
