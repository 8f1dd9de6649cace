// `config/quilt-loader-overrides.json`: changes to the `depends` and `breaks` of mods, chosen by path, id or pattern.
import { LoadstoneError } from '../../../shared/errors';
import { rangeInWords } from '../../../shared/versions/range';
import { Flaws, fieldsOf, isFields, isText, itemsOf, unreadable, type Fields } from '../../formats/metadata/fields';
import type { JarContents } from '../../formats/metadata/jar-contents';
import { readJson } from '../../formats/metadata/lenient-json';
import type { Mod, Relation } from '../../formats/metadata/mod';
import { readQuiltRelations } from '../../formats/metadata/quilt';
import type { PlacedJar, Setup } from '../../rules/verdict/setup';

interface Change {
  from?: Relation;
  to?: Relation;
}

interface Override {
  /** Like `<mods>/a.jar`, or `<mods>/a.jar!/META-INF/jars/b.jar`. */
  path?: string;
  matches?: (id: string) => boolean;
  changes: Change[];
}

const MOST_REPEATS = 4;

/** A repeated group, or many repeats in a row, can keep a match busy for years. */
function matcherOf(pattern: string): (id: string) => boolean {
  if (/\)[*+{]/.test(pattern) || (pattern.match(/[*+{]/g)?.length ?? 0) > MOST_REPEATS) {
    throw new LoadstoneError(
      'too-large',
      `Quilt's overrides were not applied: the pattern ${pattern.slice(0, 80)} is too involved.`,
    );
  }
  try {
    const whole = new RegExp(`^(?:${pattern})$`);
    return (id) => whole.test(id.slice(0, 64));
  } catch {
    throw new LoadstoneError(
      'unsupported',
      `Quilt's overrides were not applied: Loadstone cannot read the pattern ${pattern.slice(0, 80)}.`,
    );
  }
}

function changesOf(value: unknown, kind: 'needs' | 'breaks', flaws: Flaws): Change[] {
  const read = (entry: unknown) => (entry === undefined ? undefined : readQuiltRelations([entry], kind, flaws)[0]);
  const changes = itemsOf(value).map((item) => {
    const { add, remove, replace, with: replacement } = fieldsOf(item);
    const given = [add, remove, replace].filter((it) => it !== undefined);
    if (given.length !== 1 || (replace === undefined) !== (replacement === undefined)) {
      flaws.add('a change has neither "add" nor "remove" nor "replace" and "with"');
    }
    return { from: read(remove ?? replace), to: read(add ?? replacement) };
  });
  // Quilt replaces first, then removes, then adds.
  const turn = ({ from, to }: Change) => (from ? Number(!to) : 2);
  return changes.sort((a, b) => turn(a) - turn(b));
}

function overrideOf({ path, id, pattern, depends, breaks }: Fields, flaws: Flaws): Override {
  const selectors = [path, id, pattern].filter((it) => it !== undefined);
  if (selectors.length !== 1 || !isText(selectors[0])) flaws.add('an override needs one of "path", "id" and "pattern"');
  const changes = [...changesOf(depends, 'needs', flaws), ...changesOf(breaks, 'breaks', flaws)];
  if (isText(path)) return { path, changes };
  return { matches: isText(pattern) ? matcherOf(pattern) : (own) => own === id, changes };
}

/** Quilt compares the versions that ranges hold, however they are written. */
const shapeOf = ({ kind, id, group, range, or = [] }: Relation): string =>
  JSON.stringify([kind, id, group, rangeInWords(range), or.map(shapeOf)]);

function applied(relations: Relation[], { from, to }: Change, isByPath: boolean): Relation[] {
  if (!from) return to ? [...relations, to] : relations;
  let hits = relations.filter((it) => shapeOf(it) === shapeOf(from));
  // For a mod named by its path, an id alone finds the one relation to that mod.
  if (hits.length === 0 && isByPath && !from.range && !from.or) {
    const kinds = from.kind === 'breaks' ? ['breaks'] : ['needs', 'optional'];
    hits = relations.filter(({ id, kind }) => id === from.id && kinds.includes(kind));
    if (hits.length > 1) return relations;
  }
  return hits.length === 0 ? relations : [...relations.filter((it) => !hits.includes(it)), ...(to ? [to] : [])];
}

function pathOf(jar: JarContents, within: JarContents, path: string): string | undefined {
  if (jar === within) return path;
  return within.nested.map((inner) => pathOf(jar, inner, `${path}!/${inner.entry}`)).find(isText);
}

/** Throws `bad-metadata` for a file that Quilt stops at. */
export function readQuiltOverrides(bytes: Buffer): NonNullable<Setup['overrides']> {
  const { value, notStrict } = readJson(bytes);
  const { schema_version: version, overrides: entries = [] } = fieldsOf(value);
  const flaws = new Flaws(notStrict);
  if (version !== 1) flaws.add('its "schema_version" is not 1');
  if (!Array.isArray(entries) || !entries.every(isFields)) flaws.add('"overrides" is not a list of objects');
  const overrides = itemsOf(entries).map((entry) => overrideOf(fieldsOf(entry), flaws));
  if (flaws.first !== undefined) throw unreadable(flaws.first);

  return (mod: Mod, jar: JarContents, top: PlacedJar) => {
    const own = pathOf(jar, top, top.file.replace(/^mods/, '<mods>'));
    const byPath = overrides.filter(
      ({ path }) => path !== undefined && path.replace(/^<game>\/mods/, '<mods>') === own,
    );
    // Of two entries for one path the later counts.
    return [...byPath.slice(-1), ...overrides.filter(({ matches }) => matches?.(mod.id))].reduce(
      (relations, { path, changes }) =>
        changes.reduce((so, change) => applied(so, change, path !== undefined), relations),
      mod.relations,
    );
  };
}
