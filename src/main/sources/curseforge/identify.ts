import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { CurseForgeFile } from '../../../shared/curseforge';
import { explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { cacheDir } from '../../system/app-data/home';
import { writeAtomically } from '../../system/files/atomic';
import { hashFile } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import { fingerprintFile } from '../../system/net/fingerprint';
import type { CurseForgeApi } from './api';

export interface LocalFile {
  /** Absolute. */
  path: string;
  sha1: string;
}

const MOST_REMEMBERED = 10_000;

export function hashesOf({ hashes }: CurseForgeFile): { sha1?: string; md5?: string } {
  const hex = (algo: number, length: number) =>
    hashes.find((one) => one.algo === algo && one.value.length === length && /^[\da-f]+$/.test(one.value))?.value;
  return { sha1: hex(1, 40), md5: hex(2, 32) };
}

function remembered(path: string): Map<string, number> {
  try {
    const { version, files } = JSON.parse(String(readIfThere(path))) as { version: number; files: [string, number][] };
    return new Map(version === 1 ? files.filter(([, fingerprint]) => Number.isInteger(fingerprint)) : []);
  } catch {
    return new Map();
  }
}

/** By SHA-1. A fingerprint takes a pass over every byte, so each is worked out once. */
async function fingerprintsOf(files: LocalFile[], task: Task): Promise<Map<string, number>> {
  const cache = join(cacheDir('hashes'), 'fingerprints.json');
  const known = remembered(cache);
  const fresh = files.filter(({ sha1 }) => !known.has(sha1));
  for (const [done, { path, sha1 }] of fresh.entries()) {
    if (task.signal?.aborted) throw explain(task.signal.reason);
    task.onProgress?.({ subject: 'curseforge', label: 'Identifying mods', unit: 'items', done, total: fresh.length });
    known.set(sha1, await fingerprintFile(path).catch((error) => Promise.reject(explain(error, path))));
  }
  if (fresh.length === 0) return known;
  // Without a cache the next run is only slower.
  await writeAtomically(cache, JSON.stringify({ version: 1, files: [...known].slice(-MOST_REMEMBERED) })).catch(
    () => undefined,
  );
  return known;
}

async function isSameFile(file: CurseForgeFile, local: LocalFile): Promise<boolean> {
  const { sha1, md5 } = hashesOf(file);
  if (sha1) return sha1 === local.sha1;
  // Some old files have no SHA-1, and a few no hash at all.
  return md5 ? md5 === (await hashFile(local.path, 'md5')) : file.fileLength === (await stat(local.path)).size;
}

/** What CurseForge knows each file as, by SHA-1. A fingerprint has 32 bits, so it only says where to look. */
export async function identify(
  api: CurseForgeApi,
  files: LocalFile[],
  task: Task,
): Promise<Map<string, CurseForgeFile>> {
  const fingerprints = await fingerprintsOf(files, task);
  const offered = await api.filesByFingerprint(
    files.flatMap(({ sha1 }) => fingerprints.get(sha1) ?? []),
    task,
  );
  const found = new Map<string, CurseForgeFile>();
  for (const local of files) {
    const fingerprint = fingerprints.get(local.sha1);
    for (const file of offered.filter(({ fileFingerprint }) => fileFingerprint === fingerprint)) {
      if (!found.has(local.sha1) && (await isSameFile(file, local))) found.set(local.sha1, file);
    }
  }
  return found;
}
