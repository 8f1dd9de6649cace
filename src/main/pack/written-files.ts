// An output folder may hold other things: a web site, a Git checkout. A list of what Loadstone wrote there lets the
// next run remove what is out of date, and nothing else.
import { rm, rmdir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import * as z from 'zod/mini';
import { readVersioned } from '../app-data/json-file';
import { writeAtomically } from '../files/atomic';
import type { Content } from '../files/edit';
import { hashBytes, hashFile, sha1IfThere, type Algorithm } from '../files/hash';
import { isInside } from './release-folder';

const LIST = '.loadstone-files.json';
const VERSION = 1;

export function writtenBefore(out: string): Set<string> {
  const paths = readVersioned(join(out, LIST), VERSION, z.object({ files: z.array(z.string()) }))?.files ?? [];
  return new Set(paths.filter((path) => isInside(out, join(out, path))));
}

/** Bytes, or the file that holds them. */
export type Source = Content | { file: string };

export async function hashSource(source: Source, algorithm: Algorithm): Promise<string> {
  return typeof source === 'object' && 'file' in source
    ? hashFile(source.file, algorithm)
    : hashBytes(source, algorithm);
}

/** An unchanged file keeps its date, so that rsync and a CDN leave it alone. */
export async function writeIfChanged(path: string, source: Source): Promise<void> {
  if ((await sha1IfThere(path)) !== (await hashSource(source, 'sha1'))) await writeAtomically(path, source);
}

/** Paths are relative to `out`, with `/`. */
export async function removeStale(out: string, before: Set<string>, written: Set<string>): Promise<void> {
  for (const path of before) {
    if (written.has(path)) continue;
    await rm(join(out, path), { force: true });
    // `rmdir` refuses a folder that still holds something.
    for (let dir = posix.dirname(path); dir !== '.' && dir !== '/'; dir = posix.dirname(dir)) {
      await rmdir(join(out, dir)).catch(() => undefined);
    }
  }
  const list = { version: VERSION, files: [...written].sort() };
  await writeAtomically(join(out, LIST), `${JSON.stringify(list, null, 2)}\n`);
}
