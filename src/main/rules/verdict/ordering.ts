import type { Problem } from '../../../shared/problem';
import { disableFix, filesOf } from './labels';
import { addTo, type Copy, type Holder } from './setup';

/** A mod, or by its name a fixed place in the load order, such as the loader's own. */
export type Step = Copy | string;

/** For each step, those that must come before it. */
export class LoadOrder {
  private readonly before = new Map<Step, Step[]>();

  add(earlier: Step | undefined, later: Step | undefined): void {
    if (earlier && later && earlier !== later) addTo(this.before, later, earlier);
  }

  /** Adds what the mods ask for. `stepOf` gives what stands for a mod, and `targetOf` for an id that one names. */
  follow(
    copies: readonly Copy[],
    targetOf: (id: string) => Step | undefined,
    stepOf = (copy: Copy): Step => copy,
    relationsOf = (copy: Copy) => copy.relations,
  ): this {
    for (const copy of copies) {
      for (const { id, order } of relationsOf(copy)) {
        if (order === 'after') this.add(targetOf(id), stepOf(copy));
        else if (order) this.add(stepOf(copy), targetOf(id));
      }
    }
    return this;
  }

  /** Rings of steps that each must come after the next. No mod is in two, so one mistake is told once. */
  cycles(starts: readonly Step[]): Step[][] {
    const cycles: Step[][] = [];
    const [visited, reported] = [new Set<Step>(), new Set<Step>()];
    for (const start of starts) {
      // An explicit path, since a chain of thousands of mods would overflow the stack.
      const path = visited.has(start) ? [] : [start];
      visited.add(start);
      for (let last = path.at(-1); last; last = path.at(-1)) {
        const next = this.before.get(last)?.pop();
        if (!next) path.pop();
        else if (!visited.has(next)) {
          visited.add(next);
          path.push(next);
        } else if (path.includes(next)) {
          const cycle = path.slice(path.indexOf(next));
          if (!cycle.some((step) => reported.has(step))) cycles.push(cycle);
          for (const step of cycle) reported.add(step);
        }
      }
    }
    return cycles;
  }
}

/** The rings among mods whose order is just what they ask for. */
export const orderingCycles = (loaded: readonly Copy[], present: Map<string, Holder[]>): Copy[][] =>
  new LoadOrder().follow(loaded, (id) => present.get(id)?.[0]?.copy).cycles(loaded) as Copy[][];

export function cycleProblem(cycle: Step[], severity: Problem['severity']): Problem {
  const mods = cycle.filter((step) => typeof step !== 'string');
  const [first, second] = mods;
  const start = first ? cycle.indexOf(first) : 0;
  const waitsFor = [...cycle.slice(start + 1), ...cycle.slice(0, start + 1)].map((step) =>
    typeof step === 'string' ? step : step.mod.name,
  );
  return {
    severity,
    code: 'order-cycle',
    mod: first?.mod.id ?? null,
    other: second?.mod.id ?? null,
    message: `${first?.mod.name} must load after ${waitsFor.join(', which must load after ')}, so none of them can go first.`,
    files: filesOf(mods.map(({ top }) => top)),
    fix: first && disableFix(first.top),
  };
}
