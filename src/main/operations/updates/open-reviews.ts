// The reviews that the window is showing, which it names by number.
import type { Changed, GameSummary, Reviewed } from '../../../shared/api';
import { LoadstoneError, failureText } from '../../../shared/errors';
import { groupProblems } from '../../../shared/problem-groups';
import type { Task } from '../../../shared/progress';
import type { PlanChoices, PlannedUpdate, ReviewScope, UpdatePlan } from '../../../shared/updates';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import type { Game } from '../../game/instances/game';
import type { Context } from '../declare';
import { consentFor } from '../sources/consent';
import { countUpdates } from './count';
import { PlanInSteps } from './plan-in-steps';
import type { Review } from './review';

/** The Updates view and a dialog each hold one; the rest are those that newer checks have replaced. */
const KEPT = 6;
const reviews = new Map<number, Review>();

function reviewNumbered(id: number): Review {
  const review = reviews.get(id);
  if (!review)
    throw new LoadstoneError('review-expired', 'This list of updates is too old.', {
      remedy: 'Check for updates again.',
    });
  reviews.delete(id);
  reviews.set(id, review);
  return review;
}

/** A mod that is not installed has no jar in the game folder from which the page could ask for its icon. */
function withNewIcons(review: Review, plan: UpdatePlan): UpdatePlan {
  const pictured = <Offer extends Pick<PlannedUpdate, 'key' | 'icon'>>(offer: Offer): Offer =>
    offer.icon ? offer : { ...offer, iconUrl: review.iconOf(offer.key) };
  return { ...plan, updates: plan.updates.map(pictured), held: plan.held.map(pictured) };
}

type Shown = Pick<PlannedUpdate, 'key' | 'to'>[];

const inShort = (updates: Shown) => JSON.stringify(updates.map(({ key, to }) => [key, to]).sort());

export async function summarize(game: Game, { task, isSample }: Context): Promise<GameSummary> {
  if (!game.platform) return { errors: 0, waiting: 0, failed: false };
  const { problems } = healthOf(await readFolder(game, task));
  const errors = groupProblems(problems).filter((problem) => problem.severity === 'error').length;
  return { errors, ...(await countUpdates(game, consentFor(isSample(game.dir)), task)) };
}

export async function startReview(game: Game, scope: ReviewScope, context: Context): Promise<Reviewed> {
  const { call, task, log, isSample } = context;
  const { without, awaitingConsent } = consentFor(isSample(game.dir));
  const open = (review: Review, plan: UpdatePlan): Reviewed => {
    reviews.set(call, review);
    for (const id of [...reviews.keys()].slice(0, -KEPT)) reviews.delete(id);
    return { review: call, plan: withNewIcons(review, plan), awaitingConsent };
  };
  const show = (early: UpdatePlan, review: Review) => context.partial(open(review, early));
  const { review, plan } = await new PlanInSteps(game, { ...scope, without }, { show }, task).finished;
  for (const { source, failure } of plan.failures) log(`${source} failed (${failure.code}): ${failureText(failure)}`);
  return open(review, plan);
}

export async function replan(id: number, choices: PlanChoices, task: Task): Promise<UpdatePlan> {
  const review = reviewNumbered(id);
  return withNewIcons(review, await review.plan(choices, task));
}

/** Skips a version and plans again from what is known. There is no plan where the folder needs a new check. */
export async function skipInReview(
  game: Game,
  { review: id, key, version }: { review: number; key: string; version: string },
  task: Task,
): Promise<Changed & { plan?: UpdatePlan }> {
  const { skipVersion } = await import('../settings/change');
  const write = () => skipVersion(game, key, version);
  const { result, isCurrent } = await reviewNumbered(id).skip(key, version, write);
  return { entry: result.entry, notes: result.warnings, plan: isCurrent ? await replan(id, {}, task) : undefined };
}

export async function applyReview(id: number, choices: PlanChoices, shown: Shown, task: Task): Promise<Changed> {
  const review = reviewNumbered(id);
  // A download that failed a moment ago may work now, and the user has not agreed to what it would bring.
  if (inShort((await review.plan(choices, task)).updates) !== inShort(shown)) {
    throw new LoadstoneError('plan-changed', 'The list of updates has changed.', {
      remedy: 'Nothing was installed. Look at it again.',
    });
  }
  return { entry: (await review.apply(choices, task)).entry };
}
