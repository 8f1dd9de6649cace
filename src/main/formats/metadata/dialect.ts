import { minecraftAtLeast, type Loader, type Platform } from '../../../shared/platform';

/** A loader in one of its eras: what decides which file of a jar counts and how it is read. */
export type Dialect = Loader | 'legacy-forge' | 'early-neoforge';

export function dialectOf(platform: Platform): Dialect {
  if (platform.loader === 'forge') return minecraftAtLeast(platform, [1, 13]) ? 'forge' : 'legacy-forge';
  if (platform.loader !== 'neoforge' || minecraftAtLeast(platform, [1, 20, 5])) return platform.loader;
  // NeoForge for 1.20.1 is Forge under another name.
  return minecraftAtLeast(platform, [1, 20, 2]) ? 'early-neoforge' : 'forge';
}

export const DIALECT_NAMES: Record<Dialect, string> = {
  fabric: 'Fabric',
  quilt: 'Quilt',
  forge: 'Forge',
  neoforge: 'NeoForge',
  'early-neoforge': 'NeoForge',
  'legacy-forge': 'Forge',
  frog: 'Frog',
  minosoft: 'Minosoft',
};

/** Whether the dialect reads `mods.toml` or its successor, and with it JarJar. */
export const isModernForge = (dialect: Dialect | undefined): boolean =>
  dialect === 'forge' || dialect === 'neoforge' || dialect === 'early-neoforge';
