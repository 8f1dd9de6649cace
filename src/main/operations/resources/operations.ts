import type { Changed } from '../../../shared/api';
import { gameOperation } from '../declare';

export const resourceOperations = {
  listResources: gameOperation({
    run: async (game) => (await import('../../game/resources/read-resources')).readResources(game),
  }),
  checkResources: gameOperation({
    async run(game, _args, { task, consent }) {
      const { without, awaitingConsent } = await consent(game.dir);
      const { check } = await (await import('./check')).checkResources(game, without, task);
      return { ...check, awaitingConsent };
    },
  }),
  updateResources: gameOperation({
    input: ({ z, gameFile, word }) => ({ shown: z.array(z.object({ file: gameFile, to: word })).min(1) }),
    async run(game, { shown }, { task, consent }): Promise<Changed> {
      const { without } = await consent(game.dir);
      return { entry: await (await import('./install')).updateResources(game, shown, without, task) };
    },
  }),
};
