import { basename, dirname, join, resolve, win32 } from 'node:path';
import type { Instance } from '../../../shared/instance';
import { flatpak, type Computer } from '../instances/computer';
import { systemProperties } from '../instances/jvm';
import { listAt, readJson, textAt } from '../instances/launcher-file';
import { isFile } from '../../system/files/probe';
import { readVersion } from './official-version';
import { canonical, unreadableLauncher, type LauncherReader } from './reader';

const PROFILE_FILES = ['launcher_profiles.json', 'launcher_profiles_microsoft_store.json'];

function roots(computer: Computer): string[] {
  const { system, home, data } = computer;
  if (system === 'win32') return [join(data, '.minecraft')];
  if (system === 'darwin') return [join(data, 'minecraft')];
  return [join(home, '.minecraft'), ...flatpak(computer, 'com.mojang.Minecraft', '.minecraft')];
}

function gameDirOf(root: string, profile: unknown): string {
  const dir = textAt(profile, 'gameDir') ?? root;
  return /^[a-z]:/i.test(dir) && win32.isAbsolute(dir) ? win32.normalize(dir) : resolve(root, dir);
}

/** Of the profiles that share a folder, the modded one that was played last speaks for it. */
function readFolder(root: string, gameDir: string, profiles: unknown[]): Instance {
  const played = (profile: unknown) => textAt(profile, 'lastUsed') ?? '';
  const read = profiles
    .sort((a, b) => played(b).localeCompare(played(a)))
    .map((profile) => ({ profile, runtime: readVersion(root, textAt(profile, 'lastVersionId') ?? '') }));
  const modded = read.filter(({ runtime }) => runtime.platform);
  const { profile, runtime } = modded[0] ?? read[0] ?? {};
  const ownJava = textAt(profile, 'javaDir') !== undefined;
  const sharedWith = modded.slice(1).flatMap((it) => textAt(it.profile, 'name') ?? []);
  return {
    name: textAt(profile, 'name') ?? (gameDir === root ? 'Minecraft' : basename(gameDir)),
    launcher: 'official',
    gameDir,
    ...runtime,
    java: ownJava ? undefined : runtime?.java,
    properties: systemProperties(textAt(profile, 'javaArgs')),
    sharedWith: sharedWith.length > 0 ? sharedWith : undefined,
  };
}

/** Profiles by the canonical path of their game folder. */
function profilesIn(root: string): Map<string, unknown[]> {
  const folders = new Map<string, unknown[]>();
  for (const profile of PROFILE_FILES.flatMap((name) => listAt(readJson(join(root, name)), 'profiles'))) {
    const dir = canonical(gameDirOf(root, profile));
    folders.set(dir, [...(folders.get(dir) ?? []), profile]);
  }
  return folders;
}

export const official: LauncherReader = {
  roots,
  instancesIn(root) {
    const folders = [...profilesIn(root).values()];
    const damaged = PROFILE_FILES.map((name) => join(root, name)).find((path) => isFile(path) && !readJson(path));
    if (folders.length === 0 && damaged !== undefined) throw unreadableLauncher(damaged);
    return folders.map((profiles) => readFolder(root, gameDirOf(root, profiles[0]), profiles));
  },
  instanceAt(dir, computer) {
    for (const root of new Set([dir, dirname(dir), dirname(dirname(dir)), ...roots(computer)])) {
      const profiles = profilesIn(root).get(canonical(dir));
      if (profiles) return readFolder(root, dir, profiles);
    }
    return undefined;
  },
};
