// The ordinary mods of a boot, through the usual plan. The player may answer before that plan is finished.
import type { BootReport } from '../../../shared/boot';
import { codeOf, toFailure, type Failure } from '../../../shared/errors';
import type { Progress, Task } from '../../../shared/progress';
import type { Answer } from '../../../shared/prompt';
import type { PlanChoices, PlannedUpdate, ReviewScope, UpdatePlan } from '../../../shared/updates';
import type { Game } from '../../game/instances/game';
import { PlanInSteps } from '../updates/plan-in-steps';
import { reviewUpdates, type Review } from '../updates/review';
import { LONGEST_WAIT_MS } from './options';

type Answers = Map<string, Answer | undefined>;

const STALLED: Failure = {
  code: 'timeout',
  message: 'The downloads of the updates are not moving, so the game starts without them.',
  remedy: 'Open Loadstone to try with more patience.',
};

const isAutomatic = ({ mode }: Pick<PlannedUpdate, 'mode'>) => mode === 'automatic';
const keysOf = (some: { key: string }[]) => some.map(({ key }) => key);

export class OrdinaryMods {
  /** As far as it is known. It stays as it is once the player has answered. */
  plan: UpdatePlan | undefined;
  onChange: () => void = () => undefined;
  /** When nothing is under way any more. It never rejects. */
  readonly settled: Promise<void>;
  /** Whether there may be something to ask, as soon as that is known. */
  readonly hasNews: Promise<boolean>;
  private readonly steps: PlanInSteps;
  private review: Review | undefined;
  /** `automatic`: only those mods were seen through. `now`: nothing more is to be downloaded. */
  private stopped: 'automatic' | 'now' | undefined;
  private stallTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly game: Game,
    private readonly scope: ReviewScope,
    private readonly report: BootReport,
    private readonly task: Task,
  ) {
    let tell: (hasNews: boolean) => void;
    this.hasNews = new Promise((resolve) => (tell = resolve));
    const show = (plan: UpdatePlan, review: Review) => {
      if (this.stopped) return;
      [this.plan, this.review] = [plan, review];
      tell(plan.pending !== undefined || plan.updates.some(({ mode }) => mode === 'ask'));
      this.onChange();
    };
    const onProgress = (progress: Progress) => {
      this.stallTimer?.refresh();
      task.onProgress?.(progress);
    };
    const onReview = (review: Review) => (this.review = review);
    this.steps = new PlanInSteps(game, scope, { show, onReview }, { ...task, onProgress });
    this.settled = this.steps.finished.then(
      ({ plan, review }) => show(plan, review),
      (error: unknown) => {
        if (codeOf(error) === 'cancelled') return;
        report.errors.push(toFailure(error));
        [this.plan, this.review] = [undefined, undefined];
        this.onChange();
      },
    );
    void this.settled.then(() => tell(false));
  }

  get isFinished(): boolean {
    return this.plan !== undefined && !this.plan.pending;
  }

  /** The player wants the game now. What is vetted by now can still be installed. */
  stopNow(): void {
    if (this.isFinished) return;
    this.stopped = 'now';
    this.steps.stop();
  }

  /** Nobody will answer, so only the mods on Automatic are worth waiting for. */
  stopAsking(): void {
    if (this.isFinished || this.stopped) return;
    this.stopped = 'automatic';
    this.steps.stop(isAutomatic);
  }

  /** Waits while nobody can press "Just play". Each of dozens of downloads may take all its patience to fail. */
  async settleUnwatched(): Promise<void> {
    const giveUp = () => {
      // A source has its own time limit, and vetting is our own work.
      if (!this.steps.isDownloading) return void this.stallTimer?.refresh();
      this.report.errors.push(STALLED);
      this.stopNow();
    };
    if (this.scope.withinMs !== undefined) this.stallTimer = setTimeout(giveUp, LONGEST_WAIT_MS);
    await this.settled;
    clearTimeout(this.stallTimer);
    this.stallTimer = undefined;
  }

  /** With `containersMoved`, the plan is made again, as other versions may fit now. */
  async apply(answers: Answers, containersMoved: boolean): Promise<void> {
    await this.settleUnwatched();
    this.task.signal?.throwIfAborted();
    try {
      if (this.review) await this.install(this.review, answers, containersMoved);
    } finally {
      // Afterwards, because it changes a file that the plan rests on.
      await this.skipDeclined(answers).catch((error: unknown) => this.report.errors.push(toFailure(error)));
    }
  }

  /** An update that waits for an answer is no reason to hold back a mod on Automatic, or to fetch anything. */
  private choicesFor(review: Review, accepted: PlannedUpdate[]): PlanChoices {
    if (this.stopped === 'now') {
      return { among: keysOf([...(this.plan?.updates.filter(isAutomatic) ?? []), ...accepted]), newestOnly: true };
    }
    const asked = this.plan?.updates.filter(({ mode }) => mode === 'ask') ?? [];
    if (!this.stopped && (!this.scope.everyMod || asked.length === accepted.length)) return {};
    const automatic = [
      ...review.waiting().map(({ about, mode }) => ({ ...about, mode })),
      ...(this.plan?.updates ?? []),
    ];
    return { among: keysOf([...automatic.filter(isAutomatic), ...accepted]) };
  }

  private async install(first: Review, answers: Answers, containersMoved: boolean): Promise<void> {
    const { game, scope, task, report, plan: shown } = this;
    const asked = shown?.updates.filter(({ mode }) => mode === 'ask') ?? [];
    const accepted = asked.filter(({ key }) => answers.get(key) === 'accept');
    const choices = this.choicesFor(first, accepted);
    const held = new Set<string>();
    const hold = ({ key, id, name }: Pick<PlannedUpdate, 'key' | 'id' | 'name'>, reason: string) => {
      if (!held.has(key)) report.held.push({ id, name, reason });
      held.add(key);
    };

    const isOpen = first.waiting().length + (shown?.updates.length ?? 0) > 0;
    const review = containersMoved && isOpen ? await reviewUpdates(game, scope, task) : first;
    const plan = choices.among?.length === 0 && this.isFinished ? undefined : await review.plan(choices, task);
    const failures = [...(shown?.failures ?? []), ...(plan?.failures ?? [])].map(({ failure }) => failure);
    report.errors.push(...new Map(failures.map((failure) => [failure.message, failure])).values());
    report.unchecked = (plan ?? shown)?.unchecked;

    const isAccepted = ({ key, to }: PlannedUpdate) => accepted.some((it) => it.key === key && it.to === to);
    const unanswered = plan?.updates.filter((it) => it.mode === 'ask' && !isAccepted(it)) ?? [];
    const done = plan?.updates.length
      ? (await review.apply({ ...choices, untick: keysOf(unanswered) }, task)).plan
      : plan;
    const updates = done?.updates ?? [];
    report.updated = updates.map(({ id, name, from, to }) => ({ id, name, from: from ?? null, to }));
    if (done && updates.length > 0) report.warnings.push(...done.warnings);

    const left = <Some extends { key: string }>(some: Some[] = []) =>
      some.filter(({ key }) => !updates.some((update) => update.key === key));
    const waits = ({ key }: { key: string }) =>
      answers.get(key) === 'decline' ? 'You left it out.' : 'It waits for your answer.';
    const unvetted = this.stopped ? first.waiting().map(({ about, mode }) => ({ ...about, mode })) : [];
    for (const one of [...unanswered, ...left(asked).filter((it) => !accepted.includes(it))]) hold(one, waits(one));
    for (const one of left([...(plan?.held ?? []), ...(done?.held ?? []), ...(shown?.held ?? [])]))
      hold(one, one.reason);
    for (const one of left(unvetted)) hold(one, isAutomatic(one) ? 'It was not checked in time.' : waits(one));
  }

  private async skipDeclined(answers: Answers): Promise<void> {
    const declined = [...(this.plan?.updates ?? []), ...(this.plan?.pending ?? [])].filter(
      ({ key, mode }) => mode === 'ask' && answers.get(key) === 'decline',
    );
    if (declined.length === 0) return;
    const [{ commit }, { skipEdit }] = await Promise.all([
      import('../../game/transaction/transaction'),
      import('../../game/settings/mod-settings-edit'),
    ]);
    const edits = [skipEdit(declined.map(({ key, to }) => ({ key, version: to })))];
    await commit(this.game, { kind: 'settings', title: '', items: [], edits, unrecorded: true });
  }
}
