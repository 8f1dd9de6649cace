import { rangeOf } from '../../../shared/versions/range';
import { MANIFEST, parseManifest } from '../zip/manifest';
import type { Zip } from '../zip/zip-reader';
import type { Dialect } from './dialect';
import {
  Flaws,
  fieldsOf,
  isFields,
  isText,
  itemsOf,
  linksOf,
  required,
  textOf,
  textsOf,
  unreadable,
  type Fields,
} from './fields';
import { readJson } from './lenient-json';
import { readToml } from './lenient-toml';
import { newMod, type ForgeFacts, type Metadata, type NestedEntry, type Relation } from './mod';

/** The version of a mod whose manifest has none. It satisfies every range. */
export const NO_JAR_VERSION = '0.0NONE';

const TYPES = new Map<string, Relation['kind']>([
  ['required', 'needs'],
  ['optional', 'optional'],
  ['incompatible', 'breaks'],
  ['discouraged', 'conflicts'],
]);

function kindOf({ mandatory, type, modId }: Fields, dialect: Dialect | undefined, flaws: Flaws): Relation['kind'] {
  const byMandatory = mandatory === false ? 'optional' : 'needs';
  if (dialect === 'forge') {
    if (typeof mandatory === 'boolean') return byMandatory;
    const cause = type === undefined ? '' : ', as in a mod made for NeoForge';
    flaws.add(`its dependency on ${textOf(modId)} has no "mandatory"${cause}`);
  }
  if (type === undefined) return dialect === 'neoforge' ? 'needs' : byMandatory;
  const kind = TYPES.get(textOf(type)?.toLowerCase() ?? '');
  if (!kind) flaws.add(`its dependency on ${textOf(modId)} has an unknown "type"`);
  return kind ?? 'optional';
}

function oneOf<Word extends string>(table: Fields, field: string, words: Word[], neutral: string, flaws: Flaws) {
  // The loader wants these in capitals, and stops at any other spelling.
  const word = textOf(table[field]) ?? neutral.toUpperCase();
  if (![...words, neutral].some((it) => it.toUpperCase() === word)) flaws.add(`"${word}" is not a known "${field}"`);
  return words.find((it) => it === word.toLowerCase());
}

const mavenRange = (value: unknown, flaws: Flaws) =>
  isText(value) ? flaws.attempt(() => rangeOf('maven-3.8.5', value)) : undefined;

function relationOf(table: Fields, dialect: Dialect | undefined, flaws: Flaws): Relation[] {
  const id = flaws.attempt(() => required(table.modId, 'modId'));
  if (!id) return [];
  // NeoForge documents an empty range as "any", but hands it to Maven, where it matches nothing.
  const range = mavenRange(table.versionRange, flaws);
  const side = oneOf(table, 'side', ['client', 'server'], 'both', flaws);
  const order = oneOf(table, 'ordering', ['before', 'after'], 'none', flaws);
  return [{ kind: kindOf(table, dialect, flaws), id, range, side, order, reason: textOf(table.reason) }];
}

function fillVersion(version: string, toml: Fields, zip: Zip): string {
  return version.replace(/\$\{file\.(\w+)\}/g, (placeholder, key: string) => {
    if (key !== 'jarVersion') return textOf(fieldsOf(toml.properties)[key]) ?? placeholder;
    return parseManifest(zip.read(MANIFEST)).get('implementation-version') ?? NO_JAR_VERSION;
  });
}

function factsOf(toml: Fields, zip: Zip, dialect: Dialect | undefined): ForgeFacts {
  // NeoForge takes a licence of spaces for none.
  const head = { ...toml, license: dialect === 'neoforge' ? textOf(toml.license) : toml.license } as Fields;
  const lacks = (['modLoader', 'loaderVersion', 'license'] as const).filter(
    (it) => !isText(head[it]) || (it === 'license' && head[it] === ''),
  );
  const mixins = itemsOf(toml.mixins)
    .map(fieldsOf)
    .flatMap(({ config, requiredMods }) =>
      isText(config) ? { config, needs: textsOf(requiredMods), isThere: zip.has(config) } : [],
    );
  const enumFiles = textsOf(itemsOf(toml.mods).map((table) => fieldsOf(table).enumExtensions));
  return {
    lacks: lacks.length > 0 ? lacks : undefined,
    mixins: mixins.length > 0 ? mixins : undefined,
    absentEnumFile: enumFiles.find((file) => !zip.has(file.replace(/^\.?\//, ''))),
    isPlaceholder: Object.hasOwn(fieldsOf(toml.properties), 'connector:placeholder') || undefined,
  };
}

/** `META-INF/mods.toml` and `META-INF/neoforge.mods.toml`. */
export function readForge(bytes: Buffer, zip: Zip, dialect: Dialect | undefined): Metadata {
  const { value: toml, flaw } = readToml(bytes);
  const flaws = new Flaws(flaw);
  if (!Array.isArray(toml.mods) || toml.mods.length === 0) throw unreadable('it has no [[mods]]');
  const language = { id: textOf(toml.modLoader) ?? 'javafml', range: mavenRange(toml.loaderVersion, flaws) };

  const mods = toml.mods.map(fieldsOf).map((table) => {
    const id = required(table.modId, 'modId');
    if (!/^[a-z][a-z0-9_.-]{1,63}$/.test(id)) flaws.add(`"${id}" is not a valid mod id`);
    const field = (name: string) => textOf(table[name]) ?? textOf(toml[name]);
    const own = (tables: unknown) => (Object.hasOwn(fieldsOf(tables), id) ? itemsOf(fieldsOf(tables)[id]) : []);
    if (isFields(fieldsOf(toml.dependencies)[id])) flaws.add(`[dependencies.${id}] needs double brackets`);
    const relations = own(toml.dependencies).flatMap((item) => relationOf(fieldsOf(item), dialect, flaws));
    const features = fieldsOf(own(toml.features)[0]);
    const java = mavenRange(features.javaVersion ?? features.java_version, flaws);
    if (java) relations.push({ kind: 'needs', id: 'java', range: java });
    return newMod(id, fillVersion(textOf(table.version) ?? '1', toml, zip), {
      name: textOf(table.displayName),
      description: textOf(table.description)?.trim(),
      authors: textsOf(table.authors ?? toml.authors).flatMap((names) => names.split(/, */)),
      contact: linksOf({ homepage: field('displayURL'), issues: field('issueTrackerURL') }),
      licence: textOf(toml.license),
      // The Catalogue mod's field is a square icon, where a logo is often a banner.
      icon:
        textOf(fieldsOf(fieldsOf(toml.modproperties)[id]).catalogueImageIcon) ??
        field('catalogueImageIcon') ??
        field('logoFile'),
      side: toml.clientSideOnly === true && dialect === 'forge' ? 'client' : 'both',
      updateUrl: field('updateJSONURL'),
      language,
      relations,
    });
  });
  return { mods, nested: [], flaw: flaws.first, forge: factsOf(toml, zip, dialect) };
}

export const JAR_JAR = 'META-INF/jarjar/metadata.json';

/** The jars that a mod or a library brings along on Forge and NeoForge. */
export function readJarJar(bytes: Buffer): NestedEntry[] {
  return itemsOf(fieldsOf(readJson(bytes).value).jars).map((item) => {
    const { identifier, version, path } = fieldsOf(item);
    const { group, artifact } = fieldsOf(identifier);
    const { range, artifactVersion } = fieldsOf(version);
    // Kotlin for Forge leaves some groups empty.
    const id = `${group === '' ? '' : required(group, 'group')}:${required(artifact, 'artifact')}`;
    const wanted = textOf(range) ?? '(,)';
    rangeOf('maven-3.8.5', wanted);
    return { entry: required(path, 'path'), artifact: { id, version: textOf(artifactVersion) ?? '0', range: wanted } };
  });
}
