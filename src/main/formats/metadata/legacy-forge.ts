import { codeOf } from '../../../shared/errors';
import { LIMITS } from '../../../shared/limits';
import { parseProperties } from '../../../shared/properties';
import { rangeOf } from '../../../shared/versions/range';
import type { Zip } from '../zip/zip-reader';
import { readAnnotations, type Annotation } from './class-file';
import { Flaws, textOf } from './fields';
import { legacyRelation, readMcmodInfo, type InfoEntry } from './mcmod-info';
import { newMod, type Metadata, type Mod, type Relation } from './mod';

const FML_ANNOTATION = /^L(?:cpw\/mods|net\/minecraftforge)\/fml\/common\/(Mod|API);$/;
const INSTRUCTIONS = ['required', 'before', 'after', 'client', 'server'];

function annotationsIn(zip: Zip): Annotation[] {
  const classes = zip.names().filter((name) => name.endsWith('.class') && !name.startsWith('__MACOSX/'));
  return classes.flatMap((name) => {
    const bytes = zip.read(name, LIMITS.entryBytes);
    if (!bytes?.includes('fml/common/Mod;') && !bytes?.includes('fml/common/API;')) return [];
    try {
      return readAnnotations(bytes).filter(({ type }) => FML_ANNOTATION.test(type));
    } catch (error) {
      if (codeOf(error) === 'bad-class') return [];
      throw error;
    }
  });
}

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
    return target === '*' ? [] : { ...legacyRelation(target, isRequired, flaws), order, side };
  });
}

function annotatedMod({ values }: Annotation, entries: InfoEntry[], zip: Zip, flaws: Flaws): Mod[] {
  const text = (element: string) => textOf(values.get(element));
  const id = text('modid');
  if (!id) return [];
  const info = entries.find(({ mod }) => mod.id === id);
  const versions = parseProperties(zip.read('version.properties')?.toString('latin1') ?? '');
  const version = text('version') ?? textOf(versions.get(`${id}.version`)) ?? textOf(info?.mod.version) ?? '1.0';
  const infoRules = info?.rulesDependencies && values.get('useMetadata') !== false;
  const relations = infoRules ? [...info.mod.relations] : relationsOf(text('dependencies') ?? '', flaws);
  const accepted = text('acceptedMinecraftVersions');
  const range = accepted && flaws.attempt(() => rangeOf('maven', accepted));
  if (range) relations.push({ kind: 'needs', id: 'minecraft', range });
  const mod = newMod(id, version, {
    ...info?.mod,
    name: info && info.mod.name !== id ? info.mod.name : text('name'),
    side: values.get('clientSideOnly') ? 'client' : values.get('serverSideOnly') ? 'server' : 'both',
    updateUrl: text('updateJSON') ?? info?.mod.updateUrl,
    relations,
  });
  return [mod];
}

/** Core mods keep the same file under names such as `cccmod.info`. */
export const findInfoFile = (zip: Zip): string | undefined =>
  zip.has('mcmod.info') ? 'mcmod.info' : zip.namesContaining('mod.info').find((name) => /^\w+\.info$/.test(name));

/**
 * Forge up to 1.12: the `@Mod` classes are the mods, and `mcmod.info` describes them. `ignored` says why the game
 * goes on without that file. Without `withClasses`, the file alone is read, which is enough to name a jar.
 */
export function readLegacyForge(zip: Zip, withClasses: boolean): Metadata & { ignored?: string } {
  const infoFlaws = new Flaws();
  const bytes = zip.read(findInfoFile(zip) ?? '');
  const { entries = [], flaw } = (bytes && infoFlaws.attempt(() => readMcmodInfo(bytes))) ?? {};

  const flaws = new Flaws();
  const annotations = withClasses ? annotationsIn(zip) : [];
  const annotated = annotations
    .filter(({ type }) => type.endsWith('/Mod;'))
    .flatMap((annotation) => annotatedMod(annotation, entries, zip, flaws));
  // The file's order says which mod the jar is known by.
  const place = ({ id }: Mod) => entries.findIndex(({ mod }) => mod.id === id) >>> 0;
  annotated.sort((a, b) => place(a) - place(b));
  const mods = annotated.length > 0 ? annotated : entries.map(({ mod }) => ({ ...mod, version: mod.version || '1.0' }));

  // An `@API` package can be depended on like a mod.
  for (const { type, values } of annotations) {
    const id = type.endsWith('/API;') ? textOf(values.get('provides')) : undefined;
    if (id) mods[0]?.provides.push({ id, version: textOf(values.get('apiVersion')) ?? '1.0' });
  }
  return { mods, nested: [], flaw: flaws.first, ignored: flaw ?? infoFlaws.first };
}
