// Which sources to ask is the user's own choice. It is kept with the app, so that a pack cannot bring sources along.
import { basename, resolve } from 'node:path';
import { LoadstoneError } from '../../shared/errors';
import type { Task } from '../../shared/progress';
import type { KeyPlace, SourceEntry } from '../../shared/source-entry';
import { INDEX_FORMATS, type IndexFormat } from '../../shared/updates';
import { listOf } from '../../shared/wording';
import { versionedFile } from '../system/app-data/json-file';
import { fields, flag, keyOf, list, orElse, schemaOf, text } from '../system/app-data/shape';
import type { Environment } from '../system/environment';
import { HOW_TO_GIVE_A_KEY, HOW_TO_SHARE_THE_KEY, SEALED_KEY, hasCurseForgeKey, keyPlace } from './curseforge/key';
import { repositoriesFile } from './github/repositories';
import { webAddress } from './web-address';

const savedIndex = fields({ id: text, name: text, format: keyOf(INDEX_FORMATS), location: text });
const readSaved = fields({
  off: orElse(list(text), (): string[] => []),
  indexes: orElse(list(savedIndex), (): ReturnType<typeof savedIndex>[] => []),
  modrinthNoticeSeen: orElse(flag, () => false),
});
type Saved = ReturnType<typeof readSaved>;
const stored = versionedFile('sources.json', 1, schemaOf(readSaved), readSaved({}, []));

/** These ids were free for an index before they had a source of their own. */
const RESERVED = ['curseforge', 'github'];

function withFreeIds(saved: Saved): Saved {
  const taken = saved.indexes.map(({ id }) => id).filter((id) => RESERVED.includes(id));
  const free = (id: string) => (taken.includes(id) ? `${id}-own-index` : id);
  return { ...saved, off: saved.off.map(free), indexes: saved.indexes.map((one) => ({ ...one, id: free(one.id) })) };
}

const file: Pick<typeof stored, 'read' | 'update'> = {
  read: () => withFreeIds(stored.read()),
  update: (change) => stored.update((saved) => change(withFreeIds(saved))),
};

const BUILT_IN = [
  {
    id: 'modrinth',
    name: 'Modrinth',
    about: 'Is sent the hashes of your mods, your loader and your Minecraft version.',
  },
  { id: 'curseforge', name: 'CurseForge', about: 'Is sent the fingerprints of your mods and your Minecraft version.' },
  {
    id: 'forge',
    name: 'Forge update pages',
    about:
      'The pages that Forge mods name, for mods that no other source knows. They link to updates, with no download.',
  },
];

const KEY_PLACES: Record<KeyPlace, string> = {
  variable: 'The key comes from LOADSTONE_CURSEFORGE_KEY.',
  sealed: "Your key is in the system's secret storage, which only the window can open.",
  file: "Your key is in Loadstone's own folder.",
  build: 'This build of Loadstone brings a key.',
  none: 'It needs a key.',
};

/** In the order in which they count: what the user added comes first. */
export function listSources(env: Environment = process.env): SourceEntry[] {
  const { off, indexes } = file.read();
  const added = indexes.map(({ id, name, format, location }) => ({
    id,
    name,
    about: `${INDEX_FORMATS[format]} index at ${location}`,
    index: { format, location },
  }));
  const repositories = repositoriesFile.read().repositories.map((github) => ({
    id: `github:${github.mod}`,
    name: github.repository,
    about: `The releases of github.com/${github.repository}, for the mod ${github.mod}.`,
    github,
  }));
  return [...added, ...repositories, ...BUILT_IN].map((source) => {
    const enabled = !off.includes(source.id);
    if (source.id !== 'curseforge') return { ...source, enabled };
    const key = keyPlace(env);
    return { ...source, about: `${source.about} ${KEY_PLACES[key]}`, enabled: enabled && hasCurseForgeKey(env), key };
  });
}

export const isSourceEnabled = (id: string): boolean => !file.read().off.includes(id);

export function sourceCalled(word: string): SourceEntry {
  const sources = listSources();
  const plain = word.trim().toLowerCase();
  const source =
    sources.find(({ id }) => id.toLowerCase() === plain) ?? sources.find(({ name }) => name.toLowerCase() === plain);
  if (source) return source;
  throw new LoadstoneError('usage', `There is no source called "${word}".`, {
    remedy: `Choose ${listOf(
      sources.map(({ id }) => id),
      'or',
    )}.`,
  });
}

export async function setSourceEnabled(word: string, enabled: boolean): Promise<void> {
  const { id, key } = sourceCalled(word);
  if (enabled && key && !hasCurseForgeKey(process.env)) {
    const [message, remedy] =
      key === 'sealed' ? [SEALED_KEY, HOW_TO_SHARE_THE_KEY] : ['CurseForge needs a key.', HOW_TO_GIVE_A_KEY];
    throw new LoadstoneError('curseforge-key-missing', message, { remedy });
  }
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
): Promise<SourceEntry> {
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
  const taken = ['essential', ...RESERVED, ...sources.map((source) => source.id)];
  let id = stem;
  for (let n = 2; taken.includes(id); n++) id = `${stem}-${n}`;
  await file.update((saved) => ({ ...saved, indexes: [...saved.indexes, { id, name, format, location }] }));
  return sourceCalled(id);
}

/** Removes an index or a repository. */
export async function removeIndex(word: string): Promise<void> {
  const { id, name, index, github } = sourceCalled(word);
  if (github) {
    await repositoriesFile.update(({ repositories }) => ({
      repositories: repositories.filter(({ mod }) => mod !== github.mod),
    }));
  } else if (!index) throw new LoadstoneError('usage', `${name} is built in.`, { remedy: 'Turn it off instead.' });
  await file.update((saved) => ({
    ...saved,
    off: saved.off.filter((one) => one !== id),
    indexes: saved.indexes.filter((one) => one.id !== id),
  }));
}

const hasBuiltInKey = () => keyPlace(process.env) === 'build';

/** The sources that are on from the start. The user turns each of the others on by adding it, or by giving its key. */
export const sourcesNeedingConsent = (): string[] => ['modrinth', 'forge', ...(hasBuiltInKey() ? ['curseforge'] : [])];

/** What to tell the user before Modrinth or an update page is first asked; nothing once told, or while both are off. */
export function modrinthNotice(): string | undefined {
  if (file.read().modrinthNoticeSeen) return undefined;
  const pages = "opens the update pages that Forge mods name, which are their authors' own servers.";
  const sites = [
    ...(isSourceEnabled('modrinth') ? ['Modrinth'] : []),
    ...(hasBuiltInKey() && isSourceEnabled('curseforge') ? ['CurseForge'] : []),
  ];
  if (sites.length === 0) return isSourceEnabled('forge') ? `To find updates, Loadstone ${pages}` : undefined;
  const hashes = `To find updates, Loadstone sends ${listOf(sites)} the hashes of your mod files, your loader and your Minecraft version.`;
  return isSourceEnabled('forge') ? `${hashes} It also ${pages}` : hashes;
}

export async function markModrinthNoticeSeen(): Promise<void> {
  await file.update((saved) => ({ ...saved, modrinthNoticeSeen: true }));
}
