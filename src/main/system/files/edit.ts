import type { HistoryEntry } from '../../../shared/history';

export type Content = Uint8Array | string;

/**
 * One file's part in a change. Paths are relative to the game folder.
 * `expect` is the SHA-1 that must be there, or `null` for no file; anything else fails with `folder-changed`.
 */
export type Edit =
  | {
      action: 'write';
      path: string;
      /** `file` is an absolute path to copy from. With `sha1`, a copy that differs fails the change. */
      content: Content | { file: string; sha1?: string };
      expect?: string | null;
    }
  /** Removals come before writes, so that two copies of a mod never meet, unless they ask to be `last`. */
  | { action: 'remove'; path: string; expect?: string; last?: boolean }
  /** Never replaces a file at `to`. */
  | { action: 'move'; path: string; to: string; expect?: string }
  /**
   * For small files that others write too. `change` runs again whenever the file moved on in the meantime.
   * It gives the new content, `null` to remove the file, or `undefined` to leave it.
   */
  | { action: 'rewrite'; path: string; change: (current: Buffer | undefined) => Content | null | undefined };

export interface Change extends Pick<HistoryEntry, 'kind' | 'title' | 'items' | 'undoes' | 'partOf'> {
  edits: Edit[];
  /** Files that the change leaves for the game to delete. History keeps them, so that undo can bring them back. */
  supersedes?: string[];
  /** Leaves no trace in history. For bookkeeping that the game does on every start as well. */
  unrecorded?: boolean;
}
