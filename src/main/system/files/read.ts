import { readFileSync, readdirSync, statSync } from 'node:fs';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/wording';

export const isMissing = (error: unknown): boolean => codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';

/** For `.catch`: a missing file gives `undefined`, and every other failure stays one. */
export function ifMissing(error: unknown): undefined {
  if (isMissing(error)) return undefined;
  throw error;
}

/** The content of a small file, or `undefined` where there is none. */
export function readIfThere(path: string, limit: number = LIMITS.metadataBytes): Buffer | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    // Reading a pipe or a device would never end.
    if (!stats.isFile()) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (stats.size <= limit) return readFileSync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw explain(error, path);
  }
  throw new LoadstoneError('too-large', `${path} is over ${formatBytes(limit)}, far more than such a file holds.`, {
    remedy: 'Check that it is the right file, or move it aside.',
  });
}

/** The names in a folder, sorted; none where there is no folder. */
export function namesIn(dir: string): string[] {
  try {
    return readdirSync(dir).sort();
  } catch (error) {
    if (isMissing(error)) return [];
    throw explain(error, dir);
  }
}
