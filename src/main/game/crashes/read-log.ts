import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { CRASH_MARKER } from '../../formats/logs/crash-markers';
import { LONGEST_MARKER, excerptOf, partsAround } from '../../formats/logs/log-excerpt';

const CHUNK_BYTES = 64 * 1024;
/** How many chunks are read before a cancellation or a message is let through. */
const CHUNKS_AT_ONCE = 256;

/** Where the chunk with the last sign of a crash begins. It keeps nothing, so memory does not grow with the log. */
async function lastSignIn(fd: number, size: number, { signal }: Task): Promise<number | undefined> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES + LONGEST_MARKER);
  for (let count = 1, end = size; end > 0; count++, end -= CHUNK_BYTES) {
    const start = Math.max(end - CHUNK_BYTES, 0);
    if (CRASH_MARKER.test(buffer.toString('latin1', 0, readSync(fd, buffer, 0, buffer.length, start)))) return start;
    if (count % CHUNKS_AT_ONCE === 0) await new Promise(setImmediate);
    signal?.throwIfAborted();
  }
  return undefined;
}

/** A plain file need not be read from its start, and most end in their crash. UTF-16 is read whole. */
async function* plainChunks(fd: number, isWide: boolean, task: Task): AsyncGenerator<Buffer> {
  const { size } = fstatSync(fd);
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let position = 0;
  for (const [from, to] of isWide ? [[0, size] as const] : partsAround(await lastSignIn(fd, size, task), size)) {
    if (from > position) yield Buffer.from('\n');
    for (position = Math.max(position, from); position < Math.min(to, size); position += CHUNK_BYTES) {
      yield buffer.subarray(0, readSync(fd, buffer, 0, CHUNK_BYTES, position));
    }
  }
}

async function unpacked(path: string, { signal }: Task): Promise<AsyncIterable<Buffer>> {
  const [{ constants, createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // An archive that was cut short still gives what it has.
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES, finishFlush: constants.Z_SYNC_FLUSH });
  return pipeline(createReadStream(path, { signal }), gunzip, () => undefined);
}

/** What a diagnosis needs of a log or a report, gzipped or not. */
export async function readLog(path: string, task: Task = {}): Promise<string> {
  let fd: number | undefined;
  try {
    // Reading a pipe or a device would never end.
    if (!statSync(path).isFile()) throw explain({ code: 'EISDIR' }, path);
    fd = openSync(path, 'r');
    const magic = Buffer.alloc(4);
    readSync(fd, magic, 0, 4, 0);
    if (magic.toString('latin1') === 'PK\x03\x04') {
      throw new LoadstoneError('not-a-log', `${path} is a zip or a jar, not a log.`, {
        remedy: 'Choose a file from the folder crash-reports or logs.',
      });
    }
    return await excerptOf(
      magic.readUInt16BE() === 0x1f8b ? await unpacked(path, task) : plainChunks(fd, magic.includes(0), task),
    );
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw explain(error, path);
    throw new LoadstoneError('damaged-file', `${path} cannot be unpacked.`, {
      remedy: 'Try another log.',
      cause: error,
    });
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
