import { create } from 'zustand';
import type { Progress } from '../../shared/progress';

export interface Toast {
  text: string;
  /** A toast with notes stays until it is dismissed. */
  notes?: string[];
  action?: { label: string; run: () => void };
}

export interface Job {
  label: string;
  progress?: Progress;
  controller: AbortController;
}

/** What the strip at the bottom of the window shows: work under way, else what was last done. */
export const useActivity = create<{ jobs: Job[]; toast?: Toast }>(() => ({ jobs: [] }));

export const showToast = (toast?: Toast) => useActivity.setState({ toast });
