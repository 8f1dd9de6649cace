// minepkg's API has no look-up by hash, so packages are asked for by name.
import { z } from 'zod';
import { branchOfLabel } from '../labels';
import { loadersFor } from '../source';
import { many, maybe, moment, text } from '../tolerant';
import { readAs } from '../../formats/indexes/document';
import type { IndexRelease, Package, Reading } from './index-source';
import { allowsMinecraft } from '../../formats/indexes/ranges';

const release = z.object({
  package: z.object({ type: maybe(text), version: text, platform: maybe(text) }),
  requirements: maybe(z.object({ minecraft: many(text) })),
  dependencies: maybe(z.record(z.string(), z.unknown())),
  meta: maybe(z.object({ sha256: maybe(text), published: maybe(z.boolean()), createdAt: moment })),
});

async function readPackage({ place, target, task }: Reading, platform: string, name: string): Promise<Package[]> {
  const url = place.at('projects', name, 'releases');
  url.searchParams.set('platform', platform);
  const json = await place.json(url, task);
  if (json === undefined) return [];
  const published = many(release)
    .parse(readAs(z.array(z.unknown()), json, place.describe(url)))
    .filter(({ meta }) => meta?.published !== false);
  const releases = published.map(({ package: about, requirements, dependencies = {}, meta }): IndexRelease => {
    const download = place.at('releases', platform, `${name}@${about.version}`, 'download');
    return {
      label: about.version,
      branch: branchOfLabel(about.version),
      date: meta?.createdAt,
      fileName: `${name}-${about.version}.jar`,
      hashes: meta?.sha256 ? { sha256: meta.sha256.toLowerCase() } : {},
      // The service's own addresses leave these two characters as they are.
      urls: [new URL(download.href.replaceAll('%40', '@').replaceAll('%2B', '+'))],
      needs: Object.keys(dependencies).flatMap((project) => (dependencies[project] === 'none' ? [] : { project })),
      suits:
        (about.type ?? 'mod') === 'mod' &&
        (about.platform ?? platform) === platform &&
        allowsMinecraft(requirements?.minecraft ?? [], target.platform.minecraft),
      changelog: () => Promise.resolve(''),
    };
  });
  return releases.length > 0 ? [{ names: [name], releases }] : [];
}

export async function readMinepkg(reading: Reading): Promise<Package[]> {
  const platform = loadersFor(reading.target.platform).find((loader) => loader === 'fabric' || loader === 'forge');
  return platform ? reading.each([...new Set(reading.wanted)], (name) => readPackage(reading, platform, name)) : [];
}
