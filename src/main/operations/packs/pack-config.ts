import { copyFile, mkdir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { readOverrides } from '../../game/folder/overrides';
import type { Folder } from '../../game/folder/read-folder';
import { isFile } from '../../system/files/probe';
import { namesIn } from '../../system/files/read';
import type { MergedFiles } from './merge-files';

/** Packs loosen their mods' dependencies in the loader's own configuration, which has not been written yet. */
export async function withPackConfig(
  folder: Folder,
  { writes, removals }: MergedFiles,
  scratch: string,
): Promise<Folder> {
  const isConfig = ({ path }: { path: string }) => posix.dirname(path) === 'config';
  if (![...writes, ...removals].some(isConfig)) return folder;
  const { dir } = folder.game;
  const files = new Map(namesIn(join(dir, 'config')).map((name) => [`config/${name}`, join(dir, 'config', name)]));
  for (const { path } of removals) files.delete(path);
  for (const { path, file } of writes.filter(isConfig)) files.set(path, file);
  await mkdir(join(scratch, 'config'));
  for (const [path, file] of files) {
    if (/^config\/(fabric_|quilt-|fml\.)/i.test(path) && isFile(file)) await copyFile(file, join(scratch, path));
  }
  return { ...folder, setup: { ...folder.setup, overrides: readOverrides(scratch, folder.setup.dialect).overrides } };
}
