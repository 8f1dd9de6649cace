import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashBytes } from '../../src/main/system/files/hash';
import { serveFolder } from '../../src/main/operations/server/server';
import { fabricJar } from '../../src/main/testing/jars';
import { gameFolder, readText, scratchDir, writeFiles } from '../../src/main/testing/scratch';
import { test as base } from './command-line';

const VERSIONS = ['1.0.0', '1.1.0'];

function container(slug, name) {
  const pinned = fabricJar(slug, VERSIONS[0]);
  const settings = [
    ...['publisherSlug=acme', `modSlug=${slug}`, `displayName=${name}`, 'pinnedFile=/pinned.jar'],
    ...[`pinnedFileMd5=${hashBytes(pinned, 'md5')}`, `pinnedFileVersion=${VERSIONS[0]}`],
  ];
  const entries = { 'essential-loader.properties': settings.join('\n'), 'pinned.jar': pinned };
  return fabricJar(`${slug}-container`, '1.0.0', { entries });
}

/** `waiting({ slug: name })` makes a game with those container mods pinned at 1.0.0, and serves 1.1.0 of each. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  waiting: async ({}, use) => {
    const servers = [];
    await use(async (mods) => {
      const [dir, releases] = [gameFolder(), scratchDir()];
      for (const [slug, name] of Object.entries(mods)) {
        writeFiles(dir, { [`mods/${slug}.jar`]: container(slug, name) });
        writeFiles(join(releases, 'acme', slug, 'stable', VERSIONS[1]), {
          'fabric_1.20.1.jar': fabricJar(slug, VERSIONS[1]),
          'notes.md': `${name} got **better**.`,
        });
      }
      servers.push(await serveFolder(releases));
      const jarOf = (slug) => readFileSync(join(dir, `essential/mods/acme_${slug}/fabric_1.20.1.jar`));
      return {
        dir,
        boot: ['boot', '--ask-now', '--json', '--game-dir', dir, '--platform', 'fabric_1.20.1'],
        env: { ESSENTIAL_DOWNLOAD_URL: servers.at(-1).url },
        /** The version whose bytes are on disk. */
        installed: (slug) => VERSIONS.find((version) => jarOf(slug).equals(fabricJar(slug, version))),
        settings: (slug) => readText(dir, `essential/mods/acme_${slug}/essential-loader.properties`),
      };
    });
    for (const server of servers) await server.close();
  },
});
