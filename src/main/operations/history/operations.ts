import { LoadstoneError } from '../../../shared/errors';
import type { UndoResult } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import type { Game } from '../../game/instances/game';
import { gameOperation } from '../declare';
import type { Inputs } from '../inputs';

interface Undoing {
  id?: number;
  only?: string[];
  lastGood?: boolean;
  force?: boolean;
  dryRun?: boolean;
}

const whatToUndo = ({ z, words }: Inputs) => ({
  id: z
    .int('Give a number from "loadstone history".')
    .nonnegative()
    .optional()
    .describe('an earlier change, by its number in the history'),
  only: words.min(1).optional().describe('only this mod, with what must move with it; repeatable'),
  lastGood: z.boolean().optional().describe('go back to the mods with which the game last worked'),
});

async function undoing(game: Game, { id, only, lastGood, force, dryRun }: Undoing, task: Task): Promise<UndoResult> {
  if (lastGood && (id !== undefined || only)) {
    throw new LoadstoneError('usage', '--last-good takes neither a number nor --only.', {
      remedy: 'Give one of them.',
    });
  }
  if (lastGood) return (await import('./go-back')).goBack(game, task, { force, dryRun });
  if (only) return (await import('./undo-only')).undoOnly(game, { id, only, force, dryRun }, task);
  const { undo, previewWholeUndo } = await import('./undo');
  return (dryRun ? previewWholeUndo : undo)(game, id, task);
}

export const historyOperations = {
  readHistory: gameOperation({
    command: {
      usage: 'history',
      summary: 'list every change that Loadstone made, newest first',
      examples: { 'loadstone history --json': 'with the path and hash of every file' },
    },
    run: async (game) => (await import('../../game/history/history')).readHistory(game),
  }),
  undo: gameOperation({
    command: {
      usage: 'undo [id]',
      summary: 'reverse the last change, offline',
      examples: {
        'loadstone undo': 'go back one step; run it again to go further',
        'loadstone undo 12': 'reverse change 12, if nothing has touched its files since',
        'loadstone undo --only sodium': 'take one mod out of its latest update, and skip that version',
        'loadstone undo --last-good --dry-run': 'see what has changed since the game last worked',
      },
    },
    input: (inputs) => ({
      ...whatToUndo(inputs),
      force: inputs.z.boolean().optional().describe('with --only or --last-good: even if the game will not start'),
      dryRun: inputs.z.boolean().optional().describe('show what would go back, and the verdict, without writing'),
    }),
    run: (game, args, { task }) => undoing(game, args, task),
  }),
  previewUndo: gameOperation({
    input: whatToUndo,
    run: async (game, args, { task }) => (await undoing(game, { ...args, dryRun: true }, task)).preview,
  }),
  goBack: gameOperation({ run: (game, _, { task }) => undoing(game, { lastGood: true }, task) }),
  readGoodStart: gameOperation({
    async run(game) {
      await (await import('../../game/history/last-good')).rememberLastGood(game.dir);
      return (await import('../../game/history/since-good-start')).changedSinceGoodStart(game);
    },
  }),
};
