// "Go back to what last worked": the mods of the last good start, whoever has changed them since.
import { LoadstoneError } from '../../../shared/errors';
import type { HistoryEntry, UndoPreview, UndoResult } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import { listOf } from '../../../shared/wording';
import { readFolder } from '../../game/folder/read-folder';
import { compareWithGoodStart, type Difference } from '../../game/history/since-good-start';
import { stored } from '../../game/history/store';
import type { Game } from '../../game/instances/game';
import { commit, recover } from '../../game/transaction/transaction';
import { launcherRecordEdits, reversalOf } from './reversal';
import { addsError, refuseHeld, vetterFor } from './vet-reversal';

const TITLE = 'Went back to what last worked';

/** A jar that was replaced or deleted outside Loadstone never reached the store. */
const isWithinReach = (game: Game, { files }: Difference) =>
  files.every(({ before }) => !before || stored(game.dir, before) || files.some(({ after }) => after === before));

function outOfReach(differences: Difference[]): string[] {
  const names = differences.map(({ item: { name, from } }) => (from ? `${name} ${from}` : name));
  return names.length > 0
    ? [`Loadstone has no copy of ${listOf(names)}: it keeps only the files that it replaces itself.`]
    : [];
}

export async function goBack(game: Game, task: Task = {}, { force = false, dryRun = false } = {}): Promise<UndoResult> {
  await recover(game);
  const folder = await readFolder(game, task);
  const compared = await compareWithGoodStart(game, folder.jars);
  if (!compared) {
    throw new LoadstoneError(
      'no-good-start',
      "The game's logs show no start that worked, with mods that can be told.",
      {
        remedy: 'Undo changes one at a time. From the next good start on, Loadstone remembers its mods.',
      },
    );
  }
  const { differences, since } = compared;
  const possible = differences.filter((it) => isWithinReach(game, it));
  const missing = outOfReach(differences.filter((it) => !possible.includes(it)));
  if (missing[0] && possible.length === 0) {
    throw new LoadstoneError('expired', missing[0], {
      remedy: 'Pick that version with "loadstone versions", or add its jar.',
    });
  }
  if (possible.length === 0) {
    throw new LoadstoneError('nothing-to-undo', 'These are the mods with which the game last worked.', {
      remedy: 'If it fails now, the cause is elsewhere: a config, a world, Java or the loader.',
    });
  }

  const [files, changes] = [possible.flatMap((it) => it.files), possible.map(({ item }) => item)];
  // It describes the folder as it is now, so nothing in the folder is later than it.
  const time = new Date(8.64e15).toISOString();
  const difference: HistoryEntry = { id: 0, time, kind: 'update', title: TITLE, items: changes, files };
  const reversal = await reversalOf(game, difference, folder.jars);
  const { edits } = reversal;
  const switchedOff = (key: string) =>
    possible.some((it) => it.item.key === key && it.files.some(({ before }) => before));
  const items = reversal.items.map((item) =>
    item.action === 'remove' && switchedOff(item.key)
      ? { key: item.key, name: item.name, action: 'disable' as const }
      : item,
  );
  const pack = since.find(({ kind }) => kind === 'pack');
  const others = pack ? [`Only mods go back. The configs and other files from "${pack.title}" stay.`] : [];
  const notes = [...missing, ...others, ...reversal.notes];
  const verdict = await vetterFor(folder, task)(edits);
  // The game has started with the whole set, which outranks our reasoning. A part of it has no such proof.
  const preview: UndoPreview = {
    items,
    alongWith: [],
    verdict,
    isHeld: missing.length > 0 && addsError(verdict),
    notes,
  };
  if (dryRun) return { notes, preview };
  if (!force)
    refuseHeld(preview, `${missing[0]} Going back with the rest`, 'Put that version in first, or add --force.');

  edits.push(...launcherRecordEdits(game, difference, since));
  return { entry: await commit(game, { kind: 'mods', title: TITLE, items, edits }, task), notes, preview };
}
