// Adds the bytecode of the engine that runs this file to dist/code-cache. It must run on Electron's oldest Node too.
const { mkdirSync, readdirSync, statSync, writeFileSync } = require('node:fs');
const { join, resolve } = require('node:path');
const { setFlagsFromString } = require('node:v8');

/** Larger chunks are rarely loaded, and their bytecode would double the package. */
const LARGEST_CACHED = 500_000;

const dist = resolve('dist');
const { codeCacheDir, compileChunk } = require(join(dist, 'runtime.cjs'));
mkdirSync(codeCacheDir(dist), { recursive: true });
for (const name of readdirSync(dist).filter((file) => file.startsWith('cli-'))) {
  if (statSync(join(dist, name)).size > LARGEST_CACHED) continue;
  // V8 would put off each function until its first call. The flag goes back first, since the bytecode records flags.
  setFlagsFromString('--no-lazy');
  const script = compileChunk(join(dist, name));
  setFlagsFromString('--lazy');
  writeFileSync(join(codeCacheDir(dist), `${name}.bin`), script.createCachedData());
}
