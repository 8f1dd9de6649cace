import { compareText } from '../../shared/versions/matcher';
import { holdersOf, idsOf, type Copy } from './setup';

type Compare = (a: string, b: string) => number;

function byRank(a: Copy, b: Copy, compare: Compare): number {
  const order =
    Math.sign(a.depth) - Math.sign(b.depth) ||
    compareText(a.mod.id, b.mod.id) ||
    compare(b.mod.version, a.mod.version) ||
    a.depth - b.depth;
  if (order !== 0 || a.depth === 0) return order;
  const [parentOfA, parentOfB] = [a, b].map((copy) =>
    copy.parents.reduce((best, parent) => (byRank(parent, best, compare) < 0 ? parent : best)),
  );
  return parentOfA && parentOfB && parentOfA !== parentOfB ? byRank(parentOfA, parentOfB, compare) : 0;
}

/**
 * Copies from most to least wanted: top-level before nested, then by id, then newest first. Where different mods
 * answer to one id, the newer goes ahead of the older, but never ahead of a better copy of itself.
 */
export function inPreferredOrder(copies: readonly Copy[], compare: Compare): Copy[] {
  const order = [...copies].sort((a, b) => byRank(a, b, compare));
  if (order.every(({ mod }) => mod.provides.length === 0)) return order;

  const holders = holdersOf(order);
  for (const [place, copy] of [...order].entries()) {
    const rivals = new Set(idsOf(copy).flatMap((id) => holders.get(id)?.map((holder) => holder.copy) ?? []));
    if ([...rivals].every((rival) => rival.mod.id === copy.mod.id)) continue;
    let target = place;
    for (let earlier = place - 1; earlier >= 0; earlier--) {
      const rival = order[earlier];
      if (!rival || !rivals.has(rival)) continue;
      const isSameTier = Math.sign(rival.depth) === Math.sign(copy.depth);
      if (!isSameTier || rival.mod.id === copy.mod.id || compare(rival.mod.version, copy.mod.version) >= 0) break;
      target = earlier;
    }
    order.splice(target, 0, ...order.splice(place, 1));
  }
  return order;
}
