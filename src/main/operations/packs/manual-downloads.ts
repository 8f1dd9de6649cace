import { LoadstoneError } from '../../../shared/errors';
import type { ManualFile } from '../../../shared/pack';
import { listOf } from '../../../shared/wording';
import type { WantedFile } from './install-files';

/** Some of a pack's files can only be fetched by the player. All are named at once. */
export class ManualDownloads extends LoadstoneError {
  readonly files: ManualFile[];

  constructor(missing: WantedFile[]) {
    const files = missing.map(({ path, page, hashes }) => ({ path, page, sha1: hashes.sha1 }));
    files.sort((a, b) => (a.path < b.path ? -1 : 1));
    const named = listOf(files.map(({ path, page }) => (page ? `${path} (${page})` : path)));
    const where = files.every(({ page }) => page) ? 'from its page, to your Downloads folder or' : 'yourself';
    super('no-download', `The pack has no address for ${named}.`, {
      remedy: `Nothing was changed. Download each ${where} to its path in the game folder, and try again.`,
    });
    this.files = files;
  }
}
