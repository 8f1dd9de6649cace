import { spawnSync } from 'node:child_process';

/** Runs a command on this terminal and gives its exit status. */
export function run([command, ...args], env = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = command === 'npm' && process.platform === 'win32';
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', shell, env: { ...process.env, ...env } });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  return status ?? 1;
}

export function runOrExit(command, env) {
  const status = run(command, env);
  if (status !== 0) process.exit(status);
}

export const node = (...args) => [process.execPath, ...args];
