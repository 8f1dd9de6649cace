import type { ChangeItem, HistoryRow } from '../../../shared/history';
import { styled, type Line } from '../output';
import type { Presenters } from './presenter';

const VERBS = { add: 'added', remove: 'removed', enable: 'enabled', disable: 'disabled' };

export function itemLine({ name, action, from, to, detail }: ChangeItem): Line {
  if (action === 'settings') return `    ${name}: ${detail ?? 'settings'}`;
  if (action === 'update') return `    ${name} ${from ?? '?'} -> ${to ?? '?'}`;
  return `    ${[name, to ?? from, VERBS[action]].filter(Boolean).join(' ')}`;
}

function rowLines({ id, time, title, state, items }: HistoryRow): Line[] {
  const when = new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const status = { undoable: '', undone: '  (undone)', expired: '  (too old to undo)' }[state];
  return [
    [styled('bold', `${id}  `), styled('dim', `${when}  `), title, styled('dim', status)],
    ...items.map(itemLine),
  ];
}

export const historyPresenters: Presenters = {
  readHistory: (rows, output) =>
    output.result({ history: rows }, () =>
      rows.length > 0 ? rows.flatMap(rowLines) : ['Loadstone has changed nothing in this folder.'],
    ),
  undo(result, output) {
    const { entry, notes } = result;
    output.result(result, () => [`${entry?.title ?? 'Undone'}.`, ...(entry?.items.map(itemLine) ?? []), ...notes]);
  },
};
