// Puts a decision into the words and lists that the window, the prompt and the terminal show.
import type { GameInfo } from '../../../shared/folder';
import { describePlatform } from '../../../shared/platform';
import type { Problem } from '../../../shared/problem';
import type { Task } from '../../../shared/progress';
import type { HeldUpdate, PlannedUpdate, UpdatePlan } from '../../../shared/updates';
import { vettingOf } from '../../game/code/vetting';
import { managedPackWarning } from '../../game/instances/managed-pack';
import { obstaclesTo, reliances } from '../../rules/plan/reasons';
import { concerns, type Slot } from '../../rules/plan/selection';
import { byName } from './bare-plan';
import type { Decision, Entry } from './decide';
import type { Candidate, Hold } from './plan-mod';
import type { Survey } from './survey';
import { compareHealth } from '../../rules/plan/verdict';

export { byName };

const REASONS_SHOWN = 3;

/** The health check words every folder as if it were the one on the disk. */
const asItWouldBe = (problem: Problem): Problem => ({
  ...problem,
  message: problem.message.replace('; you have ', '; you would have '),
});

const guessWarning = ({ platform, platformSource }: GameInfo) =>
  platform && platformSource === 'mods'
    ? [
        `These versions are for ${describePlatform(platform)}, which is only a guess from what your mods declare. Correct it if it is wrong.`,
      ]
    : [];

export async function describePlan(
  survey: Survey,
  { judge, selection, entries, pageNeeds }: Decision,
  task: Task,
): Promise<UpdatePlan> {
  const relying = reliances(judge, selection);
  const added = judge.added(selection);
  const all = () => [...entries.values()];
  const namesOf = (slots: Slot<Candidate>[]) =>
    all().flatMap((one) => (slots.includes(one) ? one.planMod.about.name : []));

  const slotsWith = (candidate: Candidate) => all().filter((one) => selection.get(one)?.option === candidate);
  const isChosen = (key?: string) => all().some((one) => one.key === key && selection.get(one)?.option);
  const unmet = pageNeeds
    .filter(({ planMod }) => !isChosen(planMod?.about.key))
    .map(({ by, name, flaw }) => {
      const says = slotsWith(by).map(({ planMod: { about } }) => `${about.source} says that ${about.name}`);
      return `${says.join()} needs ${name}, which is not installed with it. ${flaw ?? ''}`.trimEnd();
    });

  async function whyNot(entry: Entry, newest: Candidate): Promise<{ reason: string; problems: Problem[] }> {
    const remark = async ({ fix }: Problem) => {
      if (fix?.action !== 'install') return '';
      const supplier = all().find(({ key, role }) => key === fix.id && role === 'dependency');
      const hold = await supplier?.holdAt(0);
      return supplier ? ` ${hold?.reason ?? ''}`.trimEnd() : ` ${survey.newMods.whyMissing(fix.id)}`;
    };
    const obstacles = await obstaclesTo(judge, selection, entry);
    const sentences = obstacles
      .slice(0, REASONS_SHOWN)
      .map(async (one) => asItWouldBe(one).message + (await remark(one)));
    const more =
      obstacles.length > REASONS_SHOWN ? [`There are ${obstacles.length - REASONS_SHOWN} more like this.`] : [];
    const outcome =
      obstacles.length > 0 && obstacles.every(({ code }) => code === 'broken-link') ? 'crash' : 'not start';
    const reason = [`With ${newest.version} the game would ${outcome}.`, ...(await Promise.all(sentences)), ...more];
    return { reason: reason.join(' '), problems: obstacles.map(asItWouldBe) };
  }

  async function planned(entry: Entry, candidate: Candidate): Promise<PlannedUpdate> {
    const { about, mode, releases } = entry.planMod;
    const newest = await entry.option(0);
    const versions = releases.versions();
    const limit = entry.picked || candidate.formerId ? undefined : releases.flaw?.();
    const needers = relying.flatMap(([slot, needed]) => (needed === entry ? slot : []));
    const byPage = pageNeeds.flatMap(({ planMod, by }) => (planMod === entry.planMod ? slotsWith(by) : []));
    const isExtra = entry.role === 'dependency' || (byPage.length > 0 && !survey.planMods.includes(entry.planMod));
    const neededBy = isExtra ? namesOf([...needers, ...byPage]) : [];
    const needs = namesOf(relying.flatMap(([slot, needed]) => (slot === entry ? needed : [])));
    const branch = (candidate.replaces ? undefined : candidate.release?.branch) ?? about.branch;
    // A new mod's beta is tried after its stable releases, but is newer than they are.
    const isLimited = newest && newest !== candidate && branch === about.branch;
    return {
      ...about,
      mode,
      // A stable release is no beta, even for a mod that may take betas.
      branch: candidate.release?.branch ?? branch,
      to: candidate.version,
      size: candidate.jar.size,
      notes: await releases.notes(candidate, task),
      versions: versions.includes(candidate.version) ? versions : [candidate.version, ...versions],
      neededBy,
      alongWith: needs.filter((name) => !neededBy.includes(name)),
      limitedBy: isLimited ? (await whyNot(entry, newest)).reason : limit,
      forced: entry.role === 'forced' && added.some((problem) => concerns(problem, candidate)),
      vetted: candidate.vetted ?? 'declarations',
      remarks: candidate.remarks ?? [],
      isOlder: candidate.isOlder,
    };
  }

  async function held(entry: Entry): Promise<HeldUpdate[]> {
    const { about, releases, wanted } = entry.planMod;
    const newest = await entry.option(0);
    const hold: (Hold & { problems?: Problem[] }) | undefined = newest
      ? { cause: 'breaks', ...(await whyNot(entry, newest)) }
      : await entry.holdAt(0);
    const versions = releases.versions();
    // A dependency is worth a line only so that it can be ticked again, or handed over. A mod with nothing newer is not held back.
    if (!hold || (entry.role === 'dependency' && hold.cause !== 'unticked' && hold.cause !== 'manual')) return [];
    if (versions.length === 0 && !wanted && !entry.picked && !entry.planMod.unasked) return [];
    const notes = await releases.notes(newest, task);
    const reason = [hold.reason, entry.planMod.ifHeld].filter(Boolean).join(' ');
    const { cause, problems = [], url, sha1 } = hold;
    return [{ ...about, newest: newest?.version ?? versions[0], versions, notes, cause, reason, problems, url, sha1 }];
  }

  const failures = [...survey.failures];
  for (const entry of all()) {
    const { failure } = (await entry.holdAt(selection.get(entry)?.rank ?? 0)) ?? {};
    if (failure) failures.push({ source: entry.planMod.about.source, key: entry.key, failure });
  }
  const candidateOf = (entry: Entry) => selection.get(entry)?.option;
  const [chosen, left] = await Promise.all([
    Promise.all(all().flatMap((entry) => [candidateOf(entry) ?? []].flat().map((one) => planned(entry, one)))),
    Promise.all(all().flatMap((entry) => (candidateOf(entry) ? [] : [held(entry)]))),
  ]);
  const [before, after] = [judge.health(new Map()), judge.health(selection)];
  const verdict = compareHealth(before, after);
  // What the verdict newly takes on trust, such as a container whose mod is not there yet.
  const unchecked = after.notes.filter((note) => !before.notes.includes(note));
  const warning = chosen.length > 0 ? managedPackWarning(survey.folder.game) : undefined;
  return {
    updates: chosen.sort(byName),
    held: left.flat().sort(byName),
    notices: [...survey.notices].sort(byName),
    failures: [...new Map([...failures, ...survey.newMods.failures].map((one) => [JSON.stringify(one), one])).values()],
    unknown: survey.unknown,
    unknownNames: survey.unknownNames,
    unchecked: [...survey.unchecked].sort(byName),
    verdict: { ...verdict, added: verdict.added.map(asItWouldBe) },
    warnings: [
      ...guessWarning(survey.folder.game),
      ...survey.warnings,
      ...unmet,
      ...(warning ? [warning] : []),
      ...unchecked,
      ...vettingOf(survey.folder).notes(),
    ],
  };
}
