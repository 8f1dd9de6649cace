// What the build, test and packaging scripts use, as dist/runtime.cjs.
export { codeCacheDir, compileChunk } from './code-cache';
export { runtimeCache } from './layout';
export { ensureRuntime, hasDisplay } from './runtime';
