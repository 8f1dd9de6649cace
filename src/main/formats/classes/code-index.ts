// The stored form of an index: the length of each part, the tables, the names, then the facts and the summary as JSON.
import type { Facts, Summary } from './facts';
import { TABLES, type Tables } from './layout';
import { nameIn } from './names';

/** Raise it with any change to what the readers in this folder give, or to what rules/links makes of it. */
export const INDEX_VERSION = 6;

const PARTS = TABLES.length + 3;
/** The version, a checksum, and the lengths. */
const HEADER_INTS = 2 + PARTS;

const intsOf = (bytes: Uint8Array) => new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

/** Damage would otherwise show as a broken link, or send a loop astray. */
function checksumOf(ints: Int32Array): number {
  let sum = 0;
  for (let at = 2, end = ints.length; at < end; at++) sum = (((sum << 5) | (sum >>> 27)) + (ints[at] ?? 0)) | 0;
  return sum;
}

export function encodeIndex(summary: Summary, facts: Facts, tables: Tables, text: Buffer): Buffer {
  const parts = [
    ...TABLES.map((name) => new Uint8Array(tables[name].buffer, 0, tables[name].byteLength)),
    text,
    ...[facts, summary].map((value) => Buffer.from(JSON.stringify(value))),
  ];
  let at = HEADER_INTS * 4;
  const bytes = Buffer.alloc((parts.reduce((sum, { length }) => sum + length, at) + 3) & ~3);
  for (const part of parts) bytes.set(part, (at += part.length) - part.length);
  const ints = intsOf(bytes);
  ints.set([INDEX_VERSION, 0, ...parts.map(({ length }) => length)]);
  ints[1] = checksumOf(ints);
  return bytes;
}

/** One jar's code. Nothing in it is decoded until it is asked for. */
export class CodeIndex {
  readonly tables: Tables;
  private readonly text: Buffer;
  private readonly json: Buffer[];
  private parsed: Facts | undefined;

  private constructor(bytes: Buffer, ints: Int32Array) {
    let at = HEADER_INTS * 4;
    const parts = Array.from(ints.subarray(2, HEADER_INTS), (length) => bytes.subarray(at, (at += length)));
    [this.text = bytes, ...this.json] = parts.splice(TABLES.length);
    this.tables = Object.fromEntries(parts.map((part, index) => [TABLES[index], intsOf(part)])) as Tables;
  }

  /** Gives nothing for bytes that are damaged or of another version. */
  static decode(stored: Uint8Array): CodeIndex | undefined {
    const aligned = stored.byteOffset % 4 === 0 ? stored : new Uint8Array(stored);
    const ints = intsOf(aligned);
    if (ints.length < HEADER_INTS || ints[0] !== INDEX_VERSION || ints[1] !== checksumOf(ints)) return undefined;
    return new CodeIndex(Buffer.from(aligned.buffer, aligned.byteOffset, aligned.length), ints);
  }

  get facts(): Facts {
    return (this.parsed ??= JSON.parse(String(this.json[0])) as Facts);
  }

  readSummary(): Summary {
    return JSON.parse(String(this.json[1])) as Summary;
  }

  textOf(name: number): string {
    return nameIn(this.tables.names, this.text, name);
  }
}
