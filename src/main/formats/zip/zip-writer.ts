// Hand-written because a patched jar must match, byte for byte, what `java.util.zip.ZipOutputStream` writes.
import { deflateRawSync } from 'node:zlib';
import CRC32 from 'crc-32';

export type ZipEntries = Iterable<readonly [name: string, content: Uint8Array | string]>;
export type Deflate = (content: Uint8Array) => Uint8Array;

const VERSION = 20;
const UTF8_WITH_DESCRIPTOR = 0x0808;
const DEFLATED = 8;
const FEBRUARY_1980 = 0x0041;

/** Little-endian fields as `[width in bytes, value]`. */
function record(...fields: (readonly [2 | 4 | 8, number])[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((sum, [width]) => sum + width, 0));
  let at = 0;
  for (const [width, value] of fields) {
    at = width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width);
  }
  return bytes;
}

/** A zip, piece by piece. The same entries always give the same bytes. */
export function* zipChunks(entries: ZipEntries, deflate: Deflate = deflateRawSync): Generator<Uint8Array> {
  const common = record([2, VERSION], [2, UTF8_WITH_DESCRIPTOR], [2, DEFLATED], [2, 0], [2, FEBRUARY_1980]);
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [entryName, entryContent] of entries) {
    const name = Buffer.from(entryName);
    const content = typeof entryContent === 'string' ? Buffer.from(entryContent) : entryContent;
    const packed = deflate(content);
    const sizes = record([4, CRC32.buf(content) >>> 0], [4, packed.length], [4, content.length]);
    const lengths = record([2, name.length], [2, 0]);
    const local = [
      record([4, 0x04034b50]),
      common,
      Buffer.alloc(12),
      lengths,
      name,
      packed,
      record([4, 0x08074b50]),
      sizes,
    ];
    const place = record([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    directory.push(Buffer.concat([record([4, 0x02014b50], [2, VERSION]), common, sizes, lengths, place, name]));
    const chunk = Buffer.concat(local);
    offset += chunk.length;
    yield chunk;
  }
  const listing = Buffer.concat(directory);
  yield listing;
  const count = directory.length;
  if (count >= 0xffff) {
    yield record(
      [4, 0x06064b50],
      [8, 44],
      [2, 45],
      [2, 45],
      [8, 0],
      [8, count],
      [8, count],
      [8, listing.length],
      [8, offset],
    );
    yield record([4, 0x07064b50], [4, 0], [8, offset + listing.length], [4, 1]);
  }
  const shown = Math.min(count, 0xffff);
  yield record([4, 0x06054b50], [4, 0], [2, shown], [2, shown], [4, listing.length], [4, offset], [2, 0]);
}

export function writeZip(entries: ZipEntries, deflate?: Deflate): Buffer {
  return Buffer.concat([...zipChunks(entries, deflate)]);
}
