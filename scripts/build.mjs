import { chmodSync, rmSync } from 'node:fs';
import { build } from 'rolldown';

rmSync('dist', { recursive: true, force: true });

// Each `import()` becomes a chunk of its own, so a command loads only the code that it runs.
await build({
  input: { cli: 'src/main/cli/main.ts' },
  platform: 'node',
  external: ['electron'],
  resolve: { mainFields: ['module', 'main'] },
  transform: { target: 'node18' },
  output: {
    dir: 'dist',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    dynamicImportInCjs: false,
  },
});
chmodSync('dist/cli.cjs', 0o755);
