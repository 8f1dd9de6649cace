// CurseForge's fingerprint: 32-bit MurmurHash2 with seed 1, over a file without its tabs, line ends and spaces.
import { readFile } from 'node:fs/promises';

const M = 0x5bd1e995;
const COUNTS = new Uint8Array(256).fill(1);
for (const blank of [9, 10, 13, 32]) COUNTS[blank] = 0;

/** Moves the bytes that count to the front, without a branch, as every byte of every jar passes through here. */
function squeeze(bytes: Buffer): number {
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i] as number;
    bytes[length] = byte;
    length += COUNTS[byte] as number;
  }
  return length;
}

/** The hash starts from the number of bytes that count, so it cannot be worked out piece by piece. */
function murmur(bytes: Buffer, length: number): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, length);
  const rest = length % 4;
  let hash = 1 ^ length;
  for (let at = 0; at < length - rest; at += 4) {
    const word = Math.imul(words.getInt32(at, true), M);
    hash = Math.imul(hash, M) ^ Math.imul(word ^ (word >>> 24), M);
  }
  if (rest > 0) hash = Math.imul(hash ^ bytes.readUIntLE(length - rest, rest), M);
  hash = Math.imul(hash ^ (hash >>> 13), M);
  return (hash ^ (hash >>> 15)) >>> 0;
}

const useUp = (bytes: Buffer) => murmur(bytes, squeeze(bytes));

export const fingerprintBytes = (bytes: Uint8Array): number => useUp(Buffer.from(bytes));

export const fingerprintFile = async (path: string): Promise<number> => useUp(await readFile(path));
