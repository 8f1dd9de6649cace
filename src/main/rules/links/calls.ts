import type { Entrypoint } from '../../formats/classes/facts';
import { KIND_MASK, PUT_STATIC, TYPE } from '../../formats/classes/layout';
import type { Link } from './jar-code';
import type { Lookup, Member } from './lookup';

/** The method of the link's own jar that it calls. */
export function calleeOf(link: Link): Member | undefined {
  const kind = link.kind & KIND_MASK;
  const owner = kind > PUT_STATIC && kind < TYPE && link.jar.classNumbered(link.owner);
  if (!owner) return undefined;
  for (const type of owner.ownFamily) {
    const member = type.declared(link);
    if (member >= 0) return { type, member };
  }
  return undefined;
}

export const isInForce = ({ family, path }: Lookup, { family: own, side = path.setup.side }: Entrypoint): boolean =>
  own === family && side === path.setup.side;
