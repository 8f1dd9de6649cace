// Authors mislabel files, and "primary" means little. What is in a jar says whether it is the one for this game.
import { LOADER_NAMES, type Platform } from '../../../shared/platform';
import { inRange } from '../../../shared/versions/range';
import { nestedIn, type JarContents } from '../../formats/metadata/jar-contents';
import type { Mod } from '../../formats/metadata/mod';

export interface Fitting {
  platform: Platform;
  installed?: JarContents;
}

export interface Fit {
  /** It holds the mod, for this loader and this Minecraft. */
  fits: boolean;
  /** Its code is named for another loader, which reads the same metadata. */
  seemsForeign: boolean;
  /** How many earlier Minecraft versions it admits. The jar that admits the fewest was built for this one. */
  looseness: number;
  /** Higher is better, and earlier ones count first. */
  scores: number[];
}

export const isBetter = (a: Fit, b: Fit): boolean =>
  (a.scores.map((n, i) => n - (b.scores[i] ?? 0)).find(Boolean) ?? 0) > 0;

/** The loader after which its packages are named, if there is only one. */
function builtFor(jar: JarContents | undefined): string | undefined {
  const parts = new Set(jar?.module?.layers[0]?.packages.flatMap((name) => name.split(/[./]/)));
  const loaders = Object.keys(LOADER_NAMES).filter((loader) => parts.has(loader));
  return loaders.length === 1 ? loaders[0] : undefined;
}

export const answersTo = (mod: Mod, id: string): boolean => mod.id === id || mod.provides.some((one) => one.id === id);

function runsOn(mod: Mod, minecraft: string): boolean {
  return mod.relations.every(
    ({ id, kind, range }) => id !== 'minecraft' || kind !== 'needs' || inRange(range, minecraft),
  );
}

function earlierGamesAdmitted(mod: Mod, minecraft: string): number {
  const [major, minor = 0, patch = 0] = minecraft.split('.').map(Number);
  const patches = Array.from({ length: Math.min(patch, 20) }, (_, i) => `${major}.${minor}.${i}`);
  const series = [1, 2, 3].flatMap((back) => [0, 2, 4].map((i) => `${major}.${minor - back}.${i}`));
  return [...patches, ...series].filter((game) => runsOn(mod, game)).length;
}

export function fitOf(jar: JarContents, { platform, installed }: Fitting): Fit {
  const id = installed?.mods[0]?.id;
  const mods = [jar, ...nestedIn(jar)].flatMap((one) => one.mods);
  const mod = mods.find((one) => id !== undefined && answersTo(one, id)) ?? mods[0];
  if (jar.fault || !mod) return { fits: false, seemsForeign: false, looseness: 0, scores: [0] };
  const musts = [id === undefined || answersTo(mod, id), runsOn(mod, platform.minecraft)];
  const built = builtFor(jar);
  const seemsForeign = built !== undefined && built !== platform.loader && built !== builtFor(installed);
  const looseness = earlierGamesAdmitted(mod, platform.minecraft);
  const scores = [1, ...musts.map(Number), Number(!seemsForeign), -looseness];
  return { fits: musts.every(Boolean), seemsForeign, looseness, scores };
}
