import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { version } from '../../../../package.json';
import { cacheDir } from '../../system/app-data/home';
import { stampFrom } from '../../system/files/probe';
import type { KnownLibraries, ReadJar } from './read-jar';

/** Raise the number with any change to what a reader gives. It is in the file's name, so releases never share one. */
const READERS = `${version}-7`;
/** Some drives keep time in steps of two seconds: a file that young can change again and look the same. */
const SETTLED_MS = 2000;
const KEPT_MS = 60 * 24 * 3600 * 1000;
/** Faults that belong to the bytes. Others, such as a locked file, may be gone next time. */
const LASTING = [undefined, 'damaged-jar', 'too-large', 'bad-metadata', 'wrong-loader', 'not-a-mod'];

type Entry = [file: string, stamp: string, jar: ReadJar];

/** FNV-1a. Loading node:crypto would cost more than reading this cache, and a collision is only a miss. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16);
}

function load(path: string, key: string): Map<string, Entry> {
  try {
    const stored = JSON.parse(readFileSync(path, 'utf8')) as { key: string; entries: Entry[] };
    return new Map(stored.key === key ? stored.entries.map((entry) => [entry[0], entry]) : []);
  } catch {
    return new Map();
  }
}

let isTidied = false;

function removeStale(dir: string): void {
  if (isTidied) return;
  isTidied = true;
  for (const name of readdirSync(dir)) {
    if (Date.now() - statSync(join(dir, name)).mtimeMs > KEPT_MS) rmSync(join(dir, name));
  }
}

/** What one folder's jars, or one jar, held when last read. It is only a shortcut, so its own failures are silent. */
export class ScanCache {
  readonly libraries: KnownLibraries = new Map();
  private readonly path: string;
  private readonly known: Map<string, Entry>;
  private readonly seen: Entry[] = [];
  private hits = 0;

  constructor(private readonly key: string) {
    this.path = join(cacheDir('scans'), `${shortHash(key)}-${READERS}.json`);
    this.known = load(this.path, key);
  }

  through(file: string, stats: Stats, read: () => ReadJar): ReadJar {
    const stamp = stampFrom(stats);
    const entry = this.known.get(file);
    const isHit = entry?.[1] === stamp;
    const jar = isHit ? entry[2] : read();
    if (isHit) this.hits++;
    if (isHit || (Math.abs(Date.now() - stats.mtimeMs) > SETTLED_MS && LASTING.includes(jar.fault?.code))) {
      this.seen.push([file, stamp, jar]);
    }
    return jar;
  }

  save(): void {
    if (this.hits === this.seen.length && this.hits === this.known.size) return;
    const staged = `${this.path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(staged, JSON.stringify({ key: this.key, entries: this.seen }));
      renameSync(staged, this.path);
      if (this.known.size === 0) removeStale(dirname(this.path));
    } catch {
      // A full disk or a read-only home only makes the next scan slower.
    }
  }
}
