// Where an author allows no downloads by other apps, the user fetches the file in a browser. It is recognised by its
// hash alone, as browsers change names.
import { createReadStream, readFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { LoadstoneError, explain } from '../../shared/errors';
import { LIMITS } from '../../shared/limits';
import type { Task } from '../../shared/progress';
import type { Environment } from '../system/environment';
import { hashFile } from '../system/files/hash';
import { addToCache, cached } from '../system/net/download';
import { fingerprintFile } from '../system/net/fingerprint';

export interface Awaited {
  sha1?: string;
  /** CurseForge's. It counts where there is no SHA-1. */
  fingerprint?: number;
  size?: number;
}

const POLL_MS = 1000;

export function downloadsFolder(env: Environment): string {
  if (env.LOADSTONE_DOWNLOADS) return env.LOADSTONE_DOWNLOADS;
  const home = (process.platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir();
  if (env.XDG_DOWNLOAD_DIR) return env.XDG_DOWNLOAD_DIR;
  try {
    // Linux desktops name the folder in the user's language.
    const dirs = readFileSync(join(env.XDG_CONFIG_HOME || join(home, '.config'), 'user-dirs.dirs'), 'utf8');
    const named = /^XDG_DOWNLOAD_DIR="(.+)"/m.exec(dirs)?.[1];
    if (named) return named.replace(/^\$HOME/, () => home);
  } catch {
    // Other systems have no such file.
  }
  return join(home, 'Downloads');
}

const keep = (path: string, sha1: string) => addToCache(createReadStream(path), { sha1 }, basename(path));

/** Copies the file into the cache if it is one of those awaited, and gives its SHA-1. */
export async function takeDownload(path: string, awaited?: string[]): Promise<string | undefined> {
  try {
    const sha1 = await hashFile(path, 'sha1');
    if (awaited && !awaited.includes(sha1)) return undefined;
    await keep(path, sha1);
    return sha1;
  } catch (error) {
    throw explain(error, path);
  }
}

/** The hash of each file in Downloads that was read, so that watching the folder reads none twice. */
const seen = new Map<string, string | number>();

/** The file's path in the cache, if it is there or in Downloads. The user's own copy stays where it is. */
export async function findOwnDownload(
  env: Environment,
  { sha1, fingerprint, size }: Awaited,
): Promise<string | undefined> {
  const known = sha1 && (await cached({ sha1 }, 'The file'));
  if (known) return known;
  const wanted: string | number | undefined = sha1?.toLowerCase() ?? fingerprint;
  if (wanted === undefined) return undefined;
  const dir = downloadsFolder(env);
  for (const name of await fs.readdir(dir).catch(() => [])) {
    if (!/\.(jar|zip)( ?\(\d+\))?$/i.test(name)) continue;
    const path = join(dir, name);
    const stats = await fs.stat(path).catch(() => undefined);
    if (!stats?.isFile() || stats.size > LIMITS.jarBytes) continue;
    // A stated size may be a little off, as the hash decides.
    if (size && Math.abs(stats.size - size) > 1024) continue;
    const stamp = `${Boolean(sha1)} ${path} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const hash =
      seen.get(stamp) ?? (await (sha1 ? hashFile(path, 'sha1') : fingerprintFile(path)).catch(() => undefined));
    if (hash) seen.set(stamp, hash);
    if (hash === wanted) return keep(path, sha1 ?? (await hashFile(path, 'sha1')));
  }
  return undefined;
}

/** Ends when the file has turned up, or the task is cancelled. */
export async function waitForOwnDownload(env: Environment, awaited: Awaited, { signal }: Task): Promise<void> {
  while (!(await findOwnDownload(env, awaited))) {
    await sleep(POLL_MS, undefined, { signal }).catch((error) => Promise.reject(explain(error)));
  }
}

export function blockedDownload(name: string, page: string): LoadstoneError {
  return new LoadstoneError('download-blocked', `The author of ${name} allows no downloads by other apps.`, {
    remedy: `Get the file from ${page} and leave it in your Downloads folder, or hand it over with "loadstone sources take FILE". Then try again.`,
  });
}
