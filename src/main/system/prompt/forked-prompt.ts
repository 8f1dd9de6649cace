import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explain } from '../../../shared/errors';
import type { AnswerList, Follow, PromptRequest } from '../../../shared/prompt';
import { runElectron } from '../runtime/run-electron';
import { findRuntime, hasDisplay } from '../runtime/runtime';
import { appendChange, hasAppeared, readAnswers, withdraw, writeQuestion } from './exchange';

/** The user may take as long as they like, but a window that never appears must not hold the game up. */
const APPEAR_WITHIN_MS = 30_000;

export const canShowWindow = (): boolean => hasDisplay() && findRuntime() !== undefined;

/** Shows the prompt in a process of its own. Never fails: `say` hears why answers are missing. */
export async function askInWindow(
  request: PromptRequest,
  say: (message: string) => void,
  { closeAtOnce = false, follow }: { closeAtOnce?: boolean; follow?: Follow } = {},
): Promise<AnswerList> {
  const noWindow = (reason: string): AnswerList => {
    say(`The update prompt cannot be shown: ${reason}`);
    return [];
  };
  if (!hasDisplay()) return noWindow('there is no display.');
  const runtime = findRuntime();
  if (!runtime) return noWindow('Electron has not been downloaded yet. Run "loadstone" once to get it.');
  if (runtime.notice) say(runtime.notice);

  let dir: string | undefined;
  try {
    const exchange = (dir = mkdtempSync(join(tmpdir(), 'loadstone-prompt-')));
    writeQuestion(exchange, { request, parent: process.pid, closeAtOnce });
    const { child, ended } = runElectron(runtime, [`--prompt-dir=${exchange}`]);
    const watchdog = setTimeout(() => hasAppeared(exchange) || child.kill('SIGKILL'), APPEAR_WITHIN_MS);
    let shown = request;
    follow?.((next) => {
      if (child.exitCode !== null || child.signalCode !== null) return;
      try {
        if (next) appendChange(exchange, shown, (shown = next));
        else withdraw(exchange);
      } catch (error) {
        say(`The update prompt cannot be kept up to date: ${explain(error).message}`);
      }
    });
    const reason = await ended;
    clearTimeout(watchdog);
    if (reason !== undefined) say(`The update prompt failed: ${child.killed ? 'it did not appear in time' : reason}`);
    return readAnswers(exchange);
  } catch (error) {
    return noWindow(explain(error).message);
  } finally {
    if (dir) rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  }
}
