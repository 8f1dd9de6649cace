// A pack's next version is a merge of three: what the pack had (the base), what it has now, and what the folder holds.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { KeptChange, PackConflict } from '../../../shared/pack';
import type { Game } from '../../game/instances/game';
import type { Edit } from '../../system/files/edit';
import type { ReadyFile } from './install-files';
import type { PackRecord } from './pack-record';

export interface MergeRules {
  game: Game;
  /** Absent on a first install, which replaces what is in its way. */
  base?: PackRecord;
  /** The base names everything that the pack had, so whatever else is there is the player's. */
  isComplete: boolean;
  /** The records of other packs in the folder. */
  others: PackRecord[];
  /** The pack's own version wins everywhere. */
  reset: boolean;
  /** Whether a file that the player removed comes back, although the pack has not changed it. */
  restores: (file: ReadyFile) => boolean;
  /** Paths that the pack lists, and that are not installed. */
  skipped: Set<string>;
}

/** What a merge has to say, and the edits that keep the second copy of a conflict. */
export interface MergeNotes {
  conflicts: PackConflict[];
  kept: KeptChange[];
  copies: Edit[];
}

export const isOptional = ({ optional, onByDefault }: ReadyFile): boolean => Boolean(optional || onByDefault);

/** Writes `content` to the first free one of `path`, `path-2` and so on, and gives that. */
export function keepCopy(game: Game, notes: MergeNotes, path: string, content: { file: string; sha1: string }): string {
  let free = path;
  const isTaken = () => existsSync(join(game.dir, free)) || notes.copies.some((it) => it.path === free);
  for (let n = 2; isTaken(); n++) free = `${path}-${n}`;
  notes.copies.push({ action: 'write', path: free, content, expect: null });
  return free;
}
