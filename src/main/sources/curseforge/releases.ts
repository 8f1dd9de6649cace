import type { CurseForgeFile } from '../../../shared/curseforge';
import type { Task } from '../../../shared/progress';
import { installable, likeliestFirst, withOthers } from '../file-choice';
import { grouped, latestFirst } from '../lists';
import { loadersOf, type Reference, type Release, type Target } from '../source';
import type { CurseForgeApi } from './api';
import { pageOf, resolveFile } from './files';
import { hashesOf } from './identify';
import type { Project } from './schemas';
import { branchOf, labelOf, laterFirst, loaderTags, suits } from './tags';

export const CURSEFORGE = 'curseforge';

const REQUIRED = 3;
/** For one mod. Each takes a request, and some mods publish every build. */
const MOST_CHANGELOGS = 10;

export const needsOf = ({ dependencies }: CurseForgeFile): Reference[] =>
  dependencies.flatMap(({ modId, relationType }) =>
    relationType === REQUIRED ? { source: CURSEFORGE, project: String(modId) } : [],
  );

/** Whether it is a mod or pack that is still on offer. `installed` is the name of the file in the folder. */
export const isOffered = (file: CurseForgeFile, target: Target, installed?: string): boolean =>
  file.isAvailable &&
  !file.isServerPack &&
  installable([{ name: file.fileName }], labelOf(file), target, installed).length > 0;

const twinKey = (file: CurseForgeFile) => `${branchOf(file)} ${labelOf(file)}`;

/** A project's files as releases, the last one published first. The builds of one version make one release. */
export function toReleases(
  api: CurseForgeApi,
  target: Target,
  project: Project,
  files: CurseForgeFile[],
  installed?: { file: CurseForgeFile; everyRelease?: boolean },
): Release[] {
  const own = installed?.file;
  const asked = new Set<number>();
  const changelog = async (file: CurseForgeFile, task: Task) => {
    if (asked.size < MOST_CHANGELOGS) asked.add(file.id);
    if (asked.has(file.id)) return api.changelog(file, task);
    return `Its changelog is [on CurseForge](${pageOf(project.id, project)}/files/${file.id}).`;
  };
  const toRelease = (file: CurseForgeFile): Release => {
    const { origin, fileName, size, url, blocked, fetch } = resolveFile(api, target.env, file, project);
    return {
      fileName,
      size,
      url,
      blocked,
      fetch,
      label: labelOf(file),
      branch: branchOf(file),
      date: file.fileDate,
      needs: needsOf(file),
      curseforge: origin,
      isInstalled: file.id === own?.id || undefined,
      changelog: (task) => changelog(file, task),
    };
  };
  const isNews = (file: CurseForgeFile) => {
    if (!own || installed.everyRelease) return true;
    if (file.id === own.id || (hashesOf(own).sha1 ?? 0) === hashesOf(file).sha1) return false;
    return !suits(own, target) || laterFirst(file, own) < 0;
  };
  const tagRank = (file: CurseForgeFile) => {
    const position = loadersOf(target).findIndex((loader) => loaderTags(file).includes(loader));
    return position >= 0 ? position : 10 + loaderTags(file).length;
  };
  const offered = [...new Map(files.map((file) => [file.id, file])).values()]
    .filter((file) => isNews(file) && (file.id === own?.id || isOffered(file, target, own?.fileName)))
    .filter(({ gameVersions }) => gameVersions.includes(target.platform.minecraft))
    .sort(laterFirst);

  return grouped(offered, twinKey)
    .filter((builds) => builds.some((file) => suits(file, target)))
    .flatMap((builds) => {
      const mine = builds.find(({ id }) => id === own?.id);
      if (mine) return toRelease(mine);
      const named = builds
        .sort((a, b) => tagRank(a) - tagRank(b))
        .map((file) => ({ name: file.fileName, isMistagged: !suits(file, target), file }));
      return (
        withOthers(likeliestFirst(named, target, own && { name: own.fileName }).map(({ file }) => toRelease(file))) ??
        []
      );
    })
    .sort(latestFirst);
}
