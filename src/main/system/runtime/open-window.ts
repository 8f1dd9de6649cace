import { dirname, join, resolve } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { runElectron } from './run-electron';
import { ensureRuntime, hasDisplay } from './runtime';
import { quoteForShell } from './shell-words';

export interface WindowOptions {
  gameDir?: string;
  /** Like `fabric_1.20.1`. */
  platform?: string;
  /** Start on the sample pack. */
  sample?: boolean;
}

function remedyFor(reason: string, executable: string): string {
  // Where user namespaces are restricted, as on Ubuntu 24.04, Chromium needs a helper that runs as root.
  if (process.platform === 'linux' && /sandbox/i.test(reason)) {
    const helper = quoteForShell([join(dirname(executable), 'chrome-sandbox')]);
    const cure = `sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`;
    return `This system restricts Chromium's sandbox. Install the .deb, or run this once: ${cure}`;
  }
  if (/shared librar/.test(reason)) return 'On Debian or Ubuntu, install libgtk-3-0, libnss3, libasound2 and libgbm1.';
  return 'The commands work without a window: see loadstone --help.';
}

/** Opens the main window, downloading Electron if need be, and waits until it is closed. */
export async function openWindow(options: WindowOptions, say: (message: string) => void): Promise<void> {
  if (!hasDisplay()) {
    throw new LoadstoneError('no-display', 'There is no display to open a window on.', {
      remedy: 'Try "loadstone demo" in this terminal, or "loadstone --help" for the commands.',
    });
  }
  const runtime = ensureRuntime(say);
  const { child, ended } = runElectron(runtime, [
    ...(options.gameDir ? [`--game-dir=${resolve(options.gameDir)}`] : []),
    ...(options.platform ? [`--platform=${options.platform}`] : []),
    ...(options.sample ? ['--sample'] : []),
  ]);
  const quit = () => child.kill();
  process.on('SIGINT', quit).on('SIGTERM', quit);
  const reason = await ended;
  process.off('SIGINT', quit).off('SIGTERM', quit);
  if (reason !== undefined && !child.killed) {
    throw new LoadstoneError('window-failed', `The window failed: ${reason}`, {
      remedy: remedyFor(reason, runtime.executable),
    });
  }
}
