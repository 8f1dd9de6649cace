import { join } from 'node:path';
import { parse } from 'smol-toml';
import { attempt, isFile } from '../../system/files/probe';
import { namesIn, readIfThere } from '../../system/files/read';
import { staysInGameFolder } from '../../system/files/safe-path';

/** The settings files that Forge's complaint about `name` can mean. Each world has its own copy of a server's. */
export function brokenConfigs(gameDir: string, name: string): string[] {
  const within = (folder: string) => attempt(() => namesIn(join(gameDir, folder))) ?? [];
  const worlds = [...within('.'), ...within('saves').map((world) => `saves/${world}`)];
  const files = ['config', ...worlds.map((world) => `${world}/serverconfig`)]
    .map((folder) => `${folder}/${name}`)
    .filter((file) => staysInGameFolder(file) && isFile(join(gameDir, file)));
  const isBroken = (file: string) => !attempt(() => parse(String(readIfThere(join(gameDir, file)))));
  return files.length > 1 ? files.filter(isBroken) : files;
}
