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

function instanceAt(dir: string): Instance | undefined {
  const file = readJson(join(dir, 'instance.json'));
  const own = at(file, 'launcher') ?? file;
  const name = textAt(own, 'name');
  const minecraft = textAt(file, own === file ? 'minecraftVersion' : 'id');
  if (!name || !minecraft) return undefined;
  const loader = textAt(own, 'loaderVersion', 'type');
  const ownJava = textAt(own, 'javaPath') !== undefined || at(own, 'useJavaProvidedByMinecraft') === false;
  return {
    name,
    launcher: 'atlauncher',
    gameDir: dir,
    ...(loader ? runtimeOf(loader, minecraft, textAt(own, 'loaderVersion', 'version')) : oldRuntime(file, minecraft)),
    java: ownJava ? undefined : javaMajor(at(file, 'javaVersion', 'majorVersion')),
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
