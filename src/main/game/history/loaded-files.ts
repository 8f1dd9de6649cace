// The files that decide which mods a start has, found by their paths alone: history has no `Game` to scan.
import { join } from 'node:path';
import { statOf } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';

const MOD_FILE = /^mods\/([^./][^/]*\/)*[^./][^/]*\.(jar|zip|frogmod|litemod)$/i;
const COMPONENT_FILE = /^essential\/((mods|loader\/stage1)\/[^/]+\/)?[^/]+\.(jar|meta)$/;
/** Quilt loads subfolders of mods, and old Forge the one for its Minecraft version. */
const ENTERED = /^(mods(\/[^./][^/]*){0,3}|essential(\/mods(\/[^/]+)?|\/loader(\/stage1(\/[^/]+)?)?)?)$/;

export const isModFile = (path: string): boolean => MOD_FILE.test(path);
export const isComponentFile = (path: string): boolean => COMPONENT_FILE.test(path);

function walk(gameDir: string, path: string): string[] {
  const isWanted = isModFile(path) || isComponentFile(path);
  const stats = isWanted || ENTERED.test(path) ? statOf(join(gameDir, path)) : undefined;
  if (!stats?.isDirectory()) return isWanted && stats?.isFile() ? [path] : [];
  return ENTERED.test(path) ? namesIn(join(gameDir, path)).flatMap((name) => walk(gameDir, `${path}/${name}`)) : [];
}

/** The enabled jars, and the container mods' jars with their sidecars. */
export const loadedFiles = (gameDir: string): string[] => ['mods', 'essential'].flatMap((dir) => walk(gameDir, dir));
