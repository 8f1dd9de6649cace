import * as z from 'zod/mini';
import { codeOf } from '../../../shared/errors';
import type { HistoryEntry } from '../../../shared/history';
import { readVersioned } from '../../system/app-data/json-file';
import { syncFolder, writeAtomically } from '../../system/files/atomic';
import { namesIn } from '../../system/files/read';
import { recordPath } from '../transaction/records';

const VERSION = 1;

const hash = z.nullable(z.string().check(z.regex(/^[\da-f]{40}$/)));
const maybeText = z.optional(z.string());
const schema = z.object({
  id: z.int(),
  time: z.iso.datetime(),
  kind: z.enum(['update', 'settings', 'mods', 'repair', 'pack', 'undo']),
  title: z.string(),
  items: z.array(
    z.object({
      key: z.string(),
      name: z.string(),
      action: z.enum(['update', 'add', 'remove', 'enable', 'disable', 'settings']),
      from: maybeText,
      to: maybeText,
      detail: maybeText,
    }),
  ),
  files: z.array(z.object({ path: z.string(), before: hash, after: hash })),
  undoes: z.optional(z.int()),
  partOf: z.optional(z.int()),
});

export const entryPath = (gameDir: string, id: number): string =>
  recordPath(gameDir, 'history', `${String(id).padStart(6, '0')}.json`);

/** Newest first. */
export function entryIds(gameDir: string): number[] {
  const names = namesIn(recordPath(gameDir, 'history')).filter((name) => /^\d{6,12}\.json$/.test(name));
  return names.map((name) => parseInt(name, 10)).sort((a, b) => b - a);
}

export const nextEntryId = (gameDir: string): number => (entryIds(gameDir)[0] ?? 0) + 1;

/** Newest first. A damaged entry is left out, so that it does not take the rest of the history with it. */
export function readEntries(gameDir: string): HistoryEntry[] {
  return entryIds(gameDir).flatMap((id) => {
    try {
      const entry = readVersioned(entryPath(gameDir, id), VERSION, schema);
      return entry ? { ...entry, id } : [];
    } catch (error) {
      if (codeOf(error) === 'damaged-file') return [];
      throw error;
    }
  });
}

export async function writeEntry(gameDir: string, entry: HistoryEntry): Promise<void> {
  await writeAtomically(entryPath(gameDir, entry.id), `${JSON.stringify({ version: VERSION, ...entry }, null, 2)}\n`);
  await syncFolder(recordPath(gameDir, 'history'));
}
