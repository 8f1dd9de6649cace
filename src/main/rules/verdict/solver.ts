// Hand-written because the answer must be the *preferred* solution, which SAT libraries do not promise, and because
// a small one starts faster than any of them loads. It learns a clause from each dead end, which keeps it fast on
// folders where plain backtracking takes exponential time.

/** A variable's number for "true", and its negative for "false". */
export type Literal = number;

/** Shared by the solvers of one check. It counts steps and not time, so that a folder always gets the same answer. */
export interface Budget {
  steps: number;
}

export class GaveUp extends Error {}

/** A variable takes memory as well as time. */
const VARIABLE_STEPS = 100;

const slot = (literal: Literal) => (literal > 0 ? 2 * literal : 1 - 2 * literal);

export class Solver {
  /** By variable: 1, -1, or 0 while open. */
  private readonly values: number[] = [0];
  private readonly levels: number[] = [0];
  private readonly reasons: (Literal[] | undefined)[] = [undefined];
  /** By literal: the clauses to look at when it turns false. */
  private readonly watchers: (Literal[][] | undefined)[] = [undefined, undefined];
  private readonly clauses: Literal[][] = [];
  private readonly trail: Literal[] = [];
  /** Where each decision stands in the trail. */
  private readonly decisions: number[] = [];
  private propagated = 0;
  private isContradictory = false;

  constructor(private readonly budget: Budget) {}

  variable(): number {
    this.levels.push(0);
    this.reasons.push(undefined);
    this.watchers.push(undefined, undefined);
    return this.values.push(0) - 1;
  }

  /** Demands that one of `literals` holds. */
  add(literals: readonly Literal[]): void {
    const clause: Literal[] = [];
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i] ?? 0;
      const value = this.valueOf(literal);
      if (value > 0) return;
      // Only the two watched literals must differ.
      if (value === 0 && literal !== clause[0] && literal !== clause[1]) clause.push(literal);
    }
    if (clause[0] === undefined) this.isContradictory = true;
    else if (clause.length === 1) this.assign(clause[0]);
    else this.clauses.push(this.watch(clause));
  }

  /** Demands that at most one of `literals` holds, unless `excuse` does. */
  atMostOne(literals: readonly Literal[], excuse?: Literal): void {
    // `earlier` stands for: one of the literals so far holds.
    let earlier = literals[0] ?? 0;
    for (let i = 1; i < literals.length; i++) {
      const literal = literals[i] ?? 0;
      this.add(excuse ? [-literal, -earlier, excuse] : [-literal, -earlier]);
      if (i === literals.length - 1) return;
      const either = this.variable();
      this.add([-earlier, either]);
      this.add([-literal, either]);
      earlier = either;
    }
  }

  /** Demands that at most `limit` of `literals` hold. */
  atMost(limit: number, literals: readonly Literal[]): void {
    if (literals.length <= limit) return;
    // `reached[n]` stands for: more than n of the literals so far hold.
    let reached: Literal[] = [];
    for (const literal of literals) {
      const full = reached[limit - 1];
      if (limit === 0) this.add([-literal]);
      else if (full) this.add([-literal, -full]);
      const before = reached;
      reached = Array.from({ length: Math.min(before.length + 1, limit) }, (_, n) => {
        const [next, same, lower] = [this.variable(), before[n], before[n - 1]];
        if (same) this.add([-same, next]);
        this.add(lower ? [-literal, -lower, next] : [-literal, next]);
        return next;
      });
      this.spend(reached.length * VARIABLE_STEPS);
    }
  }

  /** The clauses that are left to decide, without what is settled already. */
  openClauses(): Literal[][] {
    const open = this.clauses.filter((clause) => !clause.some((literal) => this.valueOf(literal) > 0));
    return open.map((clause) => clause.filter((literal) => this.valueOf(literal) === 0));
  }

  isOpen(literal: Literal): boolean {
    return this.valueOf(literal) === 0;
  }

  /**
   * The solution that grants the first wish if any does, then the second, and so on; `undefined` if there is none.
   * Wishes are tried in order and only what follows from the clauses is learnt, so the first solution found is that one.
   */
  solve(wishes: readonly Literal[]): ((literal: Literal) => boolean) | undefined {
    const order = wishes.concat(this.values.map((_, variable) => -variable).slice(1));
    for (let next = 0; !this.isContradictory;) {
      const conflict = this.propagate();
      if (conflict) {
        if (this.decisions.length === 0) this.isContradictory = true;
        else this.learn(conflict);
        this.spend(next);
        next = 0;
        continue;
      }
      while (next < order.length && !this.isOpen(order[next] ?? 0)) next++;
      const wish = order[next];
      if (wish === undefined) {
        const values = this.values.slice();
        this.backtrack(0);
        return (literal) => (values[Math.abs(literal)] ?? 0) * literal > 0;
      }
      this.decisions.push(this.trail.length);
      this.assign(wish);
    }
    return undefined;
  }

  private valueOf(literal: Literal): number {
    return literal > 0 ? (this.values[literal] ?? 0) : -(this.values[-literal] ?? 0);
  }

  private levelOf(literal: Literal): number {
    return this.levels[Math.abs(literal)] ?? 0;
  }

  private spend(steps: number): void {
    if ((this.budget.steps -= steps) < 0) throw new GaveUp();
  }

  private assign(literal: Literal, reason?: Literal[]): void {
    const variable = Math.abs(literal);
    this.values[variable] = Math.sign(literal);
    this.levels[variable] = this.decisions.length;
    this.reasons[variable] = reason;
    this.trail.push(literal);
  }

  /** A clause needs no attention until one of its first two literals turns false. */
  private watch(clause: Literal[]): Literal[] {
    (this.watchers[slot(clause[0] ?? 0)] ??= []).push(clause);
    (this.watchers[slot(clause[1] ?? 0)] ??= []).push(clause);
    return clause;
  }

  /** Draws every forced conclusion. Gives a clause that can no longer hold, if there is one. */
  private propagate(): Literal[] | undefined {
    while (this.propagated < this.trail.length) {
      const lost = -(this.trail[this.propagated++] ?? 0);
      const watching = this.watchers[slot(lost)];
      if (!watching) continue;
      let conflict: Literal[] | undefined;
      let kept = 0;
      for (const clause of watching) {
        const other = (clause[0] === lost ? clause[1] : clause[0]) ?? 0;
        if (!conflict && this.valueOf(other) <= 0) {
          if (this.rewatch(clause, other, lost)) continue;
          if (this.valueOf(other) < 0) conflict = clause;
          else this.assign(other, clause);
        }
        watching[kept++] = clause;
      }
      this.spend(watching.length);
      watching.length = kept;
      if (conflict) return conflict;
    }
    return undefined;
  }

  private rewatch(clause: Literal[], other: Literal, lost: Literal): boolean {
    for (let i = 2; i < clause.length; i++) {
      const spare = clause[i] ?? 0;
      if (this.valueOf(spare) < 0) continue;
      clause[0] = other;
      clause[1] = spare;
      clause[i] = lost;
      (this.watchers[slot(spare)] ??= []).push(clause);
      return true;
    }
    return false;
  }

  /** Traces a conflict back to one cause at the latest decision, rules that cause out, and jumps back. */
  private learn(conflict: Literal[]): void {
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let [clause, pending, position] = [conflict, 0, this.trail.length];
    let cause: Literal;
    do {
      this.spend(clause.length);
      for (const literal of clause) {
        if (seen.has(Math.abs(literal)) || this.levelOf(literal) === 0) continue;
        seen.add(Math.abs(literal));
        if (this.levelOf(literal) === this.decisions.length) pending++;
        else earlier.push(literal);
      }
      do cause = this.trail[--position] ?? 0;
      while (!seen.has(Math.abs(cause)));
      clause = this.reasons[Math.abs(cause)] ?? [];
    } while (--pending > 0);

    earlier.sort((a, b) => this.levelOf(b) - this.levelOf(a));
    this.backtrack(this.levelOf(earlier[0] ?? 0));
    this.assign(-cause, earlier.length > 0 ? this.watch([-cause, ...earlier]) : undefined);
  }

  private backtrack(level: number): void {
    const length = this.decisions[level];
    if (length === undefined) return;
    for (const literal of this.trail.splice(length)) this.values[Math.abs(literal)] = 0;
    this.decisions.length = level;
    this.propagated = length;
  }
}
