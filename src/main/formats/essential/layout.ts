import { minecraftAtLeast, type Platform } from '../../../shared/platform';

export const LOADER_SLUG = 'essential:loader-stage2';
export const ESSENTIAL_SLUG = 'essential:essential';

export type Variant = 'fabric' | 'launchwrapper' | 'modlauncher8' | 'modlauncher9';

/** Which build of the Essential Loader runs on a platform, if any does. */
export function variantOf(platform: Platform): Variant | undefined {
  if (platform.loader === 'fabric' || platform.loader === 'quilt') return 'fabric';
  if (platform.loader !== 'forge' && platform.loader !== 'neoforge') return undefined;
  if (minecraftAtLeast(platform, [1, 17])) return 'modlauncher9';
  return minecraftAtLeast(platform, [1, 13]) ? 'modlauncher8' : 'launchwrapper';
}

/** A platform as URLs and sidecars spell it. */
export const dashed = (platform: string): string => platform.replaceAll('.', '-');

/** A slug as folders, properties and variables spell it. */
export function safeSlugOf(slug: string): string {
  const [publisher = '', mod = ''] = slug.split(':');
  return publisher === mod ? mod : `${publisher}_${mod}`;
}

/** Where the game keeps a component, as paths in the game folder. */
export interface Layout {
  dir: string;
  settingsFile: string;
  /** Absent while the platform is unknown. */
  build?: Build;
}

export interface Build {
  /** Like `fabric_1.20.1`. */
  platform: string;
  /** The jar's name without `.jar`. */
  base: string;
  librariesDir?: string;
}

/** ModLauncher 8 starts the loader before it tells the Minecraft version, so there all builds go by one name. */
function buildName(on: Platform): string {
  if (variantOf(on) === 'modlauncher8') return 'forge_1.16.5';
  return `${on.loader === 'quilt' ? 'fabric' : on.loader}_${on.minecraft}`;
}

export function modLayout(slug: string, on: Platform | undefined): Layout {
  const isEssential = slug === ESSENTIAL_SLUG;
  const dir = isEssential ? 'essential' : `essential/mods/${safeSlugOf(slug)}`;
  const settingsFile = `${dir}/essential-loader.properties`;
  if (!on) return { dir, settingsFile };
  const platform = buildName(on);
  const librariesDir = variantOf(on) === 'launchwrapper' ? undefined : `${dir}/libraries/${platform}`;
  return {
    dir,
    settingsFile,
    build: { platform, base: isEssential ? `Essential (${platform})` : platform, librariesDir },
  };
}

/** Nothing on launchwrapper, where stage 2 is part of the container. */
export function loaderLayout(on: Platform): Layout | undefined {
  const variant = variantOf(on);
  if (variant === undefined || variant === 'launchwrapper') return undefined;
  const platform = variant === 'modlauncher9' ? 'forge_1.17.1' : buildName(on);
  const [dir, base] = [`essential/loader/stage1/${variant}`, `stage2.${platform}`];
  return { dir, settingsFile: `${dir}/${base}.properties`, build: { platform, base } };
}

/** The platform under which a game asks the update server for a component. */
export function platformAskedFor(slug: string, on: Platform): string {
  return (slug === LOADER_SLUG ? loaderLayout(on)?.build?.platform : undefined) ?? buildName(on);
}

/** Where stage 0 keeps the newest stage 1 that it has met, which outlasts the mod that brought it. */
export const extractedStage1 = (variant: Variant): string =>
  `essential/loader/stage0/${variant === 'modlauncher9' ? 'modlauncher' : variant}/stage1.jar`;
