// Modrinth allows 300 requests a minute, so one listing for each outdated mod would stall a large pack.
import pLimit from 'p-limit';
import type { Task } from '../../../shared/progress';
import { publishedAt, type Filters, type ModrinthApi, type Version } from './api';

/** Past this, most of the later versions are for other games, and a filtered listing is the smaller answer. */
const MOST_LATER_VERSIONS = 100;
/** A project with no more versions than this is fetched whole, so that their order does not matter. */
const FEW_VERSIONS = 20;
/** Asking in bulk takes two requests, one after the other. */
const FEWEST_FOR_BULK = 3;

export interface Gap {
  /** Absent where versions from before the installed one count too. */
  after?: Version;
  last: Version;
  /** For the project's listing, should that be needed. */
  filters: Filters;
}

/** The ids worth fetching, if there are few enough. A project names its versions oldest first, but need not. */
function idsFor({ after, last }: Gap, ids: string[]): string[] | undefined {
  const position = ids.indexOf(after?.id ?? '');
  // The one before the installed version shows whether the list is in order.
  const some = ids.length <= FEW_VERSIONS ? ids : ids.slice(Math.max(position - 1, 0));
  return position >= 0 && some.includes(last.id) && some.length <= MOST_LATER_VERSIONS ? some : undefined;
}

const isInOrder = (versions: Version[]) =>
  versions.every((version, i) => publishedAt(version) >= publishedAt(versions[i - 1] ?? version));

/** For each gap, every version of its project that was published since, and perhaps others. */
export async function fillGaps(api: ModrinthApi, gaps: Gap[], task: Task) {
  const bulk = gaps.length < FEWEST_FOR_BULK ? [] : gaps.filter(({ after }) => after);
  const projects = await api.projects(
    bulk.map(({ last }) => last.project_id),
    task,
  );
  const allIds = ({ last }: Gap) => projects.find(({ id }) => id === last.project_id)?.versions ?? [];
  const wanted = new Map(bulk.map((gap) => [gap, idsFor(gap, allIds(gap))]));
  const known = new Map(gaps.flatMap(({ after, last }) => [after ?? last, last].map((one) => [one.id, one] as const)));
  const missing = [...wanted.values()].flatMap((ids = []) => ids.filter((id) => !known.has(id)));
  for (const version of await api.versions(missing, task)) known.set(version.id, version);

  const limit = pLimit(6);
  return gaps.map(async (gap): Promise<Version[]> => {
    const { after, last, filters } = gap;
    const some = wanted.get(gap)?.flatMap((id) => known.get(id) ?? []);
    const isComplete = some && (allIds(gap).length <= FEW_VERSIONS || isInOrder(some));
    const versions = isComplete ? some : await limit(() => api.versionsOf(last.project_id, filters, task));
    // A listing that lags behind the other answer must not pass for "up to date".
    return [last, ...versions.filter(({ id }) => id !== last.id)].filter(
      (version) => !after || publishedAt(version) > publishedAt(after),
    );
  });
}
