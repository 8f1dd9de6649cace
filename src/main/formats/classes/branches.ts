// Follows a method's forward jumps in one pass, to tell what always runs and what stands behind a test for a mod or side.
import { garbled } from './constant-pool';

const LONGEST_METHOD = 0xffff;
const DEEPEST_GUARD = 8;

/** By position: one more than the position of the first jump to it. */
const jumpedFrom = new Int32Array(LONGEST_METHOD + 1);
/** By position: what is known to be there when that first jump is taken. */
const jumpProves = new Int32Array(LONGEST_METHOD + 1);

export class Branches {
  /** The first `depth` are what must be there for the current instruction to run. */
  readonly guards = new Int32Array(DEEPEST_GUARD);
  depth = 0;
  /** The position from which each of them holds. */
  private readonly starts = new Int32Array(DEEPEST_GUARD);
  private length = 0;
  /** Everything before this position can be jumped over. */
  private skippableUntil = 0;

  startMethod(length: number): void {
    if (length > LONGEST_METHOD) throw garbled();
    jumpedFrom.fill(0, 0, this.length);
    this.length = length;
    this.skippableUntil = 0;
    this.depth = 0;
  }

  isConditional(position: number): boolean {
    return position < this.skippableUntil;
  }

  isTarget(position: number): boolean {
    return jumpedFrom[position] !== 0;
  }

  /** Arrives at the target of a jump. `fallsIn`: the instruction before leads here too. */
  arrive(position: number, fallsIn: boolean): void {
    const from = (jumpedFrom[position] ?? 0) - 1;
    while (this.depth > 0 && (this.starts[this.depth - 1] ?? 0) > from) this.depth--;
    if (!fallsIn) this.guard(jumpProves[position] ?? 0, position);
  }

  jump(from: number, target: number, proves = 0): void {
    if (target <= from) return;
    if (target >= this.length) throw garbled();
    if (target > this.skippableUntil) this.skippableUntil = target;
    const isFirst = jumpedFrom[target] === 0;
    if (isFirst) jumpedFrom[target] = from + 1;
    jumpProves[target] = isFirst ? proves : 0;
  }

  guard(needs: number, start: number): void {
    if (needs === 0 || this.depth === DEEPEST_GUARD) return;
    this.guards[this.depth] = needs;
    this.starts[this.depth++] = start;
  }

  /** After a return, nothing more is sure to run. */
  leave(): void {
    this.skippableUntil = this.length;
  }
}
