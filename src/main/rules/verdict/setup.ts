import type { Side } from '../../../shared/platform';
import type { Problem } from '../../../shared/problem';
import type { Dialect } from '../../formats/metadata/dialect';
import type { JarContents } from '../../formats/metadata/jar-contents';
import type { Mod, Relation } from '../../formats/metadata/mod';

/** The game that the mods are checked against. What is unknown is assumed to fit. */
export interface Setup {
  dialect: Dialect;
  minecraft?: string;
  loaderVersion?: string;
  java?: number;
  side: Side;
  /** What the folder's configuration makes of a mod's relations. */
  overrides?: (mod: Mod, jar: JarContents, top: PlacedJar) => Relation[];
  /** Legacy Forge: the mods that its configuration switches off. */
  switchedOff?: string[];
}

/** A top-level jar. */
export interface PlacedJar extends JarContents {
  /** Where the player finds it. For a container mod, its container. */
  file: string;
  enabled: boolean;
  /** Set for a jar that the Essential Loader adds. */
  slug?: string;
}

/** One copy of a mod: a jar of its own, or nested in others. */
export interface Copy {
  mod: Mod;
  jar: JarContents;
  top: PlacedJar;
  /** Empty for a top-level jar. Equal nested jars are one copy with several parents. */
  parents: Copy[];
  depth: number;
  /** Those of the mod that apply in this game. */
  relations: Relation[];
}

/** What one loader's rules make of a folder. */
export interface Outcome {
  loaded: Copy[];
  problems: Problem[];
  notes: string[];
  /** Jars that the loader drops before it looks at what they nest. */
  unopened?: Set<PlacedJar>;
}

function onQuilt(relation: Relation): Relation {
  const { range } = relation;
  return range?.scheme === 'fabric' ? { ...relation, range: { ...range, scheme: 'fabric-on-quilt' } } : relation;
}

export function copyOf(setup: Setup, mod: Mod, jar: JarContents, top: PlacedJar, depth = 0): Copy {
  const declared = setup.overrides?.(mod, jar, top) ?? mod.relations;
  const hasSides = setup.dialect.endsWith('forge');
  const applying = hasSides ? declared.filter(({ side }) => !side || side === setup.side) : declared;
  // A refused file's relations are guesswork, and its refusal is the problem to report.
  const relations = jar.fault ? [] : setup.dialect === 'quilt' ? applying.map(onQuilt) : applying;
  return { mod, jar, top, parents: [], depth, relations };
}

export const runsOn = (mod: Mod, side: Side): boolean => mod.side === 'both' || mod.side === side;

export const idsOf = ({ mod }: Copy): string[] => [mod.id, ...mod.provides.map(({ id }) => id)];

/** A copy under one of its ids. */
export interface Holder {
  copy: Copy;
  version: string;
  /** Quilt: the group written before a provided id. */
  group?: string;
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<Key, Value>(values: readonly Value[], keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  values.forEach((value) => addTo(groups, keyOf(value), value));
  return groups;
}

/** Who answers to each id, in the order given. */
export function holdersOf(copies: readonly Copy[]): Map<string, Holder[]> {
  const holders = new Map<string, Holder[]>();
  copies.forEach((copy) => {
    addTo(holders, copy.mod.id, { copy, version: copy.mod.version });
    copy.mod.provides.forEach(({ id, version, group }) => addTo(holders, id, { copy, version, group }));
  });
  return holders;
}
