import { gameOperation } from '../declare';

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
      },
    },
    input: ({ z }) => ({
      id: z
        .int('Give a number from "loadstone history".')
        .nonnegative()
        .optional()
        .describe('an earlier change, by its number in the history'),
    }),
    run: async (game, { id }, { task }) => (await import('./undo')).undo(game, id, task),
  }),
};
