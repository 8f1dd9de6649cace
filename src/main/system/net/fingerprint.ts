// CurseForge's fingerprint: 32-bit MurmurHash2 with seed 1, over a file without its tabs, line ends and spaces.
// The libraries on npm want the filtered bytes in one piece, which for a large jar is too much memory.
import { createReadStream } from 'node:fs';

const M = 0x5bd1e995;
const COUNTS = new Uint8Array(256).fill(1);
for (const blank of [9, 10, 13, 32]) COUNTS[blank] = 0;

function countedIn(bytes: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < bytes.length; i++) count += COUNTS[bytes[i] ?? 0] ?? 0;
  return count;
}

/** The hash starts from the number of bytes that count, so they have to be gone through twice. */
class Murmur {
  private hash: number;
  private word = 0;
  private shift = 0;

  constructor(counted: number) {
    this.hash = 1 ^ counted;
  }

  update(bytes: Uint8Array): this {
    let { hash, word, shift } = this;
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i] ?? 0;
      if (COUNTS[byte] === 0) continue;
      word |= byte << shift;
      shift += 8;
      if (shift < 32) continue;
      word = Math.imul(word, M);
      hash = Math.imul(hash, M) ^ Math.imul(word ^ (word >>> 24), M);
      word = shift = 0;
    }
    Object.assign(this, { hash, word, shift });
    return this;
  }

  digest(): number {
    let hash = this.shift > 0 ? Math.imul(this.hash ^ this.word, M) : this.hash;
    hash = Math.imul(hash ^ (hash >>> 13), M);
    return (hash ^ (hash >>> 15)) >>> 0;
  }
}

export const fingerprintBytes = (bytes: Uint8Array): number => new Murmur(countedIn(bytes)).update(bytes).digest();

export async function fingerprintFile(path: string): Promise<number> {
  const chunks = () => createReadStream(path, { highWaterMark: 1024 ** 2 }) as AsyncIterable<Buffer>;
  let counted = 0;
  for await (const chunk of chunks()) counted += countedIn(chunk);
  const murmur = new Murmur(counted);
  for await (const chunk of chunks()) murmur.update(chunk);
  return murmur.digest();
}
