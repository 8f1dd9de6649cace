import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { CRASH_MARKER } from '../../formats/logs/crash-markers';
import { ENDS, excerptOf } from '../../formats/logs/log-excerpt';
import { tailOf } from './crash-files';

const CHUNK_BYTES = 64 * 1024;
/** How many chunks are read before a cancellation or a message is let through. */
const CHUNKS_AT_ONCE = 256;

/** One buffer serves for all chunks, so that memory does not grow while the collector waits. */
async function* plainChunks(path: string, fd: number, { signal }: Task): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const skipTo = CRASH_MARKER.test(tailOf(path, ENDS.tail)) ? fstatSync(fd).size - ENDS.end : 0;
  for (let count = 1, position = 0; ; count++) {
    if (position >= ENDS.head) position = Math.max(position, skipTo);
    const length = readSync(fd, buffer, 0, CHUNK_BYTES, position);
    if (length === 0) return;
    position += length;
    yield buffer.subarray(0, length);
    if (count % CHUNKS_AT_ONCE === 0) await new Promise(setImmediate);
    signal?.throwIfAborted();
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
    return await excerptOf(magic.readUInt16BE() === 0x1f8b ? await unpacked(path, task) : plainChunks(path, fd, task));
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
