// Usage: node scripts/build.mjs [cli] [desktop] [app] [prompt]    (default: everything)
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'rolldown';
import { collectLicences, writeNotices } from './licences.mjs';
import { lazyChildProcess, lazyListFormat, leanGot, writeCodeCache } from './start-up.mjs';

process.chdir(resolve(import.meta.dirname, '..'));

const bundle = (input, output) =>
  build({
    input,
    plugins: [collectLicences, lazyChildProcess, lazyListFormat, leanGot],
    checks: { ineffectiveDynamicImport: false, pluginTimings: false },
    platform: 'node',
    external: ['electron'],
    resolve: { mainFields: ['module', 'main'] },
    transform: {
      target: 'node18',
      // A distributor's own key, for src/main/sources/curseforge/key.ts.
      define: { LOADSTONE_BUILD_CURSEFORGE_KEY: JSON.stringify(process.env.LOADSTONE_BUILD_CURSEFORGE_KEY ?? '') },
    },
    output: { dir: 'dist', format: 'cjs', entryFileNames: '[name].cjs', dynamicImportInCjs: false, ...output },
  });

/** Each `import()` becomes a chunk of its own, so a command loads only the code that it runs. */
async function bundleProgram(name, input) {
  const stale = existsSync('dist') ? readdirSync('dist').filter((file) => file.startsWith(`${name}-`)) : [];
  for (const file of stale) rmSync(join('dist', file));
  await bundle(input, { chunkFileNames: `${name}-[name]-[hash].cjs` });
}

/** Both programs start this thread. It is one file, so that it loads nothing else. */
const bundleCodeWorker = () =>
  bundle({ 'code-worker': 'src/main/game/code/index-worker.ts' }, { codeSplitting: false });

/** Pages are built apart, so that the prompt carries none of the main window's code. */
async function bundlePage(page, preload) {
  // A sandboxed preload can load no other file.
  await bundle({ [`preload-${page}`]: preload }, { codeSplitting: false });
  rmSync(`dist/renderer/${page}`, { recursive: true, force: true });
  const vite = await import('vite');
  await vite.build({
    configFile: false,
    root: 'src/renderer',
    base: './',
    plugins: [collectLicences],
    logLevel: 'warn',
    build: {
      target: 'chrome114',
      outDir: resolve('dist/renderer'),
      assetsDir: page,
      emptyOutDir: false,
      modulePreload: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: {
        input: resolve(`src/renderer/${page}.html`),
        checks: { pluginTimings: false, moduleLevelDirective: false },
      },
    },
  });
}

const PARTS = {
  async cli() {
    await bundleProgram('cli', { cli: 'src/main/cli/entry.ts', runtime: 'src/main/system/runtime/scripts-entry.ts' });
    await bundleCodeWorker();
    chmodSync('dist/cli.cjs', 0o755);
    rmSync('dist/code-cache', { recursive: true, force: true });
    writeCodeCache();
  },
  async desktop() {
    await bundleProgram('desktop', {
      desktop: 'src/main/desktop/main.ts',
      worker: 'src/main/desktop/app/engine/worker.ts',
    });
    await bundleCodeWorker();
  },
  app: () => bundlePage('index', 'src/main/desktop/app/preload.ts'),
  prompt: () => bundlePage('prompt', 'src/main/desktop/prompt/preload.ts'),
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
if (wanted.length === 0) rmSync('dist', { recursive: true, force: true });
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) await PARTS[name]();
if (wanted.length === 0) writeNotices('dist/THIRD-PARTY-NOTICES.txt');
