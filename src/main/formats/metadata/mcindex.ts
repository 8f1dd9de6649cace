import { rangeOf } from '../../../shared/versions/range';
import { Flaws, fieldsOf, itemsOf, linksOf, namesOf, required, textOf } from './fields';
import { readJson } from './lenient-json';
import { newMod, type Metadata, type Relation } from './mod';

/** `depends-dev` is left out: it says nothing about a player's game. */
const TYPES = new Map<string, Relation['kind']>([
  ['depends-hard', 'needs'],
  ['depends-soft', 'recommends'],
  ['recommends', 'suggests'],
  ['conflicts-soft', 'conflicts'],
  ['conflicts-hard', 'breaks'],
]);

/** `mcindex.json`. */
export function readMcindex(bytes: Buffer): Metadata {
  const project = fieldsOf(fieldsOf(readJson(bytes).value).project);
  const flaws = new Flaws();
  const relations = itemsOf(project.relationships).flatMap((item) => {
    const { namespace, version, type } = fieldsOf(item);
    const [id, kind] = [textOf(namespace), TYPES.get(textOf(type) ?? 'depends-hard')];
    if (!id || !kind || id === 'yarn') return [];
    const range = flaws.attempt(() => rangeOf('npm', textOf(version) ?? '*'));
    return { kind, id: id === 'fabric-loader' ? 'fabricloader' : id, range };
  });
  const { homepage, sources, issues, wiki, donate, environment } = project;
  const mod = newMod(required(project.namespace, 'project.namespace'), required(project.version, 'project.version'), {
    name: textOf(project.name),
    description: textOf(project.description),
    authors: namesOf(project.authors),
    contact: linksOf({ homepage, sources, issues, wiki, donate }),
    licence: textOf(project.license),
    side: environment === 'client' || environment === 'server' ? environment : 'both',
    relations,
  });
  return { mods: [mod], nested: [], flaw: flaws.first };
}
