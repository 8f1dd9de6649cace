// Reads a folder so that a plan can tell later whether a file that it rests on has changed.
import type { Task } from '../../../shared/progress';
import { attempt, stampOf } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';
import { modFolders } from '../instances/conventions';
import type { Game } from '../instances/game';
import { MOD_SETTINGS_FILE } from '../settings/mod-settings';
import { readFolder, type Folder } from './read-folder';

export interface WatchedFolder {
  folder: Folder;
  isStale: () => boolean;
  /** Takes the files as they are now for those that were read. */
  restamp: () => void;
}

const stampAt = (path: string) => attempt(() => stampOf(path));

const stampsOf = (paths: string[], known = new Map<string, string | undefined>()) =>
  JSON.stringify(paths.map((path) => [path, known.has(path) ? known.get(path) : stampAt(path)]));

/** `also` are more paths to watch. Any jar counts, not only those being replaced: the verdict is about all together. */
export async function readWatchedFolder(game: Game, also: string[], task: Task): Promise<WatchedFolder> {
  const pathOf = (file: string) => `${game.dir}/${file}`;
  const inFolder = ({ path }: { path: string }) => namesIn(pathOf(path)).map((name) => pathOf(`${path}/${name}`));
  const listed = () => [...modFolders(game).flatMap(inFolder), pathOf(MOD_SETTINGS_FILE), ...also];

  // Each file is stamped before it is read, so that no change can slip in between. The scan does that for the jars.
  const first = listed();
  const known = new Map(first.filter((path) => !path.endsWith('.jar')).map((path) => [path, stampAt(path)]));
  const folder = await readFolder(game, task);
  for (const { file, stamp } of folder.jars) known.set(pathOf(file), stamp);
  const isListed = new Set(first);
  const others = [
    ...folder.jars.map(({ file }) => file),
    ...folder.components.flatMap(({ jarFile, settings }) => [jarFile ?? [], settings?.file ?? []].flat()),
  ]
    .map(pathOf)
    .filter((path) => !isListed.has(path));

  const now = () => stampsOf([...listed(), ...others]);
  let before = stampsOf([...first, ...others], known);
  return { folder, isStale: () => now() !== before, restamp: () => void (before = now()) };
}
