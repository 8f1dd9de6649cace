import type { SourceEntry } from '../../shared/source-entry';
import { listSources } from './preferences';
import type { Source, Target } from './source';

export interface OpenSource extends Source {
  id: string;
  name: string;
}

const GITHUB = 'github';

/** The sites, which have resource packs and shaders too. */
const SITES = ['modrinth', 'curseforge'];

async function load({ id, name, index, github }: SourceEntry, entries: SourceEntry[], target: Target): Promise<Source> {
  if (index) return (await import('./indexes/formats')).openIndex({ id, name }, index, target);
  if (github)
    return (await import('./github/github')).githubSource(
      target,
      entries.flatMap((one) => one.github ?? []),
    );
  if (id === 'modrinth') return (await import('./modrinth/modrinth')).modrinthSource(target);
  if (id === 'curseforge') return (await import('./curseforge/curseforge')).curseforgeSource(target);
  return (await import('./forge/forge-json')).forgeJsonSource(target);
}

/** A source's code is loaded when it is first asked, as a game that starts waits for all of it. */
function open(entry: SourceEntry, entries: SourceEntry[], target: Target): OpenSource {
  let loading: Promise<Source> | undefined;
  const loaded = () => (loading ??= load(entry, entries, target));
  const source: OpenSource = {
    ...(entry.github ? { id: GITHUB, name: 'GitHub' } : { id: entry.id, name: entry.name }),
    check: async (mods, task) => (await loaded()).check(mods, task),
  };
  if (entry.id === 'forge') return source;
  return {
    ...source,
    async *find(wanted, task) {
      yield* (await loaded()).find?.(wanted, task) ?? [];
    },
  };
}

/** The sources that are switched on, in the order in which they count. All repositories make one source. */
export function openSources(target: Target, without: readonly string[] = []): OpenSource[] {
  const entries = listSources(target.env)
    .filter(({ id, enabled, github }) => enabled && !without.includes(id) && !(github && without.includes(GITHUB)))
    .filter(({ id }) => (target.kind ?? 'mod') === 'mod' || SITES.includes(id));
  const firstRepository = entries.find(({ github }) => github);
  return entries.filter((one) => !one.github || one === firstRepository).map((one) => open(one, entries, target));
}
