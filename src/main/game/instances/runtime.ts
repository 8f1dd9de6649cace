import type { Instance } from '../../../shared/instance';
import { tryParsePlatform } from '../../../shared/platform';

/** What a game folder is started with. */
export type Runtime = Pick<Instance, 'platform' | 'loaderVersion' | 'java'>;

/** From a launcher's own spelling. Gives nothing for an unmodded game or an unknown loader. */
export function runtimeOf(loader: string | undefined, minecraft: string | undefined, version?: string): Runtime {
  const platform = loader && minecraft && tryParsePlatform(`${loader.replace(/^legacy-?/i, '')}_${minecraft}`);
  if (!platform) return {};
  // Forge's builds are also written with the Minecraft version before them, after them or both.
  let loaderVersion = version;
  if (loaderVersion?.startsWith(`${minecraft}-`)) loaderVersion = loaderVersion.slice(minecraft.length + 1);
  if (loaderVersion?.endsWith(`-${minecraft}`)) loaderVersion = loaderVersion.slice(0, -minecraft.length - 1);
  return { platform, loaderVersion };
}

/** NeoForge's versions start with Minecraft's: 21.1.77 is for 1.21.1, and 26.1.0.5 for 26.1. */
export function minecraftOfNeoForge(version: string): string | undefined {
  const [, major, minor, patch] = /^(\d+)\.(\d+)\.(\d+)/.exec(version) ?? [];
  if (major === undefined || major === '0') return undefined;
  if (major === '47') return '1.20.1';
  return (Number(major) < 26 ? `1.${major}.${minor}` : `${major}.${minor}.${patch}`).replace(/\.0$/, '');
}
