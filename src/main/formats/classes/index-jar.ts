import { LIMITS } from '../../../shared/limits';
import { formatBytes } from '../../../shared/wording';
import { MANIFEST, parseManifest } from '../zip/manifest';
import { tooLarge } from '../zip/zip-directory';
import type { Zip } from '../zip/zip-reader';
import { forEachClassEntry } from './class-entries';
import { ClassReader } from './class-reader';
import { encodeIndex } from './code-index';
import { addDeclaredFacts, textIn } from './declared-facts';
import { packageOf, rootOf, toLines, type Summary } from './facts';
import { isOfGameOrLoader } from './game-packages';
import { findOutward } from './outward';

export interface IndexedJar {
  summary: Summary;
  bytes: Buffer;
  /** Some entry could not be unpacked, which the jar's directory does not show. */
  isDamaged: boolean;
}

const VERSIONED = /^META-INF\/versions\/(\d{1,3})\//;
const NO_CLASS = /^(?:META-INF|__MACOSX)\/|(?:module|package)-info$/;

/** Indexes the classes of a jar, without those of jars inside it. Throws `too-large`, and never for a bad class. */
export function indexJar(zip: Zip): IndexedJar {
  const manifest = parseManifest(Buffer.from(textIn(zip, MANIFEST)));
  const isMultiRelease = manifest.get('multi-release')?.trim().toLowerCase() === 'true';
  const reader = new ClassReader();
  const packages = new Set<string>();
  let unread: Summary['unread'];
  let [classCount, isDamaged] = [0, false];

  forEachClassEntry(zip, (entry, bytes, size, crc) => {
    const [folder = '', release = 0] = (isMultiRelease && VERSIONED.exec(entry)) || [];
    const className = entry.slice(folder.length, entry.lastIndexOf('.'));
    if (NO_CLASS.test(className)) return;
    classCount++;
    packages.add(packageOf(className));
    const isLarge = size > LIMITS.classBytes;
    isDamaged ||= !bytes && !isLarge;
    const excuse = isLarge ? `is over ${formatBytes(LIMITS.classBytes)}` : 'cannot be unpacked';
    const reason = bytes ? reader.add(className, Number(release), bytes, crc) : excuse;
    if (reader.useCount > LIMITS.jarLinks) throw tooLarge(`has code with over ${LIMITS.jarLinks} links`);
    if (reason === undefined) return;
    reader.addUnread(className, Number(release));
    (unread ??= { count: 0, example: `${entry.slice(0, 200)} ${reason}` }).count++;
  });

  const { facts, names } = reader;
  const tables = reader.finish();
  const { outward, foreign } = findOutward(tables, names);
  const widened = addDeclaredFacts(zip, manifest, facts);
  const targets = facts.mixins.flatMap((mixin) => mixin.targets);
  const ofMods = (classNames: string[]) => classNames.filter((name) => !isOfGameOrLoader(name));
  const summary: Summary = {
    classCount,
    java: reader.newestJava,
    packages: toLines(packages),
    mentions: toLines(foreign.concat(ofMods(targets)).map(packageOf)),
    patches: toLines(ofMods(targets.concat(widened))),

    roots: toLines(facts.entrypoints.map(({ className }) => rootOf(className))),
    unread,
  };
  return { summary, bytes: encodeIndex(summary, facts, { ...tables, outward }, names.filled()), isDamaged };
}
