// Works out which files a past start had: those of today, less what the history and their dates show came later.
import { join, posix } from 'node:path';
import { cachedHashes } from '../../system/files/hash';
import { statOf } from '../../system/files/probe';
import { identityOfJar } from '../folder/jar-identity';
import { readJar } from '../folder/read-jar';
import { recordPath } from '../transaction/records';
import { readEntries } from './entries';
import { isComponentFile, isModFile, loadedFiles } from './loaded-files';

export interface GoodFile {
  path: string;
  sha1: string;
  /** For a jar in the mods folder, so that it can be named once it is gone. */
  mod?: { key: string; name: string; version?: string };
}

export interface Start {
  at: number;
  /** When the next launch began. Until then, what changed under `essential/` was this start's own doing. */
  until: number;
  log: string;
}

/** Enabling a jar or moving it in is a rename, which shows only in its status time and in its folder's date. */
function touchedAt(gameDir: string, path: string): { written: number; placed: number } {
  const [file, folder] = [path, posix.dirname(path)].map((it) => statOf(join(gameDir, it)));
  const written = Math.floor(file?.mtimeMs ?? 0);
  return { written, placed: Math.max(written, Math.floor(Math.min(file?.ctimeMs ?? 0, folder?.mtimeMs ?? 0))) };
}

/** Loaders list their mods by file name, or by id and version. */
function isListed(log: string, { path, mod }: GoodFile): boolean {
  const lines = [`- ${mod?.key} ${mod?.version}\n`, `- ${mod?.key}@${mod?.version}\n`];
  return log.includes(posix.basename(path)) || lines.some((line) => log.includes(line));
}

/** Nothing where there is no telling. `known` spares reading jars again. */
export async function filesAtStart(gameDir: string, start: Start, known: GoodFile[]): Promise<GoodFile[] | undefined> {
  const paths = loadedFiles(gameDir);
  const hashes = await cachedHashes(
    paths.map((path) => join(gameDir, path)),
    'sha1',
  );
  const then = new Map(paths.map((path) => [path, hashes.get(join(gameDir, path)) ?? '']));
  const places = new Map([...then].map(([path, sha1]) => [sha1, join(gameDir, path)]));
  const recorded = new Set<string>();
  for (const { files } of readEntries(gameDir).filter(({ time }) => Date.parse(time) > start.at)) {
    for (const { path, before, after } of files) {
      if (after && !places.has(after) && statOf(join(gameDir, path))) places.set(after, join(gameDir, path));
      if (!isModFile(path) && !isComponentFile(path)) continue;
      recorded.add(path);
      if (before === null) then.delete(path);
      else then.set(path, before);
    }
  }

  const identities = new Map(known.map(({ sha1, mod }) => [sha1, mod]));
  const identify = (path: string, sha1: string) => {
    const kept = recordPath(gameDir, 'store', sha1);
    const source = statOf(kept) ? kept : (places.get(sha1) ?? kept);
    return identityOfJar({ ...readJar(source, path, undefined), file: path, enabled: true, size: 0 });
  };
  const files = [...then].map(([path, sha1]): GoodFile => {
    return { path, sha1, mod: isModFile(path) ? (identities.get(sha1) ?? identify(path, sha1)) : undefined };
  });

  const log = start.log.replaceAll('\r', '');
  const laterBy = (date: 'written' | 'placed') =>
    files.filter((file) => {
      if (recorded.has(file.path)) return false;
      const time = touchedAt(gameDir, file.path)[date];
      return file.mod ? time > start.at && !isListed(log, file) : time > start.until;
    });
  // A copy of the whole folder gives every file a new date.
  const mods = files.filter(({ mod }) => mod).length;
  const isPlausible = (later: GoodFile[]) => later.filter(({ mod }) => mod).length <= mods / 2;
  const later = [laterBy('placed'), laterBy('written')].find(isPlausible);
  return later && files.filter((file) => !later.includes(file));
}
