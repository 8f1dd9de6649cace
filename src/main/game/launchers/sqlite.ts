// Reads a copy of another program's SQLite database in memory: no lock is taken and no file is touched.
import { statSync } from 'node:fs';
// This build has its WebAssembly inside, so that the bundle needs no file beside it.
import initSqlJs from 'sql.js/dist/sql-wasm-inline.js';
import { LIMITS } from '../../../shared/limits';
import { readIfThere } from '../../system/files/read';
import { attempt } from '../../system/files/probe';
import { unreadableLauncher } from './reader';

const LOG_HEADER = 32;
const FRAME_HEADER = 24;
const LOG_MAGIC = 0x377f0682;
const READ_ATTEMPTS = 3;

/** The pages of the log's committed transactions, by number, as https://sqlite.org/fileformat2.html lays them out. */
function committedPages(log: Buffer): { pages: Map<number, Buffer>; count: number } {
  const committed = { pages: new Map<number, Buffer>(), count: 0 };
  if (log.length < LOG_HEADER || (log.readUInt32BE(0) & ~1) !== LOG_MAGIC) return committed;
  const view = new DataView(log.buffer, log.byteOffset, log.length);
  const littleEndian = log.readUInt32BE(0) === LOG_MAGIC;
  let [first, second] = [0, 0];
  const add = (start: number, end: number) => {
    for (let at = start; at < end; at += 8) {
      first = (first + view.getUint32(at, littleEndian) + second) >>> 0;
      second = (second + view.getUint32(at + 4, littleEndian) + first) >>> 0;
    }
  };
  const matches = (at: number) => log.readUInt32BE(at) === first && log.readUInt32BE(at + 4) === second;
  add(0, 24);
  if (!matches(24)) return committed;

  const frameSize = FRAME_HEADER + log.readUInt32BE(8);
  const open: [number, Buffer][] = [];
  for (let at = LOG_HEADER; at + frameSize <= log.length; at += frameSize) {
    add(at, at + 8);
    add(at + FRAME_HEADER, at + frameSize);
    // A log is reused from its start, so what follows the first frame that does not fit is left over.
    if (!matches(at + 16) || !log.subarray(at + 8, at + 16).equals(log.subarray(16, 24))) break;
    open.push([log.readUInt32BE(at), log.subarray(at + FRAME_HEADER, at + frameSize)]);
    if (log.readUInt32BE(at + 4) === 0) continue;
    for (const [number, page] of open.splice(0)) committed.pages.set(number, page);
    committed.count = log.readUInt32BE(at + 4);
  }
  return committed;
}

/** The newest changes are only in the write-ahead log while the program runs, and sql.js reads one file. */
function readImage(path: string, attemptsLeft = READ_ATTEMPTS): Buffer {
  const { mtimeMs } = statSync(path);
  let image = readIfThere(path, LIMITS.jarBytes) ?? Buffer.alloc(0);
  const log = readIfThere(`${path}-wal`, LIMITS.jarBytes) ?? Buffer.alloc(0);
  if (statSync(path).mtimeMs !== mtimeMs && attemptsLeft > 1) return readImage(path, attemptsLeft - 1);
  const { pages, count } = committedPages(log);
  if (count > 0) {
    const pageSize = log.readUInt32BE(8);
    image = Buffer.concat([image], Math.min(count * pageSize, image.length + log.length));
    for (const [number, page] of pages) if (number <= count) page.copy(image, (number - 1) * pageSize);
  }
  // These two bytes would send SQLite looking for the log.
  return image.length > 20 ? image.fill(1, 18, 20) : image;
}

/** Gives the rows of the first query that fits the database's tables, with text columns only. */
type Select = (...queries: string[]) => (string | undefined)[][];

export async function withDatabase<T>(path: string, use: (select: Select) => T): Promise<T> {
  const database = new (await initSqlJs()).Database(readImage(path));
  const select: Select = (...queries) => {
    for (const query of queries) {
      const results = attempt(() => database.exec(query));
      const rows = results && (results[0]?.values ?? []);
      if (rows) return rows.map((row) => row.map((cell) => (typeof cell === 'string' && cell) || undefined));
    }
    throw unreadableLauncher(path);
  };
  try {
    return use(select);
  } finally {
    database.close();
  }
}
