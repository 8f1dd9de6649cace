import { fabricJar, jar } from './jars';

const CLASSES = {
  fabric: 'EssentialSetupPreLaunch',
  launchwrapper: 'EssentialSetupTweaker',
  modlauncher8: 'EssentialTransformationService',
  modlauncher9: 'EssentialTransformationService',
};

/** A stage 1 with the marks by which the real ones differ. */
export const stage1Jar = (variant, version) =>
  jar({
    'META-INF/MANIFEST.MF': `Name: gg/essential/loader/stage1/\r\nImplementation-Version: ${version}\r\n`,
    [`gg/essential/loader/stage1/${CLASSES[variant]}.class`]: variant,
  });

export const SERVICE_FILE = 'META-INF/services/cpw.mods.modlauncher.api.ITransformationService';

/** A stage 0 around it. An entry that is `undefined` in `entries` is left out. */
export function stage0Jar(variant, version = 13, entries = {}) {
  const start = `gg.essential.loader.stage0.${CLASSES[variant]}`;
  const all = Object.entries({
    'gg/essential/loader/stage0/stage1.jar': stage1Jar(variant, version),
    [`${start.replaceAll('.', '/')}.class`]: '',
    [SERVICE_FILE]: variant.startsWith('modlauncher') ? start : undefined,
    ...entries,
  });
  const kept = Object.fromEntries(all.filter(([, content]) => content !== undefined));
  if (variant !== 'fabric') return jar(kept);
  return fabricJar('essential-loader', '1.3.2', { entrypoints: { preLaunch: [start] }, entries: kept });
}
