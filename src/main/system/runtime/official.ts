import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { devDependencies } from '../../../../package.json';
import { runtimeCache } from './layout';
import { runTool, stageFolder } from './staging';

export const OFFICIAL_VERSION = devDependencies.electron;

const cacheFolder = () => join(runtimeCache(), `electron-${OFFICIAL_VERSION}-${process.platform}-${process.arch}`);

/** Loading the `electron` package would start a download, so this reads the note that its installer leaves. */
function executableUnder(project: string): string | undefined {
  const dir = join(project, 'node_modules', 'electron');
  if (!existsSync(join(dir, 'path.txt'))) return undefined;
  const executable = join(dir, 'dist', readFileSync(join(dir, 'path.txt'), 'utf8'));
  return existsSync(executable) ? executable : undefined;
}

export const findOfficial = (root: string): string | undefined =>
  executableUnder(root) ?? executableUnder(cacheFolder());

/** Electron's installer reads the usual proxy variables only when it is told to. */
export function proxySettings(env = process.env): NodeJS.ProcessEnv {
  const hasProxy = Object.entries(env).some(([name, value]) => /^https?_proxy$/i.test(name) && value);
  return hasProxy ? { ELECTRON_GET_USE_PROXY: '1' } : {};
}

/**
 * electron-builder allows `electron` only as a development dependency, which `npm install --global` leaves out.
 * So the package is installed into the cache, and its own installer fetches and verifies the binary.
 */
export function downloadOfficial(): void {
  stageFolder(cacheFolder(), (staging) => {
    const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];
    runTool(staging, 'npm', ['install', '--prefix=.', '--ignore-scripts', ...quietly, `electron@${OFFICIAL_VERSION}`]);
    runTool(staging, process.execPath, [join('node_modules', 'electron', 'install.js')], proxySettings());
    return staging;
  });
}
