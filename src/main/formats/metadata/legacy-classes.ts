// What the classes of a jar tell Forge up to 1.12, which reads them all.
import { LIMITS } from '../../../shared/limits';
import { forEachClassEntry } from '../classes/class-entries';
import type { Zip } from '../zip/zip-reader';
import { readStrings, type Annotation } from './class-file';
import { Flaws } from './fields';
import { annotationsOf } from './mod-classes';

export interface LegacyClasses {
  annotations: (Annotation & { classVersion: number })[];
  /** Texts in classes that make a mod container, or name one to Forge. A mod's id is among them. */
  containerTexts: string[];
  /** Its code edits Forge's list of the jars to pass over. */
  editsIgnored: boolean;
}

/** Forge's own filter. It leaves out `Main$.class`, on which Scala repeats the annotations of `Main.class`. */
const EXAMINED = /^(?!__MACOSX)[^\s$]+(?:\$\S+)?\.class$/;
const FML_ANNOTATION = /^L(?:cpw\/mods|net\/minecraftforge)\/fml\/common\/(Mod|API);$/;
const CONTAINER = /fml\/common\/(?:DummyModContainer|ModMetadata)/;
const IGNORED_LIST = /getIgnoredMods|getLoadedCoremods|ignoredModFiles|loadedCoremods/;
const ID_LIKE = /^[\w|<> .-]{2,64}$/;
const MOST_TEXTS = 200;

export function readLegacyClasses(zip: Zip, isCoreMod: boolean): LegacyClasses {
  const found: LegacyClasses = { annotations: [], containerTexts: [], editsIgnored: false };
  const texts = new Set<string>();
  forEachClassEntry(zip, (name, unpacked) => {
    // Reading it alone throws where it is damaged.
    const bytes = EXAMINED.test(name) ? (unpacked ?? zip.read(name, LIMITS.entryBytes)) : undefined;
    if (!bytes?.includes('fml/')) return;
    if (bytes.includes('fml/common/Mod;') || bytes.includes('fml/common/API;')) {
      const own = annotationsOf(bytes).filter(({ type }) => FML_ANNOTATION.test(type));
      found.annotations.push(...own.map((it) => ({ ...it, classVersion: bytes.readUInt16BE(6) })));
    }
    if (!isCoreMod) return;
    const text = bytes.toString('latin1');
    found.editsIgnored ||= IGNORED_LIST.test(text);
    // A class with `@Mod` fills in its own metadata, and names the mods that it works with.
    if (!CONTAINER.test(text) || (text.includes('fml/common/Mod;') && !text.includes('DummyModContainer'))) return;
    for (const it of new Flaws().attempt(() => readStrings(bytes)) ?? []) if (ID_LIKE.test(it)) texts.add(it);
  });
  return { ...found, containerTexts: [...texts].slice(0, MOST_TEXTS) };
}
