// Unpacks a jar's class files. Starting zlib costs as much as inflating a small class, so many are inflated in one
// call: each is dressed as a gzip member, and zlib reads members that follow one another.
import { gunzipSync } from 'node:zlib';
import { codeOf } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/wording';
import { endsInClass } from '../zip/class-folders';
import { HEADER, tooLarge } from '../zip/zip-directory';
import type { Zip } from '../zip/zip-reader';
import { viewOf } from './names';

interface Entry {
  name: string;
  method: number;
  crc: number;
  packedSize: number;
  size: number;
  position: number;
}

/**
 * `bytes` are good only during the call. They are absent for an entry that is too large or cannot be unpacked.
 * `crc` is 0 unless the bytes were seen to have it.
 */
type Visit = (name: string, bytes: Buffer | undefined, size: number, crc: number) => void;

const BATCH_BYTES = 512 * 1024;
const LOCAL_HEADER = 30;
/** Room for the name and extra field of a batch's last entry. */
const SLACK = 1024;
const GZIP_START = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
const [GZIP_HEADER, GZIP_TRAILER] = [GZIP_START.length, 8];
const [SLASH, DEFLATED] = [0x2f, 8];

function classEntries(zip: Zip): Entry[] {
  const directory = zip.directory;
  const view = viewOf(directory);
  const entries = new Map<string, Entry>();
  for (let place = 0; place < zip.offsets.length; place++) {
    const at = zip.offsets[place] ?? 0;
    const end = at + HEADER + view.getUint16(at + 28, true);
    const size = view.getUint32(at + 24, true);
    // Obfuscators name a class like a folder, since Java finds it all the same.
    const last = size > 0 && view.getUint8(end - 1) === SLASH ? end - 1 : end;
    if (!endsInClass(view, last)) continue;
    const name = directory.toString('utf8', at + HEADER, end);
    entries.set(name, {
      name,
      method: view.getUint16(at + 10, true),
      crc: view.getInt32(at + 16, true),
      packedSize: view.getUint32(at + 20, true),
      size,
      position: view.getUint32(at + 42, true) + zip.shift,
    });
  }
  if (entries.size > LIMITS.jarClasses) throw tooLarge(`has over ${LIMITS.jarClasses} classes`);
  const all = [...entries.values()];
  if (all.reduce((sum, { size }) => sum + Math.min(size, LIMITS.classBytes), 0) > LIMITS.inflatedBytes)
    throw tooLarge(`unpacks to more than ${formatBytes(LIMITS.inflatedBytes)}`);
  return all.sort((a, b) => a.position - b.position);
}

let input: Buffer | undefined;
let workspace: Buffer | undefined;

/** `span` is the jar from `start` on. */
function asGzip(span: Buffer, start: number, batch: Entry[]): Buffer {
  const packed = (workspace ??= Buffer.alloc(2 * BATCH_BYTES));
  const from = viewOf(span);
  const to = viewOf(packed);
  let at = 0;
  for (const { crc, packedSize, size, position } of batch) {
    const header = position - start;
    const content = header + LOCAL_HEADER + from.getUint16(header + 26, true) + from.getUint16(header + 28, true);
    packed.set(GZIP_START, at);
    packed.set(new Uint8Array(span.buffer, span.byteOffset + content, packedSize), at + GZIP_HEADER);
    at += GZIP_HEADER + packedSize + GZIP_TRAILER;
    to.setInt32(at - 8, crc, true);
    to.setUint32(at - 4, size, true);
  }
  return packed.subarray(0, at);
}

/** Their contents, one after another. Throws where anything is not as the directory says. */
function inflateTogether({ source }: Zip, batch: Entry[], start: number, end: number): Buffer {
  const length = Math.min(end + SLACK, source.size) - start;
  const span = source.read(start, length, (input ??= Buffer.alloc(2 * BATCH_BYTES)).subarray(0, length));
  const total = batch.reduce((sum, { size }) => sum + size, 0);
  const bytes = gunzipSync(asGzip(span, start, batch), {
    maxOutputLength: Math.max(total, 1),
    chunkSize: Math.max(total + 1, 64),
  });
  if (bytes.length !== total) throw new RangeError('The sizes do not add up.');
  return bytes;
}

function visitAlone(zip: Zip, { name, size }: Entry, visit: Visit): void {
  let bytes: Buffer | undefined;
  try {
    bytes = zip.read(name, LIMITS.classBytes);
  } catch (error) {
    if (codeOf(error) !== 'damaged-jar' && codeOf(error) !== 'too-large') throw error;
  }
  visit(name, bytes, size, 0);
}

const endOf = ({ position, packedSize }: Entry) => position + LOCAL_HEADER + packedSize;

function visitBatch(zip: Zip, batch: Entry[], visit: Visit): void {
  const [first, last] = [batch[0], batch.at(-1)];
  if (!first || !last) return;
  let bytes: Buffer;
  try {
    bytes = inflateTogether(zip, batch, first.position, endOf(last));
  } catch {
    // Java checks no CRC, so the entries may be sound after all.
    return batch.forEach((entry) => visitAlone(zip, entry, visit));
  }
  let at = 0;
  for (const { name, size, crc } of batch) visit(name, bytes.subarray(at, (at += size)), size, crc);
}

/** Throws `too-large`. */
export function forEachClassEntry(zip: Zip, visit: Visit): void {
  let batch: Entry[] = [];
  let bytes = 0;
  for (const entry of classEntries(zip)) {
    const size = Math.max(entry.size, entry.packedSize);
    if (entry.method !== DEFLATED || size > BATCH_BYTES || endOf(entry) > zip.source.size) {
      visitAlone(zip, entry, visit);
      continue;
    }
    if (bytes + size > BATCH_BYTES || endOf(entry) - (batch[0] ?? entry).position > BATCH_BYTES) {
      visitBatch(zip, batch, visit);
      [batch, bytes] = [[], 0];
    }
    batch.push(entry);
    bytes += size;
  }
  visitBatch(zip, batch, visit);
}
