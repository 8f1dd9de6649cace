import { create } from 'zustand';
import type { Changed, Reviewed } from '../../shared/api';
import { toFailure, type Failure } from '../../shared/errors';
import type { Progress, Task } from '../../shared/progress';
import type { UpdatePlan } from '../../shared/updates';
import { call, latestOnly } from './bridge';
import { refreshFolder, useFolder } from './folder';
import { noteSummary, surveyOthers } from './library';

export type UpdateCheck =
  /** `last` stays on show, but cannot be acted on. `early` takes its place, and has the updates that are vetted so far. */
  | { state: 'checking'; progress?: Progress; last?: Reviewed; early?: Reviewed }
  | { state: 'checked'; reviewed: Reviewed; time: Date }
  | { state: 'failed'; failure: Failure }
  /** A search for a faulty mod is open. */
  | { state: 'searching' }
  | { state: 'stopped' };

export const useUpdates = create<UpdateCheck>(() => ({ state: 'checking' }));

const set = (check: UpdateCheck) => useUpdates.setState(check, true);

export function shownReview(check: UpdateCheck): Reviewed | undefined {
  return check.state === 'checked'
    ? check.reviewed
    : check.state === 'checking'
      ? (check.early ?? check.last)
      : undefined;
}

const nextCheck = latestOnly();

function showChecked(dir: string, reviewed: Reviewed, time: Date): void {
  set({ state: 'checked', reviewed, time });
  noteSummary(dir, { waiting: reviewed.plan.updates.length, failed: reviewed.plan.failures.length > 0 });
}

/** Asks the sources about the folder on show, after `delay` milliseconds unless another check has begun by then. */
export async function checkForUpdates(delay = 0): Promise<void> {
  const { dir } = useFolder.getState();
  if (!dir) return;
  const signal = nextCheck();
  const last = shownReview(useUpdates.getState());
  set({ state: 'checking', last });
  if (delay > 0) await new Promise((resume) => setTimeout(resume, delay));
  try {
    let check: UpdateCheck & { state: 'checking' } = { state: 'checking', last };
    const onProgress = (progress: Progress) => set((check = { ...check, progress }));
    const onPartial = (early: Reviewed) => {
      // A check that only confirms the last one is over in a moment, and its rows need not blink.
      if (!last || check.early || early.plan.pending?.some(({ state }) => state === 'downloading'))
        set((check = { ...check, early }));
    };
    const reviewed = await call('review', { dir, scope: {} }, { signal, onProgress, onPartial });
    if (signal.aborted) return;
    showChecked(dir, reviewed, new Date());
  } catch (error) {
    if (signal.aborted) return;
    const failure = toFailure(error);
    const failed = failure.code !== 'search-open';
    set(failed ? { state: 'failed', failure } : { state: 'searching' });
    noteSummary(dir, { waiting: 0, failed });
  }
  void surveyOthers();
}

let skipsUnderWay = 0;

/** Whether the folder is changing in a way that the plan on show allows for. */
export const isSkipping = (): boolean => skipsUnderWay > 0;

/** Skips a version, and plans again with no new check. */
export async function skipUpdate(dir: string, { key, to }: { key: string; to: string }, task: Task): Promise<Changed> {
  const check = useUpdates.getState();
  if (check.state !== 'checked') return call('skipVersion', { dir, key, version: to });
  const { reviewed, time } = check;
  let plan: UpdatePlan | undefined;
  skipsUnderWay++;
  try {
    const skipped = await call('skipInReview', { dir, review: reviewed.review, key, version: to }, task);
    plan = skipped.plan;
    return skipped;
  } finally {
    await refreshFolder();
    skipsUnderWay--;
    if (!plan) void checkForUpdates();
    else if (useUpdates.getState() === check) showChecked(dir, { ...reviewed, plan }, time);
  }
}

export function stopChecking(state: 'stopped' | 'checking' = 'stopped'): void {
  nextCheck();
  set({ state });
}

export function checkEverything(): void {
  void checkForUpdates().then(() => surveyOthers({ again: true }));
}
