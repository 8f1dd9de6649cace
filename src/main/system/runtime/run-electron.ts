import { spawn, type ChildProcess } from 'node:child_process';
import type { Runtime } from './runtime';

export interface ElectronRun {
  child: ChildProcess;
  /** Settles when Electron has ended: with nothing if it ended well, else with the reason. Never rejects. */
  ended: Promise<string | undefined>;
}

/** Chromium logs a great deal that means nothing to a player. This picks the line that explains a failure. */
function lastWords(log: string): string | undefined {
  const line = log.split('\n').find((text) => /FATAL|Missing X server|error while loading|^\w*Error\b/.test(text));
  return line?.replace(/^\[[^\]]*\]\s*/, '').trim();
}

/** Starts Loadstone's desktop side. Its output never mixes with ours, which may be JSON or a loader's one byte. */
export function runElectron(runtime: Runtime, args: string[]): ElectronRun {
  const env: NodeJS.ProcessEnv = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  // The window cannot find this Node by itself, and needs it to write a launcher's pre-launch command.
  if (!process.versions.electron) env.LOADSTONE_NODE = process.execPath;
  const child = spawn(runtime.executable, [...runtime.args, ...args], { env, stdio: ['ignore', 'ignore', 'pipe'] });

  let log = '';
  child.stderr.on('data', (chunk: Buffer) => (log = (log + chunk.toString()).slice(-16_384)));
  const ended = new Promise<string | undefined>((resolve) => {
    child.once('error', (error) => resolve(error.message));
    // Not 'close': a browser that a link opened keeps the pipe open for as long as it runs.
    child.once('exit', (status, signal) => {
      const finish = () => {
        child.stderr.destroy();
        resolve(status === 0 ? undefined : (lastWords(log) ?? `it ended with ${signal ?? `status ${status}`}`));
      };
      if (status === 0) finish();
      else setTimeout(finish, 100);
    });
  });
  return { child, ended };
}
