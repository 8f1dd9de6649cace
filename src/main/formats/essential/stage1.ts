// Stage 1 is the jar inside stage 0. Mods relocate stage 0's classes but not these, so it tells what a loader is.
import { attempt } from '../../system/files/probe';
import { MANIFEST, parseManifest } from '../zip/manifest';
import type { Zip } from '../zip/zip-reader';
import type { Variant } from './layout';

export const STAGE1_JAR = 'gg/essential/loader/stage0/stage1.jar';
const CLASSES = 'gg/essential/loader/stage1/';

/** Before it, stage 1 reads neither a pin nor a settings file, and always fetches the latest stage 2. */
export const FIRST_WITH_PINS = 6;
export const FIRST_FOR_NEOFORGE = 10;

/** Nothing for a jar that is no stage 1. The earliest ones state no version, and count as 0. */
export function stage1Version(stage1: Zip): number | undefined {
  const manifest = parseManifest(stage1.read(MANIFEST));
  const stated = manifest.get('implementation-version')?.trim() ?? '';
  if (/^\d{1,9}$/.test(stated)) return Number(stated);
  return stage1.namesContaining(CLASSES).length > 0 ? 0 : undefined;
}

export function stage1Variant(stage1: Zip): Variant | undefined {
  if (stage1.has(`${CLASSES}EssentialSetupPreLaunch.class`)) return 'fabric';
  if (stage1.has(`${CLASSES}EssentialSetupTweaker.class`)) return 'launchwrapper';
  // The two builds for ModLauncher have the same classes, and differ in the name that each gives its folder.
  const service = stage1.read(`${CLASSES}EssentialTransformationService.class`);
  return service && (service.includes('modlauncher8') ? 'modlauncher8' : 'modlauncher9');
}

/** Reads something from the stage 1 in a jar, unless that is missing or damaged. */
export function fromStage1<T>(carrier: Zip, read: (stage1: Zip) => T): T | undefined {
  return attempt(() => {
    const stage1 = carrier.nested(STAGE1_JAR);
    return stage1 && read(stage1);
  });
}
