import { gameOperation, operation } from '../declare';
import type { Inputs } from '../inputs';

const reviews = () => import('./open-reviews');

const choicesIn = ({ z, word, words, byKey }: Inputs) => ({
  review: z.int(),
  choices: z.strictObject({
    untick: words.optional(),
    pick: byKey(word).optional(),
    force: words.optional(),
    among: words.optional(),
    newestOnly: z.boolean().optional(),
  }),
});

export const updateOperations = {
  summarize: gameOperation({
    fresh: true,
    run: async (game, _args, context) => (await reviews()).summarize(game, context),
  }),
  review: gameOperation({
    fresh: true,
    input: ({ z, words, chosen, settingsChanges }) => ({
      scope: z.strictObject({
        only: words.optional(),
        older: words.optional(),
        install: words.optional(),
        addFiles: z.array(chosen).optional(),
        settings: settingsChanges.optional(),
      }),
    }),
    run: async (game, { scope }, context) => (await reviews()).startReview(game, scope, context),
  }),
  replan: operation({
    input: choicesIn,
    run: async ({ review, choices }, { task }) => (await reviews()).replan(review, choices, task),
  }),
  skipInReview: gameOperation({
    input: ({ z, word }) => ({ review: z.int(), key: word, version: word }),
    run: async (game, args, { task }) => (await reviews()).skipInReview(game, args, task),
  }),
  applyReview: operation({
    input: (inputs) => {
      const { z, word } = inputs;
      return { ...choicesIn(inputs), shown: z.array(z.object({ key: word, to: word })) };
    },
    run: async ({ review, choices, shown }, { task }) => (await reviews()).applyReview(review, choices, shown, task),
  }),
};
