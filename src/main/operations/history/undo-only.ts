// Takes some mods out of a change that moved many, with those that cannot stay without them.
import { LoadstoneError, codeOf } from '../../../shared/errors';
import type { HistoryEntry, HistoryRow, UndoPreview, UndoResult } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import type { Verdict } from '../../../shared/updates';
import { countOf, listOf } from '../../../shared/wording';
import { findMods } from '../../game/folder/find-mod';
import { readFolder, type Folder } from '../../game/folder/read-folder';
import { rowsOf } from '../../game/folder/rows';
import { changesInForce, readHistory } from '../../game/history/history';
import { restoreEdits } from '../../game/history/restore';
import type { Game } from '../../game/instances/game';
import { commit, recover } from '../../game/transaction/transaction';
import { isError } from '../../rules/plan/verdict';
import type { Edit } from '../../system/files/edit';
import { partsOf, type Part } from './entry-parts';
import { withPlatform } from './keep-undone';
import { refuseLaterCopies } from './later-copies';
import { launcherRecordEdits, nothingToUndo, remainderOf, reversalOf, undoableRow } from './reversal';
import { addsError, refuseHeld, vetterFor, type Vet } from './vet-reversal';

export interface UndoOnly {
  /** Default: the latest change of these mods' files. */
  id?: number;
  /** By key, id, name or file. */
  only: string[];
  /** Go ahead although the game will not start. */
  force?: boolean;
  dryRun?: boolean;
}

/** A mod that a change removed is not in the folder, so the history's names count too. */
function keysOf(folder: Folder, history: HistoryRow[], words: string[]): string[] {
  const past = history.flatMap(({ items }) => items.map(({ key, name }) => ({ key, id: key, name, file: key })));
  return [...new Set(findMods([...rowsOf(folder, []), ...past], words).map(({ key }) => key))];
}

function chooseRow(history: HistoryRow[], id: number | undefined, keys: string[]): HistoryRow {
  const itemsIn = (row: HistoryRow) =>
    row.items.filter(({ key }) => keys.includes(key) && !row.undoneKeys?.includes(key));
  const rows = changesInForce(history).filter((row) => itemsIn(row).length > 0);
  // Whoever names a mod means its version, and not a later change of its mode.
  const latest = rows.find((row) => itemsIn(row).some(({ action }) => action !== 'settings')) ?? rows[0];
  const chosen = id ?? latest?.id;
  if (chosen === undefined) throw nothingToUndo(`There is no change of ${listOf(keys, 'or')} to undo.`);
  const row = history.find((it) => it.id === chosen);
  // Other mods' old files may have made room, while this one's are still kept.
  const usable = row?.state === 'expired' ? row : undoableRow(history, chosen);
  const absent = keys.filter((key) => !itemsIn(usable).some((item) => item.key === key));
  if (absent.length === 0) return usable;
  const why = absent.every((key) => usable.undoneKeys?.includes(key)) ? 'is undone already in' : 'is no part of';
  throw nothingToUndo(`${listOf(absent)} ${why} "${usable.title}".`);
}

const entryOf = (whole: HistoryEntry, parts: Part[]): HistoryEntry => ({
  ...whole,
  items: parts.flatMap(({ items }) => items),
  files: [...new Set(parts.flatMap(({ files }) => files))],
});

/** The edits of each part that can still go back by itself. */
async function movable(folder: Folder, whole: HistoryEntry, parts: Part[], asked: Part[]): Promise<Map<Part, Edit[]>> {
  const found = new Map<Part, Edit[]>();
  for (const part of parts) {
    try {
      const entry = entryOf(whole, [part]);
      const edits = await restoreEdits(folder.game.dir, entry, [part.key]);
      refuseLaterCopies(folder.game, entry, folder.jars, edits);
      found.set(part, edits);
    } catch (error) {
      if (asked.includes(part) || !['changed-since', 'expired'].includes(codeOf(error) ?? '')) throw error;
    }
  }
  return found;
}

const isBlamed = ({ added }: Verdict, { ids, files }: Part) =>
  added
    .filter(isError)
    .some(
      (it) => ids.some((id) => id === it.mod || id === it.other) || files.some(({ path }) => it.files.includes(path)),
    );

/** The asked parts, and as few others as it takes to add no error. Where none will do, the asked ones alone. */
async function select(edits: Map<Part, Edit[]>, asked: Part[], vet: Vet): Promise<{ parts: Part[]; verdict: Verdict }> {
  const attempt = async (parts: Part[]) => ({ parts, verdict: await vet(parts.flatMap((it) => edits.get(it) ?? [])) });
  const alone = await attempt(asked);
  let best = alone;
  while (addsError(best.verdict)) {
    const { parts, verdict } = best;
    const rest = [...edits.keys()].filter((part) => !parts.includes(part));
    const blamed = rest.filter((part) => isBlamed(verdict, part));
    if (rest.length === 0) return alone;
    best = await attempt([...parts, ...(blamed.length > 0 ? blamed : rest)]);
  }
  for (const part of best.parts.filter((it) => !asked.includes(it)).reverse()) {
    const without = await attempt(best.parts.filter((it) => it !== part));
    if (!addsError(without.verdict)) best = without;
  }
  return best;
}

export async function undoOnly(game: Game, options: UndoOnly, task: Task = {}): Promise<UndoResult> {
  await recover(game);
  const [history, folder] = [readHistory(game), await readFolder(game, task)];
  const keys = keysOf(folder, history, options.only);
  const undone = chooseRow(history, options.id, keys);
  const whole = remainderOf(history, undone);
  const all = partsOf({ ...folder, game: withPlatform(game, whole) }, whole);
  const asked = all.filter(({ key }) => keys.includes(key));
  const lost = asked.find(({ files }) => files.length === 0);
  if (lost) {
    throw new LoadstoneError('changed-since', `The files of ${lost.name} in "${undone.title}" cannot be found.`, {
      remedy: 'Nothing was changed. Undo the whole change instead.',
    });
  }
  const { parts, verdict } = await select(await movable(folder, whole, all, asked), asked, vetterFor(folder, task));

  const part = entryOf(whole, parts);
  // The others are offered again once they fit. A container mod is not asked: the game would just install it.
  const staysAway = (it: Part) => asked.includes(it) || it.key.includes(':');
  const skipping = ['update', 'pack'].includes(whole.kind) ? parts.filter(staysAway).flatMap(({ items }) => items) : [];
  const only = parts.map(({ key }) => key);
  const { edits, items, notes } = await reversalOf(game, part, folder.jars, { only, skipping });
  const alongWith = only.filter((key) => !keys.includes(key));
  const preview: UndoPreview = { items, alongWith, verdict, isHeld: addsError(verdict), notes };
  if (options.dryRun) return { undone, notes, preview };

  const names = asked.length > 3 ? countOf(asked.length, 'mod') : listOf(asked.map(({ name }) => name));
  if (!options.force) refuseHeld(preview, `Undoing ${names}`, 'Undo the later changes first, or add --force.');
  // A pack's change also holds files that are no mod's.
  const isAll = parts.length === all.length && whole.kind !== 'pack';
  const change = isAll
    ? { title: `Undid "${undone.title}"`, undoes: undone.id }
    : { title: `Undid ${names} in "${undone.title}"`, partOf: undone.id };
  edits.push(...launcherRecordEdits(game, part, [whole]));
  return { undone, entry: await commit(game, { kind: 'undo', ...change, items, edits }, task), notes, preview };
}
