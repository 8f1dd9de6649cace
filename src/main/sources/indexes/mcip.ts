// An MCIP index is one document, a folder of them, or a server with the routes of the sync draft.
import { z } from 'zod';
import { branchOfLabel } from '../labels';
import { loadersFor, plainName } from '../source';
import { many, maybe, text } from '../tolerant';
import { badIndex, readAs } from '../../formats/indexes/document';
import type { IndexRelease, Package, Reading } from './index-source';
import { readMcipDocument } from './mcip-project';

/** The drafts disagree on whether `name` or `id` is the one that goes into the address. */
const named = z.object({ name: maybe(text), id: maybe(text) }).transform(({ name, id }) => name ?? id ?? '');
const projectList = z.object({ projects: z.array(named) });
const versionList = z.object({ versions: z.array(named) });
const versionFiles = z.object({
  modloader: many(text),
  files: many(
    z.object({ filename: text, sha256: maybe(text), urls: many(text), rel: many(text), size: maybe(z.number()) }),
  ),
});

async function readSyncedVersion(
  { place, target, task }: Reading,
  name: string,
  label: string,
): Promise<IndexRelease[]> {
  const url = place.at('project', name, 'version', label, 'v1');
  const { modloader, files } = readAs(versionFiles, await place.json(url, task), place.describe(url));
  return files
    .filter(({ rel }) => rel.includes('primary'))
    .map(({ filename, sha256, urls, size }) => ({
      label,
      branch: branchOfLabel(label),
      fileName: filename,
      size,
      hashes: sha256 ? { sha256: sha256.toLowerCase() } : {},
      urls: urls.flatMap((address) => place.resolve(address, url) ?? []),
      needs: [],
      suits: modloader.length === 0 || modloader.some((loader) => loadersFor(target.platform).includes(loader)),
      changelog: () => Promise.resolve(''),
    }));
}

async function readSynced(reading: Reading): Promise<Package[] | undefined> {
  const { place, task } = reading;
  const listUrl = place.at('project_list_v1');
  const list = await place.json(listUrl, task);
  if (list === undefined) return undefined;
  const wanted = new Set(reading.wanted.map(plainName));
  // A project that was copied from another server has that server's name in front of its own.
  const ownName = (name: string) => name.slice(name.lastIndexOf(':') + 1);
  const { projects } = readAs(projectList, list, place.describe(listUrl));
  return reading.each(
    projects.filter((name) => wanted.has(plainName(ownName(name)))),
    async (name) => {
      const url = place.at('project', name, 'versions_v1');
      const { versions } = readAs(versionList, await place.json(url, task), place.describe(url));
      const releases = await reading.each(versions.reverse(), (label) => readSyncedVersion(reading, name, label));
      return [{ names: [ownName(name)], releases }];
    },
  );
}

export async function readMcip(reading: Reading): Promise<Package[]> {
  const { place, task } = reading;
  if (place.file) return readMcipDocument(reading, place.file);
  const documents = (await place.list(place.folder, task))?.filter((name) => /\.json$/i.test(name)) ?? [];
  if (documents.length > 0) return reading.each(documents, (name) => readMcipDocument(reading, place.at(name)));
  const synced = await readSynced(reading);
  if (!synced) throw badIndex(place.describe(place.folder), 'lists no MCIP projects.');
  return synced;
}
