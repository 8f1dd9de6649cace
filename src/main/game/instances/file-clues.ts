// What loaders leave behind in a game folder, for when there is neither a launcher nor a log.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { compareMaven } from '../../../shared/versions/maven';
import { namesIn, readText } from './launcher-file';
import { attempt, isFolder } from '../../system/files/probe';
import { minecraftOfNeoForge, runtimeOf, type Runtime } from './runtime';

interface Clue extends Runtime {
  path: string;
}

function cluesIn(dir: string, read: (name: string) => Runtime): Clue[] {
  return namesIn(dir).map((name) => ({ path: join(dir, name), ...read(name) }));
}

function loaderClues(gameDir: string): Clue[] {
  const fabric = cluesIn(join(gameDir, '.fabric', 'remappedJars'), (name) => {
    const [, minecraft, version] = /^minecraft-(.+?)(?:-(0\.\d+\.\d+.*))?$/.exec(name) ?? [];
    return runtimeOf('fabric', minecraft, version);
  });
  // A dedicated server has its loader inside the game folder.
  const libraries = join(gameDir, 'libraries', 'net');
  const forge = cluesIn(join(libraries, 'minecraftforge', 'forge'), (it) => runtimeOf('forge', it.split('-')[0], it));
  const neoForge = cluesIn(join(libraries, 'neoforged', 'neoforge'), (it) =>
    runtimeOf('neoforge', minecraftOfNeoForge(it), it),
  );
  // Fabric's server launcher says both versions in its name, and so do Forge's server jars up to 1.16.
  const servers = cluesIn(gameDir, (name) => {
    const [, minecraft, version] = /^fabric-server-mc\.(.+)-loader\.([\d.]+)-launcher\.[\d.]+\.jar$/.exec(name) ?? [];
    const [, release, build] = /^forge-(1\.[\d.]+)-([\d.]+)(?:-\1)?(?:-universal)?\.jar$/.exec(name) ?? [];
    return minecraft ? runtimeOf('fabric', minecraft, version) : runtimeOf('forge', release, build);
  });
  return [...fabric, ...forge, ...neoForge, ...servers];
}

function essentialClues(gameDir: string): Clue[] {
  const essential = join(gameDir, 'essential');
  const onQuilt = ['.quilt', '.cache/quilt_loader'].some((name) => isFolder(join(gameDir, name)));
  const mods = namesIn(join(essential, 'mods')).map((name) => join(essential, 'mods', name));
  // Forge's stage 2 is left out: it has one name for every Minecraft version.
  return [essential, ...mods, join(essential, 'loader', 'stage1', 'fabric')].flatMap((dir) =>
    cluesIn(dir, (name) => {
      const [, loader, named] = /^(?:Essential \(|stage2\.)?([a-z]+)_([^)]+)(?:\).*)?\.jar$/.exec(name) ?? [];
      if (!loader) return {};
      // By its name alone, fabric_1.21.4.jar could be the fourth copy for 1.21.
      const recorded = /Mod-Platform: [a-z]+_([\d-]+)\s/.exec(readText(join(dir, `${name}.meta`)) ?? '')?.[1];
      return runtimeOf(onQuilt && loader === 'fabric' ? 'quilt' : loader, recorded?.replaceAll('-', '.') ?? named);
    }),
  );
}

/** A folder that has been through several versions holds clues to each, so the newest counts. */
export function runtimeFromFiles(gameDir: string): Runtime | undefined {
  const clues = [...loaderClues(gameDir), ...essentialClues(gameDir)].filter(({ platform }) => platform);
  const timeOf = ({ path }: Clue) => attempt(() => statSync(path).mtimeMs) ?? 0;
  const [newest] = clues.sort((a, b) => timeOf(b) - timeOf(a));
  if (!newest) return undefined;
  // Copying a folder resets its times, and a loader is hardly ever taken back to an older build.
  const builds = clues.flatMap(
    ({ platform, loaderVersion }) =>
      (JSON.stringify(platform) === JSON.stringify(newest.platform) && loaderVersion) || [],
  );
  return { platform: newest.platform, loaderVersion: newest.loaderVersion && builds.sort(compareMaven).at(-1) };
}
