// Each launcher's habits in the mods folder, so that a change made by Loadstone does not confuse it.
import { posix } from 'node:path';
import { minecraftAtLeast } from '../../../shared/platform';
import type { Edit } from '../../system/files/edit';
import type { Game } from './game';
import { curseforgeList } from './curseforge-list';
import { at } from './launcher-file';
import { listedPath, rowsOf } from './mod-list';
import { indexEdits, pinnedInIndex } from './prism-index';
import type { Swap } from './swap';

export type { Swap };

const DISABLED = /\.disabled$/i;

const movesDisabledMods = (game: Game) => game.instance?.launcher === 'atlauncher';

/** Where jars stand. In a folder that is not `disabled`, a jar's own name says whether it is. */
export function modFolders(game: Game): { path: string; disabled: boolean }[] {
  const folders = [{ path: 'mods', disabled: false }];
  const { platform } = game;
  // Forge up to 1.12 also loads a subfolder named after the Minecraft version.
  if (platform?.loader === 'forge' && !minecraftAtLeast(platform, [1, 13])) {
    folders.push({ path: `mods/${platform.minecraft}`, disabled: false });
  }
  if (movesDisabledMods(game)) folders.push({ path: 'disabledmods', disabled: true });
  return folders;
}

/** Where the launcher would put `file` to switch it on. */
export function enabledPath(_game: Game, file: string): string {
  return listedPath(file);
}

/** Where the launcher would put `file` to switch it off. */
export function disabledPath(game: Game, file: string): string {
  if (file.startsWith('disabledmods/') || DISABLED.test(file)) return file;
  return movesDisabledMods(game) && posix.dirname(file) === 'mods' ? `disabled${file}` : `${file}.disabled`;
}

/** The edits that keep the launcher's records true. They belong in the same commit as the swaps, and so in its undo. */
export async function launcherEdits(game: Game, given: Swap[]): Promise<Edit[]> {
  if (given.length === 0) return [];
  const swaps = given.map((it) => ({ ...it, release: { url: it.url, modrinth: it.modrinth, ...it.release } }));
  const enabled = (file: string | undefined) => file && enabledPath(game, file);
  const inIndex = swaps.map((swap) => ({ ...swap, from: enabled(swap.from), to: enabled(swap.to) }));
  const { listEdits } = await import('./list-edits');
  return [...(await indexEdits(game.dir, inIndex)), ...(await listEdits(game, swaps))];
}

function ignoredInCurseForge(game: Game): string[] {
  if (game.instance?.launcher !== 'curseforge') return [];
  return rowsOf(game.dir, curseforgeList).flatMap((row) =>
    at(row, 'preferenceIsIgnored') === true ? (curseforgeList.pathOf(row) ?? []) : [],
  );
}

/** The jars that the user has told the launcher not to update, under their enabled and their disabled path. */
export function launcherPins(game: Game): Set<string> {
  const locked = game.instance?.lockedFiles ?? [];
  const pinned = [...pinnedInIndex(game.dir), ...ignoredInCurseForge(game), ...locked].map((file) =>
    enabledPath(game, file),
  );
  return new Set(pinned.flatMap((file) => [file, disabledPath(game, file)]));
}
