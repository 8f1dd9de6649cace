import fs from 'node:fs/promises';
import { join } from 'node:path';
import { LoadstoneError, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import type { Content, Edit } from '../../system/files/edit';
import { hashBytes, hashFile, sha1IfThere } from '../../system/files/hash';
import { sameName } from '../../system/files/paths';
import { ifMissing, readIfThere } from '../../system/files/read';
import { staysInGameFolder } from '../../system/files/safe-path';

/** What a journal keeps of a step: enough to reverse it. Hashes are SHA-1, or `null` for no file. */
export interface JournalStep {
  path: string;
  before: string | null;
  after: string | null;
  /** The file is renamed, unchanged, to this path. */
  to?: string;
  /** Others write this file too. It may be a link to one that several instances share, which is then followed. */
  shared?: boolean;
}

export interface Step extends JournalStep {
  content?: Content | { file: string };
  last?: boolean;
}

export function folderChanged(path: string): LoadstoneError {
  return new LoadstoneError('folder-changed', `${path} changed while Loadstone was working.`, {
    remedy: 'Nothing was changed. Try again.',
  });
}

function inside(gameDir: string, path: string): string {
  if (staysInGameFolder(path)) return join(gameDir, path);
  throw new LoadstoneError('unsafe-path', `"${path}" is not a place in the game folder that Loadstone may write.`, {
    remedy: 'Nothing was written. Ask whoever published it to correct the path.',
  });
}

/** Where a step's file really is. */
export async function targetOf(gameDir: string, { path, shared }: JournalStep): Promise<string> {
  const target = inside(gameDir, path);
  // Only for a link: on some of Windows' drives, such as RAM disks, no file's real path can be had.
  const isLink = shared && (await fs.lstat(target).catch(ifMissing))?.isSymbolicLink();
  return (isLink && (await fs.realpath(target).catch(ifMissing))) || target;
}

/** Where names ignore case, `mod.jar` is taken by the `Mod.jar` that an earlier step clears away. */
async function isVacated(gameDir: string, path: string, earlier: Step[]): Promise<boolean> {
  const twin = earlier.find((step) => sameName(step.path, path) && (step.to || !step.after));
  if (!twin) return false;
  const ids = [twin.path, path].map((it) => fs.lstat(join(gameDir, it), { bigint: true }).catch(ifMissing));
  const [a, b] = await Promise.all(ids);
  return a?.ino === b?.ino;
}

async function toStep(gameDir: string, edit: Edit, earlier: Step[]): Promise<Step> {
  const { path } = edit;
  const target = inside(gameDir, path);
  if (edit.action === 'rewrite') {
    // Several rewrites of one file build on each other.
    const previous = earlier.find((step) => step.path === path && step.shared);
    if (previous) earlier.splice(earlier.indexOf(previous), 1);
    // A launcher's list of mods outgrows ordinary metadata.
    const current = previous ? (previous.content as Buffer | undefined) : readIfThere(target, LIMITS.responseBytes);
    const changed = edit.change(current);
    const content = changed === undefined ? current : changed === null ? undefined : Buffer.from(changed);
    const hashOf = (bytes?: Buffer) => (bytes ? hashBytes(bytes, 'sha1') : null);
    return {
      path,
      before: previous ? previous.before : hashOf(current),
      after: hashOf(content),
      content,
      shared: true,
    };
  }

  const before = (await isVacated(gameDir, path, earlier)) ? null : await sha1IfThere(target);
  if (edit.expect !== undefined && edit.expect !== before) throw folderChanged(path);
  if (edit.action === 'remove') return { path, before, after: null, last: edit.last };
  if (edit.action === 'write') {
    const { content } = edit;
    const copies = typeof content === 'object' && 'file' in content;
    const after = copies ? (content.sha1 ?? (await hashFile(content.file, 'sha1'))) : hashBytes(content, 'sha1');
    return { path, before, after, content };
  }

  if (before === null) throw folderChanged(path);
  const step = { path, before, after: null, to: edit.to };
  const taken = await fs.lstat(inside(gameDir, edit.to)).catch(ifMissing);
  if (!taken || (await isVacated(gameDir, edit.to, [...earlier, step]))) return step;
  throw new LoadstoneError('file-exists', `${path} cannot be renamed, because ${edit.to} is there already.`, {
    remedy: 'Remove or rename one of the two.',
  });
}

const ORDER = { remove: 0, move: 1, write: 2, rewrite: 2 };
const rankOf = (edit: Edit) => (edit.action === 'remove' && edit.last ? 3 : ORDER[edit.action]);

/** Checks edits against the folder as it is now, and gives those that change something, in the order to do them. */
export async function planSteps(gameDir: string, edits: Edit[]): Promise<Step[]> {
  const steps: Step[] = [];
  for (const edit of [...edits].sort((a, b) => rankOf(a) - rankOf(b))) {
    const step = await toStep(gameDir, edit, steps).catch((error) => Promise.reject(explain(error)));
    if (steps.some(({ path, after, to }) => path === step.path && after === step.after && to === step.to)) continue;
    // Removing a file and writing one of the same name is a replacement, which never leaves a gap.
    const removal = step.after && steps.find((it) => it.path === step.path && !it.after && !it.to);
    if (removal) steps.splice(steps.indexOf(removal), 1);
    steps.push(removal ? { ...step, before: removal.before } : step);
  }
  const filled = new Set<string>();
  for (const path of steps.flatMap((step) => step.to ?? (step.after ? step.path : []))) {
    if (filled.has(path)) {
      throw new LoadstoneError('file-exists', `Two files would both be called ${path}.`, {
        remedy: 'Nothing was changed. Make the changes one at a time.',
      });
    }
    filled.add(path);
  }
  return steps.filter((step) => step.before !== step.after);
}
