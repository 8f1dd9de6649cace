import { basename, join } from 'node:path';
import { toFailure } from '../../../shared/errors';
import type { GameInfo } from '../../../shared/folder';
import type { Resource, ResourceKind } from '../../../shared/resources';
import { CHOICE_FILES } from '../../formats/resources/pack-choices';
import { PACK_META, readPackMeta, type PackMeta } from '../../formats/resources/pack-meta';
import { naming, withZip } from '../../formats/zip/zip-reader';
import { attempt, isFile, isFolder } from '../../system/files/probe';
import { namesIn, readIfThere } from '../../system/files/read';

export const RESOURCE_FOLDERS: Record<ResourceKind, string> = { resourcepack: 'resourcepacks', shader: 'shaderpacks' };

/** Nothing where the game would not list it as a pack of this kind. Throws for a damaged zip. */
export function readPack(path: string, kind: ResourceKind): PackMeta | undefined {
  const metaOf = (bytes: Buffer | undefined) => bytes && (attempt(() => readPackMeta(bytes)) ?? {});
  if (isFolder(path)) {
    if (kind === 'shader') return isFolder(join(path, 'shaders')) ? {} : undefined;
    return metaOf(readIfThere(join(path, PACK_META)));
  }
  return naming(basename(path), () =>
    withZip(path, (zip) => {
      if (kind === 'resourcepack') return metaOf(zip.read(PACK_META));
      return zip.namesContaining('shaders/').some((name) => /(^|\/)shaders\//.test(name)) ? {} : undefined;
    }),
  );
}

function packsOf({ dir }: GameInfo, kind: ResourceKind): Resource[] {
  const choices = CHOICE_FILES.filter((file) => file.kind === kind);
  const chosen = choices.flatMap((file) => file.chosen(attempt(() => readIfThere(join(dir, file.path)))));
  return namesIn(join(dir, RESOURCE_FOLDERS[kind])).flatMap((name) => {
    const file = `${RESOURCE_FOLDERS[kind]}/${name}`;
    const path = join(dir, file);
    if (name.startsWith('.') || !(isFolder(path) || (/\.zip$/i.test(name) && isFile(path)))) return [];
    const title = name.replace(/§.?|\.zip$/gi, '');
    const pack: Resource = { kind, file, name: title, enabled: chosen.includes(name), isFolder: isFolder(path) };
    try {
      const meta = readPack(path, kind);
      if (meta) return { ...pack, description: meta.description };
      const message = `${name} has no ${kind === 'shader' ? 'shaders folder' : PACK_META}, so the game passes it over.`;
      return pack.isFolder ? [] : { ...pack, fault: { code: 'not-a-pack', message } };
    } catch (error) {
      return { ...pack, fault: toFailure(error) };
    }
  });
}

export const readResources = (game: GameInfo): Resource[] => [
  ...packsOf(game, 'resourcepack'),
  ...packsOf(game, 'shader'),
];
