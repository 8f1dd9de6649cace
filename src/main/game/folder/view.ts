import type { FolderView, GameInfo } from '../../../shared/folder';
import type { Task } from '../../../shared/progress';
import type { Game } from '../instances/game';
import { examine, folderWith, readFolder, type Folder } from './read-folder';
import { rowsOf } from './rows';
import type { ScannedJar } from './scan';

export interface ViewTask extends Task {
  /** Called during a long scan with the mods read so far. Its health is a placeholder: see `isPartial`. */
  onPartial?: (view: FolderView) => void;
}

const PARTIAL_EVERY_MS = 250;

/** Leaves out the environment and the properties, which may hold secrets. */
function infoOf({ dir, name, platform, platformSource, loaderVersion, java, side, instance }: Game): GameInfo {
  return { dir, name, platform, platformSource, loaderVersion, java, side, instance };
}

export function viewOf(folder: Folder): FolderView {
  const { health, loaded } = examine(folder);
  return { game: infoOf(folder.game), mods: rowsOf(folder, loaded), health, presets: folder.settings.presets };
}

/** Half a folder lacks dependencies that the other half has, so it gets no verdict. */
function partialView(game: Game, jars: readonly ScannedJar[]): FolderView {
  const folder = folderWith(game, [...jars]);
  const mods = rowsOf(folder, []);
  const health = { launches: false, loads: {}, problems: [], notes: [] };
  return { game: infoOf(game), mods, health, presets: folder.settings.presets, isPartial: true };
}

export async function readFolderView(game: Game, { onPartial, ...task }: ViewTask = {}): Promise<FolderView> {
  let due = 0;
  const onJars = (jars: readonly ScannedJar[]) => {
    if (!onPartial || Date.now() < due) return;
    onPartial(partialView(game, jars));
    due = Date.now() + PARTIAL_EVERY_MS;
  };
  return viewOf(await readFolder(game, { ...task, onJars }));
}
