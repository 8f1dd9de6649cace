// Whether the loader in a container can start on the platform that the container is for.
import { describePlatform, type Platform } from '../../../shared/platform';
import { listOf } from '../../../shared/wording';
import { variantOf, type Variant } from '../../formats/essential/layout';
import { FIRST_FOR_NEOFORGE, STAGE1_JAR, fromStage1, stage1Variant } from '../../formats/essential/stage1';
import { stage1Version } from '../../formats/essential/stage1';
import type { Zip } from '../../formats/zip/zip-reader';
import { attempt } from '../../system/files/probe';

export type Say = (severity: 'error' | 'warning', code: string, message: string) => void;

const BUILT_FOR: Record<Variant, string> = {
  fabric: 'Fabric and Quilt',
  launchwrapper: 'Forge up to 1.12',
  modlauncher8: 'Forge 1.13 to 1.16',
  modlauncher9: 'Forge and NeoForge from 1.17',
};

const SERVICE = 'META-INF/services/cpw.mods.modlauncher.api.ITransformationService';

/** What a mod's metadata file says about where it runs. One jar can have several. */
const RUNS_ON: Record<string, Variant[]> = {
  'fabric.mod.json': ['fabric'],
  'quilt.mod.json': ['fabric'],
  'mcmod.info': ['launchwrapper'],
  'META-INF/mods.toml': ['modlauncher8', 'modlauncher9'],
  'META-INF/neoforge.mods.toml': ['modlauncher9'],
};

/** The jar that holds stage 1: the container, or one inside it, with its entry. */
export function carrierIn(zip: Zip): { carrier: Zip; entry?: string } | undefined {
  if (zip.has(STAGE1_JAR)) return { carrier: zip };
  for (const entry of zip.namesContaining('.jar').filter((name) => /^META-INF\/.*\.jar$/.test(name))) {
    const carrier = attempt(() => zip.nested(entry));
    if (carrier?.has(STAGE1_JAR)) return { carrier, entry };
  }
  return undefined;
}

/** Why the game would never reach the loader. */
function entryFault(zip: Zip, carrier: Zip, entry: string | undefined, variant: Variant): string | undefined {
  const says = (jar: Zip, file: string, text: string) =>
    jar.read(file)?.toString().replaceAll('\\/', '/').includes(text);
  if (variant === 'fabric') {
    if (!says(carrier, 'fabric.mod.json', 'EssentialSetupPreLaunch')) return 'no fabric.mod.json names its entry point';
    const isListed = entry === undefined || ['fabric', 'quilt'].some((it) => says(zip, `${it}.mod.json`, entry));
    return isListed ? undefined : `fabric.mod.json does not list ${entry}`;
  }
  if (entry !== undefined) return `Forge does not look for it in ${entry}`;
  if (variant !== 'launchwrapper') return zip.has(SERVICE) ? undefined : `${SERVICE} is missing`;
  return says(zip, 'META-INF/MANIFEST.MF', 'TweakClass') ? undefined : 'the manifest has no TweakClass';
}

/** The platform is the one that the author names, or else what the pinned jar is made for. */
export function checkLoaderFit(zip: Zip, on: { platform?: Platform; pinned?: Zip }, say: Say): void {
  const found = carrierIn(zip);
  if (!found) return say('error', 'no-loader', "It does not hold the Essential Loader's stage 0.");
  const stage1 = fromStage1(found.carrier, (it) => ({ variant: stage1Variant(it), version: stage1Version(it) }));
  if (!stage1) return say('error', 'no-loader', `Its ${STAGE1_JAR} is damaged.`);
  const { variant, version = 0 } = stage1;
  const { platform, pinned } = on;
  if (!variant) {
    if (platform)
      say('warning', 'unknown-loader', `Nothing shows that its loader is for ${describePlatform(platform)}.`);
    return;
  }

  const fault = entryFault(zip, found.carrier, found.entry, variant);
  if (fault) say('error', 'no-loader', `Its loader would never start: ${fault}.`);
  const wrong = (reason: string) =>
    say('error', 'wrong-loader', `Its loader is the one for ${BUILT_FOR[variant]}, ${reason}.`);
  const files = Object.keys(RUNS_ON).filter((file) => pinned?.has(file));
  const pinRunsOn = new Set(files.flatMap((file) => RUNS_ON[file] ?? []));
  const isNeoForge = platform ? platform.loader === 'neoforge' : files.join() === 'META-INF/neoforge.mods.toml';
  if (platform && variantOf(platform) !== variant) wrong(`and does not run on ${describePlatform(platform)}`);
  else if (!platform && pinRunsOn.size > 0 && !pinRunsOn.has(variant)) {
    const where = [...pinRunsOn].map((it) => BUILT_FOR[it]);
    wrong(`but the pinned jar is for ${listOf(where, 'or')}`);
  } else if (isNeoForge && version < FIRST_FOR_NEOFORGE) {
    const message = `Its stage 1 is version ${version}, and NeoForge needs ${FIRST_FOR_NEOFORGE} or later.`;
    say('error', 'wrong-loader', message);
  }
}
