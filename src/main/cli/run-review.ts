// What `update`, `add` and `install` have in common: show the plan, get consent, and carry it out.
import { codeOf } from '../../shared/errors';
import type { HistoryEntry } from '../../shared/history';
import type { Task } from '../../shared/progress';
import type { PlanChoices, PlannedUpdate, ReviewScope, UpdatePlan } from '../../shared/updates';
import { countOf } from '../../shared/wording';
import { recover } from '../game/transaction/recover';
import type { Game } from '../game/instances/game';
import { PlanInSteps } from '../operations/updates/plan-in-steps';
import { reviewUpdates, type Review } from '../operations/updates/review';
import { canAsk, confirm } from './confirm';
import { EarlyLines } from './early-lines';
import { styled, type Output } from './output';
import { planLines } from './plan-lines';
import { tellConsent } from './tell-consent';

export interface ReviewFlags {
  yes?: boolean;
  dryRun?: boolean;
  force?: boolean;
  changelogs: boolean;
}

/** How often the plan is made again for a folder that keeps changing. */
const ATTEMPTS = 3;

type ShownReview = Review & { isRead?: (update: PlannedUpdate) => boolean };

/** For a person, it also makes the plan for `choices`, and meanwhile prints the updates that are on their way. */
export async function openReview(
  game: Game,
  scope: ReviewScope,
  flags: ReviewFlags,
  output: Output,
  task: Task,
  choices: PlanChoices = {},
): Promise<ShownReview> {
  await tellConsent(output);
  if (!flags.dryRun) await recover(game);
  if (output.json) return reviewUpdates(game, scope, task);
  const early = new EarlyLines(flags, (lines) => output.show(lines));
  const steps = new PlanInSteps(game, scope, { choices, show: (plan) => early.show(plan) }, task);
  const { review } = await steps.finished.finally(() => early.end());
  return { ...review, isRead: (update) => early.isRead(update) };
}

async function consents(plan: UpdatePlan, flags: ReviewFlags, output: Output): Promise<boolean> {
  if (plan.updates.length === 0 || flags.dryRun) return false;
  if (flags.yes) return true;
  const asks = canAsk();
  const agreed = asks && (await confirm(`Install ${countOf(plan.updates.length, 'mod')}?`));
  if (!agreed) output.note(asks ? 'Nothing was changed.' : 'Nothing was changed. Add --yes to install.');
  return agreed;
}

function report(plan: UpdatePlan, entry: HistoryEntry | undefined, output: Output): void {
  const { updates, held, ...rest } = plan;
  // An icon is a place in a jar, which means nothing to a script.
  const plain = <T extends { from?: string }>(one: T) => ({ ...one, from: one.from ?? null, icon: undefined });
  const data = {
    applied: entry !== undefined,
    change: entry?.id ?? null,
    updated: updates.map(plain),
    held: held.map(plain),
  };
  output.result({ ...data, ...rest, notices: plan.notices.map(plain) }, () =>
    entry ? [[styled('green', `${entry.title}.`), ' To go back, run: loadstone undo']] : [],
  );
  if (plan.failures.length > 0) output.status = 1;
}

export async function runReview(
  review: ShownReview,
  choices: PlanChoices,
  flags: ReviewFlags,
  output: Output,
  task: Task,
) {
  for (let attempt = 1; ; attempt++) {
    const plan = await review.plan(choices, task);
    if (!output.json || (canAsk() && !flags.yes && !flags.dryRun)) output.show(planLines(plan, flags, review.isRead));
    try {
      const done = (await consents(plan, flags, output))
        ? await review.apply(choices, task)
        : { plan, entry: undefined };
      report(done.plan, done.entry, output);
      return done.plan;
    } catch (error) {
      if (codeOf(error) !== 'plan-changed' || attempt === ATTEMPTS) throw error;
      output.warn('The mods changed in the meantime. This is the new plan.');
    }
  }
}
