import { LoadstoneError, explain, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { SearchHit, SearchResult } from '../../../shared/sources';
import { scanMods } from '../../game/folder/scan';
import { requirePlatform, type Game } from '../../game/instances/game';
import { searchCurseForge } from '../../sources/curseforge/search';
import { searchModrinth } from '../../sources/modrinth/search';
import { listSources } from '../../sources/preferences';
import { plainName } from '../../sources/source';

const SEARCHES = new Map([
  ['modrinth', searchModrinth],
  ['curseforge', searchCurseForge],
]);

export interface SearchRequest {
  query?: string;
  /** From 1. */
  page?: number;
  /** For each source. */
  limit?: number;
  /** Only this source. */
  source?: string;
}

/** The sources' ranks do not compare, so they take turns. A mod that is on both is shown once, from the first. */
function merge(lists: SearchHit[][], query: string): SearchHit[] {
  const isSame = (a: SearchHit, b: SearchHit) =>
    plainName(a.name) === plainName(b.name) && plainName(a.slug) === plainName(b.slug);
  const isExact = ({ name, slug }: SearchHit) => [name, slug].some((one) => plainName(one) === plainName(query));
  const ranked = lists.flatMap((hits, i) => {
    const earlier = lists.slice(0, i).flat();
    return hits.flatMap((hit, rank) =>
      earlier.some((one) => isSame(one, hit)) ? [] : { hit, rank: isExact(hit) ? -1 : rank },
    );
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ hit }) => hit);
}

/** Searches the sites that are switched on, for mods that suit this game. */
export async function searchMods(
  game: Game,
  request: SearchRequest,
  without: string[],
  task: Task,
): Promise<SearchResult> {
  const { query = '', page = 1, limit = 20, source } = request;
  const target = { platform: requirePlatform(game), side: game.side, env: game.env };
  const sites = listSources(game.env).flatMap(({ id, name, enabled }) => {
    const search = SEARCHES.get(id);
    return search && enabled && !without.includes(id) && id === (source ?? id) ? { name, search } : [];
  });
  if (sites.length === 0) {
    throw new LoadstoneError(
      'no-source',
      source ? `The source ${source} is off.` : 'No source that can be searched is on.',
      {
        remedy: 'Turn on Modrinth, or give a key for CurseForge, under Update sources or with "loadstone sources".',
      },
    );
  }
  const failures: SearchResult['failures'] = [];
  const asking = sites.map(({ name, search }) =>
    search(target, { query: query.trim(), offset: (page - 1) * limit, limit }, task).catch((error) => {
      failures.push({ source: name, failure: toFailure(error) });
      return { hits: [], more: false };
    }),
  );
  const [found, jars] = await Promise.all([Promise.all(asking), scanMods(game, task)]);
  if (task.signal?.aborted) throw explain(task.signal.reason);
  // By name, as asking by hash would cost each search more requests. The plan knows for certain.
  const present = new Set(jars.flatMap(({ mods }) => mods).flatMap(({ id, name }) => [plainName(id), plainName(name)]));
  const hits = merge(
    found.map((one) => one.hits),
    query,
  ).map((hit) => ({
    ...hit,
    installed: present.has(plainName(hit.slug)) || present.has(plainName(hit.name)),
  }));
  return { hits, sources: sites.map(({ name }) => name), failures, more: found.some(({ more }) => more) };
}
