// Modrinth allows 300 requests a minute, so one listing for each outdated mod would stall a large pack.
import pLimit from 'p-limit';
import type { Task } from '../../../shared/progress';
import { publishedAt, type Filters, type ModrinthApi, type Version } from './api';

/** Past this, most of the later versions are for other games, and a filtered listing is the smaller answer. */
const MOST_LATER_VERSIONS = 100;
/** Asking in bulk takes two requests, one after the other. */
const FEWEST_FOR_BULK = 3;

export interface Gap {
  /** Absent where versions from before the installed one count too. */
  after?: Version;
  last: Version;
}

/** For each gap, every version of its project that was published since, and perhaps others. */
export async function fillGaps(api: ModrinthApi, gaps: Gap[], filters: Filters, task: Task) {
  const bulk = gaps.length < FEWEST_FOR_BULK ? [] : gaps.filter(({ after }) => after);
  const projects = await api.projects(
    bulk.map(({ last }) => last.project_id),
    task,
  );
  const laterIds = new Map<Gap, string[]>();
  for (const gap of bulk) {
    // A project names its versions oldest first. Should that change, `last` is not among the later ones.
    const ids = projects.find(({ id }) => id === gap.last.project_id)?.versions ?? [];
    const position = ids.indexOf(gap.after?.id ?? '');
    const later = position < 0 ? [] : ids.slice(position + 1);
    if (later.includes(gap.last.id) && later.length <= MOST_LATER_VERSIONS) laterIds.set(gap, later);
  }
  const missing = [...laterIds].flatMap(([{ last }, ids]) => ids.filter((id) => id !== last.id));
  const fetched = new Map((await api.versions(missing, task)).map((version) => [version.id, version]));

  const limit = pLimit(6);
  return gaps.map(async (gap): Promise<Version[]> => {
    const { after, last } = gap;
    const versions =
      laterIds.get(gap)?.flatMap((id) => (id === last.id ? last : (fetched.get(id) ?? []))) ??
      (await limit(() => api.versionsOf(last.project_id, filters, task)));
    return versions.filter((version) => !after || publishedAt(version) > publishedAt(after));
  });
}
