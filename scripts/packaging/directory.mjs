import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { writeCodeCache } from '../start-up.mjs';

const EXECUTABLES = { linux: 'loadstone', win32: 'Loadstone.exe', darwin: 'Loadstone.app/Contents/MacOS/Loadstone' };

export function outputFolder() {
  const arch = process.arch === 'x64' ? '' : `-${process.arch}`;
  const names = { linux: `linux${arch}-unpacked`, win32: `win${arch}-unpacked`, darwin: `mac${arch}` };
  return resolve('release', names[process.platform]);
}

/** Packages the built app as a plain folder for this computer, and gives the path of its program. */
export async function buildDirectory(runtime) {
  writeCodeCache(runtime.executable);
  const { build } = await import('electron-builder');
  const electronDist = dirname(runtime.executable);
  const config = runtime.kind === 'stand-in' ? { electronDist, electronVersion: runtime.version } : undefined;
  await build({ dir: true, publish: 'never', config });
  return join(outputFolder(), EXECUTABLES[process.platform]);
}

/** Playwright drives Electron through Node's inspector, which the packaged app has fused off. A copy has it on. */
export async function inspectableCopy(executable) {
  const { FuseV1Options, FuseVersion, flipFuses } = await import('@electron/fuses');
  const dir = mkdtempSync(join(tmpdir(), 'loadstone-packaged-'));
  cpSync(outputFolder(), dir, { recursive: true, verbatimSymlinks: true });
  const copy = join(dir, relative(outputFolder(), executable));
  await flipFuses(copy, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: process.platform === 'darwin',
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  return { executable: copy, remove: () => rmSync(dir, { recursive: true, force: true, maxRetries: 3 }) };
}
