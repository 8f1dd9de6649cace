import { create } from 'zustand';
import type { GameEntry, GameSummary, Tab } from '../../shared/api';
import { toFailure, type Failure } from '../../shared/errors';
import { LAUNCHER_NAMES } from '../../shared/instance';
import { call, latestOnly } from './bridge';

interface LibraryState {
  /** Absent until the launchers have been searched. */
  games?: GameEntry[];
  launchers: string[];
  failures: Failure[];
  selected?: string;
  tab: Tab;
  summaries: Record<string, GameSummary | undefined>;
}

export const useLibrary = create<LibraryState>(() => ({ launchers: [], failures: [], tab: 'updates', summaries: {} }));

export const selectedGame = ({ games, selected }: LibraryState) => games?.find((game) => game.dir === selected);

export function groupOf({ origin, instance }: GameEntry): string {
  if (origin === 'sample') return 'Sample';
  return instance ? LAUNCHER_NAMES[instance.launcher] : 'Your folders';
}

/** In the order of the sidebar: by group, and within one as they came. */
function grouped(games: GameEntry[]): GameEntry[] {
  return [...new Set(games.map(groupOf))].flatMap((group) => games.filter((game) => groupOf(game) === group));
}

export const selectGame = (dir: string) => useLibrary.setState({ selected: dir });

export const showTab = (tab: Tab) => useLibrary.setState({ tab });

export function noteSummary(dir: string, part: Partial<GameSummary>): void {
  useLibrary.setState(({ summaries }) => ({
    summaries: { ...summaries, [dir]: { errors: 0, waiting: 0, failed: false, ...summaries[dir], ...part } },
  }));
}

async function readLibrary(select: string | undefined): Promise<void> {
  try {
    const { games, launchers, failures, selected: remembered } = await call('listGames', {});
    const wanted = [select, useLibrary.getState().selected, remembered, games[0]?.dir];
    const selected = wanted.find((dir) => games.some((game) => game.dir === dir));
    useLibrary.setState({ games: grouped(games), launchers, failures, selected });
  } catch (error) {
    useLibrary.setState(({ games = [] }) => ({ games, failures: [toFailure(error)] }));
  }
}

let reading = Promise.resolve();

/** Reads the list of instances, and shows `select`, else the one on show, else the remembered one. */
export function loadLibrary(select?: string): Promise<void> {
  // In turn, so that an older list never replaces a newer one.
  return (reading = reading.then(() => readLibrary(select)));
}

const nextSurvey = latestOnly();

/** Counts updates and problems for the instances that are not on show, one at a time to stay out of the way. */
export async function surveyOthers({ again = false } = {}): Promise<void> {
  const signal = nextSurvey();
  for (const { dir } of useLibrary.getState().games ?? []) {
    const { selected, summaries } = useLibrary.getState();
    if (dir === selected || (summaries[dir] && !again)) continue;
    const summary = await call('summarize', { dir }, { signal }).catch(() => ({ failed: true }));
    if (signal.aborted) return;
    if (dir !== useLibrary.getState().selected) noteSummary(dir, summary);
  }
}
