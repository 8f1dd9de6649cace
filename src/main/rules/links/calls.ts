import type { Entrypoint } from '../../formats/classes/facts';
import { KIND_MASK, PUT_STATIC, TYPE } from '../../formats/classes/layout';
import type { Link, ModClass } from './jar-code';
import type { Lookup, Member } from './lookup';

/** The class and those of its supertypes that are in its own jar. */
export function ownFamilyOf(type: ModClass): Set<ModClass> {
  const family = new Set([type]);
  for (const { supertypes } of family) {
    for (const name of supertypes) {
      const own = type.jar.byName.get(name);
      if (own) family.add(own);
    }
  }
  return family;
}

/** The method of the link's own jar that it calls. */
export function calleeOf(link: Link): Member | undefined {
  const kind = link.kind & KIND_MASK;
  const owner = kind > PUT_STATIC && kind < TYPE && link.jar.classNumbered(link.owner);
  if (!owner) return undefined;
  const own = owner.declared(link);
  if (own >= 0) return { type: owner, member: own };
  for (const type of ownFamilyOf(owner)) {
    const member = type.declared(link);
    if (member >= 0) return { type, member };
  }
  return undefined;
}

export const isInForce = ({ family, path }: Lookup, { family: own, side = path.setup.side }: Entrypoint): boolean =>
  own === family && side === path.setup.side;
