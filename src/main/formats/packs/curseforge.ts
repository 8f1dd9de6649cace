// A CurseForge pack: its manifest names each download by two numbers, and only CurseForge knows what they stand for.
import { LOADER_NAMES } from '../../../shared/platform';
import { parseDocument } from '../indexes/document';
import { fieldsOf, itemsOf } from '../metadata/fields';
import { loaderAmong } from './loader-names';
import { badPack, curseforgeIds, newerPackFormat, requiredIn, textIn, unsupportedLoader } from './pack';
import type { Pack, PackContents, PackFile, Shipment } from './pack';

export const MANIFEST = 'manifest.json';
const LOADERS = ['fabric', 'quilt', 'forge', 'neoforge'];

function readFile(entry: unknown): PackFile {
  const { projectID, fileID, required } = fieldsOf(entry);
  const curseforge = curseforgeIds(projectID, fileID);
  if (!curseforge) throw badPack(`${MANIFEST} lists a file without a usable "projectID" and "fileID".`);
  const optional = required === false;
  return { path: '', hashes: {}, curseforge, project: `curseforge:${curseforge.projectId}`, optional };
}

/** The files have no `path` yet. */
export function parseManifest(bytes: Uint8Array): { pack: Pack; folders: string[] } {
  const manifest = fieldsOf(parseDocument(bytes, MANIFEST));
  if (textIn(manifest, 'manifestType', MANIFEST)?.toLowerCase() !== 'minecraftmodpack') {
    throw badPack(`${MANIFEST} does not describe a Minecraft pack.`);
  }
  if (Number(manifest.manifestVersion) > 1) throw newerPackFormat(MANIFEST);
  const minecraft = textIn(manifest.minecraft, 'version', MANIFEST);
  const all = itemsOf(fieldsOf(manifest.minecraft).modLoaders);
  const primary = all.filter((it) => fieldsOf(it).primary === true);
  const needs = (primary.length > 0 ? primary : all).map((entry) => {
    const [, name = '', version = ''] = /^(.*?)(?:-(\d.*))?$/s.exec(requiredIn(entry, 'id', MANIFEST)) ?? [];
    // NeoForge for 1.20.1 is written with the Minecraft version before its own.
    return [name, version.replace(`${minecraft}-`, '').replace(`-${minecraft}`, '') || '*'] as const;
  });
  const overrides = textIn(manifest, 'overrides', MANIFEST) ?? 'overrides';
  const pack: Pack = {
    format: 'curseforge',
    name: textIn(manifest, 'name', MANIFEST) ?? 'Unnamed pack',
    version: textIn(manifest, 'version', MANIFEST),
    minecraft,
    ...loaderAmong(needs),
    files: itemsOf(manifest.files).map(readFile),
    warnings: [],
  };
  return { pack, folders: [overrides.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '')] };
}

export function writeCurseForge({
  name,
  version,
  platform,
  loaderVersion,
  onCurseForge,
  held,
}: Shipment): PackContents {
  const { loader, minecraft } = platform;
  if (!LOADERS.includes(loader)) throw unsupportedLoader('A CurseForge pack', LOADER_NAMES[loader]);
  const id = [loader, ...(loader === 'neoforge' && minecraft === '1.20.1' ? [minecraft] : []), loaderVersion].join('-');
  const manifest = {
    minecraft: { version: minecraft, modLoaders: [{ id, primary: true }] },
    manifestType: 'minecraftModpack',
    manifestVersion: 1,
    name,
    version,
    author: '',
    files: onCurseForge.map(({ projectId, fileId, enabled }) => ({
      projectID: projectId,
      fileID: fileId,
      required: enabled,
    })),
    overrides: 'overrides',
  };
  const overrides = [...held].map(([path, source]) => [`overrides/${path}`, source] as const);
  return new Map([[MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`], ...overrides]);
}
