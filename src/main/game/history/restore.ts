// The edits that put a change's files back.
import { join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { HistoryEntry } from '../../../shared/history';
import { listOf } from '../../../shared/wording';
import type { Edit } from '../../system/files/edit';
import { hashBytes, sha1IfThere } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import { MOD_SETTINGS_FILE } from '../settings/settings-paths';
import { launcherListRestore } from '../instances/list-restore';
import { isSpareCopy, stored } from './store';
import { takeBackFor, type TakeBack } from './take-back';

type ChangedFile = HistoryEntry['files'][number];

export function changedSince(paths: string[]): LoadstoneError {
  const shown = paths.length > 4 ? [...paths.slice(0, 3), `${paths.length - 3} more files`] : paths;
  const message = `${listOf(shown)} ${paths.length > 1 ? 'have' : 'has'} changed since, and undo never overwrites that.`;
  return new LoadstoneError('changed-since', message, {
    remedy: 'Nothing was changed. Undo the later changes first, or put back what you changed by hand.',
  });
}

export function expired({ title }: HistoryEntry): LoadstoneError {
  return new LoadstoneError('expired', `The old files of "${title}" are no longer kept.`, {
    remedy: 'Download the older jars and add them. Each then takes the place of the newer one.',
  });
}

function settingsRestore(
  gameDir: string,
  { path, before, after }: ChangedFile,
  takeBack: TakeBack,
  only?: string[],
): Edit {
  const contentOf = (hash: string | null) => {
    const file = hash === null ? undefined : stored(gameDir, hash);
    const bytes = file === undefined ? undefined : readIfThere(file);
    if ((bytes ? hashBytes(bytes, 'sha1') : null) !== hash) throw changedSince([path]);
    return bytes;
  };
  const change = (current: Buffer | undefined) => {
    const isShared = only !== undefined && path === MOD_SETTINGS_FILE;
    if (!isShared && (current ? hashBytes(current, 'sha1') : null) === after) return contentOf(before) ?? null;
    const merged = takeBack(contentOf(before), contentOf(after), current, only);
    if (merged === null) throw changedSince([path]);
    return merged;
  };
  return { action: 'rewrite', path, change };
}

/**
 * Throws where a file has changed since. One that the user has only deleted stands in nobody's way.
 * With `only`, the settings of other mods stay.
 */
export async function restoreEdits(gameDir: string, entry: HistoryEntry, only?: string[]): Promise<Edit[]> {
  const [edits, conflicts]: [Edit[], string[]] = [[], []];
  const pending: (ChangedFile & { now: string | null })[] = [];
  for (const file of entry.files.filter((it) => !isSpareCopy(entry, it))) {
    const listEdit = launcherListRestore(gameDir, file);
    if (listEdit) {
      edits.push(listEdit);
      continue;
    }
    const takeBack = takeBackFor(file.path);
    const now = takeBack ? null : await sha1IfThere(join(gameDir, file.path));
    if (takeBack) edits.push(settingsRestore(gameDir, file, takeBack, only));
    else if (now !== null && now !== file.after && now !== file.before) conflicts.push(file.path);
    else if (now !== file.before) pending.push({ ...file, now });
  }

  const leaving = pending.filter((file) => file.before === null);
  for (const { path, before, after, now } of pending) {
    if (before === null) continue;
    const renamed = after === null ? leaving.find((file) => file.after === before) : undefined;
    const file = stored(gameDir, before);
    if (renamed) {
      leaving.splice(leaving.indexOf(renamed), 1);
      edits.push({ action: 'move', path: renamed.path, to: path, expect: before });
    } else if (file && (await sha1IfThere(file)) === before) {
      edits.push({ action: 'write', path, content: { file, sha1: before }, expect: now });
    } else if (entry.files.some((other) => other.before === null && other.after === before)) conflicts.push(path);
    else throw expired(entry);
  }
  if (conflicts.length > 0) throw changedSince(conflicts);
  // A container mod's numbered copy goes only once the plain one is back.
  const removal = ({ path, now }: (typeof leaving)[number]): Edit => ({
    action: 'remove',
    path,
    expect: now ?? undefined,
    last: path.startsWith('essential/'),
  });
  return [...edits, ...leaving.map(removal)];
}
