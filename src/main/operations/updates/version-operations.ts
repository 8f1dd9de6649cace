import { gameOperation } from '../declare';

const versions = () => import('./versions');

export const versionOperations = {
  listVersions: gameOperation({
    command: {
      usage: 'versions <mod>',
      summary: 'list every version of a mod that is published for this game',
      examples: { 'loadstone versions sodium': 'then take one with "loadstone update --pick sodium=0.5.8"' },
    },
    input: ({ word }) => ({ mod: word.describe('by id, name or file') }),
    async run(game, { mod }, { task, consent }) {
      const { without, awaitingConsent } = await consent(game.dir);
      return { ...(await (await versions()).listVersions(game, mod, without, task)), awaitingConsent };
    },
  }),
  readChangelog: gameOperation({
    input: ({ word }) => ({ mod: word, version: word }),
    run: async (game, { mod, version }, { task, consent }) =>
      (await versions()).changelogOf(game, mod, version, (await consent(game.dir)).without, task),
  }),
};
