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

const UNUSED_BY_GOT = {
  'http2-wrapper': 'export default {};',
  'cacheable-lookup': 'export default class {}',
  'cacheable-request': 'export default class {}\nexport class CacheError extends Error {}',
};

/** got loads these for options that we never set, and the first of them reads every root certificate as it loads. */
export const leanGot = {
  name: 'lean-got',
  resolveId: {
    filter: { id: new RegExp(`^(${Object.keys(UNUSED_BY_GOT).join('|')})$`) },
    handler: (id) => `\0unused:${id}`,
  },
  load: { filter: { id: /^.unused:/ }, handler: (id) => UNUSED_BY_GOT[id.split(':')[1]] },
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
