import { LoadstoneError } from '../../../shared/errors';
import { gameOperation } from '../declare';

export const packOperations = {
  exportPack: gameOperation({
    input: ({ z, word, chosen, gameFile }) => ({
      format: z.enum(['mrpack', 'packwiz', 'minepkg']),
      out: chosen,
      name: word.optional(),
      version: word.optional(),
      include: z.array(gameFile).optional(),
      embed: z.boolean().optional(),
    }),
    async run(game, options, { task, isSample }) {
      const { consentFor } = await import('../sources/consent');
      if (!options.embed && consentFor(isSample(game.dir)).awaitingConsent) {
        throw new LoadstoneError('usage', 'You have not said yet whether Modrinth may be asked about your mods.', {
          remedy: 'Answer that first, or put every jar inside the pack.',
        });
      }
      return (await import('./export')).exportPack(game, options, task);
    },
  }),
  installPack: gameOperation({
    input: ({ z, place }) => ({
      source: place,
      optional: z.boolean().optional(),
      prune: z.boolean().optional(),
      force: z.boolean().optional(),
      dryRun: z.boolean().optional(),
    }),
    run: async (game, options, { task }) => (await import('./install')).installPack(game, options, task),
  }),
  diffPack: gameOperation({
    input: ({ point }) => ({ from: point, to: point.optional() }),
    run: async (game, points, { task }) => (await import('./diff')).diffPack(game, points, task),
  }),
};
