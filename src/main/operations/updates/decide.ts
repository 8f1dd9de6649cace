// Puts the user's choices and the folder's health to the planner.
import { LoadstoneError } from '../../../shared/errors';
import type { Health } from '../../../shared/problem';
import type { Task } from '../../../shared/progress';
import type { PlanChoices } from '../../../shared/updates';
import { listOf } from '../../../shared/wording';
import { vettingOf } from '../../game/code/vetting';
import type { Folder } from '../../game/folder/read-folder';
import { choose } from '../../rules/plan/choose';
import { chosenIn, Judge, type Selection, type Slot } from '../../rules/plan/selection';
import { isNamed } from './ordinary-mods';
import { pageNeedsOf, type PageNeed } from './page-needs';
import { isCandidate, type Candidate, type Hold, type PlanMod } from './plan-mod';
import type { Survey } from './survey';

export interface Entry extends Slot<Candidate> {
  planMod: PlanMod;
  /** What keeps it from having a candidate at this rank. */
  holdAt(rank: number): Promise<Hold | undefined>;
  picked: boolean;
}

export interface Decision {
  judge: Judge<Candidate>;
  selection: Selection<Candidate>;
  /** Every mod that was considered, with the dependencies that were looked up on the way. */
  entries: Map<PlanMod, Entry>;
  pageNeeds: PageNeed[];
}

/** How long a chain of libraries that only their pages name is followed. What lies beyond is named in the plan. */
const PAGE_ROUNDS = 4;

function healthWith(folder: Folder, candidates: Candidate[]): Health {
  const ordinary = candidates.filter(({ component }) => !component);
  return vettingOf(folder).health({
    remove: ordinary.flatMap(({ replaces }) => replaces?.jar.file ?? []),
    add: ordinary.map(({ jar }) => jar),
    componentJars: Object.fromEntries(
      candidates.flatMap(({ component, jar }) => (component ? [[component.slug, jar]] : [])),
    ),
  });
}

function usedAmong(folder: Folder, candidates: Candidate[]): Candidate[] {
  const jarsOf = ({ jar, replaces, component }: Candidate) =>
    [jar, replaces?.jar, component && folder.componentJars.get(component.slug)].flatMap((it) => it ?? []);
  const areUsed = vettingOf(folder).areUsed(candidates.map(jarsOf));
  return candidates.filter((_, place) => areUsed[place]);
}

function noSuchVersion({ about, releases }: PlanMod, version: string): LoadstoneError {
  const versions = releases.versions().slice(0, 10);
  if (version === about.from) return new LoadstoneError('usage', `${about.name} ${version} is installed already.`);
  return new LoadstoneError('usage', `${about.name} has no update called "${version}".`, {
    remedy:
      versions.length > 0
        ? `Choose ${listOf(versions, 'or')}.`
        : `It has no newer version. "loadstone versions ${about.key}" lists all that it has.`,
  });
}

export async function decide(survey: Survey, choices: PlanChoices, task: Task): Promise<Decision> {
  const { untick = [], force = [], among, newestOnly } = choices;
  const picks = new Map(Object.entries(choices.pick ?? {}));
  const entries = new Map<PlanMod, Entry>();

  function entryFor(planMod: PlanMod, usual: Entry['role']): Entry {
    const { about, releases, hold } = planMod;
    const { key } = about;
    const pick = picks.get(key);
    const forced = force.includes(key);
    const insists = forced || pick !== undefined;
    const pastSkipped = insists || isNamed(survey.scope, key);

    async function candidateAt(rank: number): Promise<Candidate | Hold | undefined> {
      const hasChoice = releases.versions().length > 0 || survey.scope.older?.includes(key);
      if (hold && !(insists && hasChoice)) return hold;
      if ((newestOnly || untick.includes(key)) && rank > 0) return undefined;
      if (pick !== undefined && rank > 0) return undefined;
      const found = await (pick === undefined
        ? releases.candidateAt(rank, task, { pastSkipped })
        : releases.pick(pick, task));
      if (pick !== undefined && !found) throw noSuchVersion(planMod, pick);
      if (!isCandidate(found)) return found;
      if (untick.includes(key)) return { cause: 'unticked', reason: 'You left it out.' };
      // Naming a mod says nothing about trusting a file that nobody can vouch for.
      const isAsked = insists || (!found.release?.unverified && (pastSkipped || planMod.wanted));
      if (isAsked) return found;
      return found.unlessAsked ?? (survey.scope.boot && found.atBoot) ?? found;
    }

    const chosenRole = forced ? 'forced' : planMod.wanted || insists ? 'wanted' : usual;
    const entry: Entry = entries.get(planMod) ?? {
      key,
      planMod,
      // Whatever the user says about a dependency, it comes only while something needs it.
      role: usual === 'dependency' ? usual : chosenRole,
      picked: pick !== undefined,
      async option(rank) {
        const found = await candidateAt(rank);
        if (!isCandidate(found)) return undefined;
        found.vetted = await vettingOf(survey.folder).read(found, task);
        return found;
      },
      holdAt: (rank) => candidateAt(rank).then((found) => (isCandidate(found) ? undefined : found)),
    };
    entries.set(planMod, entry);
    return entry;
  }

  const judge = new Judge<Candidate>({
    health: (candidates) => healthWith(survey.folder, candidates),
    usedAmong: (candidates) => usedAmong(survey.folder, candidates),
    async supplier(id, neededBy, isMissing) {
      if (newestOnly) return undefined;
      const references = neededBy.flatMap(({ release }) => release?.needs ?? []);
      const isThere = survey.folder.jars.some(({ mods }) => mods.some((mod) => mod.id === id));
      if (!isMissing && (isThere || references.length === 0)) return undefined;
      // At boot an update may go in unseen, so nothing comes along on the strength of its name alone.
      const found = await survey.newMods.find({ id, references, guess: isMissing && !survey.scope.boot }, task);
      const isPlanned = found && survey.planMods.some((one) => one !== found && one.about.key === found.about.key);
      return found && !isPlanned ? entryFor(found, 'dependency') : undefined;
    },
    // A forced mod goes in whatever happens, so nothing would show whether another's update is of any help.
    partners: async (problem) =>
      force.length > 0 || newestOnly
        ? []
        : (await survey.partnersIn(problem, task)).map((one) => entryFor(one, 'dependency')),
  });
  const asked = survey.planMods
    .filter(({ about }) => among?.includes(about.key) ?? true)
    .map((planMod) => entryFor(planMod, 'update'));
  const needsOf = (selection: Selection<Candidate>) =>
    pageNeedsOf(
      chosenIn(selection).map(([, candidate]) => candidate),
      survey.newMods,
      task,
    );

  // Nothing in a jar keeps such a library in the plan, so it is a slot like an update, for as long as it is asked for.
  let libraries: Entry[] = [];
  for (let round = 1; ; round++) {
    const selection = await choose(judge, [...asked, ...libraries]);
    const pageNeeds = await needsOf(selection);
    const isComing = ({ about }: PlanMod) =>
      asked.some(({ key }) => key === about.key) ||
      chosenIn(selection).some(([slot]) => slot.key === about.key && !libraries.some((one) => one === slot));
    const wanted = new Set(pageNeeds.flatMap(({ planMod }) => (planMod && !isComing(planMod) ? planMod : [])));
    const isSettled = wanted.size === libraries.length && libraries.every(({ planMod }) => wanted.has(planMod));
    if (isSettled || round === PAGE_ROUNDS) return { judge, selection, entries, pageNeeds };
    for (const { planMod } of libraries) entries.delete(planMod);
    for (const planMod of wanted) entries.delete(planMod);
    libraries = [...wanted].map((planMod) => entryFor(planMod, 'update'));
  }
}
