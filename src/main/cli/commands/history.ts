import { InvalidArgumentError, type Command } from 'commander';
import type { ChangeItem, HistoryRow } from '../../../shared/history';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import { styled, type Line, type Output } from '../output';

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

function changeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a number from "loadstone history".');
  return Number(text);
}

export function addHistoryCommands(program: Command, output: Output): void {
  const history = withGameFlags(program.command('history'))
    .description('list every change that Loadstone made, newest first')
    .action(async (flags: GameFlags) => {
      const { readHistory } = await import('../../game/history/history');
      const rows = readHistory(await gameFrom(flags));
      output.result({ history: rows }, () =>
        rows.length > 0 ? rows.flatMap(rowLines) : ['Loadstone has changed nothing in this folder.'],
      );
    });
  examples(history, { 'loadstone history --json': 'with the path and hash of every file' });

  const undoCommand = withGameFlags(program.command('undo'))
    .description('reverse the last change, offline')
    .argument('[number]', 'an earlier change, by its number in the history', changeNumber)
    .action(async (id: number | undefined, flags: GameFlags) => {
      const { undo } = await import('../../operations/history/undo');
      const result = await undo(await gameFrom(flags), id, output.task());
      const { entry, notes } = result;
      output.result(result, () => [`${entry?.title ?? 'Undone'}.`, ...(entry?.items.map(itemLine) ?? []), ...notes]);
    });
  examples(undoCommand, {
    'loadstone undo': 'go back one step; run it again to go further',
    'loadstone undo 12': 'reverse change 12, if nothing has touched its files since',
  });
}
