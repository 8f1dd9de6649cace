// What it takes to reverse a change, or any selection of files and mods that is put in the form of one.
import { LoadstoneError } from '../../../shared/errors';
import type { ChangeItem, HistoryEntry, HistoryRow } from '../../../shared/history';
import type { ScannedJar } from '../../game/folder/scan';
import { expired, restoreEdits } from '../../game/history/restore';
import type { Game } from '../../game/instances/game';
import { launcherListRestore } from '../../game/instances/list-restore';
import { isSettingsFile } from '../../game/settings/settings-paths';
import type { Edit } from '../../system/files/edit';
import { takeBackGameInstalls } from './game-installs';
import { keepUndone, withPlatform } from './keep-undone';
import { refuseLaterCopies } from './later-copies';

export interface Reversal {
  edits: Edit[];
  /** As the undo's own entry lists them. */
  items: ChangeItem[];
  notes: string[];
}

const OPPOSITE = { add: 'remove', remove: 'add', enable: 'disable', disable: 'enable' } as const;

export function reversed({ key, name, action, from, to, detail }: ChangeItem): ChangeItem {
  if (action === 'settings') return { key, name, action, detail: detail && `no longer ${detail}` };
  return { key, name, action: action === 'update' ? action : OPPOSITE[action], from: to, to: from };
}

export const nothingToUndo = (message: string): LoadstoneError =>
  new LoadstoneError('nothing-to-undo', message, { remedy: 'The history lists every change.' });

export function undoableRow(history: HistoryRow[], id: number): HistoryRow {
  const row = history.find((it) => it.id === id);
  if (!row) throw nothingToUndo(`There is no change number ${id}.`);
  if (row.state === 'undone') throw nothingToUndo(`"${row.title}" is undone already.`);
  if (row.state === 'expired') throw expired(row);
  return row;
}

/** A change without the mods that were taken out of it on their own. */
export function remainderOf(history: HistoryRow[], row: HistoryRow): HistoryEntry {
  const parts = history.filter(({ partOf, state }) => partOf === row.id && state !== 'undone');
  const isShared = (file: HistoryEntry['files'][number]) =>
    isSettingsFile(file.path) || launcherListRestore('', file) !== undefined;
  const taken = new Set(parts.flatMap(({ files }) => files.filter((it) => !isShared(it)).map(({ path }) => path)));
  return {
    ...row,
    items: row.items.filter(({ key }) => !row.undoneKeys?.includes(key)),
    files: row.files.filter(({ path }) => !taken.has(path)),
  };
}

/** The edits that take the launcher's records of `part`'s jars back through `entries`, which are newest first. */
export function launcherRecordEdits(game: Game, part: HistoryEntry, entries: HistoryEntry[]): Edit[] {
  const only = part.files.map(({ path }) => path);
  return entries.flatMap(({ files }) => files.flatMap((file) => launcherListRestore(game.dir, file, only) ?? []));
}

/** `skipping` are the mods whose versions must stay away. With `only`, the settings of other mods stay. */
export async function reversalOf(
  game: Game,
  entry: HistoryEntry,
  jars: ScannedJar[],
  { only, skipping = entry.kind === 'update' ? entry.items : [] }: { only?: string[]; skipping?: ChangeItem[] } = {},
): Promise<Reversal> {
  const edits = await restoreEdits(game.dir, entry, only);
  refuseLaterCopies(game, entry, jars, edits);
  const installs = await takeBackGameInstalls(withPlatform(game, entry), entry, jars);
  const skips = await keepUndone(withPlatform(game, entry), { ...entry, items: skipping }, jars);
  return {
    edits: [...edits, ...installs.edits, ...skips.edits],
    items: [...entry.items.map(reversed), ...installs.items],
    notes: [...installs.notes, ...skips.notes],
  };
}
