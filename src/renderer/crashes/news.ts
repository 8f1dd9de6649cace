import { create } from 'zustand';
import type { CrashNews } from '../../shared/crashes';
import { toFailure, type Failure } from '../../shared/errors';
import { call, latestOnly } from '../state/bridge';

/** What the instance at `dir` has to say first. */
export const useCrashNews = create<CrashNews & { dir?: string; failure?: Failure }>(() => ({}));

const LOOK_EVERY_MS = 1500;

const nextRead = latestOnly();

export async function refreshNews(dir: string): Promise<void> {
  const signal = nextRead();
  const news = await call('readCrashNews', { dir }, { signal }).catch((error) => ({ failure: toFailure(error) }));
  if (!signal.aborted) useCrashNews.setState({ dir, ...news }, true);
}

/**
 * Keeps the news current until the function that it gives is called. It asks in turns, since watching the logs would
 * wake the window for every line that a running game writes.
 */
export function followNews(dir: string): () => void {
  let [last, isOver]: [string | undefined, boolean] = [undefined, false];
  let timer: ReturnType<typeof setTimeout>;
  async function look(): Promise<void> {
    const stamp = await call('stampCrashNews', { dir }).catch(() => last);
    if (stamp !== last && !isOver) await refreshNews(dir);
    last = stamp;
    if (!isOver) timer = setTimeout(() => void look(), LOOK_EVERY_MS);
  }
  void look();
  return () => {
    isOver = true;
    clearTimeout(timer);
  };
}
