// A verdict needs the jar, and dozens of jars take a while. Meanwhile there are rows and changelogs to read.
import { setMaxListeners } from 'node:events';
import { explain } from '../../../shared/errors';
import type { Progress, Task } from '../../../shared/progress';
import type { PendingUpdate, PlanChoices, ReviewScope, UpdatePlan } from '../../../shared/updates';
import type { Game } from '../../game/instances/game';
import { BARE_PLAN, byName } from './bare-plan';
import { isCandidate, type PlanMod } from './plan-mod';
import { reviewUpdates, type Review } from './review';

const SHOW_EVERY_MS = 200;
/** Jars from the cache are all read within this, and then need no plan but the last. */
const VET_AFTER_MS = 300;
/** A plan on the way is followed by a pause as long as itself, up to this. The first is the slow one: it reads all code. */
const LONGEST_PAUSE_MS = 1500;

interface Options {
  choices?: PlanChoices;
  /** Gets each plan on the way, with `pending`. Its updates are safe together, and `review` can install them. */
  show: (plan: UpdatePlan, review: Review) => void;
  /** Gets the review as soon as a source has answered, also after `stop`. */
  onReview?: (review: Review) => void;
}

/** Makes a review and its plan, and shows what is known of that plan as it grows. */
export class PlanInSteps {
  /** Rejects as `cancelled` after `stop`, once nothing is under way any more. */
  readonly finished: Promise<{ review: Review; plan: UpdatePlan }>;
  private readonly rows = new Map<string, { row: PendingUpdate; download: AbortController; arrived: Promise<void> }>();
  private readonly asking = new AbortController();
  private readonly planning = new AbortController();
  private review: Review | undefined;
  private keeps: (planMod: Pick<PlanMod, 'mode'>) => boolean = () => true;
  private vetted = { keys: new Set<string>(), plan: BARE_PLAN };
  private vetting: Promise<void> | undefined;
  private showTimer: NodeJS.Timeout | undefined;
  private vetTimer: NodeJS.Timeout | undefined;
  private vetAfter = VET_AFTER_MS;
  private vetsEarly = true;
  private isOver = false;

  constructor(
    game: Game,
    scope: ReviewScope,
    private readonly options: Options,
    private readonly task: Task,
  ) {
    const cancel = () => this.stop();
    if (task.signal?.aborted) cancel();
    task.signal?.addEventListener('abort', cancel);
    this.finished = this.run(game, scope).finally(() => {
      this.isOver = true;
      clearTimeout(this.showTimer);
      clearTimeout(this.vetTimer);
      task.signal?.removeEventListener('abort', cancel);
    });
  }

  /** Whether it waits for some mod's newest version. */
  get isDownloading(): boolean {
    return [...this.rows.values()].some(
      ({ row, download }) => (row.state === 'queued' || row.state === 'downloading') && !download.signal.aborted,
    );
  }

  /** Gives up on the whole plan. The downloads of the mods that `keeps` names run to their end. */
  stop(keeps?: typeof this.keeps): void {
    this.keeps = keeps ?? (() => false);
    if (!keeps) this.asking.abort();
    this.planning.abort();
    for (const { row, download } of this.rows.values()) if (!this.keeps(row)) download.abort();
  }

  private under({ signal }: AbortController): Task {
    setMaxListeners(0, signal);
    return { ...this.task, signal };
  }

  private async run(game: Game, scope: ReviewScope) {
    const asked = reviewUpdates(game, scope, this.under(this.asking), (early) => this.fetchAll(early));
    const review = await asked.catch((error: unknown) => {
      this.stop();
      throw error;
    });
    this.fetchAll(review);
    await Promise.all([...this.rows.values()].map(({ arrived }) => arrived));
    clearTimeout(this.vetTimer);
    this.vetsEarly = false;
    await this.vetting;
    if (this.planning.signal.aborted) throw explain(this.planning.signal.reason);
    return { review, plan: await review.plan(this.options.choices, this.under(this.planning)) };
  }

  private fetchAll(review: Review): void {
    this.review = review;
    this.options.onReview?.(review);
    const { untick = [], force = [], pick = {} } = this.options.choices ?? {};
    const isChosenFor = (key: string) => untick.includes(key) || force.includes(key) || Object.hasOwn(pick, key);
    const fresh = review
      .waiting()
      .filter((one) => !this.rows.has(one.about.key) && !isChosenFor(one.about.key) && this.keeps(one));
    // In the order of the list, which then fills in from the top.
    for (const planMod of fresh.sort((a, b) => byName(a.about, b.about))) this.fetch(planMod);
    if (fresh.length > 0) this.showSoon(0);
  }

  private fetch({ about, mode, releases }: PlanMod): void {
    const { size, branch = about.branch } = releases.listed?.() ?? {};
    const versions = releases.versions();
    const to = versions[0] ?? '';
    const row: PendingUpdate = { ...about, mode, branch, to, versions, size, notes: [], received: 0, state: 'queued' };
    const download = new AbortController();
    const onProgress = (progress: Progress) => {
      this.task.onProgress?.(progress);
      if (progress.unit !== 'bytes') return;
      Object.assign(row, { state: 'downloading', received: progress.done, size: progress.total ?? row.size });
      this.showSoon();
    };
    const task = { ...this.under(download), onProgress };
    const read = releases.notes(undefined, task).then((notes) => {
      row.notes = notes;
      this.showSoon();
    });
    const fetched = releases.candidateAt(0, task, { pastSkipped: false }).then((found) => {
      // A library that its page newly requires takes another download, which would hold up every other verdict.
      const state = isCandidate(found) && found.newNeeds?.length ? 'undecided' : 'checking';
      Object.assign(row, { state, received: row.size ?? 0 });
      this.showSoon();
      this.vetSoon();
    });
    // Whatever went wrong here comes up again in the plan.
    this.rows.set(about.key, { row, download, arrived: Promise.allSettled([read, fetched]).then(() => undefined) });
  }

  private arrivedKeys(): string[] {
    return [...this.rows].flatMap(([key, { row }]) => (row.state === 'checking' ? key : []));
  }

  private vetSoon(): void {
    if (this.vetTimer || !this.vetsEarly || this.arrivedKeys().length === this.vetted.keys.size) return;
    this.vetTimer = setTimeout(() => {
      this.vetting = this.vet().then(() => {
        this.vetTimer = undefined;
        this.vetSoon();
      });
    }, this.vetAfter);
  }

  private async vet(): Promise<void> {
    const among = this.arrivedKeys();
    const started = performance.now();
    const plan = await this.review?.plan({ among, newestOnly: true }, this.under(this.planning)).catch(() => undefined);
    this.vetAfter = Math.min(Math.max(performance.now() - started, VET_AFTER_MS), LONGEST_PAUSE_MS);
    // After a failure the last plan gives the error, and none is tried before it.
    if (!plan) this.vetsEarly = false;
    else this.vetted = { keys: new Set(among), plan };
    this.showSoon();
  }

  private showSoon(ms = SHOW_EVERY_MS): void {
    if (this.isOver) return;
    if (ms === 0) clearTimeout(this.showTimer);
    else if (this.showTimer) return;
    this.showTimer = setTimeout(() => {
      this.showTimer = undefined;
      if (this.review && !this.planning.signal.aborted) this.options.show(this.soFar(), this.review);
    }, ms);
  }

  private soFar(): UpdatePlan {
    const { keys, plan } = this.vetted;
    // What does not fit yet may fit with an update that is still on its way, or in an older version.
    const undecided = new Set(plan.held.flatMap(({ key, cause }) => (cause === 'breaks' ? key : [])));
    const pending = [...this.rows].flatMap(([key, { row }]): PendingUpdate[] => {
      if (undecided.has(key)) return [{ ...row, state: 'undecided' }];
      return keys.has(key) ? [] : [{ ...row }];
    });
    return { ...plan, held: plan.held.filter(({ key }) => !undecided.has(key)), pending: pending.sort(byName) };
  }
}
