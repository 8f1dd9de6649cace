import { resolve } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { runElectron } from './run-electron';
import { ensureRuntime, hasDisplay } from './runtime';

export interface WindowOptions {
  gameDir?: string;
  /** Like `fabric_1.20.1`. */
  platform?: string;
  /** Start on the sample pack. */
  sample?: boolean;
}

function remedyFor(reason: string): string {
  if (/sandbox/i.test(reason))
    return 'This system restricts user namespaces. Install the .deb, which is set up for that.';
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
  const { child, ended } = runElectron(ensureRuntime(say), [
    ...(options.gameDir ? [`--game-dir=${resolve(options.gameDir)}`] : []),
    ...(options.platform ? [`--platform=${options.platform}`] : []),
    ...(options.sample ? ['--sample'] : []),
  ]);
  const quit = () => child.kill();
  process.on('SIGINT', quit).on('SIGTERM', quit);
  const reason = await ended;
  process.off('SIGINT', quit).off('SIGTERM', quit);
  if (reason !== undefined && !child.killed) {
    throw new LoadstoneError('window-failed', `The window failed: ${reason}`, { remedy: remedyFor(reason) });
  }
}
