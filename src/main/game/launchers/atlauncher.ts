import { join } from 'node:path';
import type { Instance } from '../../../shared/instance';
import { flatpak, inApplication } from '../instances/computer';
import { javaMajor, systemProperties } from '../instances/jvm';
import { at, readJson, textAt } from '../instances/launcher-file';
import { runtimeOf, type Runtime } from '../instances/runtime';
import { eachFolder, type LauncherReader } from './reader';

/** The oldest layout names no loader, but lists Forge's jar. */
function oldRuntime(file: unknown, minecraft: string): Runtime {
  const jars = `${textAt(file, 'jarOrder')},${textAt(file, 'librariesNeeded')}`;
  const version = /forge-[\d.]+-(\d+(?:\.\d+)+)/.exec(jars)?.[1];
  return version ? runtimeOf('forge', minecraft, version) : {};
}

/** Mojang's runtimes, by the names under which ATLauncher offers them. */
const RUNTIMES = new Map([
  ['jre-legacy', 8],
  ['java-runtime-alpha', 16],
  ['java-runtime-beta', 17],
  ['java-runtime-gamma', 17],
  ['java-runtime-gamma-snapshot', 17],
  ['java-runtime-delta', 21],
  ['java-runtime-epsilon', 25],
]);

/** Nothing where the game runs on a Java of the player's own, or on a runtime that is newer than this list. */
function javaOf(dir: string, file: unknown, own: unknown): number | undefined {
  const [asked, override] = [at(file, 'javaVersion'), textAt(own, 'javaRuntimeOverride')];
  const setting = 'useJavaProvidedByMinecraft';
  const provided = at(own, setting) ?? at(readJson(join(dir, '../../configs/ATLauncher.json')), setting);
  if (asked && provided === false) return undefined;
  if (override) return RUNTIMES.get(override);
  return textAt(own, 'javaPath') ? undefined : javaMajor(at(asked, 'majorVersion'));
}

function instanceAt(dir: string): Instance | undefined {
  const file = readJson(join(dir, 'instance.json'));
  const own = at(file, 'launcher') ?? file;
  const name = textAt(own, 'name');
  const minecraft = textAt(file, own === file ? 'minecraftVersion' : 'id');
  if (!name || !minecraft) return undefined;
  const loader = textAt(own, 'loaderVersion', 'type');
  return {
    name,
    launcher: 'atlauncher',
    gameDir: dir,
    ...(loader ? runtimeOf(loader, minecraft, textAt(own, 'loaderVersion', 'version')) : oldRuntime(file, minecraft)),
    java: javaOf(dir, file, own),
    properties: systemProperties(textAt(own, 'javaArguments')),
    managedPack: at(own, 'vanillaInstance') === true ? undefined : textAt(own, 'pack'),
  };
}

export const atlauncher: LauncherReader = {
  roots: (computer) => [
    join(computer.data, computer.system === 'linux' ? 'atlauncher' : 'ATLauncher'),
    ...inApplication(computer, 'ATLauncher.app', 'Contents', 'Java'),
    ...flatpak(computer, 'com.atlauncher.ATLauncher', 'data'),
  ],
  instancesIn: (root) => eachFolder(join(root, 'instances'), instanceAt),
  instanceAt,
};
