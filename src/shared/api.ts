import type { z } from 'zod';
import type { ArgumentSchemas } from './api-arguments';
import type { Failure } from './errors';
import type { FolderView, GameInfo } from './folder';
import type { HistoryEntry, HistoryRow } from './history';
import type { PreLaunch } from './instance';
import type { ContainerReport, ExportResult, InstallResult, PackDiff, PublishedRelease } from './pack';
import type { Problem } from './problem';
import type { Progress } from './progress';
import type { SettingsChanges } from './settings';
import type { SourceInfo, UpdatePlan } from './updates';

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

/** The operations that run in the engine's thread, with their results. Their arguments are in api-arguments.ts. */
interface EngineResults {
  listGames: Library;
  /** Takes a game folder or a launcher's, and gives the game folder to show. */
  addFolder: string;
  forgetFolder: void;
  forgetLauncher: void;
  openSample: string;
  setPlatform: void;
  readPreLaunch: PreLaunch;
  setPreLaunch: PreLaunch;
  summarize: GameSummary;

  /** Makes it the remembered and watched folder, and settles a change that a crash interrupted. */
  openFolder: void;
  readFolder: FolderView;
  readIcon: string | undefined;
  locate: string;
  previewToggle: Problem[];
  setEnabled: Changed;
  removeMods: Changed;
  readHistory: HistoryRow[];
  undo: Changed;

  changeSettings: Changed;
  repairSettings: Changed;
  skipVersion: Changed;
  unskipVersions: Changed;
  savePreset: Changed;
  presetChanges: SettingsChanges;
  applyPreset: Changed;
  deletePreset: Changed;
  freeze: Changed;

  review: Reviewed;
  replan: UpdatePlan;
  applyReview: Changed;
  readSources: SourceInfo[];
  /** Whether Modrinth may be sent the hashes of this folder's mods. */
  readModrinthUse: 'allowed' | 'off' | 'unanswered';
  enableSource: void;
  answerModrinthNotice: void;
  addIndex: SourceInfo;
  removeIndex: void;

  buildContainer: ContainerReport;
  repinContainer: ContainerReport;
  verifyContainer: ContainerReport;
  exportPack: ExportResult;
  installPack: InstallResult;
  diffPack: PackDiff;
  listReleases: PublishedRelease[];
  publishRelease: PublishedRelease[];
  promoteRelease: PublishedRelease[];
  writeStaticSite: { out: string; files: number };
}

/** The operations that need Electron. */
interface DesktopResults {
  /** Empty when the user cancels. */
  choosePaths: string[];
  showInFolder: void;
  copyText: void;
  copyDiagnostics: void;
  logPageError: void;
}

export type EngineOperation = keyof EngineResults;
export type DesktopOperation = keyof DesktopResults;
export type Operation = EngineOperation | DesktopOperation;
export type ArgumentsOf<Name extends Operation> = z.infer<ArgumentSchemas[Name]>;
export type ResultOf<Name extends Operation> = (EngineResults & DesktopResults)[Name];

export type Outcome<Value = unknown> = { ok: true; value: Value } | { ok: false; failure: Failure };

export const TAB_NAMES = {
  updates: 'Updates',
  mods: 'Mods',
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
  | { kind: 'partial-folder'; call: number; view: FolderView }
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
  call<Name extends Operation>(id: number, name: Name, args: ArgumentsOf<Name>): Promise<Outcome<ResultOf<Name>>>;
  cancel(id: number): void;
  listen(listener: (event: AppEvent) => void): void;
}
