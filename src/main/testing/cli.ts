import { spawn } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve('dist/cli.cjs');

/** Runs the built command line with no display, and gives `{ status, signal, stdout, stderr, json }`. */
export function loadstone(args, { env = {}, input = '', cwd = undefined, nodeArgs = [] } = {}) {
  const headless = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
  const child = spawn(process.execPath, [...nodeArgs, CLI, ...args], {
    cwd,
    env: { ...process.env, ...headless, ...env },
  });
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdin.on('error', () => {}).end(input);
  return new Promise((done) => {
    child.on('close', (status, signal) => {
      const [stdout, stderr] = [out, err].map((chunks) => Buffer.concat(chunks).toString());
      const json = args.includes('--json') && stdout !== '' ? JSON.parse(stdout) : undefined;
      done({ status, signal, stdout, stderr, json });
    });
  });
}
