// Prism Launcher, and PolyMC and MultiMC from which it descends.
import { basename, dirname, join, resolve } from 'node:path';
import type { Instance } from '../../../shared/instance';
import { flatpak, inApplication, type Computer } from '../instances/computer';
import { IniFile } from '../instances/ini';
import { javaMajor, systemProperties } from '../instances/jvm';
import { at, listAt, readBytes, readJson, textAt } from '../instances/launcher-file';
import { isFile, isFolder } from '../../system/files/probe';
import { runtimeOf, type Runtime } from '../instances/runtime';
import { canonical, eachFolder, type LauncherReader } from './reader';

/** Newest first: a launcher that took over another's data keeps the old file beside its own. */
const FAMILY = { prism: 'prismlauncher.cfg', polymc: 'polymc.cfg', multimc: 'multimc.cfg' } as const;

const LOADER_UIDS = {
  'org.quiltmc.quilt-loader': 'quilt',
  'net.fabricmc.fabric-loader': 'fabric',
  'net.neoforged': 'neoforge',
  'net.minecraftforge': 'forge',
};

export interface PrismRoot {
  dir: string;
  launcher: keyof typeof FAMILY;
  settings: IniFile;
  instanceDirs: string[];
}

function readRoot(dir: string): PrismRoot | undefined {
  const launcher = (Object.keys(FAMILY) as PrismRoot['launcher'][]).find((it) => isFile(join(dir, FAMILY[it])));
  if (!launcher) return undefined;
  const settings = new IniFile(readBytes(join(dir, FAMILY[launcher])));
  const named = [settings.get('InstanceDir') || 'instances', ...settings.list('AdditionalInstanceDirs')];
  return { dir, launcher, settings, instanceDirs: named.filter(Boolean).map((it) => resolve(dir, it)) };
}

function roots(computer: Computer): string[] {
  const { system, env, home, data } = computer;
  const polymc = system === 'linux' && isFolder(join(data, 'polymc')) ? 'polymc' : 'PolyMC';
  return [
    ...(env.PRISMLAUNCHER_DATA_DIR ? [env.PRISMLAUNCHER_DATA_DIR] : []),
    join(data, 'PrismLauncher'),
    ...flatpak(computer, 'org.prismlauncher.PrismLauncher', 'data', 'PrismLauncher'),
    join(data, polymc),
    ...flatpak(computer, 'org.polymc.PolyMC', 'data', 'PolyMC'),
    join(data, 'multimc'),
    ...inApplication(computer, 'MultiMC.app', 'Data'),
    // MultiMC has no installer, and keeps its data wherever it was unpacked.
    ...['', 'Desktop', 'Documents', 'Downloads', 'Games'].map((folder) => join(home, folder, 'MultiMC')),
  ];
}

/** The launcher that an instance folder belongs to, whose settings it inherits. */
export function rootOf(instanceDir: string, computer: Computer): PrismRoot | undefined {
  const parent = dirname(instanceDir);
  for (const dir of [dirname(parent), ...roots(computer)]) {
    const root = readRoot(dir);
    if (root?.instanceDirs.some((it) => canonical(it) === canonical(parent))) return root;
  }
  return undefined;
}

function readRuntime(instanceDir: string): Runtime {
  const components = listAt(readJson(join(instanceDir, 'mmc-pack.json')), 'components');
  const find = (uid: string) => components.find((it) => textAt(it, 'uid') === uid && at(it, 'disabled') !== true);
  const versionOf = (component: unknown) => textAt(component, 'version') ?? textAt(component, 'cachedVersion');
  const [uid = '', loader] = Object.entries(LOADER_UIDS).find(([it]) => find(it)) ?? [];
  return runtimeOf(loader, versionOf(find('net.minecraft')), versionOf(find(uid)));
}

function gameDirIn(instanceDir: string, launcher: PrismRoot['launcher']): string {
  const usual = launcher === 'prism' ? 'minecraft' : '.minecraft';
  const present = ['minecraft', '.minecraft'].filter((name) => isFolder(join(instanceDir, name)));
  return join(instanceDir, (present.length === 1 && present[0]) || usual);
}

function readInstance(dir: string, root: PrismRoot | undefined): Instance | undefined {
  const bytes = readBytes(join(dir, 'instance.cfg'));
  if (!bytes) return undefined;
  const own = new IniFile(bytes);
  const launcher = root?.launcher ?? (own.dialect === 'qt' || own.get('ManagedPack') ? 'prism' : 'multimc');
  const overrides = (group: string) => own.flag(group) || own.flag('OverrideJava');
  // With this setting Prism picks a Java at launch, so the global one says nothing.
  const sharedJava = root?.settings.flag('AutomaticJavaSwitch') ? undefined : root?.settings;
  const name = own.get('name') || basename(dir);
  return {
    name,
    launcher,
    gameDir: gameDirIn(dir, launcher),
    ...readRuntime(dir),
    java: javaMajor((overrides('OverrideJavaLocation') ? own : sharedJava)?.get('JavaVersion')),
    properties: systemProperties((overrides('OverrideJavaArgs') ? own : root?.settings)?.get('JvmArgs')),
    managedPack: own.flag('ManagedPack') ? own.get('ManagedPackName') || name : undefined,
  };
}

export const prism: LauncherReader = {
  roots,
  instancesIn(dir) {
    const root = readRoot(dir);
    // Settings are first saved when the launcher closes, and an instance can be copied to where there are none.
    const parents = root?.instanceDirs ?? [join(dir, 'instances')];
    return parents.flatMap((parent) => eachFolder(parent, (it) => readInstance(it, root)));
  },
  instanceAt(dir, computer) {
    const isGameDir = /^\.?minecraft$/.test(basename(dir)) && isFile(join(dirname(dir), 'instance.cfg'));
    const instanceDir = isGameDir ? dirname(dir) : dir;
    if (!isFile(join(instanceDir, 'instance.cfg'))) return undefined;
    const instance = readInstance(instanceDir, rootOf(instanceDir, computer));
    return instance && isGameDir ? { ...instance, gameDir: dir } : instance;
  },
};
