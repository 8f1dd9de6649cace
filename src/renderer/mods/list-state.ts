import { create } from 'zustand';
import { useLibrary } from '../state/library';
import type { Arrangement } from './arrange';

export const EVERYTHING: Arrangement = { search: '', filter: 'all', order: 'name' };

interface ListState {
  arrangement: Arrangement;
  ticked: ReadonlySet<string>;
}

/** The search and the selection outlast a look at another view, but not a change of instance. */
export const useModList = create<ListState>(() => ({ arrangement: EVERYTHING, ticked: new Set() }));

useLibrary.subscribe(({ selected }, before) => {
  if (selected !== before.selected) useModList.setState(useModList.getInitialState());
});

export function rearrange(change: Partial<Arrangement>): void {
  useModList.setState(({ arrangement }) => ({ arrangement: { ...arrangement, ...change } }));
}

export function tickMods(ids: Iterable<string>, on: boolean): void {
  const ticked = new Set(useModList.getState().ticked);
  for (const id of ids) ticked[on ? 'add' : 'delete'](id);
  useModList.setState({ ticked });
}
