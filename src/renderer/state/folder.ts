import { create } from 'zustand';
import { toFailure, type Failure } from '../../shared/errors';
import type { FolderView, ModRow } from '../../shared/folder';
import { groupProblems } from '../../shared/problem-groups';
import { call, latestOnly } from './bridge';
import { noteSummary } from './library';

interface FolderState {
  dir?: string;
  view?: FolderView;
  /** The mods read so far, until there is a `view`. */
  early?: ModRow[];
  failure?: Failure;
  /** Why a change that was interrupted earlier could not be settled. */
  unsettled?: Failure;
}

export const useFolder = create<FolderState>(() => ({}));

const nextRead = latestOnly();

async function readFolder(): Promise<void> {
  const { dir } = useFolder.getState();
  if (!dir) return;
  const signal = nextRead();
  const onPartial = ({ mods }: FolderView) => useFolder.setState({ early: mods });
  try {
    const view = await call('readFolder', { dir }, { signal, onPartial });
    if (signal.aborted) return;
    useFolder.setState({ view, early: undefined, failure: undefined });
    noteSummary(dir, {
      errors: groupProblems(view.health.problems).filter((problem) => problem.severity === 'error').length,
    });
  } catch (error) {
    if (signal.aborted) return;
    useFolder.setState({ view: undefined, early: undefined, failure: toFailure(error) });
    noteSummary(dir, { errors: 0, waiting: 0, failed: true });
  }
}

let newestRead = Promise.resolve();

/** Ends once the folder on show is current, even where a later read takes over from this one. */
export async function refreshFolder(): Promise<void> {
  newestRead = readFolder();
  let awaited;
  while (awaited !== newestRead) await (awaited = newestRead);
}

export async function openFolder(dir: string | undefined): Promise<void> {
  const signal = nextRead();
  useFolder.setState({ dir }, true);
  if (!dir) return;
  const unsettled = await call('openFolder', { dir }).then(() => undefined, toFailure);
  if (signal.aborted) return;
  useFolder.setState({ unsettled });
  await refreshFolder();
}
