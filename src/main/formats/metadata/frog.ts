import { rangeOf } from '../../../shared/versions/range';
import { Flaws, fieldsOf, itemsOf, namesOf, required, textOf } from './fields';
import { readToml } from './lenient-toml';
import { newMod, type Metadata, type Relation } from './mod';

/** `frog.mod.toml`. */
export function readFrog(bytes: Buffer): Metadata {
  const { value, flaw } = readToml(bytes);
  const flaws = new Flaws(flaw);
  const frog = fieldsOf(value.frog);
  const about = fieldsOf(frog.mod);
  const id = required(about.id, 'frog.mod.id');
  const version = flaws.attempt(() => required(about.version, 'frog.mod.version')) ?? '';
  if (!textOf(frog.format_version)?.startsWith('1.')) flaws.add('its "format_version" is not 1.0.0');

  const listed = (field: string) =>
    itemsOf(fieldsOf(frog.dependencies)[field]).flatMap((item) => {
      const { id: other, versions, version: exact, name } = fieldsOf(item);
      const otherId = flaws.attempt(() => required(other, `${field}.id`));
      return otherId ? { id: otherId, versions: textOf(versions ?? exact), name: textOf(name) } : [];
    });
  const relations = (field: string, kind: Relation['kind']) =>
    listed(field).map(({ versions = '*', ...other }) => ({
      kind,
      ...other,
      range: flaws.attempt(() => rangeOf('npm', versions)),
    }));

  const mod = newMod(id, version, {
    name: textOf(about.name),
    description: textOf(about.description),
    authors: namesOf(about.credits),
    licence: textOf(about.license),
    provides: listed('provides').map((alias) => ({ id: alias.id, version: alias.versions ?? version })),
    relations: [
      ...relations('depends', 'needs'),
      ...relations('breaks', 'breaks'),
      ...relations('suggests', 'suggests'),
    ],
  });
  const paths = itemsOf(fieldsOf(frog.extensions).included_jars).flatMap((item) => textOf(fieldsOf(item).path) ?? []);
  return { mods: [mod], nested: paths.map((entry) => ({ entry })), flaw: flaws.first };
}
