import { existsSync, readFileSync } from 'node:fs';
import { createRequire, wrap } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

// Compiling is about a quarter of a short command's time, and Node 20 keeps no compiled code between runs.
// So the build stores V8's bytecode for each chunk. A chunk's name holds its hash, so the two cannot drift apart.

/** Bytecode fits only the engine that made it. Any other finds nothing here, and compiles as usual. */
export const codeCacheDir = (dist: string): string =>
  join(dist, 'code-cache', `${process.versions.v8}-${process.platform}-${process.arch}`);

export const compileChunk = (filename: string, cachedData?: Buffer): Script =>
  new Script(wrap(readFileSync(filename, 'utf8')), { filename, cachedData });

/** From here on, chunks in `dist` load from their stored bytecode. */
export function useCodeCache(dist: string): void {
  const dir = codeCacheDir(dist);
  const { extensions } = createRequire(join(dist, 'cli.cjs'));
  const compileAsUsual = extensions['.js'];
  extensions['.cjs'] = (module, filename): unknown => {
    const stored = join(dir, `${basename(filename)}.bin`);
    if (dirname(filename) !== dist || !existsSync(stored)) return compileAsUsual(module, filename);
    const run = compileChunk(filename, readFileSync(stored)).runInThisContext() as (...args: unknown[]) => void;
    return run.call(module.exports, module.exports, createRequire(filename), module, filename, dist);
  };
}
