import { createRequire } from 'node:module';
import { ensureSystem } from './system.mjs';

/** The built src/main/system/runtime/scripts-entry.ts. Call it after a build. */
export const runtimeModule = () => createRequire(import.meta.url)('../../dist/runtime.cjs');

/** Gets an Electron and the libraries that it needs, or ends the script with the reason. */
export function ensureElectron() {
  ensureSystem('electron');
  try {
    return runtimeModule().ensureRuntime(console.error);
  } catch (error) {
    console.error(error.message, error.remedy ?? '');
    return process.exit(1);
  }
}

/** Puts a command on a virtual display where there is no real one. */
export function onDisplay(command) {
  if (process.platform !== 'linux' || runtimeModule().hasDisplay()) return command;
  ensureSystem('display');
  // Without -noreset the server restarts whenever its last window closes, and the next launch can fall into the gap.
  return ['xvfb-run', '--auto-servernum', '--server-args=-noreset -screen 0 1920x1200x24', ...command];
}
