import { parseProperties } from '../../../shared/properties';
import { rangeOf } from '../../../shared/versions/range';
import type { Zip } from '../zip/zip-reader';
import type { Annotation } from './class-file';
import { Flaws, textOf } from './fields';
import type { LegacyFacts } from './jar-contents';
import { readLegacyClasses } from './legacy-classes';
import { legacyRelation, readMcmodInfo, type InfoEntry } from './mcmod-info';
import { newMod, type Metadata, type Mod, type Relation } from './mod';

const INSTRUCTIONS = ['required', 'before', 'after', 'client', 'server'];

const JAVA_8 = 52;
const SIDES = new Map<string | undefined, Mod['side']>([
  ['CLIENT', 'client'],
  ['SERVER', 'server'],
]);

/** Reads `required-after:forge@[14.23,);before:jei`. */
function relationsOf(dependencies: string, flaws: Flaws): Relation[] {
  return dependencies.split(';').flatMap((text) => {
    if (text.trim() === '') return [];
    const [instruction = '', target = '', ...extra] = text.split(':').map((part) => part.trim());
    const words = instruction.split('-').map((word) => word.trim());
    const order = (['before', 'after'] as const).find((word) => words.includes(word));
    const side = (['client', 'server'] as const).find((word) => words.includes(word));
    const isRequired = words.includes('required');
    if (!target || extra.length > 0 || (!order && !isRequired) || words.some((word) => !INSTRUCTIONS.includes(word))) {
      flaws.add(`"${text.trim()}" is not a dependency that Forge understands`);
      return [];
    }
    return { ...legacyRelation(target, isRequired && target !== '*', flaws), order, side };
  });
}

function annotatedMod({ type, values }: Annotation, entries: InfoEntry[], zip: Zip, flaws: Flaws): Mod[] {
  const text = (element: string) => textOf(values.get(element));
  const id = text('modid');
  if (!id) return [];
  const info = entries.find(({ mod }) => mod.id === id);
  const versions = parseProperties(zip.read('version.properties')?.toString('latin1') ?? '');
  const version = text('version') ?? textOf(versions.get(`${id}.version`)) ?? textOf(info?.mod.version) ?? '1.0';
  const infoRules = info?.rulesDependencies && values.get('useMetadata') !== false;
  const relations = infoRules ? [...info.mod.relations] : relationsOf(text('dependencies') ?? '', flaws);
  const usesNewWords = (!infoRules && relations.some(({ order, side }) => side ?? !order)) || undefined;
  const accepted = text('acceptedMinecraftVersions');
  const range = accepted && flaws.attempt(() => rangeOf('maven-fml', accepted));
  if (range) relations.push({ kind: 'needs', id: 'minecraft', range });
  const mod = newMod(id, version, {
    ...info?.mod,
    name: info && info.mod.name !== id ? info.mod.name : text('name'),
    side: values.get('clientSideOnly') ? 'client' : values.get('serverSideOnly') ? 'server' : 'both',
    updateUrl: text('updateJSON') ?? info?.mod.updateUrl,
    relations,
    annotatedIn: type.startsWith('Lcpw') ? 'cpw.mods' : 'net.minecraftforge',
    usesNewWords,
  });
  return [mod];
}

/** Core mods keep the same file under names such as `cccmod.info`. */
export const findInfoFile = (zip: Zip): string | undefined =>
  zip.has('mcmod.info') ? 'mcmod.info' : zip.namesContaining('mod.info').find((name) => /^\w+\.info$/.test(name));

/** `mcmod.info` alone, which is enough to name a jar. `ignored` says why the game goes on without the file. */
export function readLegacyInfo(zip: Zip): Metadata & { entries: InfoEntry[]; ignored?: string } {
  const flaws = new Flaws();
  const bytes = zip.read(findInfoFile(zip) ?? '');
  const { entries = [], flaw } = (bytes && flaws.attempt(() => readMcmodInfo(bytes))) ?? {};
  const mods = entries.map(({ mod }) => ({ ...mod, version: mod.version || '1.0' }));
  return { mods, nested: [], entries, ignored: flaw ?? flaws.first };
}

/** `group:name:version`, perhaps with a classifier and an extension. */
function artifactOf(manifest: Map<string, string>): LegacyFacts['artifact'] {
  const [group, name, version, classifier = ''] = manifest.get('maven-artifact')?.replace(/@.*/, '').split(':') ?? [];
  return version ? { id: `${group}:${name}:${classifier}`, version } : undefined;
}

/** Forge up to 1.12: the `@Mod` classes are the mods, and `mcmod.info` describes them. */
export function readLegacyForge(
  zip: Zip,
  manifest: Map<string, string>,
): Metadata & { ignored?: string; isCoreMod?: true; registers: boolean; legacy: LegacyFacts } {
  const { entries, mods: described, ignored } = readLegacyInfo(zip);
  const isTweaker = manifest.has('tweakclass');
  const isCoreMod = isTweaker || manifest.has('fmlcoreplugin');
  const { annotations, containerTexts, editsIgnored } = readLegacyClasses(zip, isCoreMod);
  const modClasses = annotations.filter(({ type }) => type.endsWith('/Mod;'));

  const flaws = new Flaws();
  const annotated = modClasses.flatMap((annotation) => annotatedMod(annotation, entries, zip, flaws));
  // The file's order says which mod the jar is known by.
  const place = ({ id }: Mod) => entries.findIndex(({ mod }) => mod.id === id) >>> 0;
  annotated.sort((a, b) => place(a) - place(b));
  const mods = annotated.length > 0 ? annotated : described;
  for (const mod of mods) mod.side = SIDES.get(manifest.get('modside')) ?? mod.side;

  // An `@API` package can be depended on like a mod.
  const apis = annotations.flatMap(({ type, values }) => {
    const id = type.endsWith('/API;') ? textOf(values.get('provides')) : undefined;
    return id ? { id, version: textOf(values.get('apiVersion')) ?? '1.0' } : [];
  });
  annotated[0]?.provides.push(...apis);

  // Forge looks no further into a core mod unless its manifest asks, nor into a jar that says it is for another loader.
  const asks = manifest.has('fmlcoreplugincontainsfmlmod') || manifest.has('forceloadasmod');
  const isForFml = isTweaker || (manifest.get('modtype') ?? 'FML').split(',').includes('FML');
  const isExamined = isForFml && (!isCoreMod || asks || isTweaker || editsIgnored);
  const unannotated = described.filter(({ id }) => !annotated.some((mod) => mod.id === id));
  const mayRegister = [...(isCoreMod ? unannotated : []), ...(annotated.length > 0 ? [] : apis)]
    .map(({ id }) => id)
    .concat(containerTexts);
  const isLater = ({ values, classVersion }: (typeof modClasses)[number]) =>
    values.has('value') && !values.has('modid') && classVersion <= JAVA_8;
  const legacy: LegacyFacts = {
    mayRegister: mayRegister.length > 0 ? mayRegister : undefined,
    mayBeSkipped: (isCoreMod && !asks && annotated.length > 0) || undefined,
    isForLater: (isExamined && modClasses.some(isLater)) || undefined,
    artifact: artifactOf(manifest),
  };
  const registers = annotated.length > 0 ? isExamined : isCoreMod;
  return {
    mods,
    nested: [],
    flaw: registers ? flaws.first : undefined,
    ignored,
    isCoreMod: isCoreMod || undefined,
    registers,
    legacy,
  };
}
