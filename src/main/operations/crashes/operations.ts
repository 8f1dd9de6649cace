import { gameOperation } from '../declare';
import type { Inputs } from '../inputs';

const news = () => import('./news');
const search = () => import('./search');

const logFile = ({ chosen }: Inputs) => ({ file: chosen.optional() });

/** What a crash's button does without a dialog of its own. */
function directAction({ z, word, gameFiles }: Inputs) {
  const label = z.string().max(4096);
  return z.union([
    z.object({ label, action: z.literal('undo'), key: word, change: z.int() }),
    z.object({ label, action: z.literal('repair-settings'), key: word }),
    z.object({ label, action: z.literal('reset-config'), files: gameFiles }),
    z.object({ label, action: z.enum(['enable', 'disable', 'remove']), files: gameFiles }),
  ]);
}

export const crashOperations = {
  diagnose: gameOperation({
    input: logFile,
    run: async (game, { file }, { task }) => (await import('./diagnose')).diagnose(game, file, task),
  }),
  writeBugReport: gameOperation({
    input: logFile,
    run: async (game, { file }, { task }) => (await import('./bug-report')).bugReport(game, file, task),
  }),
  readCrashNews: gameOperation({ run: async (game, _args, { task }) => (await news()).readNews(game, task) }),
  stampCrashNews: gameOperation({ run: async (game) => (await news()).stampNews(game) }),
  settleCrashNews: gameOperation({ run: async (game) => (await news()).settleNews(game) }),
  actOnCrash: gameOperation({
    input: (inputs) => ({ action: directAction(inputs) }),
    run: async (game, { action }, { task }) => (await import('./act')).actOnCrash(game, action, task),
  }),
  readSearch: gameOperation({ run: async (game, _args, { task }) => (await search()).searchStatus(game, task) }),
  startSearch: gameOperation({ run: async (game, _args, { task }) => (await search()).startSearch(game, {}, task) }),
  resumeSearch: gameOperation({ run: async (game, _args, { task }) => (await search()).resumeSearch(game, task) }),
  answerSearch: gameOperation({
    input: ({ z }) => ({ failed: z.boolean(), runs: z.int().optional() }),
    run: async (game, answer, { task }) => (await search()).answerSearch(game, answer, task),
  }),
  takeBackAnswer: gameOperation({ run: async (game, _args, { task }) => (await search()).takeBackAnswer(game, task) }),
  stopSearch: gameOperation({ run: async (game) => (await search()).stopSearch(game) }),
};
