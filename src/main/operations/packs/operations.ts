import { LoadstoneError } from '../../../shared/errors';
import type { InstallResult, ManualFile } from '../../../shared/pack';
import { withoutGuess } from '../../game/instances/game';
import { gameOperation } from '../declare';
import type { Inputs } from '../inputs';

const installInputs = ({ z, word, place }: Inputs) => ({
  source: place,
  optional: z.boolean().optional(),
  prune: z.boolean().optional(),
  force: z.boolean().optional(),
  reset: z.boolean().optional(),
  zipEncoding: word.optional(),
});

export const packOperations = {
  exportPack: gameOperation({
    input: ({ z, word, chosen, gameFile }) => ({
      format: z.enum(['mrpack', 'curseforge', 'packwiz', 'minepkg']),
      out: chosen,
      name: word.optional(),
      version: word.optional(),
      include: z.array(gameFile).optional(),
      embed: z.boolean().optional(),
    }),
    async run(game, options, { task, isSample }) {
      const { consentFor } = await import('../sources/consent');
      if (!options.embed && options.format !== 'curseforge' && consentFor(isSample(game.dir)).awaitingConsent) {
        throw new LoadstoneError('usage', 'You have not said yet whether Modrinth may be asked about your mods.', {
          remedy: 'Answer that first, or put every jar inside the pack.',
        });
      }
      return (await import('./export')).exportPack(game, options, task);
    },
  }),
  installPack: gameOperation({
    input: (inputs) => ({ ...installInputs(inputs), dryRun: inputs.z.boolean().optional() }),
    run: async (game, options, { task }) => (await import('./install')).installPack(withoutGuess(game), options, task),
  }),
  /** A dry run that gives the files which the player has to fetch first, where there are any, and does not fail. */
  previewPack: gameOperation({
    input: installInputs,
    async run(game, options, { task }): Promise<InstallResult | { manual: ManualFile[] }> {
      const [{ installPack }, { ManualDownloads }] = await Promise.all([
        import('./install'),
        import('./manual-downloads'),
      ]);
      return installPack(withoutGuess(game), { ...options, dryRun: true }, task).catch((error: unknown) => {
        if (error instanceof ManualDownloads) return { manual: error.files };
        throw error;
      });
    },
  }),
  diffPack: gameOperation({
    input: ({ point }) => ({ from: point, to: point.optional() }),
    run: async (game, points, { task }) => (await import('./diff')).diffPack(game, points, task),
  }),
};
