import { basename, join } from 'node:path';
import type { Instance } from '../../../shared/instance';
import { systemProperties } from '../instances/jvm';
import { at, readJson, textAt } from '../instances/launcher-file';
import { isFile } from '../../system/files/probe';
import { runtimeOf } from '../instances/runtime';
import { eachFolder, type LauncherReader } from './reader';

function instanceAt(dir: string): Instance | undefined {
  const path = join(dir, 'minecraftinstance.json');
  if (!isFile(path)) return undefined;
  const file = readJson(path);
  const name = textAt(file, 'name') ?? basename(dir);
  const [, loader, version] = /^([a-z]+)-(.+)$/i.exec(textAt(file, 'baseModLoader', 'name') ?? '') ?? [];
  return {
    name,
    launcher: 'curseforge',
    gameDir: dir,
    ...runtimeOf(loader, textAt(file, 'gameVersion') ?? textAt(file, 'baseModLoader', 'minecraftVersion'), version),
    properties: systemProperties(textAt(file, 'javaArgsOverride')),
    managedPack: at(file, 'installedModpack') ? (textAt(file, 'installedModpack', 'name') ?? name) : undefined,
  };
}

export const curseforge: LauncherReader = {
  roots: ({ home }) => ['', 'Documents'].map((folder) => join(home, folder, 'curseforge', 'minecraft')),
  instancesIn: (root) => eachFolder(join(root, 'Instances'), instanceAt),
  instanceAt,
};
