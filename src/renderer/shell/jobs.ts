import type { Changed } from '../../shared/api';
import { toFailure } from '../../shared/errors';
import type { Progress, Task } from '../../shared/progress';
import { showToast, useActivity, type Job } from '../state/activity';
import { call } from '../state/bridge';
import { refreshFolder } from '../state/folder';
import { showFailure } from './questions';

/** Runs work with its progress at the bottom of the window. A failure is shown, and gives `undefined`. */
export async function runJob<Result>(
  label: string,
  work: (task: Task) => Promise<Result>,
): Promise<Result | undefined> {
  const controller = new AbortController();
  const others = () => useActivity.getState().jobs.filter((job) => job.controller !== controller);
  const show = (job: Job) => useActivity.setState({ jobs: [...others(), job] });
  show({ label, controller });
  try {
    const onProgress = (progress: Progress) => show({ label, controller, progress });
    return await work({ signal: controller.signal, onProgress });
  } catch (error) {
    const failure = toFailure(error);
    if (failure.code === 'cancelled') showToast({ text: failure.message });
    else void showFailure(`${label} did not work`, failure);
    return undefined;
  } finally {
    useActivity.setState({ jobs: others() });
  }
}

/** Says what a change did, with the way back. */
export function announceChange(dir: string, { entry, notes }: Changed): void {
  if (!entry) return showToast({ text: 'Nothing needed to change.', notes });
  const action = { label: 'Undo', run: () => void undoChange(dir, entry.id) };
  showToast({ text: entry.title, notes, action: entry.kind === 'undo' ? undefined : action });
}

/** A job that changes a game folder. */
export async function runChange(dir: string, label: string, work: (task: Task) => Promise<Changed>): Promise<void> {
  await runJob(label, async (task) => {
    announceChange(dir, await work(task).finally(refreshFolder));
  });
}

export const undoChange = (dir: string, id: number) =>
  runChange(dir, 'Undoing', (task) => call('undo', { dir, id }, task));

export function copyText(text: string): Promise<void> {
  return runJob('Copying', () => call('copyText', { text }));
}

export function showInFolder(dir: string, file?: string): void {
  void runJob('Showing the folder', () => call('showInFolder', { dir, file }));
}
