import type { Task } from '../../../shared/progress';
import type { Environment } from '../../system/environment';
import { ModrinthApi } from './api';

export interface ModrinthFile {
  projectId: string;
  versionId: string;
  url: string;
  fileName: string;
  size?: number;
  hashes: { sha1: string; sha512?: string };
}

/** Where Modrinth keeps each of these files, by SHA-1. A file that it does not have is left out. */
export async function identify(env: Environment, sha1s: string[], task: Task = {}): Promise<Map<string, ModrinthFile>> {
  const found = new Map<string, ModrinthFile>();
  for (const [sha1, version] of await new ModrinthApi(env).identify(sha1s, task)) {
    const file = version.files.find(({ hashes }) => hashes.sha1 === sha1);
    if (!file) continue;
    const { url, filename: fileName, size, hashes } = file;
    const ids = { projectId: version.project_id, versionId: version.id };
    found.set(sha1, { ...ids, url, fileName, size, hashes: { sha1, sha512: hashes.sha512 } });
  }
  return found;
}
