import { LoadstoneError } from '../../../shared/errors';
import type { KeptChange } from '../../../shared/pack';
import { conflictWarning } from '../../../shared/pack-conflicts';
import { LOADER_NAMES, describePlatform } from '../../../shared/platform';
import { listOf } from '../../../shared/wording';
import { allowsMinecraft } from '../../formats/indexes/ranges';
import type { Pack } from '../../formats/packs/pack';
import { launcherPins } from '../../game/instances/conventions';
import type { Game } from '../../game/instances/game';
import { managedPackWarning } from '../../game/instances/managed-pack';
import { someOf } from '../../system/files/paths';
import type { InstallPlan } from './install-plan';

/** Beside a loader that is known, another name is an addition to it, such as LiteLoader to Forge. */
export function unknownLoaderWarnings({ name, loader, unknownLoaders = [] }: Pack, force = false): string[] {
  if (unknownLoaders.length === 0) return [];
  const message = `${name} needs ${listOf(unknownLoaders.map((it) => `"${it}"`))}, which Loadstone does not know.`;
  if (loader || force) return [`${message} Set that up in your launcher.`];
  throw new LoadstoneError('wrong-platform', message, {
    remedy: 'Update Loadstone or, if this game folder has that loader, force it (--force).',
  });
}

/** Loadstone installs mods and settings. The game and its loader are the launcher's to install. */
export function platformWarnings({ platform, loaderVersion }: Game, pack: Pack, force = false): string[] {
  const needs = [pack.loader && LOADER_NAMES[pack.loader], pack.loaderVersion].filter(Boolean).join(' ');
  const wanted = [needs, pack.minecraft && `Minecraft ${pack.minecraft}`].filter(Boolean).join(' on ');
  const advice = `${pack.name} is made for ${wanted}. Set that up in your launcher.`;
  if (!platform) return wanted ? [advice] : [];
  const loaderFits = [undefined, platform.loader, platform.loader === 'quilt' && 'fabric'].includes(pack.loader);
  if (loaderFits && allowsMinecraft(pack.minecraft ? [pack.minecraft] : [], platform.minecraft)) {
    return pack.loaderVersion && loaderVersion && pack.loaderVersion !== loaderVersion ? [advice] : [];
  }
  if (force) return [advice];
  throw new LoadstoneError(
    'wrong-platform',
    `${pack.name} is made for ${wanted}, not for ${describePlatform(platform)}.`,
    {
      remedy: 'Install it into a game folder of that kind, or force it (--force).',
    },
  );
}

/** What the list of changed mods does not show. In a merge, only files that the player has not touched are replaced. */
export function lossWarnings(game: Game, { paths, jars }: InstallPlan, isMerge: boolean): string[] {
  const pins = launcherPins(game);
  const pinned = jars.remove.filter((file) => pins.has(file));
  const others = isMerge ? [] : paths.replaced.filter((path) => !jars.remove.includes(path));
  return [
    pinned.length > 0 && `The pack overrules your launcher's pin on ${someOf(pinned)}.`,
    others.length > 0 && `The pack replaces your ${someOf(others)}.`,
    managedPackWarning(game),
  ].flatMap((warning) => warning || []);
}

const KEPT: Record<KeptChange['reason'], string> = {
  changed: 'Your changes stay in',
  removed: 'What you removed stays out:',
  dropped: 'No longer in the pack, but kept because you changed it or a mod may need it:',
};

export function mergeWarnings({ conflicts, kept }: InstallPlan): string[] {
  const summaries = Object.entries(KEPT).flatMap(([reason, words]) => {
    const paths = kept.flatMap((it) => (it.reason === reason ? it.path : []));
    return paths.length > 0 ? `${words} ${someOf(paths)}.` : [];
  });
  return [...conflicts.map(conflictWarning), ...summaries];
}
