import { LoadstoneError } from '../../../../shared/errors';
import { gameAt } from './library';
import type { Operations } from './operation';
import { consentFor } from './update-operations';

// Loaded on first use, which for most players is never.
const container = () => import('../../../operations/containers/container');
const publish = () => import('../../../operations/server/publish');

export const packOperations = {
  buildContainer: async (options) => (await container()).buildContainer(options),
  repinContainer: async (options) => (await container()).repinContainer(options),
  verifyContainer: async ({ path }) => (await import('../../../operations/containers/verify-container')).verifyContainer(path),
  async exportPack({ dir, ...options }, { task }) {
    const game = await gameAt(dir);
    if (!options.embed && consentFor(dir).awaitingConsent) {
      throw new LoadstoneError('usage', 'You have not said yet whether Modrinth may be asked about your mods.', {
        remedy: 'Answer that first, or put every jar inside the pack.',
      });
    }
    return (await import('../../../operations/packs/export')).exportPack(game, options, task);
  },
  installPack: async ({ dir, ...options }, { task }) =>
    (await import('../../../operations/packs/install')).installPack(await gameAt(dir), options, task),
  diffPack: async ({ dir, ...points }, { task }) =>
    (await import('../../../operations/packs/diff')).diffPack(await gameAt(dir), points, task),
  listReleases: async ({ dir }) => (await publish()).listReleases(dir),
  publishRelease: async (options, { task }) => (await publish()).publishRelease(options, task),
  promoteRelease: async (options) => (await publish()).promoteRelease(options),
  writeStaticSite: async (options, { task }) =>
    (await import('../../../operations/server/static-site')).writeStaticSite(options, task),
} satisfies Partial<Operations>;
