import { operatorOf, parseSemantic } from '../../../shared/versions/fabric';
import { inRange, rangeOf, type Specifier, type VersionRange } from '../../../shared/versions/range';
import { FABRIC_ID } from './fabric';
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
import { readJson } from './lenient-json';
import { newMod, type Metadata, type Relation } from './mod';

const DEEPEST = 16;

function specifierOf(value: unknown, depth: number): Specifier {
  if (depth > DEEPEST) throw unreadable(`"versions" nests more than ${DEEPEST} deep`);
  if (isText(value)) return value;
  const { any, all } = Array.isArray(value) ? { any: value, all: undefined } : fieldsOf(value);
  const parts = any ?? all;
  if (!Array.isArray(parts) || parts.length === 0 || (any && all)) {
    throw unreadable('"versions" is neither text nor one filled list under "any" or "all"');
  }
  const inner = parts.map((part) => specifierOf(part, depth + 1));
  return any ? { any: inner } : { all: inner };
}

const leavesOf = (spec: Specifier): string[] =>
  isText(spec) ? [spec] : ('any' in spec ? spec.any : spec.all).flatMap(leavesOf);

/** Versions on and beside every bound: between them a range cannot change its answer. */
function probesFor(spec: Specifier): string[] | undefined {
  const probes = ['0-'];
  for (const leaf of leavesOf(spec).filter((it) => it !== '*')) {
    const bound = leaf.slice(operatorOf(leaf).length).replace(/\.[x*]$/, '-');
    const { numbers, preRelease } = parseSemantic(bound) ?? {};
    if (!numbers) return undefined;
    const [major = 0, minor = 0] = numbers;
    const above = preRelease
      ? `${numbers.join('.')}-${[...preRelease, 0].join('.')}`
      : `${numbers.join('.')}.0.0.0.0.1-`;
    probes.push(bound, above, `${major + 1}-`, `${major}.${minor + 1}-`);
  }
  return probes;
}

function versionsOf(value: unknown): VersionRange {
  const range = rangeOf('quilt', specifierOf(value, 0));
  // The deprecated plain list is exempt from the rule below.
  const probes = isFields(value) && leavesOf(range.spec).length <= 64 ? probesFor(range.spec) : undefined;
  const met = probes?.filter((probe) => inRange(range, probe));
  if (met?.length === 0) throw unreadable('no version can meet one of its "versions"');
  if (met && met.length === probes?.length) throw unreadable('one of its "versions" lists matches every version');
  return range;
}

function splitGroup(text: string): { id: string; group?: string } {
  const colon = text.indexOf(':');
  return colon < 0 ? { id: text } : { group: text.slice(0, colon), id: text.slice(colon + 1) };
}

/**
 * A list in `depends` is met when any entry is, and one in `breaks` is only violated when all are: either way the
 * relation holds if one of its parts does. So does `unless`, which makes one flat list of alternatives enough.
 */
function alternativesOf(entry: unknown, kind: 'needs' | 'breaks', depth = 0): Relation[] {
  if (depth > DEEPEST) throw unreadable(`a dependency nests more than ${DEEPEST} deep`);
  if (Array.isArray(entry)) return entry.flatMap((part) => alternativesOf(part, kind, depth + 1));
  if (isText(entry)) return [{ kind, ...splitGroup(entry) }];
  const { id, versions, optional, reason, unless } = fieldsOf(entry);
  if (!isText(id)) throw unreadable('a dependency has no "id"');
  const own: Relation = {
    kind: kind === 'needs' && optional === true ? 'optional' : kind,
    ...splitGroup(id),
    range: versions === undefined ? undefined : versionsOf(versions),
    reason: textOf(reason),
  };
  return [own, ...(unless === undefined ? [] : alternativesOf(unless, 'needs', depth + 1))];
}

export function readQuiltRelations(entries: unknown, kind: 'needs' | 'breaks', flaws: Flaws): Relation[] {
  return itemsOf(entries).flatMap((entry) => {
    const [first, ...or] = flaws.attempt(() => alternativesOf(entry, kind)) ?? [];
    return first ? { ...first, or: or.length > 0 ? or : undefined } : [];
  });
}

/** `quilt.mod.json`. */
export function readQuilt(bytes: Buffer): Metadata {
  const { value, notStrict } = readJson(bytes);
  const json = fieldsOf(value);
  const loader = fieldsOf(json.quilt_loader);
  const about = fieldsOf(loader.metadata);
  const flaws = new Flaws(notStrict);
  const id = required(loader.id, 'quilt_loader.id');
  const version = textOf(loader.version) ?? '';
  if (json.schema_version !== 1) flaws.add('its "schema_version" is not 1');
  if (!FABRIC_ID.test(id)) flaws.add(`"${id}" is not a valid mod id`);
  for (const field of ['version', 'group']) if (!isText(loader[field])) flaws.add(`it has no "${field}" in quotes`);

  const { environment } = fieldsOf(json.minecraft);
  const loadType = loader.load_type === 'always' ? 'always' : 'if_required';
  const mod = newMod(id, version, {
    name: textOf(about.name),
    description: textOf(about.description),
    authors: Object.keys(fieldsOf(about.contributors)),
    contact: linksOf(fieldsOf(about.contact)),
    licence: namesOf(about.license).join(', ') || undefined,
    icon: iconOf(about.icon),
    side: environment === 'client' ? 'client' : environment === 'dedicated_server' ? 'server' : 'both',
    group: textOf(loader.group),
    loadType: loader.load_type === 'if_possible' ? undefined : loadType,
    provides: itemsOf(loader.provides).flatMap((item) => {
      const alias = textOf(isFields(item) ? item.id : item);
      return alias ? { ...splitGroup(alias), version: textOf(fieldsOf(item).version) ?? version } : [];
    }),
    relations: [
      ...readQuiltRelations(loader.depends, 'needs', flaws),
      ...readQuiltRelations(loader.breaks, 'breaks', flaws),
    ],
  });
  return { mods: [mod], nested: textsOf(loader.jars).map((entry) => ({ entry })), flaw: flaws.first };
}
