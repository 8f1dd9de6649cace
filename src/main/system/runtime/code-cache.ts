import { readFileSync } from 'node:fs';
import { createRequire, wrap } from 'node:module';
import { basename, dirname, join, sep } from 'node:path';
import { Script } from 'node:vm';

// Compiling is about a quarter of a short command's time, and Node 20 keeps no compiled code between runs.
// So the build stores V8's bytecode for each chunk. A chunk's name holds its hash, so the two cannot drift apart.

/** Bytecode fits only the engine that made it. Any other finds nothing here, and compiles as usual. */
export const codeCacheDir = (dist: string): string =>
  join(dist, 'code-cache', `${process.versions.v8}-${process.platform}-${process.arch}`);

export const compileChunk = (filename: string, cachedData?: Buffer): Script =>
  new Script(wrap(readFileSync(filename, 'utf8')), { filename, cachedData });

function storedAt(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** An object that `fill` gives its properties when the first of them is read. From then on it is a plain one. */
function filledOnUse(fill: (exports: object) => void): object {
  const get = (_: object, key: PropertyKey): unknown => {
    Object.setPrototypeOf(exports, Object.prototype);
    fill(exports);
    return Reflect.get(exports, key);
  };
  const exports = Object.create(new Proxy({}, { get })) as object;
  return exports;
}

/**
 * From here on, chunks in `dist` load from their stored bytecode. They find each other without Node's resolver,
 * whose look at the disk for each of dozens of chunks takes as long as running them. A chunk runs when one of its
 * exports is first used, so no module may be imported for its side effects alone.
 */
export function useCodeCache(dist: string): void {
  const dir = codeCacheDir(dist);
  const requireAsUsual = createRequire(join(dist, 'cli.cjs'));
  const chunks = new Map<string, object>();

  function run(name: string, exports: object): void {
    const filename = `${dist}${sep}${name}`;
    const script = compileChunk(filename, storedAt(`${dir}${sep}${name}.bin`));
    const chunk = script.runInThisContext() as (...args: unknown[]) => void;
    chunk.call(exports, exports, requireChunk, { exports }, filename, dist);
  }

  function load(name: string): object {
    const exports = chunks.get(name) ?? filledOnUse((it) => run(name, it));
    chunks.set(name, exports);
    return exports;
  }

  const requireChunk = (id: string): unknown => (id.startsWith('./cli-') ? load(id.slice(2)) : requireAsUsual(id));
  const { extensions } = requireAsUsual;
  const compileAsUsual = extensions['.js'];
  extensions['.cjs'] = (module, filename): unknown => {
    const isChunk = dirname(filename) === dist && basename(filename).startsWith('cli-');
    return isChunk ? (module.exports = load(basename(filename))) : compileAsUsual(module, filename);
  };
}
