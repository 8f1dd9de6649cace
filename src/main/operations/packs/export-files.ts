// What a pack holds beside the jars, and what it does not hold although a player might expect it.
import { existsSync, lstatSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { listOf } from '../../../shared/wording';
import { modFolders } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import { canonical } from '../../game/launchers/reader';
import { isInside, someOf } from '../../system/files/paths';
import { isFile, isFolder } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';
import { isGenerated, isLoaderSettings, isPrivate } from './private-files';

/** Mods that the scan does not read: LiteLoader's, and archives that only an add-on to the loader takes. */
const OTHER_MOD = /^[^.].*\.(litemod|zip|jar|frogmod)(\.disabled)?$/i;
/** Folders that shape a pack. They ship only when named, as they may hold the author's own things. */
const EXPECTED = [
  ...['config', 'defaultconfigs', 'kubejs', 'scripts', 'groovy', 'resourcepacks', 'texturepacks', 'shaderpacks'],
  ...['datapacks', 'global_packs', 'openloader', 'patchouli_books', 'resources', 'coremods'],
];

interface Walk {
  files: string[];
  /** Links to folders outside the game folder, which were followed. */
  followed: string[];
  /** Links that lead nowhere or in a circle, and whatever is neither file nor folder. */
  unreadable: string[];
}

/** `above` are the real folders that the walk has come through. */
function walk(game: Game, path: string, above: string[], into: Walk): void {
  const absolute = join(game.dir, path);
  if (isFile(absolute)) return void into.files.push(path);
  const real = canonical(absolute);
  if (!isFolder(absolute) || above.some((dir) => isInside(real, dir))) return void into.unreadable.push(path);
  if (lstatSync(absolute).isSymbolicLink() && !isInside(canonical(game.dir), real)) into.followed.push(path);
  for (const name of namesIn(absolute)) walk(game, `${path}/${name}`, [...above, real], into);
}

function pathInGame(game: Game, included: string): string {
  const absolute = resolve(game.dir, included);
  const path = relative(game.dir, absolute).replaceAll(sep, '/');
  if (path !== '' && isInside(game.dir, absolute) && existsSync(absolute)) return path;
  throw new LoadstoneError('usage', `"${included}" is not a file or folder inside the game folder.`, {
    remedy: 'Name each one to ship, like config or options.txt.',
  });
}

/** `jars` are shipped apart from these, and so are the loader's settings, without the author's answers. */
export function filesToShip(game: Game, include: string[], jars: string[], out: string) {
  const found: Walk = { files: [], followed: [], unreadable: [] };
  for (const path of include.map((it) => pathInGame(game, it))) walk(game, path, [canonical(game.dir)], found);

  const folders = modFolders(game).flatMap(({ path, disabled }) => (disabled ? [] : path));
  const besideJars = folders.flatMap((folder) =>
    namesIn(join(game.dir, folder)).flatMap((name) => {
      const path = `${folder}/${name}`;
      if (name.startsWith('.') || jars.includes(path) || folders.includes(path) || isGenerated(path)) return [];
      if (!OTHER_MOD.test(name) || isFolder(join(game.dir, path))) return path;
      walk(game, path, [], found);
      return [];
    }),
  );
  const isShipped = (path: string) =>
    !jars.includes(path) && !isInside(out, join(game.dir, path)) && !isGenerated(path) && !isLoaderSettings(path);
  const all = [...new Set(found.files)].filter(isShipped);
  const [files, secret] = [all.filter((path) => !isPrivate(path)), all.filter(isPrivate)];

  const isTouched = (path: string) => [...found.files, ...jars].some((it) => it === path || it.startsWith(`${path}/`));
  const hasContent = (path: string) => !isFolder(join(game.dir, path)) || namesIn(join(game.dir, path)).length > 0;
  const unnamed = [...EXPECTED.filter((it) => isFolder(join(game.dir, it))), ...besideJars].filter(
    (path) => !isTouched(path) && hasContent(path),
  );
  const warnings = [
    unnamed.length > 0 && `Left out, unless you include them (--include): ${listOf(unnamed)}.`,
    found.followed.length > 0 && `The pack holds what these links lead to: ${someOf(found.followed)}.`,
    found.unreadable.length > 0 && `Left out, as they lead to no file, or in a circle: ${listOf(found.unreadable)}.`,
    secret.length > 0 && `Left out as private: ${listOf(secret)}.`,
  ];
  return { files, leftOut: [...unnamed, ...found.unreadable, ...secret], warnings: warnings.flatMap((it) => it || []) };
}
