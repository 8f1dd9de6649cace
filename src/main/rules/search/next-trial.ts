// Mods are lined up so that each comes after those that it needs, which makes every beginning of the line launchable.
// Halving finds the shortest beginning that fails, and its last mod is a culprit. If that mod does not fail alone, it
// stays on while the line before it is searched in the same way for its partner.
import { withNeeds } from './needs';

/** Mods are numbered from 0. */
export interface Search {
  needs: number[][];
  /** The likeliest mod, and then others to try early. Each list costs one more run where it is wrong. */
  hints: number[][];
  answers: { on: number[]; failed: boolean }[];
  /** Begins with every mod on. Otherwise the failure is taken on trust until no smaller set shows it. */
  confirmsFirst: boolean;
}

export type Step =
  | { kind: 'trial'; on: Set<number>; runsLeft: number }
  | { kind: 'found'; culprits: number[] }
  | { kind: 'no-failure' | 'not-a-mod' | 'unclear' };

/** More than this points at a failure that comes and goes by itself. */
const MOST_CULPRITS = 5;

/** Mods that need each other form one group. `ends` are the places in the line at which the hints end. */
function lineUp({ needs, hints }: Search): { groups: number[][]; ends: number[] } {
  const closures = needs.map((_, mod) => withNeeds(needs, [mod]));
  const sizeOf = (mod: number) => closures[mod]?.size ?? 0;
  const placed = new Set<number>();
  const groups: number[][] = [];
  const ends = [...hints, [...needs.keys()]].map((mods) => {
    for (const mod of [...withNeeds(needs, mods)].sort((a, b) => sizeOf(a) - sizeOf(b))) {
      const group = [...(closures[mod] ?? [])].filter((it) => !placed.has(it));
      for (const it of group) placed.add(it);
      if (group.length > 0) groups.push(group);
    }
    return groups.length;
  });
  return { groups, ends: ends.slice(0, -1).filter((end) => end > 0) };
}

/** What to try next, or the result. It follows from the answers alone, so a search can be taken up at any point. */
export function nextStep(search: Search): Step {
  const { groups, ends } = lineUp(search);
  const bad = search.answers.filter(({ failed }) => failed).map(({ on }) => on);
  const good = search.answers.filter(({ failed }) => !failed).map(({ on }) => new Set(on));
  const culprits: number[][] = [];

  for (let length = groups.length; culprits.length <= MOST_CULPRITS;) {
    const kept = withNeeds(search.needs, culprits.flat());
    const placeOf = new Map(groups.flatMap((group, i) => group.map((mod) => [mod, kept.has(mod) ? 0 : i + 1])));
    const mods = [...placeOf.keys()];
    const placesOf = (some: number[]) => some.map((mod) => placeOf.get(mod) ?? 0);
    // A set that holds a failing one fails too, and one within a good one is good.
    const failing = Math.min(...bad.map((on) => Math.max(0, ...placesOf(on))));
    const passing = Math.max(
      -1,
      ...good.map((on) => Math.min(length + 1, ...placesOf(mods.filter((it) => !on.has(it)))) - 1),
    );
    const high = Math.min(failing, length);
    const trial = (end: number): Step => ({
      kind: 'trial',
      on: new Set(mods.filter((mod) => (placeOf.get(mod) ?? 0) <= end)),
      runsLeft: end === 0 ? 1 : Math.ceil(Math.log2(Math.max(high - passing, 1))) + 1,
    });

    if (passing >= high) return { kind: bad.length === 0 ? 'no-failure' : 'unclear' };
    if (bad.length === 0 && (search.confirmsFirst || passing === high - 1)) return trial(high);
    if (high === 0) return culprits[0] ? { kind: 'found', culprits: culprits.flat() } : { kind: 'not-a-mod' };
    if (culprits[0] && passing < 0) return trial(0);
    if (high - passing > 1) {
      const hinted = high === ends[0] ? high - 1 : ends.find((end) => end > passing && end < high);
      return trial(hinted ?? Math.ceil((passing + high) / 2));
    }
    culprits.push(groups[high - 1] ?? []);
    length = high - 1;
  }
  return { kind: 'unclear' };
}
