import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, statSync, accessSync, constants } from 'node:fs';
import fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LoadstoneError, codeOf, explain } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { cacheDir } from '../app-data/home';
import { removeFile, rename } from '../files/atomic';
import { hashBytes, hashFile, type Algorithm } from '../files/hash';
import { namesIn } from '../files/read';
import { fingerprintFile } from './fingerprint';
import type { Http, Secret } from './http';

export type Hashes = Partial<Record<Algorithm, string>>;

export interface Download {
  /** Mirrors, best first. */
  urls: string[];
  /** All that are given must match. There must be one, unless `fingerprint` or `unverified` is given. */
  hashes: Hashes;
  /** CurseForge's, which packwiz calls `murmur2`. It counts where there is no hash. */
  fingerprint?: number;
  /** Takes a file that has no hash. The text must change whenever the file does, as the cache goes by it. */
  unverified?: string;
  secret?: Secret;
  size?: number;
  /** For progress: the mod's key, and its name. */
  subject: string;
  name: string;
  plainHttp?: boolean;
  /** Asks the server even for a file that is in the cache. */
  afresh?: boolean;
}

const HEX_LENGTH = { sha512: 128, sha256: 64, sha1: 40, md5: 32 };
const CACHE_BYTES = 1024 ** 3;
/** Newer files may belong to a plan that is being reviewed. */
const SPARED_MS = 24 * 60 * 60 * 1000;

type Checks = [Check, ...Check[]];
type Check = { algorithm: Algorithm; hex: string };
type Fits = (path: string) => Promise<boolean>;

/** Strongest first. */
const validChecks = (hashes: Hashes): Check[] =>
  (Object.keys(HEX_LENGTH) as Algorithm[]).flatMap((algorithm) => {
    const hex = hashes[algorithm]?.trim().toLowerCase() ?? '';
    return hex.length === HEX_LENGTH[algorithm] && /^[\da-f]+$/.test(hex) ? [{ algorithm, hex }] : [];
  });

function checksOf(hashes: Hashes, name: string): Checks {
  const [first, ...rest] = validChecks(hashes);
  if (first) return [first, ...rest];
  throw new LoadstoneError('no-checksum', `${name} comes without a valid checksum, so it cannot be verified.`, {
    remedy: 'Ask its publisher to add one.',
  });
}

let fallbackDir: string | undefined;

/** A read-only home must not stop a game from getting its mods. */
function downloadsDir(): string {
  try {
    mkdirSync(cacheDir('downloads'), { recursive: true });
    accessSync(cacheDir('downloads'), constants.W_OK);
    return cacheDir('downloads');
  } catch {
    return (fallbackDir ??= mkdtempSync(join(tmpdir(), 'loadstone-')));
  }
}

const pathFor = ([{ algorithm, hex }]: Checks) => join(downloadsDir(), `${algorithm}-${hex}.jar`);

/** The cached file with these hashes, verified anew. */
export async function cached(hashes: Hashes, name: string): Promise<string | undefined> {
  const checks = checksOf(hashes, name);
  const path = pathFor(checks);
  for (const { algorithm, hex } of checks) {
    if ((await hashFile(path, algorithm).catch(() => undefined)) !== hex) return undefined;
  }
  return markUsed(path);
}

async function markUsed(path: string): Promise<string> {
  await fs.utimes(path, new Date(), new Date()).catch(() => undefined);
  return path;
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Streams bytes into the cache, where they appear only if they match. */
export async function addToCache(chunks: Chunks, hashes: Hashes, name: string): Promise<string> {
  const checks = checksOf(hashes, name);
  return store(chunks, pathFor(checks), name, checks);
}

async function store(chunks: Chunks, path: string, name: string, checks: Check[], fits?: Fits): Promise<string> {
  const partial = `${path}.${randomBytes(4).toString('hex')}`;
  const running = checks.map((check) => ({ ...check, hash: createHash(check.algorithm) }));
  try {
    const file = await fs.open(partial, 'w');
    try {
      for await (const chunk of chunks) {
        for (const { hash } of running) hash.update(chunk);
        await file.writeFile(chunk);
      }
    } finally {
      await file.close();
    }
    if (running.some(({ hash, hex }) => hash.digest('hex') !== hex) || (fits && !(await fits(partial)))) {
      throw new LoadstoneError('bad-checksum', `${name} does not match its checksum, and was thrown away.`, {
        remedy: 'Try again later. If it keeps happening, tell its publisher.',
      });
    }
    await rename(partial, path);
    return path;
  } catch (error) {
    await removeFile(partial).catch(() => undefined);
    throw explain(error, downloadsDir());
  }
}

let trimmed = false;

async function trimCache(): Promise<void> {
  if (trimmed) return;
  trimmed = true;
  const dir = downloadsDir();
  const files = namesIn(dir).map((name) => ({ path: join(dir, name), stats: statSync(join(dir, name)) }));
  let used = 0;
  for (const { path, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    used += stats.size;
    const unwanted = used > CACHE_BYTES || !path.endsWith('.jar');
    if (unwanted && Date.now() - stats.mtimeMs > SPARED_MS) await removeFile(path);
  }
}

/** How a file without a hash is kept. Fingerprints collide, so its name in the cache comes from its address. */
function withoutHash({
  urls,
  hashes,
  fingerprint,
  unverified,
  size,
}: Download): { path: string; fits: Fits } | undefined {
  if (validChecks(hashes).length > 0 || (fingerprint === undefined && unverified === undefined)) return undefined;
  return {
    path: join(downloadsDir(), `url-${hashBytes(JSON.stringify([urls, fingerprint, unverified]), 'sha256')}.jar`),
    async fits(path) {
      if (fingerprint !== undefined) return (await fingerprintFile(path)) === fingerprint;
      const stats = await fs.stat(path);
      return stats.size === (size ?? stats.size);
    },
  };
}

/** Gives the path of the verified file in the cache, fetching it only if it is not there. */
export async function download(http: Http, wanted: Download): Promise<string> {
  const { urls, hashes, size, subject, name, plainHttp, secret } = wanted;
  const loose = withoutHash(wanted);
  const inCache = async () =>
    loose ? (await loose.fits(loose.path).catch(() => false)) && markUsed(loose.path) : cached(hashes, name);
  const known = !wanted.afresh && (await inCache());
  if (known) return known;
  await trimCache().catch(() => undefined);

  async function* fetch(url: string): AsyncGenerator<Buffer> {
    const answer = await http.open(url, { plainHttp, secret, limit: LIMITS.jarBytes, isDownload: true });
    const total = size ?? answer.size;
    let done = 0;
    for await (const chunk of answer.chunks) {
      done += chunk.length;
      // A stated size may be a little off, as the hashes decide. Far past it, the body is not the file.
      if (size && done > 2 * size + 1024 ** 2) return;
      http.task.onProgress?.({ subject, label: `Downloading ${name}`, unit: 'bytes', done, total });
      yield chunk;
    }
  }

  let firstFailure: unknown;
  for (const url of urls) {
    try {
      const what = `The download of ${name}`;
      return await (loose ? store(fetch(url), loose.path, what, [], loose.fits) : addToCache(fetch(url), hashes, what));
    } catch (error) {
      if (codeOf(error) === 'cancelled') throw error;
      firstFailure ??= error;
    }
  }
  if (firstFailure) throw explain(firstFailure);
  throw new LoadstoneError('no-download', `${name} has no download.`, { remedy: 'Get it from its web page.' });
}
