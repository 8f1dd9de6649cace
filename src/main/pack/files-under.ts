import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../files/read';
import { isFile } from '../instances/launcher-file';

/** Every file below `dir`, relative to it and with `/`. A link to a folder is not followed, as it may lead back up. */
export function filesUnder(dir: string): string[] {
  return namesIn(dir).flatMap((name) => {
    const path = join(dir, name);
    if (lstatSync(path).isDirectory()) return filesUnder(path).map((inner) => `${name}/${inner}`);
    return isFile(path) ? [name] : [];
  });
}
