import { parsePlatform } from '../../../shared/platform';
import { gameOperation } from '../declare';

export const migrateOperations = {
  migrate: gameOperation({
    fresh: true,
    command: {
      usage: 'migrate',
      summary: 'tell which mods are ready for another Minecraft or loader, and build that folder',
      examples: {
        'loadstone migrate --to fabric_1.21.1': 'can I move yet?',
        'loadstone migrate --to neoforge_1.21.1 --out ../next': 'build it, and leave this folder as it is',
      },
    },
    input: ({ word, chosen }) => ({
      to: word.describe('the loader and Minecraft version, like fabric_1.21.1'),
      out: chosen.optional().describe('a new or empty folder, which gets the mods and your settings'),
    }),
    async run(game, { to, out }, { task, consent }) {
      const platform = parsePlatform(to);
      const { without, awaitingConsent } = await consent(game.dir);
      const migration =
        out === undefined || awaitingConsent
          ? (await (await import('./plan')).planMigration(game, platform, without, task)).migration
          : await (await import('./build')).buildMigration(game, platform, out, without, task);
      return { ...migration, awaitingConsent };
    },
  }),
};
