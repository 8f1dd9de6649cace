import { minecraftAtLeast } from '../../../shared/platform';
import { installable, type NamedFile } from '../file-choice';
import { GAME_FIT, gameFit, isNamedFor } from '../name-clues';
import { loadersOf, type Target } from '../source';
import type { Version, VersionFile } from './api';

const PACK_TAGS = { resourcepack: ['minecraft'], shader: ['iris', 'optifine', 'canvas', 'vanilla'] };

/** Modrinth's loader tags for what runs on the target, the preferred one first. */
export function tagsFor(target: Target): string[] {
  const { kind = 'mod', platform } = target;
  if (kind !== 'mod') return PACK_TAGS[kind];
  // Fabric itself starts at 1.14. Mods for its port to older games had the plain tag before they got their own.
  const isLegacy = /^1\.\d/.test(platform.minecraft) && !minecraftAtLeast(platform, [1, 14]);
  return loadersOf(target).flatMap((loader) => (isLegacy && loader === 'fabric' ? ['legacy-fabric', loader] : loader));
}

export type TaggedFile = NamedFile & { file: VersionFile; version: Version };

export function isTagged(version: Version, target: Target): boolean {
  const runs = tagsFor(target).some((loader) => version.loaders.includes(loader));
  return runs && version.game_versions.includes(target.platform.minecraft);
}

/** The files of a version that could be installed. `installed` is the name of the one in the folder. */
export function filesOf(version: Version, target: Target, installed?: string): TaggedFile[] {
  const isMistagged = !isTagged(version, target);
  const files = version.files
    .filter(({ file_type: type }) => !/-(jar|pack)$|^signature$/.test(type ?? ''))
    .map((file) => ({ name: file.filename, primary: file.primary, isMistagged, file, version }));
  return installable(files, version.version_number, target, installed);
}

/** Whether it is tagged for this Minecraft or named for it. */
export const isForGame = ({ name, version }: TaggedFile, { platform: { minecraft } }: Target): boolean =>
  version.game_versions.includes(minecraft) || gameFit(name, minecraft) === GAME_FIT.exact;

/** By its tags, or else by a file that is named for this loader and for none of those that it is tagged with. */
export function suits(version: Version, target: Target): boolean {
  if (isTagged(version, target)) return true;
  if ((target.kind ?? 'mod') !== 'mod' || !version.game_versions.includes(target.platform.minecraft)) return false;
  // Babric and Ornithe are Fabric by name, and yet other loaders.
  if (!version.loaders.every((tag) => /^(fabric|quilt|forge|neoforge)$/.test(tag))) return false;
  return filesOf(version, target).some(({ name }) => isNamedFor(name, loadersOf(target)));
}
