import { VETTED_WORDS } from '../../shared/coverage';
import type { PendingUpdate, PlannedUpdate, UpdatePlan } from '../../shared/updates';
import { styled, type Line } from './output';
import { change, noteLines } from './plan-lines';

/** A plan from the cache is whole within this, and is then printed just once. */
const QUIET_MS = 700;

/** What to print while a plan is being made: each row with its changelog at once, and its verdict when there is one. */
export class EarlyLines {
  /** By key: the changelogs that were printed. */
  private readonly printed = new Map<string, string[]>();
  private readonly judged = new Set<string>();
  private latest: UpdatePlan | undefined;
  private quiet: NodeJS.Timeout | undefined;

  constructor(
    private readonly flags: { changelogs: boolean },
    private readonly print: (lines: Line[]) => void,
  ) {}

  show(plan: UpdatePlan): void {
    this.latest = plan;
    this.quiet ??= setTimeout(() => this.printNews(), QUIET_MS);
    if (this.printed.size > 0 || plan.pending?.some(({ state }) => state === 'downloading')) this.printNews();
  }

  private printNews(): void {
    const { pending = [], updates = [] } = this.latest ?? {};
    const rows = pending.filter(({ key }) => !this.printed.has(key)).flatMap((row) => this.rowLines(row));
    const verdicts = updates.filter(({ key }) => this.printed.has(key) && !this.judged.has(key));
    for (const { key } of verdicts) this.judged.add(key);
    this.print([
      ...(rows.length > 0 ? ['Found, and not checked yet:', ...rows, ''] : []),
      ...verdicts.map(({ name, to, vetted }) => [
        styled('green', 'Fits: '),
        `${name} ${to} `,
        styled('dim', `(${VETTED_WORDS[vetted]})`),
      ]),
    ]);
  }

  end(): void {
    clearTimeout(this.quiet);
    if (this.judged.size > 0) this.print(['']);
  }

  isRead({ key, notes }: PlannedUpdate): boolean {
    const texts = this.printed.get(key);
    return texts !== undefined && notes.every(({ text }) => texts.includes(text));
  }

  private rowLines({ key, name, from, to, source, branch, notes }: PendingUpdate): Line[] {
    this.printed.set(
      key,
      notes.map(({ text }) => text),
    );
    const facts = branch === 'stable' ? source : `${source}, ${branch}`;
    return [
      ['  ', styled('bold', name), ` ${change(from, to)}  `, styled('dim', facts)],
      ...(this.flags.changelogs ? noteLines(notes) : []),
    ];
  }
}
