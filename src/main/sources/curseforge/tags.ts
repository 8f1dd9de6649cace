// A file's tags are one list of Minecraft versions, loaders and sides, which authors omit or mistake.
import type { CurseForgeFile } from '../../../shared/curseforge';
import type { ModBranch } from '../../../shared/settings';
import { loaderFit } from '../file-choice';
import { branchOfLabel } from '../labels';
import { isNamedFor, versionIn } from '../name-clues';
import { loadersOf, type Kind, type Target } from '../source';

export const CLASS_IDS: Record<Kind, number> = { mod: 6, resourcepack: 12, shader: 6552 };

export const LOADER_IDS = new Map([
  ['forge', 1],
  ['cauldron', 2],
  ['liteloader', 3],
  ['fabric', 4],
  ['quilt', 5],
  ['neoforge', 6],
]);

export const loaderCalled = (id: number | undefined): string[] =>
  [...LOADER_IDS].flatMap(([name, known]) => (known === id ? name : []));

export const loaderTags = ({ gameVersions }: CurseForgeFile): string[] =>
  gameVersions.map((tag) => tag.toLowerCase()).filter((tag) => LOADER_IDS.has(tag) || tag === 'rift');

export const gameTags = ({ gameVersions }: CurseForgeFile): string[] => gameVersions.filter((tag) => /^\d/.test(tag));

/** Whether a file with this name and these loader tags may run on the target. With no tag, only the jar can tell. */
export function mayRun(name: string, tags: string[], target: Target): boolean {
  if ((target.kind ?? 'mod') !== 'mod') return true;
  if (tags.length === 0) return loaderFit(name, target) !== undefined;
  return tags.some((tag) => loadersOf(target).includes(tag)) || isNamedFor(name, loadersOf(target));
}

export const suits = (file: CurseForgeFile, target: Target): boolean =>
  file.gameVersions.includes(target.platform.minecraft) && mayRun(file.fileName, loaderTags(file), target);

/** CurseForge has no field for the version, so it is read from the file's name, or else from its title. */
export function labelOf(file: CurseForgeFile): string {
  const [named, titled] = [file.fileName, file.displayName].map((name) => versionIn(name, gameTags(file)));
  return named ?? titled ?? (file.displayName || file.fileName);
}

const BRANCHES: (ModBranch | undefined)[] = [undefined, 'stable', 'beta', 'alpha'];

export const branchOf = (file: CurseForgeFile): ModBranch =>
  BRANCHES[file.releaseType ?? 0] ?? branchOfLabel(labelOf(file));

/** Ids rise with time, which settles it where a date is missing or the same. */
export function laterFirst(a: CurseForgeFile, b: CurseForgeFile): number {
  return (a.fileDate && b.fileDate ? b.fileDate.localeCompare(a.fileDate) : 0) || b.id - a.id;
}
