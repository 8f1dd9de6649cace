import type { Task } from '../../../shared/progress';
import type { Found, Search, Target } from '../source';
import { webAddress } from '../web-address';
import { ModrinthApi } from './api';
import { pageOf } from './modrinth';
import { MODRINTH } from './releases';
import { tagsFor } from './tags';

export async function searchModrinth(target: Target, { query, offset, limit }: Search, task: Task): Promise<Found> {
  // Each list is an "or", and the lists are joined by "and". Loaders count as categories.
  const facets = [
    [`project_type:${target.kind ?? 'mod'}`],
    [`versions:${target.platform.minecraft}`],
    tagsFor(target).map((tag) => `categories:${tag}`),
  ];
  const index = query ? 'relevance' : 'downloads';
  const asked = { query, facets: JSON.stringify(facets), index, offset: String(offset), limit: String(limit) };
  const { hits, total } = await new ModrinthApi(target.env).search(asked, task);
  return {
    more: offset + limit < total,
    hits: hits
      .filter((hit) => hit[`${target.side}_side`] !== 'unsupported')
      .map(({ id, slug = id, title = slug, description = '', author, downloads, icon_url: icon }) => ({
        project: `${MODRINTH}:${slug}`,
        source: 'Modrinth',
        slug,
        name: title,
        summary: description,
        author,
        downloads,
        page: pageOf(slug),
        iconUrl: webAddress(icon),
      })),
  };
}
