import type { Task } from '../../../shared/progress';
import type { Environment } from '../../system/environment';
import { webAddress } from '../web-address';
import { ModrinthApi } from './api';

export interface ModrinthFile {
  projectId: string;
  versionId: string;
  url: string;
  fileName: string;
  size?: number;
  hashes: { sha1: string; sha512?: string };
  /** Its project says that it does not run on a server. */
  clientOnly: boolean;
  iconUrl?: string;
}

/** Where Modrinth keeps each of these files, by SHA-1. A file that it does not have is left out. */
export async function identify(env: Environment, sha1s: string[], task: Task = {}): Promise<Map<string, ModrinthFile>> {
  const found = new Map<string, ModrinthFile>();
  const api = new ModrinthApi(env);
  const versions = await api.identify(sha1s, task);
  const projects = await api.projects(
    [...versions.values()].map((version) => version.project_id),
    task,
  );
  for (const [sha1, version] of versions) {
    const file = version.files.find(({ hashes }) => hashes.sha1 === sha1);
    if (!file) continue;
    const { url, filename: fileName, size, hashes } = file;
    const ids = { projectId: version.project_id, versionId: version.id };
    const project = projects.find(({ id }) => id === version.project_id);
    const about = { clientOnly: project?.server_side === 'unsupported', iconUrl: webAddress(project?.icon_url) };
    found.set(sha1, { ...ids, ...about, url, fileName, size, hashes: { sha1, sha512: hashes.sha512 } });
  }
  return found;
}
