import { failureText } from '../../../shared/errors';
import type { Problem } from '../../../shared/problem';
import { isModernForge } from '../../formats/metadata/dialect';
import type { JarContents } from '../../formats/metadata/jar-contents';
import { disableFix } from './labels';
import { runsOn, type PlacedJar, type Setup } from './setup';

function isFatal(code: string, isNested: boolean, { dialect }: Setup): boolean {
  if (dialect === 'minosoft') return false;
  if (code === 'bad-metadata') return true;
  // Legacy Forge skips a jar that it cannot open, and Fabric a nested one.
  return code === 'damaged-jar' && dialect !== 'legacy-forge' && (!isNested || isModernForge(dialect));
}

const hasFault = (jar: JarContents): boolean => Boolean(jar.fault ?? jar.blemish) || jar.nested.some(hasFault);

function faultsIn(jar: JarContents, top: PlacedJar, setup: Setup): Problem[] {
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
    problems.push({
      // The Essential Loader trusts a jar that has a sidecar, and crashes on it.
      severity:
        isFatal(fault.code, isNested, setup) || (top.slug && !isNested && fault.code === 'damaged-jar')
          ? 'error'
          : 'warning',
      code: isUnchecked ? 'not-checked' : fault.code,
      ...about,
      message: isUnchecked
        ? `${fault.message} It is left out of this check. ${fault.remedy ?? ''}`.trim()
        : failureText(fault),
      fix: isUnchecked
        ? undefined
        : top.slug
          ? { label: 'Fetch it again', action: 'update', key: top.slug }
          : disableFix(top),
    });
  }
  const isOpened = mods.every((mod) => runsOn(mod, setup.side));
  return isOpened ? [...problems, ...nested.flatMap((inner) => faultsIn(inner, top, setup))] : problems;
}

/** Jars that the loader cannot read or will not use. */
export const jarFaults = (jars: readonly PlacedJar[], setup: Setup): Problem[] =>
  jars.filter((top) => top.enabled && hasFault(top)).flatMap((top) => faultsIn(top, top, setup));
