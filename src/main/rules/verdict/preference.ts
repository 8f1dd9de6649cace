import { compareText } from '../../../shared/versions/matcher';
import { groupBy, holdersOf, idsOf, type Copy } from './setup';

type Compare = (a: string, b: string) => number;

function byRank(a: Copy, b: Copy, compare: Compare): number {
  const order =
    Math.sign(a.depth) - Math.sign(b.depth) ||
    compareText(a.mod.id, b.mod.id) ||
    compare(b.mod.version, a.mod.version) ||
    a.depth - b.depth;
  if (order !== 0 || a.depth === 0) return order;
  const better = (best: Copy, parent: Copy) => (byRank(parent, best, compare) < 0 ? parent : best);
  const [parentOfA, parentOfB] = [a.parents.reduce(better), b.parents.reduce(better)];
  return parentOfA === parentOfB ? 0 : byRank(parentOfA, parentOfB, compare);
}

/**
 * Copies from most to least wanted: top-level before nested, then by id, then newest first. Where different mods
 * answer to one id, the newer goes ahead of the older, but never ahead of a better copy of itself.
 */
export function inPreferredOrder(copies: readonly Copy[], compare: Compare): Copy[] {
  const better = (a: Copy, b: Copy) => byRank(a, b, compare);
  // The engine sorts the ids itself, which leaves few comparisons to the slower `byRank`.
  const sorted = (tier: Copy[]) => {
    const byId = groupBy(tier, (copy) => copy.mod.id);
    const ranked: Copy[] = [];
    [...byId.keys()].sort().forEach((id) =>
      byId
        .get(id)
        ?.sort(better)
        .forEach((copy) => ranked.push(copy)),
    );
    return ranked;
  };
  const order = sorted(copies.filter(({ depth }) => depth === 0)).concat(
    sorted(copies.filter(({ depth }) => depth > 0)),
  );
  const contested = new Set(order.filter(({ mod }) => mod.provides.length > 0).flatMap(idsOf));
  const involved = order.filter(({ mod }) => contested.has(mod.id));
  const holders = holdersOf(involved);
  involved.forEach((copy) => {
    const place = order.indexOf(copy);
    const rivals = new Set(idsOf(copy).flatMap((id) => holders.get(id)?.map((holder) => holder.copy) ?? []));
    let target = place;
    for (let earlier = place - 1; earlier >= 0; earlier--) {
      const rival = order[earlier];
      if (!rival || !rivals.has(rival)) continue;
      const isSameTier = Math.sign(rival.depth) === Math.sign(copy.depth);
      if (!isSameTier || rival.mod.id === copy.mod.id || compare(rival.mod.version, copy.mod.version) >= 0) break;
      target = earlier;
    }
    order.splice(target, 0, ...order.splice(place, 1));
  });
  return order;
}
