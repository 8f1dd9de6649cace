import { existsSync } from 'node:fs';
import { LoadstoneError, codeOf } from '../../shared/errors';
import type { ChangeItem, HistoryEntry } from '../../shared/history';
import type { Task } from '../../shared/progress';
import type { PlanChoices, ReviewScope, UpdatePlan } from '../../shared/updates';
import type { Edit } from '../files/edit';
import { commit } from '../files/transaction';
import type { Game } from '../instances/game';
import { editsFor, itemsOf, titleOf } from './changes';
import { chosenIn } from './choice/selection';
import { decide } from './decide';
import { describePlan } from './plan';
import type { Candidate } from './prospect';
import { surveyFolder, type Survey } from './survey';
import { identityOf } from './verdict';

/** One look at what is waiting. Its plans differ only by the user's choices, for as long as the folder stays the same. */
export interface Review {
  /** Fetches what it needs into the cache, and changes nothing in the game folder. */
  plan(choices?: PlanChoices, task?: Task): Promise<UpdatePlan>;
  /**
   * The plan with the edits that carry it out. If the folder has changed, the plan is made again. Where that gives
   * another one, this fails with `plan-changed`, and `plan` gives the new one to show.
   */
  prepare(choices?: PlanChoices, task?: Task): Promise<{ plan: UpdatePlan; items: ChangeItem[]; edits: Edit[] }>;
  /** As `prepare`, and commits the edits as one change that can be undone. */
  apply(choices?: PlanChoices, task?: Task): Promise<{ plan: UpdatePlan; entry?: HistoryEntry }>;
}

interface Draft {
  plan: UpdatePlan;
  candidates: Candidate[];
}

async function draft(survey: Survey, choices: PlanChoices, task: Task): Promise<Draft> {
  const decision = await decide(survey, choices, task);
  const candidates = chosenIn(decision.selection).map(([, candidate]) => candidate);
  return { plan: await describePlan(survey, decision, task), candidates };
}

/** What the user agreed to: these bytes in place of those, with this outcome. */
function essence({ plan: { verdict }, candidates }: Draft): string {
  const swaps = candidates.map(({ sha1, replaces, jar }) => `${replaces?.sha1} ${sha1} ${jar.enabled}`);
  return JSON.stringify([swaps.sort(), verdict.launches, verdict.added.map(identityOf).sort()]);
}

export async function reviewUpdates(game: Game, scope: ReviewScope = {}, firstTask: Task = {}): Promise<Review> {
  let survey = await surveyFolder(game, scope, firstTask);

  async function prepare(choices: PlanChoices, task: Task, knownStale = false) {
    const reviewed = await draft(survey, choices, task);
    let current = reviewed;
    // The cache may have been emptied while the plan was on the screen.
    if (knownStale || survey.isStale() || reviewed.candidates.some(({ path }) => !existsSync(path))) {
      survey = await surveyFolder(game, scope, task);
      current = await draft(survey, choices, task);
    }
    if (essence(current) !== essence(reviewed)) {
      throw new LoadstoneError('plan-changed', 'The mods changed after this plan was made, so it was made again.', {
        remedy: 'Nothing was installed. Look at the new plan.',
      });
    }
    return {
      plan: current.plan,
      items: itemsOf(current.plan),
      edits: await editsFor(survey.folder, current.candidates),
    };
  }

  async function apply(choices: PlanChoices, task: Task, knownStale = false) {
    const { plan, items, edits } = await prepare(choices, task, knownStale);
    return { plan, entry: await commit(game, { kind: 'update', title: titleOf(items), items, edits }, task) };
  }

  return {
    plan: async (choices = {}, task = firstTask) => (await draft(survey, choices, task)).plan,
    prepare: (choices = {}, task = firstTask) => prepare(choices, task),
    apply: (choices = {}, task = firstTask) =>
      apply(choices, task).catch((error) => {
        // The transaction checks each file once more, under the folder's lock.
        if (codeOf(error) !== 'folder-changed') throw error;
        return apply(choices, task, true);
      }),
  };
}
