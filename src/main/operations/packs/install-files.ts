// From a pack's list of files to verified bytes, before anything in the game folder is touched.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import pLimit from 'p-limit';
import { LoadstoneError } from '../../../shared/errors';
import { hashFile, type Algorithm } from '../../system/files/hash';
import { safePath } from '../../system/files/safe-path';
import { disabledPath } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import { isFile } from '../../system/files/probe';
import type { Origin } from '../../game/instances/swap';
import { download } from '../../system/net/download';
import { fingerprintFile } from '../../system/net/fingerprint';
import type { PackFile, PackHashes } from '../../formats/packs/pack';
import type { PackSource } from '../../formats/packs/pack-source';
import { isInside } from '../../system/files/paths';
import { isPrivate } from './private-files';

/** A file that a source, and not the pack, knows how to get. `fetch` gives nothing where the player has to. */
export interface WantedFile extends PackFile {
  fetch?: () => Promise<string | undefined>;
  page?: string;
  origin?: Origin;
}

export interface ReadyFile extends WantedFile {
  /** The absolute path of its verified bytes. */
  file: string;
  sha1: string;
}

/** People link these to another drive, or share them between instances. */
const MAY_BE_LINKED = ['mods', 'resourcepacks', 'shaderpacks'];
const AT_ONCE = 6;

/** The real place of a path, of which the end may not exist yet. */
function realPlace(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const parent = dirname(path);
  // On Windows even a root can be missing.
  return parent === path ? path : join(realPlace(parent), path.slice(parent.length));
}

/** Whether no link leads a path out of the game folder. */
export function staysInside(game: Game, path: string): boolean {
  const [top = ''] = path.split('/');
  const base = realPlace(MAY_BE_LINKED.includes(top) && top !== path ? join(game.dir, top) : game.dir);
  return isInside(base, realPlace(dirname(join(game.dir, path))));
}

/** The folders of the worlds among these files. */
export const worldsOf = (files: { path: string }[]): string[] =>
  files.flatMap(({ path }) => (path.endsWith('/level.dat') ? posix.dirname(path) : []));

export interface Selection {
  wanted: WantedFile[];
  /** Optional and off by default. The player may have chosen one before. */
  offered: WantedFile[];
  skipped: string[];
  warnings: string[];
}

/** One unsafe path refuses the whole pack, even that of a file that would be left out. */
export function selectFiles(game: Game, listed: WantedFile[], withOptional = false): Selection {
  const files = listed.map((file) => ({ ...file, path: safePath(file.path.replace(/^(\.\/)+/, '')) }));
  // The pack's files among those of a world that has been played would ruin it.
  const worlds = worldsOf(files).filter((world) => isFile(join(game.dir, world, 'level.dat')));
  // Names that differ only in letter case are one file on Windows and macOS.
  const chosen = new Map<string, WantedFile>();
  const [skipped, warnings] = [new Set<string>(), [] as string[]];
  for (const file of files) {
    if (worlds.some((world) => file.path.startsWith(`${world}/`))) continue;
    const otherSide = file.side !== undefined && file.side !== game.side;
    const kept = file.preserve && existsSync(join(game.dir, file.path));
    if (otherSide || kept || isPrivate(file.path)) {
      skipped.add(file.path);
      continue;
    }
    const twin = chosen.get(file.path.toLowerCase());
    if (twin && !twin.optional && file.optional && !withOptional) continue;
    if (twin && twin.path !== file.path) {
      skipped.add(twin.path);
      warnings.push(`${twin.path} is left out: on Windows and macOS it is one file with the pack's ${file.path}.`);
    }
    chosen.set(file.path.toLowerCase(), file);
  }
  const isOffered = ({ optional }: WantedFile) => optional && !withOptional;
  const wanted = [...chosen.values()].filter((file) => !isOffered(file));
  const offered = [...chosen.values()].filter(isOffered);
  const outside = wanted.find(({ path }) => !staysInside(game, path));
  if (outside) {
    throw new LoadstoneError(
      'unsafe-path',
      `${outside.path} would be written outside the game folder, through a link.`,
      {
        remedy: 'Nothing was written. Replace the link with a real folder, or install into another game folder.',
      },
    );
  }
  for (const { path } of chosen.values()) skipped.delete(path);
  return {
    wanted,
    offered: offered.filter(({ path }) => staysInside(game, path)),
    skipped: [...skipped, ...worlds],
    warnings,
  };
}

const givenIn = (hashes: PackHashes) =>
  Object.entries(hashes).filter(([, hex]) => hex) as [Algorithm | 'murmur2', string][];

export async function matches(path: string, hashes: PackHashes): Promise<boolean> {
  for (const [algorithm, given] of givenIn(hashes)) {
    const actual = algorithm === 'murmur2' ? String(await fingerprintFile(path)) : await hashFile(path, algorithm);
    if (actual !== given.toLowerCase()) return false;
  }
  return true;
}

/** Where the game folder has these very bytes already. */
export async function presentCopy(game: Game, { path, hashes }: PackFile): Promise<string | undefined> {
  if (givenIn(hashes).length === 0) return undefined;
  for (const present of new Set([path, `${path}.disabled`, disabledPath(game, path)].map((it) => join(game.dir, it)))) {
    if (isFile(present) && (await matches(present, hashes))) return present;
  }
  return undefined;
}

async function obtain(game: Game, source: PackSource, file: WantedFile): Promise<string | undefined> {
  const { path, held, hashes, urls = [], size } = file;
  const present = await presentCopy(game, file);
  if (present) return present;
  if (held) {
    const bytes = await held();
    if (await matches(bytes, hashes)) return bytes;
    throw new LoadstoneError('bad-checksum', `${path} does not match the hash that the pack has for it.`, {
      remedy: 'Nothing was changed. Get the pack again or, if it is your own, refresh its index.',
    });
  }
  if (urls.length === 0) return file.fetch?.();
  const fingerprint = hashes.murmur2 === undefined ? undefined : Number(hashes.murmur2);
  const [name, plainHttp] = [posix.basename(path), source.allowsPlainHttp(urls)];
  return download(source.http, { urls, hashes, fingerprint, size, subject: path, name, plainHttp });
}

/**
 * A file that the game folder already has is not downloaded again. `missing` are those that the player has to fetch
 * and, where `mayFail`, those whose download failed.
 */
export async function obtainFiles(game: Game, source: PackSource, files: WantedFile[], mayFail = false) {
  const limit = pLimit(AT_ONCE);
  const failures: unknown[] = [];
  const missing: WantedFile[] = [];
  const one = async (file: WantedFile): Promise<ReadyFile[]> => {
    try {
      source.http.task.signal?.throwIfAborted();
      if (failures.length > 0) return [];
      const bytes = await obtain(game, source, file);
      if (bytes !== undefined) return [{ ...file, file: bytes, sha1: await hashFile(bytes, 'sha1') }];
    } catch (error) {
      if (!mayFail || source.http.task.signal?.aborted) failures.push(error);
    }
    missing.push(file);
    return [];
  };
  const ready = (await Promise.all(files.map((file) => limit(one, file)))).flat();
  if (failures.length > 0) throw failures[0];
  return { ready, missing };
}
