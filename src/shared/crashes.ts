import type { Fix } from './problem';

export type Cause =
  | 'dependency'
  | 'duplicate'
  | 'mixin'
  | 'linkage'
  | 'mod-error'
  | 'config'
  | 'java-version'
  | 'out-of-memory'
  | 'graphics-driver'
  | 'damaged-file'
  | 'unknown';

export interface Suspect {
  id: string;
  name: string;
  /** Its jar, as a path in the game folder, where the folder has it. */
  file?: string;
  /** Sentences. */
  evidence: string[];
}

/** The one thing to do about a crash. */
export type CrashAction =
  | Fix
  | ({ label: string } & (
      | { action: 'undo'; key: string; change: number }
      /** Takes a broken settings file away, so that its mod writes a new one. History keeps it. */
      | { action: 'reset-config'; files: string[] }
      | { action: 'search' }
    ));

export interface Diagnosis {
  crashed: boolean;
  cause: Cause;
  /** The kind of crash within its cause. */
  rule?: string;
  /** What happened, in a player's words. */
  summary: string;
  advice?: string;
  /** Likeliest first. Empty where no mod is to blame. */
  suspects: Suspect[];
  /** The error as the log words it. */
  error?: string;
  action?: CrashAction;
  /** The log that was read, and when it was last written (ISO 8601). */
  file?: string;
  time?: string;
  /** For a folder's newest crash: the game has run again since. */
  hasRunSince?: boolean;
  /** What the crash points at is no longer as it was, so there is no `action`. */
  hasChangedSince?: boolean;
}

export interface SearchedMod {
  id: string;
  name: string;
  file: string;
}

export interface OpenSearch {
  state: 'open';
  /** The trials that have an answer. */
  runs: number;
  /** A guess, for one culprit. */
  runsLeft: number;
  on: SearchedMod[];
  off: SearchedMod[];
  /** False where setting up the trial was interrupted, or somebody has switched mods since. */
  isReady: boolean;
  /** A crash that the game has logged since this trial was set up. */
  crash?: Diagnosis;
  /** It is the crash that is being looked for, so nobody need be asked. */
  isSameCrash?: boolean;
  notes: string[];
}

export interface EndedSearch {
  state: 'ended';
  /** `no-failure`: all is well with every mod on. `not-a-mod`: it fails with none. `unclear`: answers disagree. */
  outcome: 'found' | 'no-failure' | 'not-a-mod' | 'unclear' | 'stopped';
  runs: number;
  /** Mod ids. Several fail only together. */
  culprits: string[];
  mods: SearchedMod[];
  summary: string;
  action?: CrashAction;
  notes: string[];
}

export type SearchStatus = OpenSearch | EndedSearch;

/** What an instance has to say before anything else. */
export interface CrashNews {
  crash?: Diagnosis;
  search?: SearchStatus;
}

export const WORLD_WARNING =
  'Opening a world without its mods can damage that world for good: their blocks, items and creatures are removed. ' +
  'Test in a new world or on a copy, or back up your worlds first.';
