import { deflateSync } from 'node:zlib';
import crc32 from 'crc-32';

const SIDE = 8;
const SCALE = 8;

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length, 0);
  bytes.writeInt32BE(crc32.buf(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A PNG from 8 × 8 pixels, given as one hex byte a row, in two colours given as `rrggbb`. */
export function pixelIcon(rows: string, background: string, ink: string): Buffer {
  const bits = Buffer.from(rows, 'hex');
  const size = (SIDE + 4) * SCALE;
  const header = Buffer.from([0, 0, 0, size, 0, 0, 0, size, 8, 3, 0, 0, 0]);
  // Each line starts with a filter byte of zero, and the picture has a margin of two pixels.
  const lines = Buffer.alloc(size * (size + 1));
  for (let y = 0; y < SIDE * SCALE; y++) {
    for (let x = 0; x < SIDE * SCALE; x++) {
      const isInk = ((bits[Math.floor(y / SCALE)] ?? 0) >> (SIDE - 1 - Math.floor(x / SCALE))) & 1;
      lines[(y + 2 * SCALE) * (size + 1) + 1 + x + 2 * SCALE] = isInk;
    }
  }
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('PLTE', Buffer.from(background + ink, 'hex')),
    chunk('IDAT', deflateSync(lines)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
