// What the build does so that the command line starts quickly.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Commander loads child_process at once, for a kind of subcommand that we do not have. */
export const lazyChildProcess = {
  name: 'lazy-child-process',
  transform: {
    filter: { id: /commander[\\/]lib[\\/]command\.js$/ },
    handler: (code) =>
      code.replace("require('node:child_process')", (load) => `{ spawn: (...args) => ${load}.spawn(...args) }`),
  },
};

/** got's type checks make formatters for their error messages as they load, and the first one starts all of ICU. */
export const lazyListFormat = {
  name: 'lazy-list-format',
  transform: {
    filter: { id: /@sindresorhus[\\/]is[\\/]/ },
    handler: (code) =>
      code.replace(/new Intl\.ListFormat\(.*\)/g, (make) => `{ format: (list) => ${make}.format(list) }`),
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

/** Stores the bytecode that src/main/system/runtime/code-cache.ts loads: for this Node, or for an Electron's own. */
export function writeCodeCache(executable = process.execPath) {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: undefined };
  execFileSync(executable, [join(import.meta.dirname, 'store-bytecode.cjs')], { env, stdio: 'inherit' });
}
