import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Environment } from '../../system/environment';

/** Where launchers keep things on one system. */
export interface Computer {
  system: NodeJS.Platform;
  env: Environment;
  home: string;
  /** The folder for applications' data. */
  data: string;
}

export function describeComputer(env: Environment = process.env, system = process.platform): Computer {
  const home = (system === 'win32' ? env.USERPROFILE : env.HOME) || homedir();
  if (system === 'win32') return { system, env, home, data: env.APPDATA || join(home, 'AppData', 'Roaming') };
  if (system === 'darwin') return { system, env, home, data: join(home, 'Library', 'Application Support') };
  return { system, env, home, data: env.XDG_DATA_HOME || join(home, '.local', 'share') };
}

/** A folder in a Flatpak's private data, where there are Flatpaks. */
export function flatpak({ system, home }: Computer, id: string, ...path: string[]): string[] {
  return system === 'linux' ? [join(home, '.var', 'app', id, ...path)] : [];
}

/** A folder in a macOS application, wherever that is installed. */
export function inApplication({ system, home }: Computer, ...path: string[]): string[] {
  return system === 'darwin' ? ['/', home].map((base) => join(base, 'Applications', ...path)) : [];
}
