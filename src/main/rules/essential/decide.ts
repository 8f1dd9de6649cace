// The rules of one boot, free of files and requests. They give the results of the game's own loader.
import type { Mode } from '../../../shared/settings';
import { isAbove, type Published, type Release } from '../../formats/essential/release';
import type { KeyChanges, SettingsValues } from '../../formats/essential/settings-file';

export interface Standing {
  mode: Mode;
  installed?: Release;
  pin?: Release;
  values: SettingsValues;
}

/** An accepted update holds off the pin until the pin has caught up with it. */
function overridesPin({ pin, values }: Standing): boolean {
  const override = values.overridePinnedVersion;
  return override !== undefined && (pin?.version === undefined || isAbove(override, pin.version));
}

/** Whether the pinned release takes the place of what is installed, before any server is asked. */
export function pinWins(standing: Standing): boolean {
  const { mode, installed, pin } = standing;
  if (!pin || !installed) return pin !== undefined;
  if (isAbove(pin.version, installed.version)) return true;
  // When asked first, a player gets exactly the container's release, even an older one.
  return mode === 'ask' && pin.version !== undefined && pin.checksum !== installed.checksum && !overridesPin(standing);
}

/** The keys that have lost their meaning. */
export function obsoleteKeys(standing: Standing): KeyChanges {
  if (standing.mode === 'ask') return overridesPin(standing) ? {} : { overridePinnedVersion: null };
  return { pendingUpdateVersion: null, pendingUpdateResolution: null, overridePinnedVersion: null };
}

/**
 * - `record`: a first sighting is only written down, so that the mod can ask in game.
 * - `follow`: an automatic install, which may be a step back.
 */
export type Offer = 'current' | 'follow' | 'record' | 'ask' | 'accepted' | 'declined';

/** What to do about the branch's latest release. */
export function decideOffer({ mode, values }: Standing, current: Release, latest: Published, isLoader: boolean): Offer {
  if (mode === 'automatic') return latest.checksum === current.checksum ? 'current' : 'follow';
  if (mode === 'off' || !isAbove(latest.version, current.version)) return 'current';
  const { pendingUpdateVersion: pending, pendingUpdateResolution: resolution } = values;
  // This is how a mod that needs a newer loader asks for one.
  if (isLoader && pending === undefined && resolution === 'true') return 'accepted';
  if (pending !== latest.version) return 'record';
  if (resolution === undefined) return 'ask';
  return resolution === 'true' ? 'accepted' : 'declined';
}

/** Whether the player has said no to this very version. */
export const isDeclined = ({ mode, values }: Standing, version: string): boolean =>
  mode === 'ask' && values.pendingUpdateVersion === version && values.pendingUpdateResolution === 'false';

/** Writes down an offer, with the player's answer if there is one. */
export function offerKeys(version: string, accepted?: boolean): KeyChanges {
  return { pendingUpdateVersion: version, pendingUpdateResolution: accepted === undefined ? null : String(accepted) };
}

/** Goes with the install of an accepted update. */
export function acceptedKeys(version: string): KeyChanges {
  return { pendingUpdateVersion: null, pendingUpdateResolution: null, overridePinnedVersion: version };
}

/** Consent to whichever loader is the latest, for a mod that cannot run without a newer one. */
export function newerLoaderKeys(mode: Mode): KeyChanges {
  if (mode === 'automatic') return {};
  const keys = { pendingUpdateVersion: null, pendingUpdateResolution: 'true' };
  return mode === 'off' ? { ...keys, autoUpdate: 'with-prompt' } : keys;
}

/** Settings under which the game keeps the installed release and does not fetch `unwanted`. */
export function refusalKeys({ mode, installed, pin }: Standing, unwanted: string): KeyChanges {
  if (mode === 'off') return {};
  const keys = { autoUpdate: 'with-prompt', ...offerKeys(unwanted, false) };
  if (pin?.version === undefined || pin.checksum === installed?.checksum) return keys;
  // Asking first would bring the pin back, unless an override above it, or Off, prevents that.
  if (isAbove(installed?.version, pin.version)) return { ...keys, overridePinnedVersion: installed?.version };
  return isAbove(pin.version, installed?.version) ? keys : { autoUpdate: 'false' };
}
