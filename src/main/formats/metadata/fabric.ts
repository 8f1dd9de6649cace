import { rangeOf } from '../../../shared/versions/range';
import {
  Flaws,
  fieldsOf,
  iconOf,
  isFields,
  isText,
  itemsOf,
  linksOf,
  namesOf,
  required,
  textOf,
  textsOf,
  unreadable,
} from './fields';
import type { Fields } from './fields';
import { readJson } from './lenient-json';
import { newMod, type Metadata, type Mod, type Relation } from './mod';

export const FABRIC_ID = /^[a-z][a-z0-9_-]{1,63}$/;

export const FABRIC_RELATIONS: { field: string; kind: Relation['kind'] }[] = [
  { field: 'depends', kind: 'needs' },
  { field: 'recommends', kind: 'recommends' },
  { field: 'suggests', kind: 'suggests' },
  { field: 'conflicts', kind: 'conflicts' },
  { field: 'breaks', kind: 'breaks' },
];
/** Schema 0 had other names, and other meanings for the same names. */
const FIRST_RELATIONS: typeof FABRIC_RELATIONS = [
  { field: 'requires', kind: 'needs' },
  { field: 'recommends', kind: 'suggests' },
  { field: 'conflicts', kind: 'breaks' },
];

type Check = (value: unknown) => boolean;
const listOf = (check: Check) => (value: unknown) => Array.isArray(value) && value.every(check);
const mapOf = (check: Check) => (value: unknown) => isFields(value) && Object.values(value).every(check);
const textOr = (field: string) => (value: unknown) => isText(value) || isText(fieldsOf(value)[field]);

/** Fabric refuses the whole file for a field of the wrong type, even one that is only for show. */
const SHAPES: { field: string; expected: string; check: Check }[] = [
  { field: 'name', expected: 'text', check: isText },
  { field: 'description', expected: 'text', check: isText },
  { field: 'accessWidener', expected: 'text', check: isText },
  { field: 'authors', expected: 'a list of people', check: listOf(textOr('name')) },
  { field: 'contributors', expected: 'a list of people', check: listOf(textOr('name')) },
  { field: 'contact', expected: 'an object of texts', check: mapOf(isText) },
  { field: 'license', expected: 'text or a list of texts', check: (value) => isText(value) || listOf(isText)(value) },
  { field: 'icon', expected: 'a path or an object of paths', check: (value) => isText(value) || mapOf(isText)(value) },
  { field: 'provides', expected: 'a list of ids', check: listOf((id) => isText(id) && FABRIC_ID.test(id)) },
  { field: 'jars', expected: 'a list of objects with a "file"', check: listOf((item) => isText(fieldsOf(item).file)) },
  { field: 'entrypoints', expected: 'an object of lists of classes', check: mapOf(listOf(textOr('value'))) },
  { field: 'mixins', expected: 'a list', check: Array.isArray },
  { field: 'languageAdapters', expected: 'an object of texts', check: mapOf(isText) },
  { field: 'custom', expected: 'an object', check: isFields },
];

export function readFabricRelations(value: unknown, field: string, kind: Relation['kind'], flaws: Flaws): Relation[] {
  if (value === undefined) return [];
  if (!isFields(value)) flaws.add(`"${field}" is not an object`);
  const specs = fieldsOf(value);
  return Object.keys(specs).map((id) => {
    const spec = specs[id];
    if (spec === '*') return { kind, id };
    if (isText(spec) || (Array.isArray(spec) && spec.every(isText))) {
      return { kind, id, range: flaws.attempt(() => rangeOf('fabric', isText(spec) ? spec : { any: spec })) };
    }
    flaws.add(`the versions of ${id} in "${field}" are not text`);
    return { kind, id };
  });
}

function sideOf(value: unknown, words: string[], flaws: Flaws): Mod['side'] {
  const word = isText(value) ? value.toLowerCase() : undefined;
  if (word === 'client' || word === 'server') return word;
  if (value !== undefined && (word === undefined || !words.includes(word))) flaws.add('it names an unknown side');
  return 'both';
}

function schemaOf(json: Fields, bytes: Buffer, flaws: Flaws): 0 | 1 {
  const schema = json.schemaVersion ?? 0;
  if (schema !== 0 && schema !== 1) flaws.add('its "schemaVersion" is neither 0 nor 1');
  // A parser keeps the last of two equal keys, but Fabric refuses a file that opens with another schema.
  const opening = /^\s*\{\s*"schemaVersion"\s*:\s*(\d+)/.exec(bytes.toString('latin1', 0, 48))?.[1];
  if (opening && Number(opening) !== schema) flaws.add('it has two different values for "schemaVersion"');
  return schema === 0 ? 0 : 1;
}

/** `fabric.mod.json`, schema 0 and 1. */
export function readFabric(bytes: Buffer): Metadata {
  const { value: json, notStrict } = readJson(bytes);
  if (!isFields(json)) throw unreadable('it is not a JSON object');
  const flaws = new Flaws(notStrict);
  const schema = schemaOf(json, bytes, flaws);
  const id = required(json.id, 'id');
  const version = textOf(json.version) ?? '';
  if (!isText(json.id) || !FABRIC_ID.test(id)) flaws.add(`"${id}" is not a valid mod id`);
  if (!isText(json.version) || json.version === '') flaws.add('it has no "version" in quotes');

  const mod = newMod(id, version, {
    name: textOf(json.name),
    description: textOf(json.description),
    authors: namesOf(json.authors),
    licence: textsOf(json.license).join(', ') || undefined,
  });
  (schema === 0 ? FIRST_RELATIONS : FABRIC_RELATIONS).forEach(({ field, kind }) => {
    if (field in json) mod.relations = mod.relations.concat(readFabricRelations(json[field], field, kind, flaws));
  });
  if (schema === 0) {
    mod.side = sideOf(json.side, ['universal'], flaws);
    mod.contact = linksOf(isText(json.links) ? { homepage: json.links } : fieldsOf(json.links));
    mod.icon = `assets/${id}/icon.png`;
    return { mods: [mod], nested: [], flaw: flaws.first };
  }

  const misshapen = SHAPES.find(({ field, check }) => json[field] !== undefined && !check(json[field]));
  if (misshapen) flaws.add(`"${misshapen.field}" is not ${misshapen.expected}`);
  mod.side = sideOf(json.environment, ['*', ''], flaws);
  mod.contact = linksOf(fieldsOf(json.contact));
  mod.icon = iconOf(json.icon);
  mod.provides = textsOf(json.provides).map((alias) => ({ id: alias, version }));
  const files = textsOf(itemsOf(json.jars).map((item) => fieldsOf(item).file));
  const nested = files.filter((file) => file.endsWith('.jar')).map((entry) => ({ entry }));
  return { mods: [mod], nested, flaw: flaws.first };
}
