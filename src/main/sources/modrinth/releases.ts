import type { ModBranch } from '../../../shared/settings';
import { download } from '../../system/net/download';
import { Http } from '../../system/net/http';
import { likeliestFirst, withOthers, type InstalledFile } from '../file-choice';
import { branchOfLabel } from '../labels';
import { grouped, latestFirst } from '../lists';
import { bareLabel } from '../name-clues';
import type { Reference, Release, Target } from '../source';
import { lastPublishedFirst, publishedAt, type ModrinthApi, type Version, type VersionFile } from './api';
import { filesOf, isForGame, isTagged, suits, tagsFor } from './tags';

export const MODRINTH = 'modrinth';

/** The author has withdrawn these, or has not released them yet. Modrinth gives an archived version as `unknown`. */
const WITHHELD = ['unlisted', 'archived', 'unknown', 'draft', 'scheduled', 'private'];

export const fileWith = (version: Version, sha1: string): VersionFile | undefined =>
  version.files.find(({ hashes }) => hashes.sha1 === sha1);

export const needsOf = (version: Version): Reference[] =>
  version.dependencies.flatMap(({ dependency_type: type, project_id: projectId, version_id: versionId }) => {
    const project = projectId ?? versionId;
    return type === 'required' && project ? { source: MODRINTH, project, isVersion: !projectId } : [];
  });

export function branchOf({ version_type: type, version_number: label }: Version): ModBranch {
  if (type === 'beta' || type === 'alpha') return type;
  return type === 'release' ? 'stable' : branchOfLabel(label);
}

function toRelease(api: ModrinthApi, target: Target, version: Version, file?: VersionFile): Release {
  const urls = file ? [file.url] : [];
  return {
    label: version.version_number,
    branch: branchOf(version),
    date: version.date_published,
    fileName: file?.filename ?? '',
    size: file?.size,
    needs: needsOf(version),
    url: file?.url,
    modrinth: { projectId: version.project_id, versionId: version.id },
    changelog: () => Promise.resolve(version.changelog ?? ''),
    fetch(subject, task) {
      const plainHttp = urls.every((url) => api.service.owns(url));
      const wanted = { urls, hashes: file?.hashes ?? {}, size: file?.size, plainHttp, ...subject };
      return download(new Http(target.env, task), wanted);
    },
  };
}

/** The file in the folder, with the version that it belongs to. */
export interface Installed {
  sha1: string;
  version: Version;
  everyRelease?: boolean;
}

function describeInstalled({ sha1, version }: Installed, target: Target): InstalledFile | undefined {
  const file = fileWith(version, sha1);
  if (!file) return undefined;
  const files = filesOf(version, target, file.filename);
  const main = files.find(({ primary }) => primary) ?? files[0];
  const own = files.find((one) => one.file === file);
  // Someone who has the sources jar by mistake is to get the mod.
  return own && { name: own.name, primary: own === main, siblings: files.filter((one) => one !== own) };
}

/** What the builds of one version for several loaders and games have in common. */
export const twinKey = (version: Version): string =>
  `${branchOf(version)} ${bareLabel(version.version_number, version.game_versions)}`;

/** The versions worth offering, as releases, the last one published first. */
export function toReleases(api: ModrinthApi, target: Target, versions: Version[], installed?: Installed): Release[] {
  const isInstalled = (version: Version) => installed !== undefined && fileWith(version, installed.sha1) !== undefined;
  const listed = versions
    .filter((version) => !WITHHELD.includes(version.status ?? '') || isInstalled(version))
    .sort(lastPublishedFirst);
  // One file can belong to several versions, and the last of them is the one to improve on.
  const same = installed?.everyRelease ? undefined : listed.find((one) => suits(one, target) && isInstalled(one));
  const isLater = (version: Version) => !same || publishedAt(version) > publishedAt(same);
  const own = installed && describeInstalled(installed, target);
  const tags = tagsFor(target);
  const tagRank = ({ loaders }: Version) =>
    (tags.findIndex((tag) => loaders.includes(tag)) + tags.length + 1) % (tags.length + 1);
  // Where a version was built both for Quilt and for Fabric, Quilt gets its own, whichever came out later.
  const isLesserTwin = (version: Version) =>
    installed !== undefined &&
    !installed.everyRelease &&
    isTagged(installed.version, target) &&
    twinKey(version) === twinKey(installed.version) &&
    tagRank(version) > tagRank(installed.version);

  const releaseOf = (builds: Version[]): Release[] => {
    const [last] = builds.filter((version) => suits(version, target));
    if (!last) return [];
    const files = [...builds]
      .sort((a, b) => tagRank(a) - tagRank(b))
      .flatMap((version) => filesOf(version, target, own?.name))
      .filter((file) => isForGame(file, target));
    const ranked = likeliestFirst(files, target, own);
    const mine = ranked.find(({ file }) => file.hashes.sha1 === installed?.sha1);
    if (mine && installed?.everyRelease)
      return [{ ...toRelease(api, target, mine.version, mine.file), isInstalled: true }];
    const release = withOthers(ranked.map(({ version, file }) => toRelease(api, target, version, file)));
    const kind = (target.kind ?? 'mod') === 'mod' ? 'jar' : 'zip';
    const unusable =
      own && files.length > 0 ? `has no file like the one that you use, ${own.name}.` : `has no ${kind} to download.`;
    return [release ?? { ...toRelease(api, target, last), unusable }];
  };
  return grouped(listed, twinKey)
    .flatMap((builds) => releaseOf(builds.filter((version) => isLater(version) && !isLesserTwin(version))))
    .sort(latestFirst);
}
