import { rangeOf } from '../../../shared/versions/range';
import { Flaws, fieldsOf, isFields, itemsOf, linksOf, textOf, textsOf, unreadable, type Fields } from './fields';
import { readJson } from './lenient-json';
import { newMod, type Mod, type Relation } from './mod';

export interface InfoEntry {
  mod: Mod;
  /** Whether its dependency lists replace those of the annotation. */
  rulesDependencies: boolean;
}

/** Reads `id` or `id@range`. A range holds even for a mod that is only named for the order. */
export function legacyRelation(target: string, isRequired: boolean, flaws: Flaws): Relation {
  const [id = '', spec] = target.split('@').map((part) => part.trim());
  const range = spec ? flaws.attempt(() => rangeOf('maven-fml', spec)) : undefined;
  return { kind: isRequired ? 'needs' : 'optional', id, range };
}

function entryOf(json: Fields, id: string, flaws: Flaws): InfoEntry {
  const listed = (field: string, order?: Relation['order']) =>
    textsOf(json[field]).map((target) => ({ ...legacyRelation(target, !order, flaws), order }));
  const mod = newMod(id, textOf(json.version) ?? '', {
    name: textOf(json.name),
    description: textOf(json.description)?.trim(),
    authors: textsOf(json.authorList ?? json.authors),
    contact: linksOf({ homepage: json.url }),
    icon: textOf(json.logoFile),
    updateUrl: textOf(json.updateJSON),
    builtFor: textOf(json.mcversion)?.slice(0, 64),
  });
  const rulesDependencies = json.useDependencyInformation === true || json.useDependencyInformation === 'true';
  if (rulesDependencies) {
    mod.relations = [...listed('requiredMods'), ...listed('dependencies', 'after'), ...listed('dependants', 'before')];
  }
  return { mod, rulesDependencies };
}

/** `mcmod.info`: a list of mods, a wrapper around one whatever its version says, or a lone mod. */
export function readMcmodInfo(bytes: Buffer): { entries: InfoEntry[]; flaw?: string } {
  const { value, notLenient } = readJson(bytes, { numbersAsText: true });
  const flaws = new Flaws(notLenient);
  const list = isFields(value) ? (value.modList ?? value.modlist ?? value) : value;
  const entries = itemsOf(list)
    .map(fieldsOf)
    .flatMap((json) => {
      const id = textOf(json.modid);
      return id ? entryOf(json, id, flaws) : [];
    });
  if (entries.length === 0) throw unreadable('it names no mod');
  if (flaws.first === undefined) return { entries };
  // The game goes on without a broken file, so only what is for show is kept.
  const shown = entries.map(({ mod }) => ({ mod: { ...mod, relations: [] }, rulesDependencies: false }));
  return { entries: shown, flaw: flaws.first };
}
