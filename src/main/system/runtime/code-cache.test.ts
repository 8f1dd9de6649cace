import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchDir } from '../../testing/scratch';
import { codeCacheDir } from './code-cache';

/** A build whose source no longer matches its bytecode, so that its help tells which of the two ran. */
function alteredBuild() {
  const dist = scratchDir();
  cpSync('dist', dist, { recursive: true });
  for (const name of readdirSync(dist).filter((file) => file.startsWith('cli-'))) {
    const source = readFileSync(join(dist, name), 'utf8');
    writeFileSync(join(dist, name), source.replace('will the game launch?', 'WILL THE GAME LAUNCH?'));
  }
  return { dist, help: () => execFileSync(process.execPath, [join(dist, 'cli.cjs'), '--help'], { encoding: 'utf8' }) };
}

it('runs the stored bytecode, and the source where V8 refuses that', () => {
  const { dist, help } = alteredBuild();
  expect(help()).not.toContain('WILL THE GAME LAUNCH?');

  for (const name of readdirSync(codeCacheDir(dist))) writeFileSync(join(codeCacheDir(dist), name), 'x'.repeat(100));
  expect(help()).toContain('WILL THE GAME LAUNCH?');
});

it('loads no Electron in any chunk of the command line', () => {
  const loadsElectron = (name) => readFileSync(join('dist', name), 'utf8').includes('require("electron")');
  const programs = readdirSync('dist').filter((name) => name.endsWith('.cjs') && loadsElectron(name));
  expect(programs).toContain('desktop.cjs');
  expect(programs.filter((name) => name.startsWith('cli'))).toEqual([]);
});
