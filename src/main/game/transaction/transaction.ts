// The only way into a game folder. A change is staged beside its destinations, verified, and then swapped in by
// renames; a journal lets a failure or a crash at any point be reversed by renames alone.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import pLimit from 'p-limit';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import type { GameInfo } from '../../../shared/folder';
import type { HistoryEntry } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import { refuseDuringSearch } from '../crashes/search-guard';
import { nextEntryId, writeEntry } from '../history/entries';
import { keep, prune } from '../history/store';
import { isSettingsFile } from '../settings/settings-paths';
import { rename, syncFolder, writeDurably } from '../../system/files/atomic';
import type { Change } from '../../system/files/edit';
import { hashFile, sha1IfThere } from '../../system/files/hash';
import { advance, openJournal, placesOf, settle, type Journal } from './journal';
import { withFolderLock } from './lock';
import { ifMissing } from '../../system/files/read';
import { staysInGameFolder } from '../../system/files/safe-path';
import { folderChanged, planSteps, type Step } from './steps';

export { recover } from './recover';

/** How often a change starts over because the game rewrote a settings file under it. */
const ATTEMPTS = 5;

function missingFolders(gameDir: string, steps: Step[]): string[] {
  const folders = new Set<string>();
  for (const path of steps.map((step) => step.to ?? step.path)) {
    for (let dir = posix.dirname(path); !existsSync(join(gameDir, dir)); dir = posix.dirname(dir)) folders.add(dir);
  }
  // Loadstone's own folders stay after a rollback, and a journal may not name them.
  return [...folders].filter((dir) => staysInGameFolder(dir)).sort((a, b) => b.length - a.length);
}

async function stage(gameDir: string, journal: Journal, step: Step, index: number): Promise<void> {
  const { target, staged, aside } = await placesOf(gameDir, journal, step, index);
  await fs.mkdir(dirname(step.to === undefined ? target : join(gameDir, step.to)), { recursive: true });
  if (step.to !== undefined) return;
  const recorded = journal.entry !== undefined;
  if (recorded && step.before && !(await keep(gameDir, target, step.before))) throw folderChanged(step.path);
  if (step.content === undefined || step.after === null) return;

  await writeDurably(staged, step.content, (await fs.stat(target).catch(ifMissing))?.mode);
  if ((await hashFile(staged, 'sha1')) !== step.after) {
    throw new LoadstoneError('bad-copy', `The new ${step.path} does not match its checksum.`, {
      remedy: 'Nothing was changed. Try again, and check the drive if it keeps happening.',
    });
  }
  // Undo needs both sides of a file that others write too, to take back this change and leave later ones.
  if (recorded && (step.shared || isSettingsFile(step.path))) await keep(gameDir, staged, step.after);
  if (!step.before) return;
  const copyAside = () => writeDurably(aside, { file: target });
  // Windows cannot delete any name of an open file, so a link to a jar in use would outlast the rollback.
  await (process.platform === 'win32' ? copyAside() : fs.link(target, aside).catch(copyAside));
}

async function swap(gameDir: string, journal: Journal, step: Step, index: number): Promise<void> {
  const { target, staged, aside } = await placesOf(gameDir, journal, step, index);
  if ((await sha1IfThere(target)) !== step.before) throw folderChanged(step.path);
  if (step.to !== undefined) {
    if (step.to.toLowerCase() !== step.path.toLowerCase() && existsSync(join(gameDir, step.to))) {
      throw folderChanged(step.to);
    }
    await rename(target, join(gameDir, step.to));
  } else if (step.after === null) await rename(target, aside);
  else await rename(staged, target);
}

function filesOf(steps: Step[]): HistoryEntry['files'] {
  const files = new Map<string, HistoryEntry['files'][number]>();
  const note = (path: string, before: string | null, after: string | null) =>
    files.set(path, { path, before: files.get(path)?.before ?? before, after });
  for (const { path, before, after, to } of steps) {
    note(path, before, after);
    if (to !== undefined) note(to, null, before);
  }
  return [...files.values()];
}

async function keepSuperseded(gameDir: string, { supersedes = [] }: Change): Promise<HistoryEntry['files']> {
  const files: HistoryEntry['files'] = [];
  for (const path of supersedes) {
    const sha1 = await sha1IfThere(join(gameDir, path));
    if (sha1 && (await keep(gameDir, join(gameDir, path), sha1))) files.push({ path, before: sha1, after: sha1 });
  }
  return files;
}

async function attempt(gameDir: string, change: Change, steps: Step[], task: Task): Promise<HistoryEntry | undefined> {
  const id = change.unrecorded ? undefined : nextEntryId(gameDir);
  const journal = { token: randomBytes(4).toString('hex'), entry: id, steps, folders: missingFolders(gameDir, steps) };
  const naming = (step: Step) => (error: unknown) => Promise.reject(explain(error, step.path));
  await openJournal(gameDir, journal);

  const limit = pLimit(8);
  let done = 0;
  const staging = steps.map((step, index) =>
    limit(async () => {
      task.signal?.throwIfAborted();
      await stage(gameDir, journal, step, index).catch(naming(step));
      task.onProgress?.({
        subject: 'commit',
        label: 'Writing files',
        unit: 'items',
        done: ++done,
        total: steps.length,
      });
    }),
  );
  // Nothing may still be writing when a failure is cleaned up.
  await Promise.allSettled(staging);
  await Promise.all(staging);
  const files = [...filesOf(steps), ...(await keepSuperseded(gameDir, change))];
  task.signal?.throwIfAborted();

  await advance(gameDir, 'staging', 'swapping');
  for (const [index, step] of steps.entries()) await swap(gameDir, journal, step, index).catch(naming(step));
  const folders = new Set(steps.flatMap(({ path, to }) => [path, to ?? path].map((it) => dirname(join(gameDir, it)))));
  await Promise.all([...folders].map((folder) => limit(syncFolder, folder)));

  if (id === undefined) return advance(gameDir, 'swapping', 'done').then(() => undefined);
  const { kind, title, items, undoes, partOf } = change;
  const entry = { id, time: new Date().toISOString(), kind, title, items, files, undoes, partOf };
  await writeEntry(gameDir, entry);
  return entry;
}

async function rollBack(gameDir: string, cause: unknown): Promise<void> {
  await settle(gameDir).catch((error: unknown) => {
    const message = `${explain(cause).message} Putting the old files back failed too: ${explain(error).message}`;
    throw new LoadstoneError('interrupted', message, {
      remedy: 'Nothing is lost. Close Minecraft and run Loadstone again before you play; it will finish the job.',
      cause,
    });
  });
}

/** Makes all of a change or none of it. Gives its history entry, or nothing where there was nothing to record. */
export async function commit(
  { dir }: Pick<GameInfo, 'dir'>,
  change: Change,
  task: Task = {},
): Promise<HistoryEntry | undefined> {
  // An undo with nothing left to put back is still recorded, so that the next one reaches further.
  const isNeeded = (work: unknown[]) => work.length > 0 || change.undoes !== undefined;
  if (!isNeeded(change.edits)) return undefined;
  const locked = async () => {
    await settle(dir);
    if (!change.unrecorded) refuseDuringSearch(dir);
    for (let attempts = 1; ; attempts++) {
      const steps = await planSteps(dir, change.edits);
      if (!isNeeded(steps)) return undefined;
      try {
        const entry = await attempt(dir, change, steps, task);
        // The change stands. What cannot be tidied now, the next run tidies.
        await settle(dir).catch(() => undefined);
        if (entry) await prune(dir).catch(() => undefined);
        return entry;
      } catch (error) {
        await rollBack(dir, error);
        if (codeOf(error) !== 'folder-changed' || attempts === ATTEMPTS) throw explain(error);
      }
    }
  };
  return withFolderLock(dir, locked, task.signal);
}
