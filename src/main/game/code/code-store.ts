// The code of a folder's jars and of incoming ones, each read once.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { version } from '../../../../package.json';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { CodeIndex, INDEX_VERSION } from '../../formats/classes/code-index';
import type { JarContents } from '../../formats/metadata/jar-contents';
import { JarCode } from '../../rules/links/jar-code';
import { cacheDir } from '../../system/app-data/home';
import { stampFrom } from '../../system/files/probe';
import { loadIndex, runJob, store, type IndexJob, type Indexed } from './index-files';

/** A top-level jar and where its bytes are. `way` leads to it where it is pinned inside its container. */
export interface Source {
  jar: JarContents & { file: string };
  path: string;
  way?: string[];
}

/** A file's stamp, and what was found at each of its ways. */
type Listing = [stamp: string, results: Indexed[]];

/** As in the scan's cache: a file that young can change again and look the same. */
const SETTLED_MS = 2000;
const KEPT_MS = 60 * 24 * 3600 * 1000;

function jarsIn(jar: JarContents, way: string[]): [JarContents, string[]][] {
  const inner = jar.nested.filter(({ role, fault }) => role !== 'ignored' && fault?.code !== 'damaged-jar');
  return [[jar, way], ...inner.flatMap((it) => jarsIn(it, [...way, it.entry]))];
}

function statOf(path: string): { stamp: string; size: number; isSettled: boolean } {
  try {
    const stats = statSync(path);
    return { stamp: stampFrom(stats), size: stats.size, isSettled: Math.abs(Date.now() - stats.mtimeMs) > SETTLED_MS };
  } catch {
    return { stamp: '', size: 0, isSettled: false };
  }
}

export class CodeStore {
  /** Why the code of a top-level jar, or of one inside it, could not be read. */
  readonly failures = new Map<JarContents, string>();
  private readonly dir = cacheDir('code');
  private readonly indexes = join(this.dir, `${version}-${INDEX_VERSION}`);
  private readonly byKey = new Map<string, JarCode>();
  private readonly byJar = new WeakMap<JarContents, JarCode>();

  /** `java` chooses in multi-release jars. `isOpaque` tells the jars that the game renames as it loads them. */
  constructor(
    private readonly java: number,
    private readonly isOpaque: (jar: JarContents) => boolean,
  ) {}

  codeOf(jar: JarContents): JarCode | undefined {
    return this.byJar.get(jar);
  }

  /** With `folderKey`, the summaries are kept in one file, so that no jar is opened again until it changes. */
  async read(sources: Source[], task: Task, folderKey?: string): Promise<void> {
    const listPath = folderKey && join(this.indexes, `folder-${folderKey}.json`);
    const known = listPath ? readPairs<Listing>(listPath) : new Map<string, Listing>();
    const items = sources.map(({ jar, path, way = [] }) => {
      const jars = jarsIn(jar, way);
      const job = { path, name: posix.basename(jar.file), ways: jars.map(([, it]) => it) };
      const id = [path, ...job.ways.flat()].join('\n');
      const [stat, [stamp, results] = []] = [statOf(path), known.get(id)];
      return { jars, job, id, ...stat, results: stamp === stat.stamp ? results : undefined };
    });

    const unread = items.filter(({ results }) => !results).sort((a, b) => b.size - a.size);
    if (unread.length > 0) {
      const bytes = unread.reduce((sum, { size }) => sum + size, 0);
      const jobs = unread.map(({ job }) => job);
      const results =
        jobs.length > 1
          ? await (await import('./index-pool')).runJobs(this.indexes, jobs, bytes, task)
          : jobs.map((job) => runJob(this.indexes, job));
      unread.forEach((item, place) => (item.results = results[place]));
    }
    for (const { jars, job, results } of items)
      jars.forEach(([jar, way], place) => this.admit(jar, { ...job, ways: [way] }, results?.[place]));

    const isLasting = (it: Indexed) => 'key' in it && !it.bytes;
    const lasting = items.filter(({ isSettled, results }) => isSettled && results?.every(isLasting));
    if (!listPath || (lasting.length === known.size && !lasting.some((item) => unread.includes(item)))) return;
    store(listPath, JSON.stringify(lasting.map(({ id, stamp, results }) => [id, [stamp, results]])));
    this.removeStale();
  }

  /** What `work` gave last time for this folder, if `inputs` are the same. */
  remembered<T>(folderKey: string, inputs: unknown, work: () => T): T {
    const path = join(this.indexes, `result-${folderKey}.json`);
    const hash = createHash('sha1').update(JSON.stringify(inputs)).digest('hex');
    const known = readPairs<T>(path).get(hash);
    if (known !== undefined) return known;
    const result = work();
    store(path, JSON.stringify([[hash, result]]));
    return result;
  }

  private admit(jar: JarContents, job: IndexJob, result: Indexed | undefined): void {
    if (!result) return;
    if ('failure' in result) return void this.failures.set(jar, result.failure);
    const code =
      this.byKey.get(result.key) ??
      new JarCode(result.key, result.summary, () => this.load(job, result), this.java, this.isOpaque(jar));
    this.byKey.set(result.key, code);
    this.byJar.set(jar, code);
  }

  /** The cache may be deleted at any time, and then the jar is read again. */
  private load(job: IndexJob, result: Indexed): CodeIndex {
    const open = (it?: Indexed) =>
      it && 'key' in it ? (it.bytes ? CodeIndex.decode(it.bytes) : loadIndex(this.indexes, it.key)) : undefined;
    const index = open(result) ?? open(runJob(this.indexes, job)[0]);
    if (index) return index;
    throw new LoadstoneError('changed', `${job.name} changed while its code was checked.`, { remedy: 'Try again.' });
  }

  /** An index that is still in use is simply made again. */
  private removeStale(): void {
    const removeOld = (dir: string) => {
      for (const path of readdirSync(dir).map((name) => join(dir, name)))
        if (Date.now() - statSync(path).mtimeMs > KEPT_MS) rmSync(path, { recursive: true, force: true });
    };
    try {
      [this.indexes, this.dir].forEach(removeOld);
    } catch {
      // Another run is at it too.
    }
  }
}

function readPairs<T>(path: string): Map<string, T> {
  try {
    return new Map(JSON.parse(readFileSync(path, 'utf8')) as [string, T][]);
  } catch {
    return new Map();
  }
}
