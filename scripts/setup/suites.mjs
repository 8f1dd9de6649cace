import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onDisplay } from './display.mjs';
import { node, run } from './run.mjs';

function counted(start, count) {
  const dir = mkdtempSync(join(tmpdir(), 'loadstone-report-'));
  const report = join(dir, 'report.json');
  const status = start(report);
  const counts = existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : { passed: 0, failed: 0 };
  rmSync(dir, { recursive: true });
  // A runner can fail with no failed test: a file that does not load, or an error outside any test.
  return { ...counts, failed: Math.max(counts.failed, status === 0 ? 0 : 1) };
}

export const vitest = (args = [], env = {}) =>
  counted(
    (report) => {
      const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
      // Vitest would leave one core idle, which on a small machine is half of it.
      return run(node('node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=100%', ...reporters, ...args), env);
    },
    (report) => ({ passed: report.numPassedTests, failed: report.numFailedTests }),
  );

/** `within` is a command that starts the rest. */
export const playwright = (args = [], env = {}, within = []) =>
  counted(
    (report) => {
      const command = node('node_modules/@playwright/test/cli.js', 'test', '--reporter=list,json', ...args);
      return run(onDisplay([...within, ...command]), { ...env, PLAYWRIGHT_JSON_OUTPUT_FILE: report });
    },
    ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected + stats.flaky }),
  );

/** Runs a script whose last line is "N passed, N failed". */
export function runner(script, args, env) {
  const options = { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' };
  const { status, stdout } = spawnSync(process.execPath, [script, ...args], options);
  process.stdout.write(stdout);
  const [, passed = 0, failed = 0] = /(\d+) passed, (\d+) failed\n$/.exec(stdout) ?? [];
  return { passed: Number(passed), failed: Math.max(Number(failed), status === 0 ? 0 : 1) };
}

/** Prints the one line that sums up some suites, and sets the exit status. */
export function finish(...results) {
  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  console.log(`${sum('passed')} passed, ${sum('failed')} failed`);
  process.exitCode = sum('failed') > 0 || sum('passed') === 0 ? 1 : 0;
}
