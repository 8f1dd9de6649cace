import { curseforgeSource } from './curseforge/curseforge';
import { forgeJsonSource } from './forge/forge-json';
import { GITHUB, githubSource } from './github/github';
import { openIndex } from './indexes/formats';
import { modrinthSource } from './modrinth/modrinth';
import { listSources } from './preferences';
import type { Source, Target } from './source';

export interface OpenSource extends Source {
  id: string;
  name: string;
}

/** The sites, which have resource packs and shaders too. */
const SITES = new Map([
  ['modrinth', modrinthSource],
  ['curseforge', curseforgeSource],
]);

/** The sources that are switched on, in the order in which they count. All repositories make one source. */
export function openSources(target: Target, without: readonly string[] = []): OpenSource[] {
  const entries = listSources(target.env)
    .filter(({ id, enabled, github }) => enabled && !without.includes(id) && !(github && without.includes(GITHUB)))
    .filter(({ id }) => (target.kind ?? 'mod') === 'mod' || SITES.has(id));
  const links = entries.flatMap(({ github }) => github ?? []);
  return entries.flatMap(({ id, name, index, github }) => {
    if (index) return { id, name, ...openIndex({ id, name }, index, target) };
    if (github) return github === links[0] ? { id: GITHUB, name: 'GitHub', ...githubSource(target, links) } : [];
    return { id, name, ...(SITES.get(id) ?? forgeJsonSource)(target) };
  });
}
