import { LoadstoneError } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/wording';

export interface ByteSource {
  size: number;
  /** The range lies inside the source. `into` has its length, and may be used for the result. */
  read(start: number, length: number, into?: Buffer): Buffer;
}

/** The size of a directory entry without its name. */
export const HEADER = 46;
const END = 22;
const END64 = 56;
const LOCATOR = 20;
const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');

export class ZipError extends LoadstoneError {
  constructor(
    code: string,
    /** The message without its subject. */
    readonly predicate: string,
    remedy: string,
  ) {
    super(code, `The file ${predicate}`, { remedy });
  }
}

export const damaged = (reason: string) => new ZipError('damaged-jar', `is damaged: ${reason}.`, 'Download it again.');

export const tooLarge = (excess: string) =>
  new ZipError('too-large', `${excess}, more than Loadstone reads.`, 'Check that it is what it claims to be.');

interface Bounds {
  size: number;
  /** Where the end record says that the directory starts. */
  claimedStart: number;
  /** Where the directory really ends. */
  end: number;
}

function boundsAt(source: ByteSource, record: Buffer, position: number): Bounds {
  const at64 = position - LOCATOR - END64;
  if (at64 >= 0) {
    const wide = source.read(at64, END64 + LOCATOR);
    if (wide.readUInt32LE(END64) === 0x07064b50 && wide.readUInt32LE(0) === 0x06064b50) {
      return { size: Number(wide.readBigUInt64LE(40)), claimedStart: Number(wide.readBigUInt64LE(48)), end: at64 };
    }
  }
  return { size: record.readUInt32LE(12), claimedStart: record.readUInt32LE(16), end: position };
}

function findBounds(source: ByteSource): Bounds {
  if (source.size === 0) throw damaged('it is empty');
  // Nearly every jar ends with the record; only one with a comment needs the long look.
  for (const reach of [END, END + 0xffff]) {
    const start = Math.max(0, source.size - reach);
    const tail = source.read(start, source.size - start);
    for (let at = tail.length - END; at >= 0; at--) {
      at = tail.lastIndexOf(END_SIGNATURE, at);
      if (at < 0) break;
      const bounds = boundsAt(source, tail.subarray(at), start + at);
      if (bounds.claimedStart + bounds.size > bounds.end) continue;
      // A file cut short after a stored jar ends with that jar's record, followed by other entries' bytes.
      const trailing = tail.subarray(at + END + tail.readUInt16LE(at + 20));
      if (bounds.end - bounds.size > bounds.claimedStart && trailing.includes('PK\x03\x04', 0, 'latin1')) continue;
      return bounds;
    }
  }
  throw damaged('it is cut short, or it is not a jar');
}

/** Tells most names apart by their length and two words of their end, without reading the rest. */
export function keyOf(view: DataView, start: number, length: number): number {
  const end = start + length;
  // A short name is preceded by other fields, which must not count.
  if (length < 4) return length;
  return length ^ view.getInt32(end - 4) ^ Math.imul(view.getInt32(Math.max(start, end - 10)), 0x9e3779b1);
}

export interface Directory {
  directory: Buffer;
  /** Where each entry starts in it. */
  offsets: Int32Array;
  /** `keyOf` each entry's name. */
  keys: Int32Array;
  /** The length of anything put before the zip. */
  shift: number;
}

/** Gives how many entries there are, or -1. It is a function of its own so that the engine optimises it early. */
function walk(view: DataView, size: number, offsets: Int32Array, keys: Int32Array): number {
  let [at, count] = [0, 0];
  while (at + HEADER <= size && view.getUint32(at, true) === 0x02014b50) {
    const length = view.getUint16(at + 28, true);
    const next = at + HEADER + length + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    if (next > size) return -1;
    offsets[count] = at;
    keys[count++] = keyOf(view, at + HEADER, length);
    at = next;
  }
  return at === size ? count : -1;
}

/** With `room`, a directory that fits is put there, together with its tables. */
export function readDirectory(source: ByteSource, room?: ArrayBuffer): Directory {
  const { size, claimedStart, end } = findBounds(source);
  if (size > LIMITS.jarDirectoryBytes) throw tooLarge(`has an index of over ${formatBytes(LIMITS.jarDirectoryBytes)}`);
  const most = Math.floor(size / HEADER);
  const fits = room !== undefined && 8 * most + size <= room.byteLength;
  const tables = fits ? new Int32Array(room, 0, 2 * most) : new Int32Array(2 * most);
  const directory = source.read(end - size, size, fits ? Buffer.from(room, 8 * most, size) : undefined);
  const keys = tables.subarray(most);
  const count = walk(new DataView(directory.buffer, directory.byteOffset, size), size, tables, keys);
  if (count < 0) throw damaged('its index is garbled');
  if (count > LIMITS.jarEntries) throw tooLarge(`has over ${LIMITS.jarEntries} entries`);
  return {
    directory,
    offsets: tables.subarray(0, count),
    keys: keys.subarray(0, count),
    shift: end - size - claimedStart,
  };
}
