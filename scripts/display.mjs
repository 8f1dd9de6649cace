import { createRequire } from 'node:module';

/** The built runtime module. Call it after a build. */
export const runtimeModule = () => createRequire(import.meta.url)('../dist/runtime.cjs');

/** Puts a command on a virtual display where there is no real one. */
export function onDisplay(command) {
  if (process.platform !== 'linux' || runtimeModule().hasDisplay()) return command;
  // Without -noreset the server restarts whenever its last window closes, and the next launch can fall into the gap.
  return ['xvfb-run', '--auto-servernum', '--server-args=-noreset -screen 0 1920x1200x24', ...command];
}
