// What launchers noted when they installed a file from CurseForge. It takes no key, and no request.
import { atlauncherList } from './atlauncher-list';
import { curseforgeList } from './curseforge-list';
import type { Game } from './game';
import { at, textAt } from './launcher-file';
import { numberIn, rowsOf, type CurseForgeRecord } from './mod-list';
import { INDEXED_FOLDERS, readIndex } from './prism-index';

export type { CurseForgeRecord };

/** CurseForge redirects this to the project's own address. */
export const projectPage = (projectId: number): string => `https://www.curseforge.com/projects/${projectId}`;

function inIndexEntry(fields: unknown): Partial<CurseForgeRecord> {
  const [format, hash] = ['hash-format', 'hash'].map((key) => textAt(fields, 'download', key));
  return {
    projectId: numberIn(at(fields, 'update', 'curseforge', 'project-id')),
    fileId: numberIn(at(fields, 'update', 'curseforge', 'file-id')),
    name: textAt(fields, 'name'),
    sha1: format === 'sha1' ? hash : undefined,
    fingerprint: format === 'murmur2' ? numberIn(Number(hash)) : undefined,
  };
}

/** By the enabled path of each jar, resource pack and shader. Compare a record's hash with the file before trusting it. */
export function curseforgeRecords({ dir }: Pick<Game, 'dir'>): Map<string, CurseForgeRecord> {
  const indexed = readIndex(dir, (text) => text.includes('curseforge'), INDEXED_FOLDERS);
  const noted = [
    ...indexed.map(({ jar, fields }) => [jar, inIndexEntry(fields)] as const),
    ...[atlauncherList, curseforgeList].flatMap((list) =>
      rowsOf(dir, list).map((row) => [list.pathOf(row), list.curseforgeOf(row)] as const),
    ),
  ];
  const records = new Map<string, CurseForgeRecord>();
  for (const [path, { projectId, fileId, page = '', sha1, ...rest }] of noted) {
    if (!path || !projectId || !fileId) continue;
    // The address is opened in a browser, and these files are shared between players.
    const checked = /^https:\/\/(\w+\.)?curseforge\.com\/\S*$/.test(page) ? page : projectPage(projectId);
    records.set(path, { ...rest, projectId, fileId, page: checked, sha1: sha1?.toLowerCase() });
  }
  return records;
}
