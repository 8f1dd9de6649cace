// Which sources to ask is the user's own choice. It is kept with the app, so that a pack cannot bring sources along.
import { basename, resolve } from 'node:path';
import * as z from 'zod/mini';
import { LoadstoneError } from '../../shared/errors';
import type { Task } from '../../shared/progress';
import { INDEX_FORMATS, type IndexFormat, type SourceInfo } from '../../shared/updates';
import { listOf } from '../../shared/wording';
import { versionedFile } from '../system/app-data/json-file';
import type { Environment } from '../system/environment';
import { webAddress } from './web-address';

const savedIndex = z.object({
  id: z.string(),
  name: z.string(),
  format: z.enum(Object.keys(INDEX_FORMATS) as IndexFormat[]),
  location: z.string(),
});
const schema = z.object({
  off: z._default(z.array(z.string()), []),
  indexes: z._default(z.array(savedIndex), []),
  modrinthNoticeSeen: z._default(z.boolean(), false),
});
const file = versionedFile('sources.json', 1, schema, schema.parse({}));

const BUILT_IN = [
  {
    id: 'modrinth',
    name: 'Modrinth',
    about: 'Is sent the hashes of your mods, your loader and your Minecraft version.',
  },
  {
    id: 'forge',
    name: 'Forge update pages',
    about:
      'The pages that Forge mods name, for mods that no other source knows. They link to updates, with no download.',
  },
];

/** In the order in which they count: the user's own indexes come first. */
export function listSources(): SourceInfo[] {
  const { off, indexes } = file.read();
  const added = indexes.map(({ id, name, format, location }) => ({
    id,
    name,
    about: `${INDEX_FORMATS[format]} index at ${location}`,
    index: { format, location },
  }));
  return [...added, ...BUILT_IN].map((source) => ({ ...source, enabled: !off.includes(source.id) }));
}

export const isSourceEnabled = (id: string): boolean => !file.read().off.includes(id);

function sourceCalled(word: string): SourceInfo {
  const sources = listSources();
  const plain = word.trim().toLowerCase();
  const source = sources.find(({ id }) => id === plain) ?? sources.find(({ name }) => name.toLowerCase() === plain);
  if (source) return source;
  throw new LoadstoneError('usage', `There is no source called "${word}".`, {
    remedy: `Choose ${listOf(
      sources.map(({ id }) => id),
      'or',
    )}.`,
  });
}

export async function setSourceEnabled(word: string, enabled: boolean): Promise<void> {
  const { id } = sourceCalled(word);
  await file.update((saved) => ({
    ...saved,
    off: [...saved.off.filter((one) => one !== id), ...(enabled ? [] : [id])],
  }));
}

/** Adds an index, once it has proved readable. `location` is a web address, a folder or a file. */
export async function addIndex(
  env: Environment,
  given: { format: IndexFormat; location: string; name?: string },
  task: Task = {},
): Promise<SourceInfo> {
  const { format } = given;
  const web = webAddress(given.location);
  // Windows' "Copy as path" puts quotes around it.
  const location = web ?? resolve(given.location.trim().replace(/^"(.*)"$/, '$1'));
  const sources = listSources();
  const same = sources.find(({ index }) => index?.location === location && index.format === format);
  if (same) return same;
  const { probeIndex } = await import('./indexes/formats');
  await probeIndex(env, format, location, task);

  const name = given.name?.trim() || (web ? new URL(web).hostname : basename(location));
  const stem =
    name
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'index';
  const taken = ['essential', ...sources.map((source) => source.id)];
  let id = stem;
  for (let n = 2; taken.includes(id); n++) id = `${stem}-${n}`;
  await file.update((saved) => ({ ...saved, indexes: [...saved.indexes, { id, name, format, location }] }));
  return sourceCalled(id);
}

export async function removeIndex(word: string): Promise<void> {
  const { id, name, index } = sourceCalled(word);
  if (!index) throw new LoadstoneError('usage', `${name} is built in.`, { remedy: 'Turn it off instead.' });
  await file.update((saved) => ({
    ...saved,
    off: saved.off.filter((one) => one !== id),
    indexes: saved.indexes.filter((one) => one.id !== id),
  }));
}

/** What to tell the user before Modrinth or an update page is first asked; nothing once told, or while both are off. */
export function modrinthNotice(): string | undefined {
  if (file.read().modrinthNoticeSeen) return undefined;
  const pages = "opens the update pages that Forge mods name, which are their authors' own servers.";
  if (!isSourceEnabled('modrinth')) return isSourceEnabled('forge') ? `To find updates, Loadstone ${pages}` : undefined;
  const hashes =
    'To find updates, Loadstone sends Modrinth the hashes of your mod files, your loader and your Minecraft version.';
  return isSourceEnabled('forge') ? `${hashes} It also ${pages}` : hashes;
}

export async function markModrinthNoticeSeen(): Promise<void> {
  await file.update((saved) => ({ ...saved, modrinthNoticeSeen: true }));
}
