import type { SourceInfo } from './updates';

/** Where the CurseForge key comes from. `sealed` is in the system's secret storage, which only the window can open. */
export type KeyPlace = 'variable' | 'sealed' | 'file' | 'build' | 'none';

export interface SourceEntry extends SourceInfo {
  /** For CurseForge. Never the key itself. */
  key?: KeyPlace;
  /** For a mod that the user takes from a repository's releases. */
  github?: { repository: string; mod: string };
}
