// The same API as `serve`, written out as plain files for nginx or a CDN.
import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import type { StaticOptions } from '../../../shared/pack';
import type { Task } from '../../../shared/progress';
import { dashed } from '../../formats/essential/layout';
import { ApiRoutes, checkBaseUrl, filePath } from './api-routes';
import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/wording';
import { writeZip, type ZipEntries } from '../../formats/zip/zip-writer';
import { asciiJson, refuseUnfitNames } from './java-client';
import { isInside } from '../../system/files/paths';
import { openReleaseFolder, readCatalogues, type Catalogue } from './release-folder';
import { writeFolder } from '../output/written-files';
import type { Source } from '../../system/files/hash';

interface Page {
  route: string[];
  /** Where it is written, if that is not the route itself. */
  file?: string[];
}

/** Downloads come first and branches last, so that a live site never announces what it does not have yet. */
function pagesOf({ slug, branches, releases }: Catalogue): Page[] {
  const api = (...rest: string[]) => ['v1', slug, 'versions', ...rest];
  const pages: Page[] = [];
  for (const release of releases) {
    const [version, platform] = [release.version, dashed(release.platform)];
    for (const file of [release.file, ...release.diffs.values()]) pages.push({ route: filePath(release, file) });
    for (const from of release.diffsFrom) pages.push({ route: api(from, 'diff', version, 'platforms', platform) });
    const named = api(version, 'platforms', platform);
    pages.push({ route: api(version, 'changelog') }, { route: [...named, 'download'] });
    // This route is also the folder of the download, and index.html is what every web server gives for a folder.
    pages.push({ route: named, file: [...named, 'index.html'] });
  }
  for (const platform of new Set(releases.map((release) => dashed(release.platform)))) {
    for (const branch of branches) {
      const latest = api(branch, 'platforms', platform);
      // The game needs this route on any host, so it stays a plain file and the optional history moves aside.
      pages.push({ route: [...latest, 'history'], file: api(branch, 'platforms', `${platform}.history`) });
      pages.push({ route: latest });
    }
  }
  return pages;
}

const ARCHIVE = 'site.zip';

function* entriesOf(contents: Map<string, Source>): ZipEntries {
  let bytes = 0;
  for (const [path, source] of contents) {
    const isFile = typeof source === 'object' && 'file' in source;
    if (isFile && (bytes += statSync(source.file).size) > LIMITS.jarBytes) {
      throw new LoadstoneError(
        'too-large',
        `The site is over ${formatBytes(LIMITS.jarBytes)}, too much for one archive.`,
        {
          remedy: 'Delete old releases, or write the site on Linux or macOS, where it needs no archive.',
        },
      );
    }
    yield [path, isFile ? readFileSync(source.file) : source];
  }
}

/** Run again, it brings `out` up to date, and removes only what it wrote itself. */
export async function writeStaticSite(
  options: StaticOptions,
  task: Task = {},
  system = process.platform,
): Promise<{ out: string; files: number; archive?: string }> {
  const baseUrl = checkBaseUrl(options.baseUrl);
  const root = await openReleaseFolder(options.dir);
  const out = resolve(options.out);
  if (isInside(root, out) || isInside(resolve(options.dir), out)) {
    throw new LoadstoneError('usage', 'The static site cannot stand inside the release folder.', {
      remedy: 'Choose a folder beside it.',
    });
  }
  const catalogues = await readCatalogues(root);
  if (catalogues.length === 0) {
    throw new LoadstoneError('no-releases', `There are no releases in ${options.dir}.`, {
      remedy: 'Publish one first. A release is <publisher>/<mod>/<branch>/<version>/<platform>.jar.',
    });
  }
  refuseUnfitNames(catalogues.flatMap(({ releases }) => releases));
  const routes = new ApiRoutes();
  const contents = new Map<string, Source>();
  for (const [done, catalogue] of catalogues.entries()) {
    const label = `Reading ${catalogue.slug}`;
    task.onProgress?.({ subject: 'static', label, unit: 'items', done, total: catalogues.length });
    for (const { route, file = route } of pagesOf(catalogue)) {
      task.signal?.throwIfAborted();
      const reply = await routes.answer(catalogue, route, baseUrl);
      if (reply) contents.set(file.join('/'), 'file' in reply ? reply : asciiJson(reply.json));
    }
  }
  // The API has a colon in its paths, which Windows allows in no folder name.
  const isArchived = system === 'win32';
  await writeFolder(out, 'static', isArchived ? new Map([[ARCHIVE, writeZip(entriesOf(contents))]]) : contents, task);
  return { out, files: contents.size, ...(isArchived && { archive: join(out, ARCHIVE) }) };
}
