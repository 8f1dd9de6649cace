// A launcher rewrites its own records whenever it likes, if only to note the time played. That must never block an
// undo, so only the rows of the files that go back are taken back.
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { HistoryEntry } from '../../../shared/history';
import { LIMITS } from '../../../shared/limits';
import { decodeText } from '../../../shared/text';
import type { Edit } from '../../system/files/edit';
import { hashBytes } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import { textAt } from './launcher-file';
import { MOD_LISTS, openList } from './list-text';
import { listedPath, type ModList } from './mod-list';
import { isIndexEntry, parseEntry } from './prism-index';
import { stored } from '../history/store';

type Bytes = Buffer | undefined;
type Concerns = (path: string | undefined) => boolean;

function takeBackRows(list: ModList, [before, after, current]: Bytes[], concerns: Concerns): string | undefined {
  const [was, became, is] = [before, after, current].map((bytes) => openList(list, bytes));
  if (!was || !became || !is) return undefined;
  const missingFrom = (these: unknown[], those: unknown[]) => {
    const byPath = new Map(those.map((row) => [list.pathOf(row), row]));
    return these.filter((row) => concerns(list.pathOf(row)) && !isDeepStrictEqual(row, byPath.get(list.pathOf(row))));
  };
  const returning = missingFrom(was.rows, became.rows);
  const paths = new Set([...returning, ...missingFrom(became.rows, was.rows)].map((row) => list.pathOf(row)));
  // The launcher may have made a row of its own for the file that now goes, and would list the project twice.
  const projects = new Set(returning.flatMap((row) => list.curseforgeOf(row).projectId ?? []));
  const rows = is.rows.filter(
    (row) => !paths.has(list.pathOf(row)) && !projects.has(list.curseforgeOf(row).projectId ?? 0),
  );
  for (const row of returning) rows.splice(was.rows.indexOf(row), 0, row);
  return paths.size > 0 ? is.withRows(rows) : undefined;
}

/** Nothing for a file that is not a launcher's. `only` limits it to the records of those jars. */
export function launcherListRestore(
  gameDir: string,
  { path, before, after }: HistoryEntry['files'][number],
  only?: string[],
): Edit | undefined {
  const list = Object.values(MOD_LISTS).find(({ file }) => file === path);
  if (!list && !isIndexEntry(path)) return undefined;
  const contentOf = (hash: string | null) => {
    const file = hash === null ? undefined : stored(gameDir, hash);
    const bytes = file === undefined ? undefined : readIfThere(file, LIMITS.responseBytes);
    return bytes && hashBytes(bytes, 'sha1') === hash ? bytes : undefined;
  };
  const change = (current: Bytes) => {
    const old = contentOf(before);
    if (list) {
      if (!only && current && hashBytes(current, 'sha1') === after) return old;
      const concerns: Concerns = (it) => it !== undefined && (only?.some((jar) => listedPath(jar) === it) ?? true);
      return takeBackRows(list, [old, contentOf(after), current], concerns);
    }
    const names = [old, current].map((bytes) => bytes && textAt(parseEntry(decodeText(bytes).text), 'filename'));
    if (only && !only.some((jar) => names.includes(posix.basename(listedPath(jar))))) return undefined;
    // An entry of Prism's describes one file. Without one, Prism looks the file up afresh.
    return old ?? null;
  };
  return { action: 'rewrite', path, change };
}
