// From a pack's list of files to verified bytes, before anything in the game folder is touched.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import pLimit from 'p-limit';
import { LoadstoneError } from '../../../shared/errors';
import { listOf } from '../../../shared/wording';
import { hashFile, type Algorithm } from '../../system/files/hash';
import { readIfThere } from '../../system/files/read';
import { safePath } from '../../system/files/safe-path';
import type { Game } from '../../game/instances/game';
import { isFile } from '../../system/files/probe';
import { answersOf, readSettingsFile, withKeys } from '../../formats/essential/settings-file';
import { download, type Hashes } from '../../system/net/download';
import type { PackFile } from '../../formats/packs/pack';
import type { PackSource } from '../../formats/packs/pack-source';
import { isInside } from '../../system/files/paths';
import { isLoaderSettings, isPrivate } from './private-files';

export interface ReadyFile extends PackFile {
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

function checkPlace(game: Game, path: string): void {
  const [top = ''] = safePath(path).split('/');
  const base = realPlace(MAY_BE_LINKED.includes(top) && top !== path ? join(game.dir, top) : game.dir);
  if (isInside(base, realPlace(dirname(join(game.dir, path))))) return;
  throw new LoadstoneError('unsafe-path', `${path} would be written outside the game folder, through a link.`, {
    remedy: 'Nothing was written. Replace the link with a real folder, or install into another game folder.',
  });
}

/** The folders of the pack's worlds that the player has too. Its files among theirs would ruin such a world. */
function playedWorlds(game: Game, files: PackFile[]): string[] {
  return files
    .filter(({ path }) => path.endsWith('/level.dat') && isFile(join(game.dir, path)))
    .map(({ path }) => posix.dirname(path));
}

/** One unsafe path refuses the whole pack, even that of a file that would be left out. */
export function selectFiles(game: Game, listed: PackFile[], withOptional = false) {
  const files = listed.map((file) => ({ ...file, path: safePath(file.path.replace(/^(\.\/)+/, '')) }));
  const worlds = playedWorlds(game, files);
  // Names that differ only in letter case are one file on Windows and macOS.
  const wanted = new Map<string, PackFile>();
  const skipped = new Set<string>();
  for (const file of files) {
    if (worlds.some((world) => file.path.startsWith(`${world}/`))) continue;
    const otherSide = file.side !== undefined && file.side !== game.side;
    const kept = file.preserve && existsSync(join(game.dir, file.path));
    if (otherSide || kept || (file.optional && !withOptional) || isPrivate(file.path)) skipped.add(file.path);
    else wanted.set(file.path.toLowerCase(), file);
  }
  for (const { path } of wanted.values()) {
    checkPlace(game, path);
    skipped.delete(path);
  }
  return { wanted: [...wanted.values()], skipped: [...skipped, ...worlds] };
}

const givenIn = (hashes: Hashes) => Object.entries(hashes).filter(([, hex]) => hex) as [Algorithm, string][];

async function matches(path: string, hashes: Hashes): Promise<boolean> {
  for (const [algorithm, hex] of givenIn(hashes))
    if ((await hashFile(path, algorithm)) !== hex.toLowerCase()) return false;
  return true;
}

async function obtain(game: Game, source: PackSource, file: PackFile): Promise<string | undefined> {
  const { path, held, hashes, urls = [], size } = file;
  for (const present of [path, `${path}.disabled`].map((it) => join(game.dir, it))) {
    if (givenIn(hashes).length > 0 && isFile(present) && (await matches(present, hashes))) return present;
  }
  if (held) {
    const bytes = await held();
    if (await matches(bytes, hashes)) return bytes;
    throw new LoadstoneError('bad-checksum', `${path} does not match the hash that the pack has for it.`, {
      remedy: 'Nothing was changed. Get the pack again or, if it is your own, refresh its index.',
    });
  }
  if (urls.length === 0) return undefined;
  const name = posix.basename(path);
  return download(source.http, { urls, hashes, size, subject: path, name, plainHttp: source.allowsPlainHttp(urls) });
}

/** Consent is the player's own: the answers in a pack's settings file give way to those in the game folder. */
function withPlayersAnswers(game: Game, source: PackSource, path: string, file: string): string {
  if (!isLoaderSettings(path)) return file;
  const { values } = readSettingsFile(readIfThere(join(game.dir, path)));
  const bytes = withKeys(readIfThere(file), answersOf(values));
  return bytes ? source.keep(bytes) : file;
}

/** A file that the game folder already has is not downloaded again. */
export async function obtainFiles(game: Game, source: PackSource, files: PackFile[]): Promise<ReadyFile[]> {
  const limit = pLimit(AT_ONCE);
  const failures: unknown[] = [];
  const byHand: string[] = [];
  const one = async (file: PackFile): Promise<ReadyFile[]> => {
    try {
      source.http.task.signal?.throwIfAborted();
      if (failures.length > 0) return [];
      const obtained = await obtain(game, source, file);
      const bytes = obtained && withPlayersAnswers(game, source, file.path, obtained);
      if (bytes !== undefined) return [{ ...file, file: bytes, sha1: await hashFile(bytes, 'sha1') }];
      byHand.push(file.path);
    } catch (error) {
      failures.push(error);
    }
    return [];
  };
  const ready = (await Promise.all(files.map((file) => limit(one, file)))).flat();
  if (failures.length > 0) throw failures[0];
  if (byHand.length === 0) return ready;
  throw new LoadstoneError('no-download', `The pack has no address for ${listOf(byHand.sort())}.`, {
    remedy: 'CurseForge gives those only to its own app. Download them from its site to these paths, and try again.',
  });
}
