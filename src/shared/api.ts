import type { Failure } from './errors';
import type { GameInfo } from './folder';
import type { HistoryEntry } from './history';
import type { Progress } from './progress';
import type { UpdatePlan } from './updates';

/** A line of the sidebar. */
export interface GameEntry extends GameInfo {
  origin: 'launcher' | 'added' | 'sample';
}

export interface Library {
  games: GameEntry[];
  /** The launchers' folders that the user added. */
  launchers: string[];
  /** The folder to show first. */
  selected?: string;
  /** What could not be read. The rest of the list stands. */
  failures: Failure[];
}

export interface GameSummary {
  errors: number;
  waiting: number;
  /** Some source gave no answer, so more may be waiting. */
  failed: boolean;
}

export interface Reviewed {
  /** Names this review in `replan` and `applyReview`. */
  review: number;
  plan: UpdatePlan;
  /** Modrinth was left out, because the user has not yet agreed to send it hashes. */
  awaitingConsent: boolean;
}

export interface Changed {
  /** Absent where all was as asked already. */
  entry?: HistoryEntry;
  /** What else the user should know about it. */
  notes?: string[];
}

export type Outcome<Value = unknown> = { ok: true; value: Value } | { ok: false; failure: Failure };

export const TAB_NAMES = {
  updates: 'Updates',
  mods: 'Mods',
  resources: 'Resources',
  health: 'Health',
  history: 'History',
  'pack-tools': 'Pack tools',
  settings: 'Settings',
} as const;

export type Tab = keyof typeof TAB_NAMES;

export const TABS = Object.keys(TAB_NAMES) as Tab[];

/** What the native menu can ask of the page. */
export type Command =
  | `show-${Tab}`
  | 'add-folder'
  | 'add-mods'
  | 'find-mods'
  | 'sample'
  | 'sources'
  | 'refresh'
  | 'find'
  | 'show-folder'
  | 'next-instance'
  | 'previous-instance'
  | 'copy-diagnostics';

export type AppEvent =
  | { kind: 'progress'; call: number; progress: Progress }
  | { kind: 'partial'; call: number; result: unknown }
  | { kind: 'folder-changed'; dir: string }
  /** The engine crashed, and has forgotten the watched folder, its reviews and the sample pack. */
  | { kind: 'engine-lost' }
  | { kind: 'command'; command: Command }
  /** Loadstone was started again, on this folder. */
  | { kind: 'show'; dir: string }
  | { kind: 'dropped'; folders: string[]; files: string[] };

export const CHANNELS = { call: 'app:call', cancel: 'app:cancel', drop: 'app:drop', event: 'app:event' } as const;

/** All that the page can do, as `window.loadstone`. `id` ties a call to its events and to `cancel`. */
export interface Bridge {
  call(id: number, name: string, args: unknown): Promise<Outcome>;
  cancel(id: number): void;
  listen(listener: (event: AppEvent) => void): void;
}
