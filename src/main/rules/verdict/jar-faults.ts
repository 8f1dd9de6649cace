import { failureText } from '../../../shared/errors';
import type { Problem } from '../../../shared/problem';
import { isModernForge } from '../../formats/metadata/dialect';
import type { JarContents } from '../../formats/metadata/jar-contents';
import type { Answer } from './era';
import { forgeEra } from './forge-eras';
import { disableFix } from './labels';
import { runsOn, type PlacedJar, type Setup } from './setup';

function isFatal({ fault, forge }: JarContents, isNested: boolean, setup: Setup): Answer {
  const { dialect } = setup;
  if (dialect === 'minosoft') return false;
  if (fault?.code === 'bad-metadata') return true;
  const era = isModernForge(dialect) ? forgeEra(setup) : undefined;
  if (fault?.code === 'wrong-loader' || fault?.code === 'not-a-mod')
    return era && !forge?.type ? era.refusesUnknownJars : false;
  if (fault?.code !== 'damaged-jar') return false;
  // Legacy Forge skips a jar that it cannot open, and Fabric a nested one.
  return era ? era.refusesDamagedJars : dialect !== 'legacy-forge' && !isNested;
}

const hasFault = (jar: JarContents): boolean => Boolean(jar.fault ?? jar.blemish) || jar.nested.some(hasFault);

function faultsIn(jar: JarContents, top: PlacedJar, setup: Setup, isClosed = false): Problem[] {
  const { fault, blemish, mods, nested } = jar;

  const isNested = jar !== top;
  const about = { mod: mods[0]?.id ?? top.slug ?? null, other: null, files: [top.file] };
  const problems: Problem[] = blemish
    ? [{ severity: 'warning', code: 'ignored-metadata', ...about, message: blemish }]
    : [];
  // It is ordinary for a mod to nest plain libraries, or builds for other loaders.
  if (fault && !(isNested && (fault.code === 'not-a-mod' || fault.code === 'wrong-loader'))) {
    // What we could not read, the game still may.
    const isUnchecked = !['damaged-jar', 'bad-metadata', 'wrong-loader', 'not-a-mod'].includes(fault.code);
    const isUnknown = fault.code === 'wrong-loader' || fault.code === 'not-a-mod';
    // The Essential Loader adds its jars itself. It trusts one that has a sidecar, and crashes on it.
    const isOwn = top.slug && !isNested && (isUnknown || fault.code === 'damaged-jar');
    const stops = isOwn ? !isUnknown : isFatal(jar, isNested, setup);
    const outcome =
      isUnknown && stops !== false ? ` This build of Forge ${stops ? 'does' : 'may'} not start with such a jar.` : '';
    problems.push({
      severity: stops ? 'error' : 'warning',
      code: isUnchecked ? 'not-checked' : fault.code,
      ...about,
      message: isUnchecked
        ? `${fault.message} It is left out of this check. ${fault.remedy ?? ''}`.trim()
        : failureText({ ...fault, message: fault.message + outcome }),
      fix: isUnchecked
        ? undefined
        : top.slug
          ? { label: 'Fetch it again', action: 'update', key: top.slug }
          : disableFix(top),
    });
  }
  const isOpened = !isClosed && (setup.dialect === 'quilt' || mods.every((mod) => runsOn(mod, setup.side)));
  return isOpened ? [...problems, ...nested.flatMap((inner) => faultsIn(inner, top, setup))] : problems;
}

/** Jars that the loader cannot read or will not use. */
export const jarFaults = (jars: readonly PlacedJar[], setup: Setup, unopened?: Set<PlacedJar>): Problem[] =>
  jars.filter((top) => top.enabled && hasFault(top)).flatMap((top) => faultsIn(top, top, setup, unopened?.has(top)));
