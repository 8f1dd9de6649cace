import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import pLimit from 'p-limit';
import { explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { cacheDir } from '../app-data/home';
import { writeAtomically } from './atomic';
import type { Content } from './edit';
import { stampOf } from './probe';
import { ifMissing, readIfThere } from './read';

export type Algorithm = 'md5' | 'sha1' | 'sha256' | 'sha512';

const CHUNK_BYTES = 256 * 1024;

export const hashBytes = (bytes: Content, algorithm: Algorithm): string =>
  createHash(algorithm).update(bytes).digest('hex');

export async function hashFile(path: string, algorithm: Algorithm): Promise<string> {
  const hash = createHash(algorithm);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const file = await fs.open(path, 'r');
  try {
    for (;;) {
      const { bytesRead } = await file.read(chunk, 0, chunk.length, null);
      if (bytesRead === 0) return hash.digest('hex');
      hash.update(chunk.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

/** The SHA-1 of a file, or `null` where there is none. */
export const sha1IfThere = async (path: string): Promise<string | null> =>
  (await hashFile(path, 'sha1').catch(ifMissing)) ?? null;

type Known = Map<string, { stamp: string; hash: string }>;

const CACHE_VERSION = 1;

function readCache(path: string): Known {
  try {
    const cache = JSON.parse(String(readIfThere(path))) as { version: number; files: Known };
    return new Map(cache.version === CACHE_VERSION ? cache.files : []);
  } catch {
    return new Map();
  }
}

/** Hashes files by absolute path, and reads none that is unchanged since it was last hashed. */
export async function cachedHashes(
  paths: string[],
  algorithm: Algorithm,
  task: Task = {},
): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  const limit = pLimit(4);
  for (const dir of new Set(paths.map(dirname))) {
    const cachePath = join(cacheDir('hashes'), `${hashBytes(dir, 'sha1')}-${algorithm}.json`);
    const known = readCache(cachePath);
    let changed = false;
    const hashOne = async (path: string) => {
      task.signal?.throwIfAborted();
      const stamp = stampOf(path);
      let entry = known.get(basename(path));
      if (entry?.stamp !== stamp || typeof entry.hash !== 'string') {
        entry = { stamp, hash: await hashFile(path, algorithm) };
        known.set(basename(path), entry);
        changed = true;
      }
      hashes.set(path, entry.hash);
      const [done, total] = [hashes.size, paths.length];
      task.onProgress?.({ subject: 'hashing', label: 'Identifying mods', unit: 'items', done, total });
    };
    const inDir = paths.filter((path) => dirname(path) === dir);
    await Promise.all(inDir.map((path) => limit(hashOne, path).catch((error) => Promise.reject(explain(error, path)))));
    if (!changed) continue;
    const files = [...known].filter(([name]) => statSync(join(dir, name), { throwIfNoEntry: false }));
    // Without a cache the next run is only slower.
    await writeAtomically(cachePath, JSON.stringify({ version: CACHE_VERSION, files })).catch(() => undefined);
  }
  return hashes;
}

/** Bytes, or the file that holds them. */
export type Source = Content | { file: string };

export async function hashSource(source: Source, algorithm: Algorithm): Promise<string> {
  return typeof source === 'object' && 'file' in source
    ? hashFile(source.file, algorithm)
    : hashBytes(source, algorithm);
}
