import type { Task } from '../../../shared/progress';
import { loadersOf, type Found, type Search, type Target } from '../source';
import { CurseForgeApi } from './api';
import { iconOf, pageOf } from './files';
import { CURSEFORGE } from './releases';
import type { Project } from './schemas';
import { CLASS_IDS, LOADER_IDS, loaderCalled, mayRun } from './tags';

const BY_POPULARITY = { sortField: 2, sortOrder: 'desc' };

export async function searchCurseForge(target: Target, { query, offset, limit }: Search, task: Task): Promise<Found> {
  const { minecraft } = target.platform;
  // CurseForge's own filter takes one loader and hides files with no tag, which most files before 1.14 are.
  const [loader = '', ...others] = loadersOf(target);
  const isTagged = (target.kind ?? 'mod') === 'mod' && others.length === 0 && loader !== 'forge';
  const { projects, total } = await new CurseForgeApi(target.env).search(
    {
      classId: CLASS_IDS[target.kind ?? 'mod'],
      gameVersion: minecraft,
      modLoaderType: isTagged ? LOADER_IDS.get(loader) : undefined,
      searchFilter: query || undefined,
      ...BY_POPULARITY,
      index: offset,
      pageSize: limit,
    },
    task,
  );
  const suits = ({ latestFilesIndexes: files }: Project) =>
    files.some(
      ({ gameVersion, filename, modLoader }) =>
        gameVersion === minecraft && mayRun(filename, loaderCalled(modLoader), target),
    );
  return {
    more: offset + limit < total,
    hits: projects.filter(suits).map((project) => ({
      project: `${CURSEFORGE}:${project.id}`,
      source: 'CurseForge',
      slug: project.slug ?? String(project.id),
      name: project.name ?? project.slug ?? String(project.id),
      summary: project.summary ?? '',
      author: project.authors[0]?.name,
      downloads: project.downloadCount,
      page: pageOf(project.id, project),
      iconUrl: iconOf(project),
      blocked: project.allowModDistribution === false || undefined,
    })),
  };
}
