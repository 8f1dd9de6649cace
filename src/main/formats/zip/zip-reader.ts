// Hand-written because zip libraries build an object for every entry, which takes most of a scan's time.
// Like the game, it trusts the central directory alone, and the last of two equal names wins.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { LoadstoneError } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/wording';
import { HEADER, ZipError, damaged, keyOf, readDirectory, tooLarge, type ByteSource } from './zip-directory';

const NOT_ASCII = /[\x80-\xff]/;
/** A search costs little but grows with the jar; whoever reads every entry is better off with a map. */
const SEARCHES_BEFORE_INDEX = 64;
const WINDOW_BYTES = 2000;
const ROOM_BYTES = 2 * 1024 * 1024;

function bufferSource(bytes: Buffer): ByteSource {
  return { size: bytes.length, read: (start, length) => bytes.subarray(start, start + length) };
}

function fileSource(fd: number, size: number): ByteSource {
  const readAt = (start: number, length: number, bytes: Buffer = Buffer.allocUnsafe(length)): Buffer => {
    if (readSync(fd, bytes, 0, length, start) < length) throw damaged('it changed while it was read');
    return bytes;
  };
  // Small reads come in pairs, such as an entry's header and then its content, so each takes in its surroundings.
  let [window, windowStart]: [Buffer, number] = [Buffer.alloc(0), 0];
  const read = (start: number, length: number, into?: Buffer): Buffer => {
    if (length > WINDOW_BYTES) return readAt(start, length, into);
    if (start < windowStart || start + length > windowStart + window.length) {
      windowStart = Math.max(0, Math.min(start, size - WINDOW_BYTES));
      window = readAt(windowStart, Math.min(WINDOW_BYTES, size));
    }
    return window.subarray(start - windowStart, start - windowStart + length);
  };
  return { size, read };
}

/** A jar or zip. It throws `damaged-jar` or `too-large`; `naming` adds the file's name. */
export class Zip {
  readonly directory: Buffer;
  readonly offsets: Int32Array;
  private readonly keys: Int32Array;
  private latin1: string | undefined;
  readonly shift: number;
  private lookups = 0;
  private index: Map<string, number> | undefined;

  constructor(
    readonly source: ByteSource,
    private readonly depth = 0,
    private readonly budget = { inflated: 0 },
    room?: ArrayBuffer,
  ) {
    const found = readDirectory(source, room);
    ({ directory: this.directory, offsets: this.offsets, keys: this.keys, shift: this.shift } = found);
  }

  static fromBuffer(bytes: Buffer): Zip {
    return new Zip(bufferSource(bytes));
  }

  /** Entry names in the order of the directory; folders end in `/`. */
  names(): string[] {
    this.latin1 ??= this.directory.toString('latin1');
    return Array.from(this.offsets, (offset) => this.nameAt(offset));
  }

  /** The names that end in `suffix`, which is four or more characters of ASCII. Faster than filtering `names()`. */
  namesEnding(suffix: string): string[] {
    const { directory, offsets } = this;
    const view = new DataView(directory.buffer, directory.byteOffset, directory.length);
    const found = endingIn(view, offsets, Buffer.from(suffix.slice(-4)).readInt32BE());
    return found.map((offset) => this.nameAt(offset)).filter((name) => name.endsWith(suffix));
  }

  /** The entries whose name contains `part`. Much faster than filtering `names()`. */
  namesContaining(part: string): string[] {
    const found = new Set<string>();
    const needle = Buffer.from(asBytes(part), 'latin1');
    for (let at = this.directory.indexOf(needle); at >= 0; at = this.directory.indexOf(needle, at + 1)) {
      const name = this.nameAt(this.entryAround(at));
      if (name.includes(part)) found.add(name);
    }
    return [...found];
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  read(name: string, limit: number = LIMITS.metadataBytes): Buffer | undefined {
    const entry = this.locate(name);
    return entry && this.inflate(name, entry, limit);
  }

  /** Reads the entry at one of `offsets`, whatever its name is. `name` is for messages. */
  readAt(offset: number, name: string, limit: number = LIMITS.metadataBytes): Buffer {
    return this.inflate(name, this.entryAt(offset, name), limit);
  }

  /** An entry's CRC and sizes, which take no unpacking. */
  stampOf(name: string): string | undefined {
    const offset = this.find(name);
    return offset === undefined ? undefined : this.directory.toString('latin1', offset + 16, offset + 28);
  }

  /** A jar inside this one. */
  nested(name: string): Zip | undefined {
    const entry = this.locate(name);
    if (!entry) return undefined;
    if (this.depth >= LIMITS.nestingDepth) throw tooLarge(`nests jars more than ${LIMITS.nestingDepth} deep`);
    const window: ByteSource = {
      size: entry.packedSize,
      read: (start, length) => this.source.read(entry.start + start, length),
    };
    // A stored jar is read in place, but still counts: many entries may point at the same bytes.
    if (entry.method === 0) this.spend(entry.packedSize);
    const source = entry.method === 0 ? window : bufferSource(this.inflate(name, entry, LIMITS.entryBytes));
    return new Zip(source, this.depth + 1, this.budget);
  }

  /** The name of the entry at one of `offsets`. */
  nameAt(offset: number): string {
    const start = offset + HEADER;
    const end = start + this.directory.readUInt16LE(offset + 28);
    const name = this.latin1?.slice(start, end) ?? this.directory.toString('latin1', start, end);
    if (!NOT_ASCII.test(name)) return name;
    const decoded = this.directory.toString('utf8', start, end);
    // Bytes that are not UTF-8 become lone surrogates, so that each name stays its own and can be looked up again.
    return asBytes(decoded) === name ? decoded : name.replace(/[\x80-\xff]/g, (it) => shifted(it, 0xdc00));
  }

  private entryAround(position: number): number {
    let [low, high] = [0, this.offsets.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.offsets[middle] ?? 0) <= position) low = middle;
      else high = middle - 1;
    }
    return this.offsets[low] ?? 0;
  }

  private find(name: string): number | undefined {
    if (++this.lookups > SEARCHES_BEFORE_INDEX) {
      this.index ??= new Map(this.names().map((it, place) => [it, this.offsets[place] ?? 0]));
      return this.index.get(name);
    }
    const key = keyOfName(name);
    for (let place = this.keys.length; place > 0 && (place = this.keys.lastIndexOf(key, place - 1)) >= 0;) {
      const offset = this.offsets[place] ?? 0;
      if (this.nameAt(offset) === name) return offset;
    }
    return undefined;
  }

  private locate(name: string): Entry | undefined {
    const offset = this.find(name);
    return offset === undefined ? undefined : this.entryAt(offset, name);
  }

  private entryAt(offset: number, name: string): Entry {
    const { directory, source } = this;
    if (directory.readUInt16LE(offset + 8) & 1) throw damaged(`${name} in it is encrypted`);
    const [size = 0, packedSize = 0, position = 0] = widen(directory, offset, [24, 20, 42]);
    const headerStart = position + this.shift;
    if (headerStart + 30 > source.size) throw damaged(`${name} lies outside it`);
    const header = source.read(headerStart, 30);
    if (header.readUInt32LE(0) !== 0x04034b50) throw damaged(`${name} is not where its index says`);
    const start = headerStart + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    if (start + packedSize > source.size) throw damaged(`${name} is cut short`);
    return { method: directory.readUInt16LE(offset + 10), size, packedSize, start };
  }

  private spend(bytes: number): void {
    this.budget.inflated += bytes;
    if (this.budget.inflated > LIMITS.inflatedBytes) {
      throw tooLarge(`unpacks to more than ${formatBytes(LIMITS.inflatedBytes)}`);
    }
  }

  private inflate(name: string, { method, size, packedSize, start }: Entry, limit: number): Buffer {
    if (Math.max(size, packedSize) > limit) throw tooLarge(`holds ${name}, which is over ${formatBytes(limit)}`);
    if (method !== 0 && method !== 8) throw damaged(`${name} is packed in a way that Java cannot read`);
    this.spend(size);
    const packed = this.source.read(start, packedSize);
    if (method === 0) return packed;
    try {
      // One output chunk of the right size spares zlib from joining pieces.
      return inflateRawSync(packed, { maxOutputLength: Math.max(size, 1), chunkSize: Math.max(size + 1, 64) });
    } catch {
      throw damaged(`${name} cannot be unpacked`);
    }
  }
}

interface Entry {
  method: number;
  size: number;
  packedSize: number;
  start: number;
}

const shifted = (character: string, by: number) => String.fromCharCode(character.charCodeAt(0) + by);

function asBytes(name: string): string {
  if (Buffer.byteLength(name) === name.length) return name;
  if (!/\p{Cs}/u.test(name)) return Buffer.from(name).toString('latin1');
  return name.replace(/[\udc80-\udcff]/g, (it) => shifted(it, -0xdc00));
}

const scratch = Buffer.allocUnsafeSlow(0x10000);
const scratchView = new DataView(scratch.buffer);

const keyOfName = (name: string) => keyOf(scratchView, 0, scratch.write(asBytes(name), 'latin1'));

function endingIn(view: DataView, offsets: Int32Array, word: number): number[] {
  const found: number[] = [];
  for (let place = 0; place < offsets.length; place++) {
    const offset = offsets[place] ?? 0;
    if (view.getInt32(offset + HEADER + view.getUint16(offset + 28, true) - 4) === word) found.push(offset);
  }
  return found;
}

/** Reads 32-bit fields of an entry, taking those that overflow from its Zip64 extra field, in order. */
function widen(directory: Buffer, offset: number, fields: number[]): number[] {
  const values = fields.map((field) => directory.readUInt32LE(offset + field));
  if (!values.includes(0xffffffff)) return values;
  let at = offset + HEADER + directory.readUInt16LE(offset + 28);
  const end = at + directory.readUInt16LE(offset + 30);
  while (at + 4 <= end && directory.readUInt16LE(at) !== 1) at += 4 + directory.readUInt16LE(at + 2);
  at += 4;
  return values.map((value) => {
    if (value !== 0xffffffff) return value;
    if (at + 8 > end) throw damaged('an entry has no size');
    at += 8;
    return Number(directory.readBigUInt64LE(at - 8));
  });
}

/** Fresh memory for each of hundreds of directories costs more than reading them, so jars take turns in this. */
let spareRoom: ArrayBuffer | undefined;

/** Opens the zip at `path` for as long as `use` runs, which must not be asynchronous. */
export function withZip<T>(path: string, use: (zip: Zip) => T): T {
  const fd = openSync(path, 'r');
  const room = spareRoom ?? new ArrayBuffer(ROOM_BYTES);
  spareRoom = undefined;
  try {
    const { size } = fstatSync(fd);
    if (size > LIMITS.jarBytes) throw tooLarge(`is over ${formatBytes(LIMITS.jarBytes)}`);
    return use(new Zip(fileSource(fd, size), 0, { inflated: 0 }, room));
  } finally {
    spareRoom = room;
    closeSync(fd);
  }
}

/** Runs `read`, and puts the file's name in front of what the reader has to say about it. */
export function naming<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ZipError)) throw error;
    throw new LoadstoneError(error.code, `${name} ${error.predicate}`, { remedy: error.remedy, cause: error });
  }
}
