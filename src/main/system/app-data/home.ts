import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder of Loadstone's own settings, caches and logs. It may not exist yet. */
export function loadstoneHome(env = process.env, platform = process.platform): string {
  if (env.LOADSTONE_HOME) return resolve(env.LOADSTONE_HOME);
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Loadstone');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Loadstone');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'loadstone');
}

/** Everything in here can be deleted at any time. */
export const cacheDir = (name: string): string => join(loadstoneHome(), 'cache', name);
