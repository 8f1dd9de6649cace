import { lstatSync, readdirSync, watch, type FSWatcher } from 'node:fs';
import { join, posix } from 'node:path';
import { attempt } from '../../../system/files/probe';

const SETTLE_MS = 150;

/** Folders to watch, where `*` is any subfolder, with the names in each that matter. The game writes others all the time. */
const PLACES: [folder: string, names: RegExp][] = [
  ['', /^(mods|disabledmods|resourcepacks|shaderpacks|essential|loadstone\.json|\.loadstone)$/],
  ['mods', /./],
  ['mods/*', /\.(jar|zip|disabled|toml)$/i],
  ['disabledmods', /./],
  ['resourcepacks', /./],
  ['shaderpacks', /\.zip$/i],
  ['.loadstone', /^history$/],
  ['.loadstone/history', /\.json$/],
  ['essential', /^(mods|loader)$|\.(jar|meta|properties)$/],
  ['essential/mods', /./],
  ['essential/mods/*', /\.(jar|meta|properties|txt)$/],
  ['essential/loader', /^stage1$/],
  ['essential/loader/stage1', /./],
  ['essential/loader/stage1/*', /\.(jar|meta|properties)$/],
];

function expand(dir: string, folder: string): string[] {
  if (!folder.endsWith('*')) return [join(dir, folder)];
  const parent = join(dir, folder.slice(0, -1));
  const entries = readdirSync(parent, { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map((entry) => join(parent, entry.name));
}

function matters(path: string): boolean {
  const { dir, base } = posix.parse(path);
  return PLACES.some(([folder, names]) => [dir, dir.replace(/[^/]+$/, '*')].includes(folder) && names.test(base));
}

/**
 * Calls `changed` once the mods or settings of a game folder have changed and come to rest. Gives a way to stop.
 * It watches folders only: chokidar keeps a watch, and on macOS a file descriptor, for each of a thousand jars.
 */
export function watchFolder(dir: string, changed: () => void): () => void {
  const watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  function stop(): void {
    clearTimeout(timer);
    for (const watcher of watchers.splice(0)) watcher.close();
  }

  function notice(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // Folders may have come or gone.
      stop();
      start();
      changed();
    }, SETTLE_MS);
  }

  /** Windows lets nobody delete or rename a folder while one inside it is watched, so there one watch covers the tree. */
  function watchTree(folder: string): FSWatcher | undefined {
    const listener = (_: string, name: string | null) =>
      (!name || matters(posix.join(folder, name.replaceAll('\\', '/')))) && notice();
    return attempt(() => watch(join(dir, folder), { recursive: true }, listener).on('error', notice));
  }

  function start(): void {
    if (tree) {
      // That watch does not follow links.
      const isLink = (name: string) => attempt(() => lstatSync(join(dir, name)).isSymbolicLink());
      watchers.push(...['mods', 'essential'].filter(isLink).flatMap((name) => watchTree(name) ?? []));
      return;
    }
    for (const [folder, names] of PLACES) {
      try {
        for (const path of expand(dir, folder)) {
          watchers.push(watch(path, (_, name) => (!name || names.test(name)) && notice()).on('error', notice));
        }
      } catch {
        // It does not exist, and its parent will report it when it does.
      }
    }
  }

  const tree = process.platform === 'win32' ? watchTree('') : undefined;
  start();
  return () => {
    stop();
    tree?.close();
  };
}
