// ATLauncher finds a row's file by its name and its `disabled` flag, and offers updates by the ids and dates in it.
import { posix } from 'node:path';
import { fieldsOf, type Fields } from '../../formats/metadata/fields';
import { at, listAt, textAt } from './launcher-file';
import { numberIn, releaseTypeOf, withValues, type ModList } from './mod-list';
import type { NewFile } from './swap';

const FOLDERS = new Map([
  ['mods', 'mods'],
  ['resourcepack', 'resourcepacks'],
  ['shaderpack', 'shaderpacks'],
  ['datapack', 'datapacks'],
]);

function pathOf(row: unknown): string | undefined {
  const folder = textAt(row, 'path')?.replace(/\/$/, '') ?? FOLDERS.get(textAt(row, 'type') ?? '');
  const name = textAt(row, 'file');
  return folder && name && `${folder}/${name.replace(/\.disabled$/i, '')}`;
}

function curseForgeFile(row: Fields, file: NewFile): Fields | undefined {
  if (!file.curseforge || file.curseforge.projectId !== at(row, 'curseForgeProjectId')) return undefined;
  const { projectId: modId, fileId: id, file: described } = file.curseforge;
  const known = {
    displayName: file.label ?? at(row, 'file'),
    fileName: at(row, 'file'),
    fileDate: file.date,
    releaseType: releaseTypeOf(file),
    dependencies: [],
    gameVersions: at(row, 'curseForgeFile', 'gameVersions') ?? [],
  };
  const hashes = [file.sha1, file.md5].map((value, i) => ({ value, algo: i + 1 }));
  const measured = { fileLength: file.size, fileFingerprint: file.fingerprint, hashes };
  return { id, modId, gameId: 432, isAvailable: true, ...known, ...fieldsOf(described), ...measured };
}

function modrinthVersion(row: Fields, { modrinth, label, date, branch, url, sha1, size }: NewFile): Fields | undefined {
  if (!modrinth || !date || modrinth.projectId !== at(row, 'modrinthProject', 'id')) return undefined;
  return {
    id: modrinth.versionId,
    project_id: modrinth.projectId,
    name: label,
    version_number: label,
    date_published: date,
    version_type: branch === 'beta' || branch === 'alpha' ? branch : 'release',
    files: [{ hashes: { sha1 }, url, filename: at(row, 'file'), primary: true, size }],
    dependencies: [],
    game_versions: listAt(row, 'modrinthVersion', 'game_versions'),
    loaders: listAt(row, 'modrinthVersion', 'loaders'),
  };
}

/** What a row said about the old file on the other site goes, or ATLauncher would offer the installed version. */
function replaced(row: Fields, file: NewFile): Fields {
  const described = curseForgeFile(row, file);
  return withValues(row, {
    version: textAt(described, 'displayName') ?? file.label ?? 'Unknown',
    curseForgeFileId: described?.id,
    curseForgeFile: described,
    // Older instances spell these two without "Forge".
    curseFileId: undefined,
    curseFile: undefined,
    modrinthVersion: modrinthVersion(row, file),
  });
}

export const atlauncherList: ModList = {
  file: 'instance.json',
  keys: ['launcher', 'mods'],
  pathOf,
  curseforgeOf: (row) => ({
    projectId: numberIn(at(row, 'curseForgeProjectId')),
    fileId: numberIn(at(row, 'curseForgeFileId')),
    name: textAt(row, 'curseForgeProject', 'name'),
    page: textAt(row, 'curseForgeProject', 'links', 'websiteUrl'),
    sha1: textAt(
      listAt(row, 'curseForgeFile', 'hashes').find((it) => at(it, 'algo') === 1),
      'value',
    ),
    fingerprint: numberIn(at(row, 'curseForgeFile', 'fileFingerprint')),
    blocked: at(row, 'curseForgeProject', 'allowModDistribution') === false || undefined,
  }),
  moved: (row, path) => withValues(row, { file: posix.basename(path), disabled: path.startsWith('disabledmods/') }),
  replaced,
};
