// Lock libraries free a crashed holder's lock only after a time-out, which a game that is about to start cannot
// wait for. Here each contender leaves a ticket that names its process, and holds the lock while it sees no other.
import { randomBytes } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import fs from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import { removeFile } from '../../system/files/atomic';
import { hashBytes } from '../../system/files/hash';
import { ifMissing } from '../../system/files/read';
import { recordPath } from './records';

const HEARTBEAT_MS = 5_000;
const STALE_MS = 60_000;
const PATIENCE_MS = 30_000;

/** Process ids mean something only on one computer, and there only inside one sandbox, such as a Flatpak. */
function processSpace(): string {
  let namespace = '';
  try {
    namespace = readlinkSync('/proc/self/ns/pid');
  } catch {
    // Only Linux has them.
  }
  return hashBytes(hostname() + namespace, 'sha1').slice(0, 12);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

async function hasRival(dir: string, own: string): Promise<boolean> {
  for (const name of await fs.readdir(dir)) {
    const [, space, pid] = /^(\w+)-(\d+)-\w+$/.exec(name) ?? [];
    if (name === own || !space) continue;
    const stats = await fs.stat(join(dir, name)).catch(ifMissing);
    if (!stats) continue;
    const ended = space === processSpace() && !isRunning(Number(pid));
    if (!ended && Date.now() - stats.mtimeMs < STALE_MS) return true;
    await removeFile(join(dir, name));
  }
  return false;
}

async function acquire(dir: string, name: string, signal?: AbortSignal): Promise<void> {
  await fs.mkdir(dir, { recursive: true });
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    await fs.writeFile(join(dir, name), '');
    if (!(await hasRival(dir, name))) return;
    await removeFile(join(dir, name));
    await sleep(10 + Math.random() * 90, undefined, { signal });
  }
  throw new LoadstoneError('folder-busy', 'Another Loadstone is changing this game folder.', {
    remedy: 'Wait for it to finish, and try again.',
  });
}

/** Runs `work` while no other Loadstone, in this process or another, changes the folder. */
export async function withFolderLock<T>(gameDir: string, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  const dir = recordPath(gameDir, 'locks');
  const name = `${processSpace()}-${process.pid}-${randomBytes(4).toString('hex')}`;
  const touch = () => fs.utimes(join(dir, name), new Date(), new Date()).catch(() => undefined);
  const heartbeat = setInterval(() => void touch(), HEARTBEAT_MS).unref();
  try {
    await acquire(dir, name, signal).catch((error) => Promise.reject(explain(error, gameDir)));
    return await work();
  } finally {
    clearInterval(heartbeat);
    await removeFile(join(dir, name)).catch(() => undefined);
  }
}
