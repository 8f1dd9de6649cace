// What the first release wrote in one session: a Prism instance with ten changes, an export, a static site and the
// app's own files. It must open in every later version, so the fixture is never edited or made again.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchDir, writeFiles } from './scratch';

/** `first` is the game folder before those changes, and `printed` what that release's commands said about it. */
export function unpackFirstRelease() {
  const { files, first, printed } = JSON.parse(
    readFileSync(resolve('src/main/testing/fixtures/first-release.json'), 'utf8'),
  );
  const root = scratchDir();
  const placed = (text) => text.replace(/"<root>([^"]*)"/g, (_, path) => JSON.stringify(join(root, path)));
  // Windows cannot hold the site's colons, and that release wrote no site there.
  const entries = Object.entries(files).filter(([path]) => process.platform !== 'win32' || !path.includes(':'));
  const contentOf = (it) => (typeof it === 'string' ? placed(it) : Buffer.from(it.base64, 'base64'));
  writeFiles(root, Object.fromEntries(entries.map(([path, content]) => [path, contentOf(content)])));
  return { root, dir: join(root, 'Prism/instances/Survival/minecraft'), home: join(root, 'home'), first, printed };
}
