import { rangeOf } from '../../../shared/versions/range';
import { Flaws, fieldsOf, linksOf, required, textOf, textsOf } from './fields';
import { readToml } from './lenient-toml';
import { newMod, type Metadata, type Relation } from './mod';

/** `minepkg.toml`. */
export function readMinepkg(bytes: Buffer): Metadata {
  const { value: toml } = readToml(bytes);
  const about = fieldsOf(toml.package);
  const { minecraft, fabricLoader, fabric, forgeLoader, forge } = fieldsOf(toml.requirements);
  const requirements = { minecraft, fabricloader: fabricLoader ?? fabric, forge: forgeLoader ?? forge };
  const flaws = new Flaws();
  const wanted = [...Object.entries(requirements), ...Object.entries(fieldsOf(toml.dependencies))];
  const relations = wanted.flatMap(([id, value]): Relation[] => {
    const spec = textOf(value);
    if (spec === undefined || spec === 'none') return [];
    // An address or another provider's release says where to get the mod, not which versions fit.
    return [{ kind: 'needs', id, range: spec.includes(':') ? undefined : flaws.attempt(() => rangeOf('npm', spec)) }];
  });
  const mod = newMod(required(about.name, 'package.name'), textOf(about.version) ?? '', {
    description: textOf(about.description),
    authors: textsOf(about.author).map((author) => author.split(' <', 1)[0] ?? author),
    contact: linksOf({ homepage: about.homepage, sources: about.source }),
    licence: textOf(about.license),
    relations,
  });
  return { mods: [mod], nested: [], flaw: flaws.first };
}
