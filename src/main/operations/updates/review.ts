import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { LoadstoneError, codeOf } from '../../../shared/errors';
import type { ChangeItem, HistoryEntry } from '../../../shared/history';
import type { Task } from '../../../shared/progress';
import type { PlanChoices, ReviewScope, UpdatePlan } from '../../../shared/updates';
import type { Edit } from '../../system/files/edit';
import { readIcon } from '../../game/folder/icons';
import type { Game } from '../../game/instances/game';
import { BARE_PLAN, byName } from './bare-plan';
import { chosenIn } from '../../rules/plan/selection';
import { skippedHold } from './listed-releases';
import { identityIn, type Candidate, type PlanMod } from './plan-mod';
import { surveyFolder, type Survey } from './survey';
import { identityOf } from '../../rules/plan/verdict';

/** One look at what is waiting. Its plans differ only by the user's choices, for as long as the folder stays the same. */
export interface Review {
  /** Fetches what it needs into the cache, and changes nothing in the game folder. */
  plan(choices?: PlanChoices, task?: Task): Promise<UpdatePlan>;
  /**
   * The plan with the edits that carry it out. Unless something is picked or forced, a version that `plan` never
   * showed is left out.
   * If the folder has changed, the plan is made again. Where that gives
   * another one, this fails with `plan-changed`, and `plan` gives the new one to show.
   */
  prepare(choices?: PlanChoices, task?: Task): Promise<{ plan: UpdatePlan; items: ChangeItem[]; edits: Edit[] }>;
  /** As `prepare`, and commits the edits as one change that can be undone. */
  apply(choices?: PlanChoices, task?: Task): Promise<{ plan: UpdatePlan; entry?: HistoryEntry }>;
  /** The mods that seem to have an update, going by the sources' labels. */
  waiting(): PlanMod[];
  /**
   * Runs `write`, which records that this version is skipped, and holds the mod back in the plans that follow.
   * `isCurrent` is false where something else has changed in the folder too.
   */
  skip<Result>(
    key: string,
    version: string,
    write: () => Promise<Result>,
  ): Promise<{ result: Result; isCurrent: boolean }>;
  /** The icon, as a data URL, in the jar that a plan has offered for this mod. */
  iconOf(key: string): string | undefined;
}

interface Draft {
  plan: UpdatePlan;
  candidates: (Candidate & { key: string })[];
}

async function draftOf(survey: Survey, choices: PlanChoices, task: Task): Promise<Draft> {
  // Most starts find nothing new, and should not pay for the planner or for a verdict that nobody reads.
  if (survey.scope.boot && survey.planMods.length === 0) {
    return {
      plan: { ...BARE_PLAN, failures: survey.failures, unchecked: [...survey.unchecked].sort(byName) },
      candidates: [],
    };
  }
  const [{ decide }, { describePlan }] = await Promise.all([import('./decide'), import('./plan')]);
  const decision = await decide(survey, choices, task);
  const candidates = chosenIn(decision.selection).map(([{ key }, candidate]) => ({ ...candidate, key }));
  return { plan: await describePlan(survey, decision, task), candidates };
}

/** What the user agreed to: these bytes in place of those, with this outcome. */
function essence({ plan: { verdict }, candidates }: Draft): string {
  const swaps = candidates.map(({ sha1, replaces, jar }) => `${replaces?.sha1} ${sha1} ${jar.enabled}`);
  return JSON.stringify([swaps.sort(), verdict.launches, verdict.added.map(identityOf).sort()]);
}

/** `onEarly` gets the same review each time that a source has answered. Its plans then know of no others. */
export async function reviewUpdates(
  game: Game,
  scope: ReviewScope = {},
  firstTask: Task = {},
  onEarly?: (review: Review) => void,
): Promise<Review> {
  let survey: Survey;

  /** The hashes of the jars in every plan that was given out, once there was one. */
  let shown: Set<string> | undefined;

  const offered = new Map<string, Candidate>();

  let last: { survey: Survey; choices: string; draft: Draft } | undefined;

  /** Applying follows planning with the same choices, and need not search again. */
  async function draft(given: PlanChoices, task: Task): Promise<Draft> {
    const asked = { survey, choices: JSON.stringify(given) };
    if (last?.survey === survey && last.choices === asked.choices) return last.draft;
    last = { ...asked, draft: await draftOf(survey, given, task) };
    return last.draft;
  }

  async function plan(choices: PlanChoices, task: Task): Promise<UpdatePlan> {
    const result = await draft(choices, task);
    shown = new Set([...(shown ?? []), ...result.candidates.map(({ sha1 }) => sha1)]);
    for (const candidate of result.candidates) offered.set(candidate.key, candidate);
    return result.plan;
  }

  /** Declining one update can make the planner turn to another version of its partner, which nobody has seen. */
  async function onlyShown(choices: PlanChoices, task: Task): Promise<[PlanChoices, Draft]> {
    const result = await draft(choices, task);
    const { untick = [], force = [], pick = {} } = choices;
    const unseen = result.candidates.flatMap(({ key, sha1 }) => (shown && !shown.has(sha1) ? key : []));
    if (unseen.length === 0 || force.length + Object.keys(pick).length > 0) return [choices, result];
    return onlyShown({ ...choices, untick: [...untick, ...unseen] }, task);
  }

  async function prepare(given: PlanChoices, task: Task, knownStale = false) {
    const [choices, reviewed] = await onlyShown(given, task);
    let current = reviewed;
    // The cache may have been emptied while the plan was on the screen.
    if (knownStale || survey.isStale() || reviewed.candidates.some(({ path }) => !existsSync(path))) {
      survey = await surveyFolder(game, scope, task);
      current = await draft(choices, task);
    }
    if (essence(current) !== essence(reviewed)) {
      throw new LoadstoneError('plan-changed', 'The mods changed after this plan was made, so it was made again.', {
        remedy: 'Nothing was installed. Look at the new plan.',
      });
    }
    const { editsFor, itemsOf } = await import('./changes');
    return {
      plan: current.plan,
      items: itemsOf(current.plan),
      edits: await editsFor(survey.folder, current.candidates),
    };
  }

  async function apply(choices: PlanChoices, task: Task, knownStale = false) {
    const { plan, items, edits } = await prepare(choices, task, knownStale);
    const [{ commit }, { titleOf }] = await Promise.all([
      import('../../game/transaction/transaction'),
      import('./changes'),
    ]);
    return { plan, entry: await commit(game, { kind: 'update', title: titleOf(items), items, edits }, task) };
  }

  function iconOf(key: string): string | undefined {
    const candidate = offered.get(key);
    const entry = candidate && identityIn(candidate.jar)?.icon;
    return entry && readIcon({ dir: dirname(candidate.path) }, { file: basename(candidate.path), entry });
  }

  const review: Review = {
    iconOf,
    waiting: () => survey.planMods.filter(({ hold, releases }) => !hold && releases.isWaiting()),
    async skip(key, version, write) {
      const isCurrent = !survey.isStale();
      const result = await write();
      if (isCurrent) survey.restamp();
      for (const planMod of survey.planMods) if (planMod.about.key === key) planMod.hold = skippedHold(version);
      last = undefined;
      return { result, isCurrent };
    },
    plan: (choices = {}, task = firstTask) => plan(choices, task),
    prepare: (choices = {}, task = firstTask) => prepare(choices, task),
    apply: (choices = {}, task = firstTask) =>
      apply(choices, task).catch((error) => {
        // The transaction checks each file once more, under the folder's lock.
        if (codeOf(error) !== 'folder-changed') throw error;
        return apply(choices, task, true);
      }),
  };
  survey = await surveyFolder(game, scope, firstTask, (early) => {
    survey = early;
    onEarly?.(review);
  });
  return review;
}
