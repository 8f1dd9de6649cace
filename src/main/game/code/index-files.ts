// The cache of indexes: a file for each jar, named for its content. It is only a shortcut, so its failures are silent.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { failureText, explain, toFailure } from '../../../shared/errors';
import { CodeIndex } from '../../formats/classes/code-index';
import type { Summary } from '../../formats/classes/facts';
import { indexJar } from '../../formats/classes/index-jar';
import { damaged } from '../../formats/zip/zip-directory';
import { naming, withZip, type Zip } from '../../formats/zip/zip-reader';

/** A file, and the way down to each jar in it that is wanted. The way to the file itself is empty. */
export interface IndexJob {
  path: string;
  name: string;
  ways: string[][];
}

/** `bytes` is there only where the index could not be stored. */
export type Indexed = { key: string; summary: Summary; bytes?: Uint8Array } | { failure: string };

export function store(path: string, content: Uint8Array | string): boolean {
  const staged = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(staged, content);
      renameSync(staged, path);
    } catch (error) {
      rmSync(staged, { force: true });
      throw error;
    }
    return true;
  } catch {
    return false;
  }
}

export function loadIndex(dir: string, key: string): CodeIndex | undefined {
  try {
    return CodeIndex.decode(readFileSync(join(dir, key)));
  } catch {
    return undefined;
  }
}

function indexZip(dir: string, zip: Zip): Indexed {
  // The directory holds the CRC and size of every entry, and takes a fraction of the time that the whole jar would.
  const key = createHash('sha1').update(zip.directory).digest('hex');
  const known = loadIndex(dir, key);
  if (known) return { key, summary: known.readSummary() };
  const { summary, bytes, isDamaged } = indexJar(zip);
  // A sound copy has the same directory, and must not get this one's index.
  if (isDamaged) return { key: `damaged-${key}`, summary, bytes };
  return store(join(dir, key), bytes) ? { key, summary } : { key, summary, bytes };
}

function descend(zip: Zip, entry: string): Zip {
  const inner = zip.nested(entry);
  if (!inner) throw damaged(`${entry} is not in it`);
  return inner;
}

/** Gives a result for each of the job's ways, and never throws. */
export function runJob(dir: string, { path, name, ways }: IndexJob): Indexed[] {
  const failed = (error: unknown): Indexed => ({ failure: failureText(toFailure(explain(error, name))) });
  const indexAt = (outer: Zip, way: string[]) => {
    try {
      return naming(name, () => indexZip(dir, way.reduce(descend, outer)));
    } catch (error) {
      return failed(error);
    }
  };
  try {
    return naming(name, () => withZip(path, (outer) => ways.map((way) => indexAt(outer, way))));
  } catch (error) {
    return ways.map(() => failed(error));
  }
}
