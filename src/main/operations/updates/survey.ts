// Reads the folder and asks the sources. Everything after this step works from what it found.
import type { Problem } from '../../../shared/problem';
import type { Task } from '../../../shared/progress';
import type { ReviewScope, UpdatePlan } from '../../../shared/updates';
import { refuseDuringSearch } from '../../game/crashes/search-guard';
import { healthOf, type Folder } from '../../game/folder/read-folder';
import { readWatchedFolder } from '../../game/folder/watched-folder';
import type { Game } from '../../game/instances/game';
import { MOD_SETTINGS_FILE } from '../../game/settings/mod-settings';
import type { OpenSource } from '../../sources/open-sources';
import { Candidates } from './candidates';
import { sourcesFor } from './folder-sources';
import { NewMods } from './new-mods';
import { ordinaryMods, surveyMods, type OrdinaryMod } from './ordinary-mods';
import { uncheckedMods } from './unchecked-mods';
import type { PlanMod } from './plan-mod';

export interface Survey extends Pick<
  UpdatePlan,
  'notices' | 'failures' | 'unknown' | 'unknownNames' | 'unchecked' | 'warnings'
> {
  folder: Folder;
  scope: ReviewScope;
  planMods: PlanMod[];
  newMods: NewMods;
  /** Where only some mods were named: the updates of the others that a problem is about. */
  partnersIn(problem: Problem, task: Task): Promise<PlanMod[]>;
  /** Whether a file that the plan rests on has changed since. */
  isStale(): boolean;
  /** Takes the files as they are now for those that it read. For a change that the plan knows of. */
  restamp(): void;
}

function inScope({ key, mode, isSet, jar }: OrdinaryMod, { only, boot, everyMod }: ReviewScope): boolean {
  return (only?.includes(key) ?? true) && (!boot || ((isSet || everyMod === true) && mode !== 'off' && jar.enabled));
}

/** `onEarly` gets a survey with the updates that are known so far, each time that a source has answered. */
export async function surveyFolder(
  game: Game,
  given: ReviewScope,
  task: Task,
  onEarly?: (survey: Survey) => void,
): Promise<Survey> {
  refuseDuringSearch(game.dir);
  const { install = [], addFiles = [] } = given;
  const scope = { ...given, only: given.only ?? (install.length + addFiles.length > 0 ? [] : undefined) };
  const { folder, isStale, restamp } = await readWatchedFolder(game, addFiles, task);

  let opened: OpenSource[] | undefined;
  const sources = () => (opened ??= sourcesFor(folder, scope.without));
  const candidates = new Candidates(folder);

  const installed = ordinaryMods(folder, scope);
  const newMods = new NewMods(folder, installed, candidates, sources);
  const ask = (mods: OrdinaryMod[], during = task, onWaiting?: (planMods: PlanMod[]) => void) =>
    surveyMods(folder, mods, { sources: mods.length > 0 ? sources() : [], candidates, scope }, during, onWaiting);
  const bare: Survey = { ...emptySurvey(folder, scope, newMods), isStale, restamp };
  const early = { mods: bare.planMods, containers: bare.planMods };
  const found = (kind: keyof typeof early) => (planMods: PlanMod[]) => {
    early[kind] = planMods;
    onEarly?.({ ...bare, planMods: [...early.containers, ...early.mods] });
  };
  async function askForContainers(): Promise<Pick<Survey, 'planMods' | 'failures'>> {
    if (scope.boot || folder.components.length === 0) return { planMods: [], failures: [] };
    const all = await (await import('./container-mods')).surveyContainers(folder, scope, candidates, task);
    found('containers')(all.planMods);
    return all;
  }
  const [mods, containers] = await Promise.all([
    ask(
      [...installed.values()].filter((mod) => inScope(mod, scope)),
      task,
      found('mods'),
    ),
    askForContainers(),
  ]);

  const added = scope.boot ? [] : await (await import('./damaged-mods')).surveyDamaged(folder, scope, candidates, task);
  for (const path of new Set(addFiles)) added.push(await newMods.fromFile(path, task));
  for (const id of new Set(install)) {
    // The mods that miss it may have told their source which project it is.
    const missing = healthOf(folder).problems.filter(({ fix }) => fix?.action === 'install' && fix.id === id);
    const { bySource } = await ask(
      [...installed.values()].filter(({ jar }) => missing.some(({ files }) => files.includes(jar.file))),
    );
    const references = bySource.flatMap(({ known }) =>
      [...known.values()].flatMap((one) => one.installed?.needs ?? []),
    );
    added.push(await newMods.askedFor({ id, references, guess: true }, task, missing.length === 0));
  }

  const failures = [...containers.failures, ...mods.failures];
  // Unless the user named what to change, holding every mod back must not pass for a clean check.
  const unreadable = scope.only === undefined && !scope.boot ? folder.settings.failure : undefined;
  if (unreadable) failures.push({ source: MOD_SETTINGS_FILE, failure: unreadable });
  const mayPair = given.only !== undefined && !scope.boot && !scope.settings;
  const unnamed = [...installed.values()].filter((mod) => mayPair && mod.jar.enabled && !inScope(mod, scope));
  const partners = new Map<OrdinaryMod, Promise<PlanMod[]>>();
  function askOnce(mod: OrdinaryMod, during: Task): Promise<PlanMod[]> {
    const asking =
      partners.get(mod) ?? ask([mod], during).then((all) => (failures.push(...all.failures), all.planMods));
    partners.set(mod, asking);
    // A question that was cancelled has not been answered.
    asking.catch(() => partners.delete(mod));
    return asking;
  }

  const byKey = new Map([...containers.planMods, ...mods.planMods, ...added].map((one) => [one.about.key, one]));
  return {
    ...bare,
    planMods: [...byKey.values()],
    async partnersIn({ mod, other, files }, during) {
      const involved = unnamed.filter(({ key, jar }) => key === mod || key === other || files.includes(jar.file));
      return (await Promise.all(involved.map((one) => askOnce(one, during)))).flat();
    },
    notices: mods.notices,
    failures,
    unknown: mods.unknown,
    unknownNames: mods.unknown.map((key) => installed.get(key)?.mod.name ?? key),
    unchecked: await uncheckedMods(game, mods),
    warnings: unreadable ? [] : folder.settings.problems.map(({ message }) => message),
  };
}

/** One that has found nothing. */
export const emptySurvey = (folder: Folder, scope: ReviewScope, newMods: NewMods): Survey => ({
  folder,
  scope,
  planMods: [],
  newMods,
  partnersIn: () => Promise.resolve([]),
  notices: [],
  failures: [],
  unknown: [],
  unknownNames: [],
  unchecked: [],
  warnings: [],
  isStale: () => false,
  restamp: () => undefined,
});
