import { LoadstoneError } from './errors';

export const LOADER_NAMES = {
  fabric: 'Fabric',
  quilt: 'Quilt',
  forge: 'Forge',
  neoforge: 'NeoForge',
  frog: 'Frog',
  minosoft: 'Minosoft',
} as const;

export type Loader = keyof typeof LOADER_NAMES;
export type Side = 'client' | 'server';

export interface Platform {
  loader: Loader;
  /** As Mojang names it: `1.20.1`, `24w14a`, `1.14 Pre-Release 1`. */
  minecraft: string;
}

/** Reads `fabric_1.20.1`. The result is safe to use in a file name. */
export function tryParsePlatform(text: string): Platform | undefined {
  const [, name = '', minecraft] = /^([a-z]+)_([a-z]{0,3}-?\d[\w.+ -]{0,40})$/i.exec(text.trim()) ?? [];
  const loader = name.toLowerCase();
  return minecraft && Object.hasOwn(LOADER_NAMES, loader) ? { loader: loader as Loader, minecraft } : undefined;
}

export function parsePlatform(text: string): Platform {
  const platform = tryParsePlatform(text);
  if (platform) return platform;
  throw new LoadstoneError('usage', `"${text}" is not a platform.`, {
    remedy: `Write the loader and the Minecraft version, like fabric_1.20.1. Loaders: ${Object.keys(LOADER_NAMES).join(', ')}.`,
  });
}

export const formatPlatform = ({ loader, minecraft }: Platform): string => `${loader}_${minecraft}`;

export const describePlatform = ({ loader, minecraft }: Platform): string => `${LOADER_NAMES[loader]} ${minecraft}`;

/** Whether a numbered Minecraft release is at least `floor`, such as `[1, 17]`. */
export function minecraftAtLeast({ minecraft }: Platform, floor: readonly number[]): boolean {
  const parts = /^\d+(\.\d+)*/.exec(minecraft)?.[0].split('.').map(Number) ?? [];
  const differing = floor.findIndex((part, i) => (parts[i] ?? 0) !== part);
  return differing < 0 || (parts[differing] ?? 0) > (floor[differing] ?? 0);
}
