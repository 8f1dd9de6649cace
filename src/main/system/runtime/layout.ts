import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** The build puts every chunk directly in `dist`, so this holds whichever chunk this module lands in. */
export const distDir = (): string => __dirname;

/** The folder with package.json: a checkout, an npm installation, or the archive inside the packaged app. */
export const appRoot = (): string => dirname(distDir());

/** The packaged app is its own runtime, in the window and on the command line. */
export const isPackaged = (): boolean => process.versions.electron !== undefined && appRoot().endsWith('.asar');

/** Downloaded runtimes are large and hold no data, so every checkout and every LOADSTONE_HOME shares them. */
export function runtimeCache(env = process.env, platform = process.platform): string {
  if (env.LOADSTONE_RUNTIME_DIR) return resolve(env.LOADSTONE_RUNTIME_DIR);
  if (platform === 'win32')
    return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Loadstone', 'runtime');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Loadstone', 'runtime');
  return join(env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'loadstone', 'runtime');
}
