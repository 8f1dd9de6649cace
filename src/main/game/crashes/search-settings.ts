// A game that starts without some mods forgets their key bindings and resource packs, and other mods drop the entries
// that name them. So a search keeps a copy of the settings, and puts back what its trials changed.
import { join } from 'node:path';
import * as z from 'zod/mini';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import { readVersioned } from '../../system/app-data/json-file';
import { writeAtomically } from '../../system/files/atomic';
import type { Edit } from '../../system/files/edit';
import { attempt, isFolder } from '../../system/files/probe';
import { namesIn, readIfThere } from '../../system/files/read';
import { staysInGameFolder } from '../../system/files/safe-path';
import type { Game } from '../instances/game';
import { commit } from '../transaction/transaction';
import { searchPaths } from './search-guard';
import { gamePath } from './search-record';

const VERSION = 1;
const MIB = 1024 * 1024;
const [FILE_BYTES, ALL_BYTES, DEEPEST] = [MIB, 32 * MIB, 5];
const MOST_ITEMS = 10;

const schema = z.object({ files: z.array(z.tuple([gamePath, z.string()])) });

const contentOf = (dir: string, path: string) => attempt(() => readIfThere(join(dir, path), FILE_BYTES));

export async function keepSettings({ dir }: Game): Promise<void> {
  const files: [string, string][] = [];
  let room = ALL_BYTES;
  // The list grows as folders are opened, so that the files nearest the top are kept first.
  const paths = ['options.txt', 'config'];
  for (const path of paths) {
    if (isFolder(join(dir, path)) && path.split('/').length <= DEEPEST) {
      paths.push(...(attempt(() => namesIn(join(dir, path))) ?? []).map((name) => `${path}/${name}`));
    }
    const content = room > 0 && staysInGameFolder(path) ? contentOf(dir, path) : undefined;
    if (content) files.push([path, content.toString('base64')]);
    room -= content?.length ?? 0;
  }
  await writeAtomically(searchPaths(dir).settings, JSON.stringify({ version: VERSION, files }));
}

/** One change that can be undone, since the player may have meant some of it. None where nothing differs. */
export function restoreSettings(game: Game): Promise<HistoryEntry | undefined> {
  const remedy = 'It is a copy of your settings from before a search. Delete it to keep them as they are now.';
  const kept = readVersioned(searchPaths(game.dir).settings, VERSION, schema, remedy)?.files ?? [];
  const edits = kept.flatMap(([path, base64]): Edit[] => {
    const content = Buffer.from(base64, 'base64');
    return contentOf(game.dir, path)?.equals(content) ? [] : [{ action: 'rewrite', path, change: () => content }];
  });
  const items = edits
    .slice(0, MOST_ITEMS)
    .map(({ path }): ChangeItem => ({ key: path, name: path, action: 'settings', detail: 'as before the search' }));
  return commit(game, { kind: 'repair', title: 'Put back the settings that a search changed', items, edits });
}
