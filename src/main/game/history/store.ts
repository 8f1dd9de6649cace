// Old files, each kept once under its SHA-1. They have no extension, so no loader or launcher takes one for a mod.
import { randomBytes } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname } from 'node:path';
import type { HistoryEntry } from '../../../shared/history';
import { LIMITS } from '../../../shared/limits';
import { removeFile, rename, writeDurably } from '../../system/files/atomic';
import { hashFile, sha1IfThere } from '../../system/files/hash';
import { namesIn } from '../../system/files/read';
import { recordPath } from '../transaction/records';
import { readGoodSets, rememberLastGood } from './last-good';
import { entryIds, entryPath, readEntries } from './entries';

const storePath = (gameDir: string, name: string) => recordPath(gameDir, 'store', name);

export function stored(gameDir: string, sha1: string): string | undefined {
  const path = storePath(gameDir, sha1);
  return /^[\da-f]{40}$/.test(sha1) && existsSync(path) ? path : undefined;
}

/** Copies a file into the store. False where it no longer has that hash. */
export async function keep(gameDir: string, file: string, sha1: string): Promise<boolean> {
  const path = storePath(gameDir, sha1);
  if ((await sha1IfThere(path)) === sha1) return true;
  const partial = `${path}.${randomBytes(4).toString('hex')}`;
  await fs.mkdir(dirname(path), { recursive: true });
  try {
    await writeDurably(partial, { file });
    if ((await hashFile(partial, 'sha1')) !== sha1) return false;
    await rename(partial, path);
    return true;
  } finally {
    await removeFile(partial);
  }
}

/** A jar that a change of settings left as it was, and kept because the game might replace it. */
export const isSpareCopy = ({ kind }: HistoryEntry, { before, after }: HistoryEntry['files'][number]): boolean =>
  kind === 'settings' && before === after;

/** The hashes that undoing an entry takes from the store. A renamed file is still in the folder. */
export function neededToUndo(entry: HistoryEntry): string[] {
  const files = entry.files.filter((file) => !isSpareCopy(entry, file));
  const renamed = new Set(files.filter((file) => file.before === null).map((file) => file.after));
  return files.flatMap(({ before, after }) => (before === null || (!after && renamed.has(before)) ? [] : before));
}

/**
 * Drops the oldest files and entries past the limits. The latest change can always be undone, whatever its size, and
 * the mods that last worked can always be brought back.
 */
export async function prune(gameDir: string, budget: number = LIMITS.historyBytes): Promise<void> {
  await rememberLastGood(gameDir);
  for (const id of entryIds(gameDir).slice(LIMITS.historyEntries)) await removeFile(entryPath(gameDir, id));
  const names = namesIn(storePath(gameDir, ''));
  const sizes = new Map(names.map((name) => [name, statSync(storePath(gameDir, name)).size]));
  // While there is room, even a file that no readable entry names may be somebody's only copy.
  if ([...sizes.values()].reduce((sum, size) => sum + size, 0) <= budget) return;
  const wanted = new Set(readGoodSets(gameDir).flatMap(({ files }) => files.map(({ sha1 }) => sha1)));
  let used = 0;
  let hasLatestJars = false;
  for (const entry of readEntries(gameDir)) {
    const hashes = new Set(entry.files.flatMap(({ before, after }) => [before ?? '', after ?? '']));
    const added = [...hashes].filter((hash) => sizes.has(hash) && !wanted.has(hash));
    used += added.reduce((sum, hash) => sum + (sizes.get(hash) ?? 0), 0);
    if (used > budget && hasLatestJars) break;
    for (const hash of added) wanted.add(hash);
    // Changing a setting after a very large update must not cost the way back from that update.
    hasLatestJars ||= entry.kind === 'update' || entry.kind === 'pack';
  }
  for (const name of names) if (!wanted.has(name)) await removeFile(storePath(gameDir, name));
}
