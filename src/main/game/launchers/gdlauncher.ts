import { basename, dirname, join } from 'node:path';
import type { Instance } from '../../../shared/instance';
import type { Computer } from '../instances/computer';
import { systemProperties } from '../instances/jvm';
import { at, listAt, readJson, readText, textAt } from '../instances/launcher-file';
import { runtimeOf } from '../instances/runtime';
import { eachFolder, type LauncherReader } from './reader';

const GAME_FOLDER = 'instance';

function readInstance(dir: string): Instance | undefined {
  const file = readJson(join(dir, 'instance.json'));
  const game = at(file, 'game_configuration');
  if (!game) return undefined;
  const name = textAt(file, 'name') ?? basename(dir);
  const [loader] = listAt(game, 'version', 'modloaders');
  return {
    name,
    launcher: 'gdlauncher',
    gameDir: join(dir, GAME_FOLDER),
    ...runtimeOf(textAt(loader, 'type'), textAt(game, 'version', 'release'), textAt(loader, 'version')),
    properties: systemProperties(textAt(game, 'extra_java_args')),
    managedPack: at(file, 'modpack') ? name : undefined,
  };
}

/** The variable counts only for a launcher that was started with it, so the other place is looked at too. */
function roots({ env, data }: Computer): string[] {
  const own = join(data, 'gdlauncher_carbon');
  const moved = readText(join(own, 'runtime_path_override'))?.trim();
  return [...(env.GDL_RUNTIME_PATH ? [env.GDL_RUNTIME_PATH] : []), moved || join(own, 'data')];
}

export const gdlauncher: LauncherReader = {
  roots,
  instancesIn: (root) => eachFolder(join(root, 'instances'), readInstance),
  instanceAt: (dir) => readInstance(basename(dir) === GAME_FOLDER ? dirname(dir) : dir),
};
