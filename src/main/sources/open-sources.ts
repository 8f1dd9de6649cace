import { forgeJsonSource } from './forge/forge-json';
import { openIndex } from './indexes/formats';
import { modrinthSource } from './modrinth/modrinth';
import { listSources } from './preferences';
import type { Source, Target } from './source';

export interface OpenSource extends Source {
  id: string;
  name: string;
}

/** The sources that are switched on, in the order in which they count. */
export function openSources(target: Target, without: readonly string[] = []): OpenSource[] {
  return listSources()
    .filter(({ id, enabled }) => enabled && !without.includes(id))
    .filter(({ id }) => (target.kind ?? 'mod') === 'mod' || id === 'modrinth')
    .map(({ id, name, index }) => {
      if (index) return { id, name, ...openIndex({ id, name }, index, target) };
      return { id, name, ...(id === 'modrinth' ? modrinthSource : forgeJsonSource)(target) };
    });
}
