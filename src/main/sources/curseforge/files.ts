// Single files of CurseForge: what they are, and how to get them.
import type { CurseForgeFile, CurseForgeOrigin } from '../../../shared/curseforge';
import { LoadstoneError } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Environment } from '../../system/environment';
import { cachedHashes } from '../../system/files/hash';
import { blockedDownload, findOwnDownload } from '../own-download';
import type { Release } from '../source';
import { webAddress } from '../web-address';
import { CurseForgeApi } from './api';
import { hashesOf, identify } from './identify';
import type { Project } from './schemas';

export { hasCurseForgeKey } from './key';

export interface ResolvedFile extends Pick<Release, 'fileName' | 'size' | 'url' | 'blocked' | 'fetch'> {
  origin: CurseForgeOrigin;
  hashes: { sha1?: string; md5?: string };
  /** 6 for a mod, 12 for a resource pack, 6552 for a shader, 17 for a world, 6945 for a data pack. */
  classId?: number;
  /** Where a browser gets this very file. */
  page: string;
}

export const pageOf = (id: number, project?: Project): string =>
  webAddress(project?.links?.websiteUrl)?.replace(/\/$/, '') ?? `https://www.curseforge.com/projects/${id}`;

export const iconOf = (project?: Project): string | undefined =>
  webAddress(project?.logo?.thumbnailUrl ?? project?.logo?.url);

/** CurseForge leaves the file's name in the address as it is, with any `#`, `?` or `%`. */
function addressOf({ downloadUrl, fileName }: CurseForgeFile): string | undefined {
  if (!downloadUrl?.endsWith(`/${fileName}`)) return webAddress(downloadUrl);
  return webAddress(downloadUrl.slice(0, -fileName.length) + fileName.replace(/[#?%+]/g, encodeURIComponent));
}

export function resolveFile(
  api: CurseForgeApi,
  env: Environment,
  file: CurseForgeFile,
  project?: Project,
): ResolvedFile {
  // An address that slips through, or one that could be put together, is not the author's permission.
  const url = project?.allowModDistribution === false ? undefined : addressOf(file);
  const { id: fileId, modId: projectId, fileName, fileLength: size } = file;
  const hashes = hashesOf(file);
  const projectPage = pageOf(projectId, project);
  const page = project?.links?.websiteUrl ? `${projectPage}/download/${fileId}` : projectPage;
  const blocked = !url && hashes.sha1 ? { page, sha1: hashes.sha1, size } : undefined;
  const about = { slug: project?.slug, name: project?.name, page: projectPage };
  return {
    origin: { projectId, fileId, ...about, file: url ? file : { ...file, downloadUrl: undefined } },
    fileName,
    size,
    hashes,
    classId: project?.classId,
    url,
    page,
    blocked,
    async fetch(subject, task) {
      if (url) return api.download({ urls: [url], hashes, fingerprint: file.fileFingerprint, size, ...subject }, task);
      const own = blocked && (await findOwnDownload(env, blocked));
      if (own) return own;
      const name = project?.name ?? subject.name;
      if (blocked) throw blockedDownload(name, page);
      throw new LoadstoneError('no-download', `CurseForge gives neither a download nor a hash for ${fileName}.`, {
        remedy: `Get it from ${page} and add it as a file.`,
      });
    },
  };
}

async function withProjects(api: CurseForgeApi, env: Environment, files: CurseForgeFile[], task: Task) {
  const projects = await api.projects(
    files.map(({ modId }) => modId),
    task,
  );
  return new Map(files.map((file) => [file.id, resolveFile(api, env, file, projects.get(file.modId))]));
}

/** By file id, in two requests. A file that CurseForge no longer has is left out. */
export async function resolveFiles(
  env: Environment,
  wanted: { projectId: number; fileId: number }[],
  task: Task = {},
): Promise<Map<number, ResolvedFile>> {
  const api = new CurseForgeApi(env);
  const files = await api.files(
    wanted.map(({ fileId }) => fileId),
    task,
  );
  return withProjects(api, env, [...files.values()], task);
}

/** What CurseForge knows each of these files as, by absolute path. One that it does not have is left out. */
export async function identifyFiles(
  env: Environment,
  paths: string[],
  task: Task = {},
): Promise<Map<string, CurseForgeOrigin>> {
  const api = new CurseForgeApi(env);
  const locals = [...(await cachedHashes(paths, 'sha1', task))].map(([path, sha1]) => ({ path, sha1 }));
  const files = await identify(api, locals, task);
  const resolved = await withProjects(api, env, [...files.values()], task);
  return new Map(
    locals.flatMap(({ path, sha1 }) => {
      const origin = resolved.get(files.get(sha1)?.id ?? 0)?.origin;
      return origin ? [[path, origin] as const] : [];
    }),
  );
}
