import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, explain } from '../../../shared/errors';
import type { Content } from './edit';
import { ifMissing } from './read';

const RETRY_WAITS_MS = [20, 60, 120, 250, 500];

/** On Windows a virus scanner holds a new file for a moment, and the game holds its jars until it closes. */
async function patiently<T>(operation: () => Promise<T>): Promise<T> {
  for (const wait of RETRY_WAITS_MS) {
    try {
      return await operation();
    } catch (error) {
      if (codeOf(error) !== 'EBUSY' && codeOf(error) !== 'EPERM') throw error;
      await sleep(wait);
    }
  }
  return operation();
}

export const rename = (from: string, to: string): Promise<void> => patiently(() => fs.rename(from, to));

export const removeFile = (path: string): Promise<void> => patiently(() => fs.unlink(path).catch(ifMissing));

/** Writes or copies to `path`, and returns once the bytes are on the disk. */
export async function writeDurably(path: string, content: Content | { file: string }, mode?: number): Promise<void> {
  const copies = typeof content === 'object' && 'file' in content;
  if (copies) {
    await fs.copyFile(content.file, path, constants.COPYFILE_FICLONE);
    // A copy of a read-only file is read-only, and could not be flushed. Some drives have no modes to set.
    await fs.chmod(path, 0o644).catch(() => undefined);
  }
  const file = await fs.open(path, copies ? 'r+' : 'w');
  try {
    if (!copies) await file.writeFile(content);
    if (mode !== undefined) await file.chmod(mode).catch(() => undefined);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Makes the renames in a folder outlast a power cut. Windows and some network drives cannot, and need not fail. */
export async function syncFolder(dir: string): Promise<void> {
  const folder = await fs.open(dir, 'r').catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** Replaces one file so that a reader sees the old or the new content. Game folders go through `commit` instead. */
export async function writeAtomically(path: string, content: Content | { file: string }): Promise<void> {
  const target = (await fs.realpath(path).catch(() => undefined)) ?? path;
  const staged = join(dirname(target), `.loadstone-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await fs.mkdir(dirname(target), { recursive: true });
    await writeDurably(staged, content, (await fs.stat(target).catch(ifMissing))?.mode);
    await rename(staged, target);
  } catch (error) {
    await removeFile(staged).catch(() => undefined);
    throw explain(error, path);
  }
}
