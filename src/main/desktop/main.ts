import { app } from 'electron';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cacheDir, loadstoneHome } from '../system/app-data/home';
import { distDir } from '../system/runtime/layout';
import { parseLaunch } from './launch';
import { startPrompt } from './prompt/start';
import { prepareSecureWindows } from './secure-window';

/**
 * Runs a command on Electron's built-in Node. It blocks on purpose: once this script returns, Chromium starts,
 * and crashes where there is no display.
 */
function runCommand(args: string[]): never {
  const env: NodeJS.ProcessEnv = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  // An AppImage adds this switch where the sandbox cannot work, and then the forked prompt needs it too.
  if (process.argv.includes('--no-sandbox')) {
    env.LOADSTONE_ELECTRON_FLAGS = `--no-sandbox ${env.LOADSTONE_ELECTRON_FLAGS ?? ''}`;
  }
  const { status } = spawnSync(process.execPath, [join(distDir(), 'cli.cjs'), ...args], { stdio: 'inherit', env });
  return process.exit(status ?? 1);
}

function fail(error: unknown): void {
  console.error(error);
  app.exit(1);
}

const launch = parseLaunch(process.argv);
if (launch.kind === 'command') runCommand(launch.args);

// Chromium's files stay apart from ours, and the prompt's from the main window's, since both may be open at once.
app.setPath('userData', launch.kind === 'prompt' ? cacheDir('prompt') : join(loadstoneHome(), 'window'));
prepareSecureWindows();

if (launch.kind === 'prompt') startPrompt(launch.dir);
else import('./app/start').then(({ startApp }) => startApp(launch.options)).catch(fail);
