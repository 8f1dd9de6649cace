import { join } from 'node:path';
import { appRoot, distDir, isPackaged } from './layout';
import { rootFlags } from './runtime';

/** The program and first arguments with which a launcher runs this very Loadstone. A command such as `boot` follows. */
export function selfCommand(env = process.env): string[] {
  if (!isPackaged()) {
    const node = process.versions.electron ? env.LOADSTONE_NODE : process.execPath;
    return node ? [node, join(distDir(), 'cli.cjs')] : [process.execPath, ...rootFlags(), appRoot()];
  }
  // These two unpack themselves to a new place at each start. APPIMAGE may also be inherited from a launcher that is one.
  if (env.APPIMAGE && env.APPDIR && process.execPath.startsWith(env.APPDIR)) return [env.APPIMAGE, ...rootFlags()];
  if (process.platform === 'win32') return [env.PORTABLE_EXECUTABLE_FILE ?? process.execPath];
  return [join(appRoot(), '..', 'bin', 'loadstone')];
}
