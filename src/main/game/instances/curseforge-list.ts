// The CurseForge app is closed source. Its rows are written here as they stand in real instances.
import { posix } from 'node:path';
import { fieldsOf, type Fields } from '../../formats/metadata/fields';
import { at, listAt, textAt } from './launcher-file';
import { numberIn, releaseTypeOf, withValues, type ModList } from './mod-list';
import type { NewFile } from './swap';

const FOLDERS = new Map([
  [6, 'mods'],
  [12, 'resourcepacks'],
  [6552, 'shaderpacks'],
  [6945, 'datapacks'],
]);

function pathOf(row: unknown): string | undefined {
  const name =
    textAt(row, 'fileNameOnDisk') ??
    textAt(row, 'installedFile', 'fileNameOnDisk') ??
    textAt(row, 'installedFile', 'fileName');
  const page = /\/(texture-packs|shaders)\//.exec(textAt(row, 'webSiteURL') ?? '')?.[1];
  const folder =
    textAt(row, 'categorySection', 'path') ??
    FOLDERS.get(Number(at(row, 'categoryClassID'))) ??
    (page === undefined ? 'mods' : page === 'shaders' ? 'shaderpacks' : 'resourcepacks');
  return name && `${folder}/${name.replace(/\.disabled$/i, '')}`;
}

function moved(row: Fields, path: string): Fields {
  const [old, name] = [posix.basename(pathOf(row) ?? ''), posix.basename(path)];
  const renamed = (it: unknown) =>
    typeof it === 'string' ? it.replace(/[^\\/]*$/, (last) => (last.startsWith(old) ? name : last)) : it;
  const where = (key: string, value: unknown) => (at(row, key) === undefined ? {} : { [key]: value });
  return withValues(row, {
    ...where('fileNameOnDisk', name),
    ...where('filePaths', listAt(row, 'filePaths').map(renamed)),
    ...where('isEnabled', !/\.disabled$/i.test(name)),
    installedFile: withValues(fieldsOf(at(row, 'installedFile')), { fileNameOnDisk: name }),
  });
}

function replaced(row: Fields, file: NewFile): Fields | undefined {
  if (!file.curseforge || file.curseforge.projectId !== at(row, 'addonID')) return undefined;
  const { fileId, file: described } = file.curseforge;
  const old = fieldsOf(at(row, 'installedFile'));
  const now = new Date().toISOString();
  const installedFile = withValues(old, {
    id: fileId,
    fileName: textAt(described, 'fileName') ?? posix.basename(pathOf(row) ?? ''),
    fileDate: file.date ?? now,
    fileLength: file.size,
    releaseType: releaseTypeOf(file),
    downloadUrl: file.url ?? null,
    packageFingerprint: file.fingerprint,
    hashes: [file.sha1, file.md5].map((value, i) => ({ type: i + 1, value })),
    gameVersion: at(described, 'gameVersions') ?? at(old, 'gameVersion'),
    dependencies: listAt(described, 'dependencies').map((it) => ({
      addonId: at(it, 'modId'),
      type: at(it, 'relationType'),
    })),
    modules: listAt(described, 'modules').map((it) => ({
      foldername: at(it, 'name'),
      fingerprint: at(it, 'fingerprint'),
      invalidFingerprint: false,
    })),
  });
  const isLatest = !(Number(at(row, 'latestFile', 'id')) > fileId);
  return withValues(row, { installedFile, dateUpdated: now, ...(isLatest && { latestFile: installedFile }) });
}

export const curseforgeList: ModList = {
  file: 'minecraftinstance.json',
  keys: ['installedAddons'],
  pathOf,
  curseforgeOf: (row) => ({
    projectId: numberIn(at(row, 'addonID')),
    fileId: numberIn(at(row, 'installedFile', 'id')),
    name: textAt(row, 'name'),
    page: textAt(row, 'webSiteURL'),
    sha1: textAt(
      listAt(row, 'installedFile', 'hashes').find((it) => at(it, 'type') === 1),
      'value',
    ),
    fingerprint: numberIn(at(row, 'installedFile', 'packageFingerprint')),
    blocked: at(row, 'allowModDistribution') === false || undefined,
  }),
  moved,
  replaced,
};
