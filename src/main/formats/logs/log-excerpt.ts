import { StringDecoder } from 'node:string_decoder';
import { decodeText } from '../../../shared/text';
import { CRASH_MARKER } from './crash-markers';

const KIB = 1024;
/** Loaders list their mods at the start, and a crash report lists them at its end. */
const [HEAD, TAIL] = [128 * KIB, 128 * KIB];
/** Around the last sign of a crash. A report that is printed into a log comes before the line that closes it. */
const [BEFORE, AFTER] = [384 * KIB, 384 * KIB];
export const LONGEST_MARKER = 64;

/** For a reader that can seek, and knows about where the last sign of a crash is: the ranges that matter, in order. */
export function partsAround(sign: number | undefined, size: number): [from: number, to: number][] {
  const around: [number, number][] = sign === undefined ? [] : [[sign - BEFORE, sign + AFTER]];
  return [[0, HEAD], ...around, [size - TAIL, size]];
}

interface Piece {
  start: number;
  text: string;
}

function decoderFor(first: Buffer): (bytes: Buffer) => string {
  const { encoding } = decodeText(first.subarray(0, 4));
  // PowerShell saves a program's output as UTF-16.
  if (encoding.startsWith('utf-16')) {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes, { stream: true });
  }
  const decoder = new StringDecoder('utf8');
  return (bytes) => decoder.write(bytes);
}

function joined(pieces: Piece[]): string {
  let end = 0;
  return [...new Set(pieces)]
    .sort((a, b) => a.start - b.start)
    .map(({ start, text }) => {
      const gap = start > end ? '\n' : '';
      end = start + text.length;
      return gap + text;
    })
    .join('');
}

/** The parts of a log that a diagnosis needs: about a megabyte at most, however long the log. Keeps no chunk. */
export async function excerptOf(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<string> {
  const head: Piece[] = [];
  let [recent, around]: [Piece[], Piece[]] = [[], []];
  let [length, wantedUntil] = [0, 0];
  let decode: ReturnType<typeof decoderFor> | undefined;
  for await (const bytes of chunks) {
    const piece = { start: length, text: (decode ??= decoderFor(bytes))(bytes) };
    const seam = (recent.at(-1)?.text.slice(-LONGEST_MARKER) ?? '') + piece.text.slice(0, LONGEST_MARKER);
    recent = [...recent.filter(({ start, text }) => start + text.length > length - BEFORE), piece];
    length += piece.text.length;
    if (piece.start < HEAD) head.push(piece);
    if (CRASH_MARKER.test(piece.text) || CRASH_MARKER.test(seam)) [around, wantedUntil] = [[...recent], length + AFTER];
    else if (piece.start < wantedUntil) around.push(piece);
  }
  const tail = recent.filter(({ start, text }) => start + text.length > length - TAIL);
  return joined([...head, ...around, ...tail]).replace(/^\ufeff/, '');
}
