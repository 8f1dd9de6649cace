import { join } from 'node:path';
import { jar } from './jars';
import { scratchDir, writeFiles } from './scratch';

/** The path of a new CurseForge pack, whose overrides are in `extra`. A file's project is its id over 1000. */
export function curseforgePack(fileIds, entries = {}, fields = {}) {
  const manifest = {
    minecraft: { version: '1.20.1', modLoaders: [{ id: 'fabric-0.15.11', primary: true }] },
    manifestType: 'minecraftModpack',
    manifestVersion: 1,
    name: 'Sky',
    version: '1',
    files: fileIds.map((fileID) => ({ projectID: Math.floor(fileID / 1000), fileID, required: true })),
    overrides: 'extra',
    ...fields,
  };
  const zip = jar({ 'manifest.json': JSON.stringify(manifest), ...entries });
  return join(writeFiles(scratchDir(), { 'sky.zip': zip }), 'sky.zip');
}
