import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';

/** Fills a folder beside `dir` and renames it, so that an interrupted download never looks like a runtime. */
export function stageFolder(dir: string, fill: (staging: string) => string): void {
  mkdirSync(dirname(dir), { recursive: true });
  const staging = mkdtempSync(`${dir}.partial-`);
  try {
    const finished = fill(staging);
    // Another process may have been quicker.
    if (!existsSync(dir)) renameSync(finished, dir);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Runs a tool quietly. Its first complaint becomes the error. */
export function runTool(cwd: string, tool: string, args: string[], settings: NodeJS.ProcessEnv = {}): void {
  // On Windows npm is a batch file, which only a shell can start. Its arguments here are constants.
  const shell = tool === 'npm' && process.platform === 'win32';
  // `npm run` exports its own settings, and `--global` or `--dry-run` must not reach this call.
  const env = { ...process.env, npm_config_global: 'false', npm_config_dry_run: 'false', ...settings };
  const { status, stderr, error } = spawnSync(tool, args, { cwd, env, shell, encoding: 'utf8', timeout: 15 * 60_000 });
  if (status === 0) return;
  throw new Error(error?.message ?? stderr.trim().split('\n')[0]);
}
