import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach } from 'vitest';
import { removeScratch, scratchDir } from './scratch';

fc.configureGlobal({ seed: 20261221 });

// Nothing listens on port 1, so a test that forgets its server fails instead of reaching a real service.
const NOWHERE = 'http://127.0.0.1:1';

beforeEach(() => {
  process.env.LOADSTONE_HOME = scratchDir();
  process.env.ESSENTIAL_DOWNLOAD_URL = NOWHERE;
  process.env.LOADSTONE_MODRINTH_URL = NOWHERE;
  process.env.LOADSTONE_CURSEFORGE_URL = NOWHERE;
  process.env.LOADSTONE_GITHUB_URL = NOWHERE;
  delete process.env.LOADSTONE_CURSEFORGE_KEY;
  process.env.LOADSTONE_DOWNLOADS = join(process.env.LOADSTONE_HOME, 'Downloads');
  process.env.NO_PROXY = '*';
  delete process.env.no_proxy;
  delete process.env.INST_MC_DIR;
});

afterEach(removeScratch);
