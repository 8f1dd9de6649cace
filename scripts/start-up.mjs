// What the build does so that the command line starts quickly.
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runtimeModule } from './setup/display.mjs';

/** Larger chunks are rarely loaded, and their bytecode would double the package. */
const LARGEST_CACHED = 500_000;

/** Commander loads child_process at once, for a kind of subcommand that we do not have. */
export const lazyChildProcess = {
  name: 'lazy-child-process',
  transform: {
    filter: { id: /commander[\\/]lib[\\/]command\.js$/ },
    handler: (code) =>
      code.replace("require('node:child_process')", (load) => `{ spawn: (...args) => ${load}.spawn(...args) }`),
  },
};

/** Stores the bytecode that src/main/system/runtime/code-cache.ts loads. */
export function writeCodeCache() {
  const { codeCacheDir, compileChunk } = runtimeModule();
  rmSync('dist/code-cache', { recursive: true, force: true });
  mkdirSync(codeCacheDir('dist'), { recursive: true });
  for (const name of readdirSync('dist').filter((file) => file.startsWith('cli-'))) {
    if (statSync(join('dist', name)).size > LARGEST_CACHED) continue;
    // V8 would put off each function until its first call. The flag goes back first, since the bytecode records flags.
    setFlagsFromString('--no-lazy');
    const script = compileChunk(join('dist', name));
    setFlagsFromString('--lazy');
    writeFileSync(join(codeCacheDir('dist'), `${name}.bin`), script.createCachedData());
  }
}
