// What loaders make of folders inside the mods folder.
import { join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { normaliseMinecraft } from '../../../shared/versions/minecraft';
import { parseQuiltRange } from '../../../shared/versions/quilt';
import { attempt, isFolder } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';
import { modFolders } from '../instances/conventions';
import type { Game } from '../instances/game';

const DEEPEST_FOLDER = 8;

/** A name such as `1.20.1` or `>=1.19 <1.21` says for which Minecraft versions a folder is. */
function suitsGame({ platform }: Game, name: string): boolean {
  if (!/^[\d<>=~^]/.test(name)) return true;
  const holds = (part: string) =>
    platform && attempt(() => parseQuiltRange(part).test(normaliseMinecraft(platform.minecraft)));
  // A wildcard is plain text after `=`, and so matches nothing.
  return name
    .split(' ')
    .every((part) => part === '' || (/^\d/.test(part) ? !/\.x$/i.test(part) && holds(`=${part}`) : holds(part)));
}

/** Quilt also looks into subfolders, but not those that are switched off or named for another Minecraft. */
export function quiltEnters(game: Game, folder: string, name: string): boolean {
  if (name.startsWith('.') || name.endsWith('.disabled') || folder.split('/').length > DEEPEST_FOLDER) return false;
  const path = join(game.dir, folder, name);
  return isFolder(path) && suitsGame(game, name) && !namesIn(path).includes('quilt_loader_ignored');
}

/** Forge up to 1.12 stops where a jar was unpacked into the mods folder. */
export function unpackedJars(game: Game): Problem[] {
  const folders = modFolders(game).filter(({ disabled }) => !disabled);
  return folders
    .flatMap(({ path }) => namesIn(join(game.dir, path)).map((name) => `${path}/${name}`))
    .filter((path) => isFolder(join(game.dir, path, 'META-INF')))
    .map((path) => ({
      severity: 'error',
      code: 'unpacked-jar',
      mod: null,
      other: null,
      message: `The folder ${path} is an unpacked jar, with which Forge does not start. Move it out of mods, and put the jar itself there.`,
      files: [path],
    }));
}
