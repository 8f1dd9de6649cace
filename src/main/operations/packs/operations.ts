import { LoadstoneError } from '../../../shared/errors';
import { gameAt } from '../../desktop/app/engine/library';
import type { Operations } from '../../desktop/app/engine/operation';
import { consentFor } from '../updates/operations';

// Loaded on first use, which for most players is never.
const container = () => import('../containers/container');
const publish = () => import('../server/publish');

export const packOperations = {
  buildContainer: async (options) => (await container()).buildContainer(options),
  repinContainer: async (options) => (await container()).repinContainer(options),
  verifyContainer: async ({ path }) => (await import('../containers/verify-container')).verifyContainer(path),
  async exportPack({ dir, ...options }, { task }) {
    const game = await gameAt(dir);
    if (!options.embed && consentFor(dir).awaitingConsent) {
      throw new LoadstoneError('usage', 'You have not said yet whether Modrinth may be asked about your mods.', {
        remedy: 'Answer that first, or put every jar inside the pack.',
      });
    }
    return (await import('./export')).exportPack(game, options, task);
  },
  installPack: async ({ dir, ...options }, { task }) =>
    (await import('./install')).installPack(await gameAt(dir), options, task),
  diffPack: async ({ dir, ...points }, { task }) =>
    (await import('./diff')).diffPack(await gameAt(dir), points, task),
  listReleases: async ({ dir }) => (await publish()).listReleases(dir),
  publishRelease: async (options, { task }) => (await publish()).publishRelease(options, task),
  promoteRelease: async (options) => (await publish()).promoteRelease(options),
  writeStaticSite: async (options, { task }) =>
    (await import('../server/static-site')).writeStaticSite(options, task),
} satisfies Partial<Operations>;
