import type { ModBranch } from '../../../shared/settings';
import { download } from '../../system/net/download';
import { Http } from '../../system/net/http';
import { compareLabels } from '../labels';
import { loadersFor, type Reference, type Release, type Target } from '../source';
import { lastPublishedFirst, publishedAt, type ModrinthApi, type Version, type VersionFile } from './api';

export const MODRINTH = 'modrinth';

/** The author has withdrawn these, or has not released them yet. */
const WITHHELD = ['unlisted', 'archived', 'draft', 'scheduled', 'private'];

export function suits(version: Version, { platform }: Target): boolean {
  const runs = loadersFor(platform).some((loader) => version.loaders.includes(loader));
  return runs && version.game_versions.includes(platform.minecraft);
}

export const fileWith = (version: Version, sha1: string): VersionFile | undefined =>
  version.files.find(({ hashes }) => hashes.sha1 === sha1);

export const needsOf = (version: Version): Reference[] =>
  version.dependencies.flatMap(({ dependency_type: type, project_id: projectId, version_id: versionId }) => {
    const project = projectId ?? versionId;
    return type === 'required' && project ? { source: MODRINTH, project, isVersion: !projectId } : [];
  });

const isMod = ({ filename, file_type: type }: VersionFile) =>
  /\.jar$/i.test(filename) && !/-(jar|pack)$|^signature$/.test(type ?? '');

function mainFile({ files }: Version): VersionFile | undefined {
  const mods = files.filter(isMod);
  return mods.find(({ primary }) => primary) ?? mods[0];
}

/** What is left of a file name without its version: `sodium-lite-1.2.jar` and `sodium-lite-1.3-beta.jar` are alike. */
const variantOf = ({ filename }: VersionFile) => filename.toLowerCase().replace(/alpha|beta|[^a-z]/g, '');

export function branchOf({ version_type: type }: Version): ModBranch {
  return type === 'release' ? 'stable' : type === 'beta' ? 'beta' : 'alpha';
}

function toRelease(api: ModrinthApi, target: Target, version: Version, variant?: VersionFile): Release {
  const file = variant ? version.files.find((one) => variantOf(one) === variantOf(variant)) : mainFile(version);
  const lacks = variant ? `has no file like the one that you use, ${variant.filename}.` : 'has no jar to download.';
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
    unusable: file ? undefined : lacks,
    changelog: () => Promise.resolve(version.changelog ?? ''),
    fetch(subject, task) {
      const plainHttp = urls.every((url) => api.allowsPlainHttp(url));
      const wanted = { urls, hashes: file?.hashes ?? {}, size: file?.size, plainHttp, ...subject };
      return download(new Http(target.env, task), wanted);
    },
  };
}

/** The versions worth offering, as releases. `installed` is the file in the folder, with the version it belongs to. */
export function toReleases(
  api: ModrinthApi,
  target: Target,
  versions: Version[],
  installed?: { sha1: string; version: Version },
): Release[] {
  const { loader, minecraft } = target.platform;
  const suitable = versions.filter((version) => suits(version, target)).sort(lastPublishedFirst);
  // One file can belong to several versions, and the last of them is the one to improve on.
  const same = installed && suitable.find((version) => fileWith(version, installed.sha1));
  const offered = suitable.filter(
    (version) => !WITHHELD.includes(version.status ?? '') && (!same || publishedAt(version) > publishedAt(same)),
  );
  // Where a version was built both for Quilt and for Fabric, Quilt gets its own, whichever came out later.
  const native = [...offered, ...(installed ? [installed.version] : [])].filter(
    (version) => version.loaders.includes(loader) && suits(version, target),
  );
  const hasNativeTwin = (version: Version) =>
    !native.includes(version) &&
    native.some((twin) => compareLabels(twin.version_number, version.version_number, minecraft) === 0);
  const file = installed && fileWith(installed.version, installed.sha1);
  const variant = installed && file !== mainFile(installed.version) ? file : undefined;
  return offered.filter((version) => !hasNativeTwin(version)).map((one) => toRelease(api, target, one, variant));
}
