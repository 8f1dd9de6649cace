import type { ChangeItem, HistoryRow, UndoPreview } from '../../../shared/history';
import { styled, type Line } from '../output';
import type { Presenters } from './presenter';

const VERBS = { add: 'added', remove: 'removed', enable: 'enabled', disable: 'disabled' };

export function itemLine({ name, action, from, to, detail }: ChangeItem): string {
  if (action === 'settings') return `    ${name}: ${detail ?? 'settings'}`;
  if (action === 'update') return `    ${name} ${from ?? '?'} -> ${to ?? '?'}`;
  return `    ${[name, to ?? from, VERBS[action]].filter(Boolean).join(' ')}`;
}

function rowLines({ id, time, title, state, items, undoneKeys }: HistoryRow): Line[] {
  const when = new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const status = { undoable: '', undone: '  (undone)', expired: '  (too old to undo)' }[state];
  return [
    [styled('bold', `${id}  `), styled('dim', `${when}  `), title, styled('dim', status)],
    ...items.map((item) => (undoneKeys?.includes(item.key) ? `${itemLine(item)}  (undone)` : itemLine(item))),
  ];
}

function previewLines({ items, alongWith, verdict }: UndoPreview): Line[] {
  const why = ({ key }: ChangeItem) => (alongWith.includes(key) ? '  (must move with it)' : '');
  const errors = [...verdict.added, ...verdict.remaining].filter(({ severity }) => severity === 'error');
  return [
    ...items.map((item) => itemLine(item) + why(item)),
    verdict.launches
      ? styled('green', 'The game will start this way.')
      : styled('red', 'The game will not start this way.'),
    ...errors.map(({ message }) => `    ${message}`),
  ];
}

export const historyPresenters: Presenters = {
  readHistory: (rows, output) =>
    output.result({ history: rows }, () =>
      rows.length > 0 ? rows.flatMap(rowLines) : ['Loadstone has changed nothing in this folder.'],
    ),
  undo(result, output) {
    const { entry, notes, preview } = result;
    output.result(result, () => [
      entry ? `${entry.title}.` : preview ? 'Nothing was changed. This would go back:' : 'Undone.',
      ...(preview ? previewLines(preview) : (entry?.items.map(itemLine) ?? [])),
      ...notes,
    ]);
  },
};
