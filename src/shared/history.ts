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
}

export interface UndoResult {
  undone: HistoryEntry;
  /** The undo itself, which can be undone in turn. */
  entry?: HistoryEntry;
  /** What the user should know about the settings that keep the undone versions away. */
  notes: string[];
}
