import type { Verdict } from './updates';

/** What happened to one mod in a change. */
export interface ChangeItem {
  /** As in `ModRow`. */
  key: string;
  name: string;
  action: 'update' | 'add' | 'remove' | 'enable' | 'disable' | 'settings';
  /** Versions, for the first three actions. */
  from?: string;
  to?: string;
  /** For settings: "Automatic, beta". */
  detail?: string;
}

/** One all-or-nothing change that Loadstone made to a game folder. */
export interface HistoryEntry {
  id: number;
  /** ISO 8601. */
  time: string;
  kind: 'update' | 'settings' | 'mods' | 'repair' | 'pack' | 'undo';
  title: string;
  items: ChangeItem[];
  /** Paths in the game folder, with the SHA-1 of their content; `null` where there was no file. */
  files: { path: string; before: string | null; after: string | null }[];
  /** The id of the change that this one reversed. */
  undoes?: number;
  /** The id of the change of which this one reversed only some mods. */
  partOf?: number;
}

export interface HistoryRow extends HistoryEntry {
  /** `expired`: the old files made room for newer ones. */
  state: 'undoable' | 'undone' | 'expired';
  /** The keys of the mods that were taken out of it on their own. */
  undoneKeys?: string[];
}

export interface UndoResult {
  /** Absent after going back to the last good start, which is no one change. */
  undone?: HistoryEntry;
  /** The undo itself, which can be undone in turn. */
  entry?: HistoryEntry;
  /** What the user should know about the settings that keep the undone versions away. */
  notes: string[];
  /** For what was vetted first, and for a dry run. */
  preview?: UndoPreview;
}

/** What going back would do, for some mods of a change or to the last good start. */
export interface UndoPreview {
  /** As they will stand in the history: `to` is the version that comes back. */
  items: ChangeItem[];
  /** The keys of those that were not asked for, but cannot stay. */
  alongWith: string[];
  verdict: Verdict;
  /** It is refused unless forced. */
  isHeld: boolean;
  notes: string[];
}

/** The last start that got into the game and did not crash. */
export interface GoodStart {
  /** ISO 8601. */
  time: string;
  /** What has happened to the mods since. `change` is the history entry that did it, unless it was done by hand. */
  changes: (ChangeItem & { change?: number })[];
}
