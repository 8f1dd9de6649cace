import { rangeOf } from '../../../shared/versions/range';
import { Flaws, fieldsOf, isFields, linksOf, namesOf, required, textOf } from './fields';
import { readJson } from './lenient-json';
import { newMod, type Metadata, type Relation } from './mod';

const BUILT_INS = new Map(Object.entries({ Minecraft: 'minecraft', MinecraftForge: 'forge' }));

const urlOf = (value: unknown) => (isFields(value) ? value.url : value);

/** The npm-style `package.json` that was proposed for FML. */
export function readFmlPackage(bytes: Buffer): Metadata {
  const json = fieldsOf(readJson(bytes).value);
  const flaws = new Flaws();
  const relations = (map: unknown, kind: Relation['kind']) =>
    Object.entries(fieldsOf(map)).map(([id, spec]) => ({
      kind,
      id: BUILT_INS.get(id) ?? id,
      range: flaws.attempt(() => rangeOf('npm', textOf(spec) ?? '*')),
    }));
  const mod = newMod(required(json.name, 'name'), required(json.version, 'version'), {
    name: textOf(json.title),
    description: textOf(json.description),
    authors: [...namesOf(json.author), ...namesOf(json.contributors)],
    contact: linksOf({ homepage: json.homepage, sources: urlOf(json.repository), issues: urlOf(json.bugs) }),
    licence: textOf(json.license),
    relations: [...relations(json.dependencies, 'needs'), ...relations(json.optionalDependencies, 'optional')],
  });
  return { mods: [mod], nested: [], flaw: flaws.first };
}
