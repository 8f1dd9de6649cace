import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const made = [];

/** An empty folder that goes away after the test. */
export function scratchDir() {
  made.push(realpathSync(mkdtempSync(join(tmpdir(), 'loadstone-test-'))));
  return made.at(-1);
}

export function removeScratch() {
  for (const dir of made.splice(0)) rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
}

/** Writes `{ 'relative/path': content }` under `dir`. */
export function writeFiles(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  return dir;
}

/** A game folder whose path has a space and an accent, as players' do. */
export function gameFolder(files = {}) {
  const dir = join(scratchDir(), 'My Päck');
  mkdirSync(join(dir, 'mods'), { recursive: true });
  return writeFiles(dir, files);
}

export const readText = (dir, path) => readFileSync(join(dir, path), 'utf8');

/** `{ path: SHA-1 }` of every file under `dir`, Loadstone's history aside. */
export function fingerprint(dir) {
  const paths = readdirSync(dir, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  const files = paths.filter((path) => !path.startsWith('.loadstone/') && statSync(join(dir, path)).isFile());
  const sha1 = (path) =>
    createHash('sha1')
      .update(readFileSync(join(dir, path)))
      .digest('hex');
  return Object.fromEntries(files.sort().map((path) => [path, sha1(path)]));
}
