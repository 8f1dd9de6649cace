import { create } from 'zustand';
import type { Reviewed } from '../../shared/api';
import { toFailure, type Failure } from '../../shared/errors';
import type { Progress } from '../../shared/progress';
import { call, latestOnly } from './bridge';
import { useFolder } from './folder';
import { noteSummary, surveyOthers } from './library';

export type UpdateCheck =
  /** `last` stays on show, but cannot be acted on. */
  | { state: 'checking'; progress?: Progress; last?: Reviewed }
  | { state: 'checked'; reviewed: Reviewed; time: Date }
  | { state: 'failed'; failure: Failure }
  | { state: 'stopped' };

export const useUpdates = create<UpdateCheck>(() => ({ state: 'checking' }));

const set = (check: UpdateCheck) => useUpdates.setState(check, true);

export function shownReview(check: UpdateCheck): Reviewed | undefined {
  return check.state === 'checked' ? check.reviewed : check.state === 'checking' ? check.last : undefined;
}

const nextCheck = latestOnly();

/** Asks the sources about the folder on show, after `delay` milliseconds unless another check has begun by then. */
export async function checkForUpdates(delay = 0): Promise<void> {
  const { dir } = useFolder.getState();
  if (!dir) return;
  const signal = nextCheck();
  const last = shownReview(useUpdates.getState());
  set({ state: 'checking', last });
  if (delay > 0) await new Promise((resume) => setTimeout(resume, delay));
  try {
    const onProgress = (progress: Progress) => set({ state: 'checking', progress, last });
    const reviewed = await call('review', { dir, scope: {} }, { signal, onProgress });
    if (signal.aborted) return;
    set({ state: 'checked', reviewed, time: new Date() });
    noteSummary(dir, { waiting: reviewed.plan.updates.length, failed: reviewed.plan.failures.length > 0 });
  } catch (error) {
    if (signal.aborted) return;
    set({ state: 'failed', failure: toFailure(error) });
    noteSummary(dir, { waiting: 0, failed: true });
  }
  void surveyOthers();
}

export function stopChecking(state: 'stopped' | 'checking' = 'stopped'): void {
  nextCheck();
  set({ state });
}

export function checkEverything(): void {
  void checkForUpdates().then(() => surveyOthers({ again: true }));
}
