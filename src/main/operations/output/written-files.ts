// Writing outside game folders, where no history can bring a file back: only Loadstone's own output is replaced.
import { existsSync, statSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import * as z from 'zod/mini';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { readVersioned } from '../../system/app-data/json-file';
import { writeAtomically } from '../../system/files/atomic';
import { hashFile, hashSource, type Source } from '../../system/files/hash';
import { attempt, isFile, isFolder } from '../../system/files/probe';
import { canonical } from '../../game/launchers/reader';
import { withZip } from '../../formats/zip/zip-reader';
import { isInside, someOf } from '../../system/files/paths';

const VERSION = 1;
const LIST = z.object({ files: z.array(z.object({ path: z.string(), sha1: z.string() })) });

type Listed = z.infer<typeof LIST>['files'][number];

const inTheWay = (message: string) =>
  new LoadstoneError('file-exists', message, { remedy: 'Nothing was written. Move that aside, or write elsewhere.' });

/** An archive may replace only one of its own kind, which is known by an entry. An empty file holds nothing to lose. */
export function checkReplaceable(out: string, kind: string, entry: string): void {
  const isFree = isFile(out) ? statSync(out).size === 0 : !isFolder(out);
  if (isFree || attempt(() => withZip(out, (zip) => zip.has(entry)))) return;
  throw inTheWay(`${out} is there already, and is not ${kind}.`);
}

async function removeWithEmptyFolders(out: string, path: string): Promise<void> {
  await rm(join(out, path), { force: true });
  // `rmdir` refuses a folder that still holds something.
  for (let dir = posix.dirname(path); dir !== '.' && dir !== '/'; dir = posix.dirname(dir)) {
    await rmdir(join(out, dir)).catch(() => undefined);
  }
}

/**
 * Brings `out` up to date with `contents`, in their order. The folder may hold other things, such as a Git checkout or
 * the other kind of output, so each kind lists what it wrote, and touches only files that are still as it left them.
 */
export async function writeFolder(
  out: string,
  kind: 'export' | 'static',
  contents: Map<string, Source>,
  task: Task,
): Promise<void> {
  if (isFile(out)) throw inTheWay(`${out} is there already, and is not a folder.`);
  const list = join(out, `.loadstone-${kind}.json`);
  const record = (files: Listed[]) =>
    writeAtomically(list, `${JSON.stringify({ version: VERSION, files }, null, 2)}\n`);
  const holds = async ({ path, sha1 }: Listed) =>
    isFile(join(out, path)) && (await hashFile(join(out, path), 'sha1')) === sha1;

  const ours: Listed[] = [];
  for (const file of readVersioned(list, VERSION, LIST)?.files ?? []) {
    if (isInside(out, join(out, file.path)) && (await holds(file))) ours.push(file);
  }
  const wanted: Listed[] = [];
  // An unchanged file keeps its date, so that rsync and a CDN leave it alone.
  const changed = new Map<string, Source>();
  for (const [path, source] of contents) {
    const file = { path, sha1: await hashSource(source, 'sha1') };
    wanted.push(file);
    if (!(await holds(file))) changed.set(path, source);
  }
  const taken = [...changed.keys()].filter((it) => existsSync(join(out, it)) && !ours.some(({ path }) => path === it));
  if (taken.length > 0)
    throw inTheWay(`${out} holds work that is not Loadstone's, and would lose it: ${someOf(taken)}.`);

  // Claimed first, so that a run that is cut short can be repeated.
  await record([...ours, ...wanted]);
  for (const [done, [path, source]] of [...changed].entries()) {
    task.signal?.throwIfAborted();
    task.onProgress?.({ subject: kind, label: 'Writing files', unit: 'items', done, total: changed.size });
    await writeAtomically(join(out, path), source);
  }
  // On Windows and macOS, a file that was renamed only in letter case is still the same file.
  const kept = new Set(wanted.map(({ path }) => canonical(join(out, path))));
  for (const { path } of ours) if (!kept.has(canonical(join(out, path)))) await removeWithEmptyFolders(out, path);
  await record(wanted);
}
