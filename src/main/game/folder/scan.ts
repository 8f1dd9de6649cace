import { statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { explain, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import { stampFrom } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';
import { modFolders } from '../instances/conventions';
import type { Game } from '../instances/game';
import { dialectOf, type Dialect } from '../../formats/metadata/dialect';
import { readJar, type ReadJar } from './read-jar';
import { ScanCache } from './scan-cache';
import { quiltEnters } from './subfolders';

export interface ScannedJar extends ReadJar {
  /** A path in the game folder. */
  file: string;
  enabled: boolean;
  size: number;
  /** `stampOf` the file, from just before it was read. */
  stamp?: string;
}

export interface ScanTask extends Task {
  /** Called now and then with the jars read so far. */
  onJars?: (jars: readonly ScannedJar[]) => void;
}

/** How long a scan keeps the thread before it lets a cancellation or a message through. */
const SLICE_MS = 40;
const DISABLED = /\.disabled$/i;

/** Which names each loader takes for mods. Fabric wants the extension in lower case, and skips hidden files. */
function isModName(name: string, dialect: Dialect | undefined): boolean {
  if (name.startsWith('._')) return false;
  if (dialect === 'fabric' || dialect === 'quilt') return name.endsWith('.jar') && !name.startsWith('.');
  if (dialect === 'frog') return /\.(jar|frogmod)$/i.test(name);
  return (dialect === 'legacy-forge' ? /\.(jar|zip)$/i : /\.jar$/i).test(name);
}

function statOf(path: string): Stats | Error {
  try {
    return statSync(path);
  } catch (error) {
    return error as Error;
  }
}

function filesIn(game: Game, folder: string, dialect: Dialect | undefined): string[] {
  return namesIn(join(game.dir, folder)).flatMap((name) => {
    if (isModName(name.replace(DISABLED, ''), dialect)) return `${folder}/${name}`;
    return dialect === 'quilt' && quiltEnters(game, folder, name) ? filesIn(game, `${folder}/${name}`, dialect) : [];
  });
}

const isEnabled = (game: Game, file: string) =>
  !DISABLED.test(file) && !modFolders(game).some(({ path, disabled }) => disabled && file.startsWith(`${path}/`));

function scanOne(
  game: Game,
  path: string,
  file: string,
  dialect: Dialect | undefined,
  cache: ScanCache,
): ScannedJar | undefined {
  const stats = statOf(path);
  const enabled = isEnabled(game, file);
  if (stats instanceof Error) {
    // A link that leads nowhere, which the loaders pass over.
    const fault = toFailure(explain(stats, file));
    return { file, enabled, size: 0, role: 'ignored', mods: [], nested: [], marks: [], fault };
  }
  // Opening a pipe would never return.
  if (!stats.isFile()) return undefined;
  const read = () => readJar(path, file, dialect, { libraries: cache.libraries });
  return { file, enabled, size: stats.size, stamp: stampFrom(stats), ...cache.through(file, stats, read) };
}

/** Reads a jar from anywhere as if it stood at `file`. One under `essential/` is read as a container mod's jar. */
export function scanJar(game: Game, path: string, file: string): ScannedJar {
  const dialect = game.platform && dialectOf(game.platform);
  // An update that waits is read again at every start of the game.
  const cache = new ScanCache(`${dialect} ${path} ${file}`);
  const jar = scanOne(game, path, file, dialect, cache);
  if (!jar) throw explain({ code: 'EISDIR' }, path);
  cache.save();
  return jar;
}

/** Reads every jar of the mod folders, disabled ones too. A jar that cannot be read comes with its `fault`. */
export async function scanMods(
  game: Game,
  task: ScanTask = {},
  dialect: Dialect | undefined = game.platform && dialectOf(game.platform),
): Promise<ScannedJar[]> {
  const files = modFolders(game).flatMap(({ path }) => filesIn(game, path, dialect));
  const cache = new ScanCache(`${dialect} ${game.dir}`);
  const jars: ScannedJar[] = [];
  let sliceStart = Date.now();
  task.signal?.throwIfAborted();
  for (const file of files) {
    const jar = scanOne(game, `${game.dir}/${file}`, file, dialect, cache);
    if (jar) jars.push(jar);
    if (Date.now() - sliceStart < SLICE_MS) continue;
    task.onProgress?.({
      subject: 'scan',
      label: 'Reading mods',
      unit: 'items',
      done: jars.length,
      total: files.length,
    });
    task.onJars?.(jars);
    await new Promise(setImmediate);
    task.signal?.throwIfAborted();
    sliceStart = Date.now();
  }
  cache.save();
  return jars;
}
