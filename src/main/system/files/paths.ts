import { lstatSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { listOf } from '../../../shared/wording';
import { namesIn } from './read';
import { isFile } from './probe';

const MOST_NAMED = 5;

export function isInside(root: string, path: string): boolean {
  const way = relative(root, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Whether two names or paths differ at most in letter case, which Windows and macOS ignore. */
export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** For a sentence. Those nearest the top come first, as people know them best. */
export function someOf(paths: string[]): string {
  const sorted = [...paths].sort((a, b) => a.split('/').length - b.split('/').length);
  const more = paths.length - MOST_NAMED;
  return listOf(more > 0 ? [...sorted.slice(0, MOST_NAMED), `${more} more`] : sorted);
}

/** Every file below `dir`, relative to it and with `/`. A link to a folder is not followed, as it may lead back up. */
export function filesUnder(dir: string): string[] {
  return namesIn(dir).flatMap((name) => {
    const path = join(dir, name);
    if (lstatSync(path).isDirectory()) return filesUnder(path).map((inner) => `${name}/${inner}`);
    return isFile(path) ? [name] : [];
  });
}
