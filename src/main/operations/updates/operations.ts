import { LoadstoneError, failureText } from '../../../shared/errors';
import type { PlannedUpdate, UpdatePlan } from '../../../shared/updates';
import { healthOf, readFolder } from '../../game/folder/read-folder';
import {
  addIndex,
  isSourceEnabled,
  listSources,
  markModrinthNoticeSeen,
  modrinthNotice,
  removeIndex,
  setSourceEnabled,
} from '../../sources/preferences';
import { countUpdates } from './count';
import { reviewUpdates, type Review } from './review';
import { isSample, reopen } from '../../desktop/app/engine/library';
import type { Operations } from '../../desktop/app/engine/operation';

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

/** No hash goes to Modrinth before the user has agreed. The sample pack talks only to its own servers. */
export function consentFor(dir: string): { without: string[]; awaitingConsent: boolean } {
  if (isSample(dir))
    return { without: listSources().flatMap(({ id, index }) => (index ? id : [])), awaitingConsent: false };
  const awaitingConsent = modrinthNotice() !== undefined;
  return { without: awaitingConsent ? ['modrinth'] : [], awaitingConsent };
}

/** A mod that is not installed has no jar in the game folder from which the page could ask for its icon. */
function withNewIcons(review: Review, plan: UpdatePlan): UpdatePlan {
  const pictured = <Offer extends Pick<PlannedUpdate, 'key' | 'icon'>>(offer: Offer): Offer =>
    offer.icon ? offer : { ...offer, iconUrl: review.iconOf(offer.key) };
  return { ...plan, updates: plan.updates.map(pictured), held: plan.held.map(pictured) };
}

const inShort = (updates: Pick<PlannedUpdate, 'key' | 'to'>[]) =>
  JSON.stringify(updates.map(({ key, to }) => [key, to]).sort());

export const updateOperations = {
  async summarize({ dir }, { task }) {
    const game = await reopen(dir);
    if (!game.platform) return { errors: 0, waiting: 0, failed: false };
    const { problems } = healthOf(await readFolder(game, task));
    const errors = problems.filter((problem) => problem.severity === 'error').length;
    return { errors, ...(await countUpdates(game, consentFor(dir), task)) };
  },
  async review({ dir, scope }, { call, task, log }) {
    const game = await reopen(dir);
    const { without, awaitingConsent } = consentFor(dir);
    const review = await reviewUpdates(game, { ...scope, without }, task);
    const plan = await review.plan({}, task);
    reviews.set(call, review);
    for (const id of [...reviews.keys()].slice(0, -KEPT)) reviews.delete(id);
    for (const { source, failure } of plan.failures) log(`${source} failed (${failure.code}): ${failureText(failure)}`);
    return { review: call, plan: withNewIcons(review, plan), awaitingConsent };
  },
  async replan({ review: id, choices }, { task }) {
    const review = reviewNumbered(id);
    return withNewIcons(review, await review.plan(choices, task));
  },
  async applyReview({ review: id, choices, shown }, { task }) {
    const review = reviewNumbered(id);
    // A download that failed a moment ago may work now, and the user has not agreed to what it would bring.
    if (inShort((await review.plan(choices, task)).updates) !== inShort(shown)) {
      throw new LoadstoneError('plan-changed', 'The list of updates has changed.', {
        remedy: 'Nothing was installed. Look at it again.',
      });
    }
    return { entry: (await review.apply(choices, task)).entry };
  },

  readSources: () => listSources(),
  readModrinthUse: ({ dir }) =>
    consentFor(dir).awaitingConsent ? 'unanswered' : isSourceEnabled('modrinth') ? 'allowed' : 'off',
  enableSource: ({ id, enabled }) => setSourceEnabled(id, enabled),
  async answerModrinthNotice({ allow }) {
    await setSourceEnabled('modrinth', allow);
    await markModrinthNoticeSeen();
  },
  addIndex: (index, { task }) => addIndex(process.env, index, task),
  removeIndex: ({ id }) => removeIndex(id),
} satisfies Partial<Operations>;
