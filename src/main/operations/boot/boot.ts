// One run before the game: what the game's own loader would do, for all components at once and with one prompt.
import { join } from 'node:path';
import type { BootReport, BootedComponent } from '../../../shared/boot';
import { codeOf, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Answer } from '../../../shared/prompt';
import { SEARCH_OPEN, isSearchOpen } from '../../game/crashes/search-guard';
import { isContainer } from '../../game/essential/discover';
import { DEPENDENCIES_JAR } from '../../game/folder/essential-dependencies';
import { scanMods, type ScannedJar } from '../../game/folder/scan';
import { withoutGuess, requirePlatform, type Game } from '../../game/instances/game';
import { isSound, readComponents, type Component } from '../../game/essential/components';
import { repairChange } from '../../game/essential/repair';
import { isFolder } from '../../system/files/probe';
import { crashToTell } from '../crashes/news';
import type { ComponentRun } from '../loader/run';
import { readModSettings } from '../../game/settings/mod-settings';
import { gatherAnswers, testingAnswer } from './answers';
import { commitBookkeeping, commitIfAny, commitInstalls, commitUpkeep } from './commit-runs';
import { PATIENCE_MS, type BootOptions } from './options';

function modesOf(game: Game, jars: ScannedJar[], report: BootReport): { hasSet: boolean; hasUnset: boolean } {
  const settings = readModSettings(game);
  report.warnings.push(...settings.problems.map(({ message }) => message));
  const modeOf = ({ mods: [mod] }: ScannedJar) => mod && settings.of(mod.id).mode;
  const isOrdinary = (jar: ScannedJar) => jar.enabled && jar.file !== DEPENDENCIES_JAR && !isContainer(jar);
  return {
    hasSet: jars.some((jar) => (modeOf(jar)?.inFile ?? 'off') !== 'off'),
    hasUnset: jars.some((jar) => isOrdinary(jar) && modeOf(jar)?.source === 'default'),
  };
}

async function runsFor(game: Game, components: Component[], task: Task): Promise<ComponentRun[]> {
  if (components.length === 0) return [];
  const [{ ComponentRun }, { Http }] = await Promise.all([import('../loader/run'), import('../../system/net/http')]);
  const http = new Http(game.env, task);
  return components.filter(isSound).map((component) => new ComponentRun(game, component, http));
}

function describe(
  component: Component,
  run: ComponentRun | undefined,
  installed: boolean,
  prompted: boolean,
): BootedComponent {
  const { slug, name, info, settings, fault } = component;
  const version = (run ? (installed ? run.target : run.installed)?.release.version : info.installed) ?? null;
  const states = { record: 'waiting', ask: 'waiting', accepted: 'accepted', declined: 'skipped' } as const;
  const state = run && run.offer !== 'current' && run.offer !== 'follow' && states[run.offer];
  return {
    slug,
    name,
    version,
    previous: installed ? (info.installed ?? null) : undefined,
    installed,
    prompted,
    mode: settings?.mode.value,
    branch: settings?.branch.value,
    offered: state && run.latest && run.latest.version !== version ? { version: run.latest.version, state } : undefined,
    broughtInBy: info.broughtInBy,
    errors: fault ? [fault] : (run?.failures ?? []),
  };
}

/** Throws only where nothing at all can be done, or the user cancels. Every other failure is in the report. */
export async function boot(game: Game, options: BootOptions, userTask: Task = {}): Promise<BootReport> {
  // The player may have answered before every download was over, and those must not keep the game waiting.
  const over = new AbortController();
  const cancel = () => over.abort();
  if (userTask.signal?.aborted) cancel();
  userTask.signal?.addEventListener('abort', cancel);
  try {
    return await runBoot(withoutGuess(game), options, { patienceMs: PATIENCE_MS, ...userTask, signal: over.signal });
  } finally {
    userTask.signal?.removeEventListener('abort', cancel);
    cancel();
  }
}

async function runBoot(game: Game, options: BootOptions, task: Task): Promise<BootReport> {
  const report: BootReport = { components: [], updated: [], held: [], warnings: [], errors: [] };
  const noting = <T>(work: Promise<T>) =>
    work.catch((error: unknown) => {
      if (codeOf(error) === 'cancelled') throw error;
      report.errors.push(toFailure(error));
      return undefined;
    });

  // Before anything changes, while the folder is still the one that the logs are about.
  if (isFolder(join(game.dir, 'logs'))) await (await import('../../game/history/last-good')).rememberLastGood(game.dir);
  const crash = options.askNow && !options.answer ? await crashToTell(game, task) : undefined;
  if (crash && (await options.canAsk?.()) !== false) {
    await noting(import('./last-crash').then((it) => it.tellCrash(game, crash, options, report, task)));
  }
  if (isSearchOpen(game.dir)) return { ...report, warnings: [...report.warnings, SEARCH_OPEN.message] };

  const jars = await scanMods(game, task);
  const components = readComponents(game, jars);
  const { hasSet, hasUnset } = modesOf(game, jars, report);
  if (components.length > 0) requirePlatform(game);

  const repaired = await noting(commitIfAny(game, repairChange(components), task).then(() => true));
  for (const { code, message } of components.flatMap(({ problems, fault }) => (fault ? [] : problems))) {
    report.warnings.push(
      code === 'settings-misread' && repaired
        ? `${message} It is repaired now; the original is in the history.`
        : message,
    );
  }

  const reminders = () => import('./reminders');
  const isQuiet = async () =>
    !options.answer && (await noting(reminders().then((it) => it.isQuiet(game.dir)))) === true;
  const everyMod = hasUnset && (options.answer ? options.everyMod : options.askNow && !(await isQuiet())) === true;
  let wantsToPlay = false;
  const startOrdinary = async () => {
    const { scope, reply } = await (
      await import('./ordinary-scope')
    ).scopeOfBoot(game, options, { hasSet, everyMod }, report);
    wantsToPlay = reply === 'dismiss';
    return scope && new (await import('./ordinary-mods')).OrdinaryMods(game, scope, report, task);
  };

  const runs = await runsFor(game, components, task);
  const [ordinary] = await Promise.all([
    hasSet || everyMod ? noting(startOrdinary()) : undefined,
    ...runs.map((run) => run.check()),
  ]);
  const loader = runs.find((run) => run.component.info.isLoader);
  const upgradeLoader = async (mods: ComponentRun[]) => {
    for (const { requiredLoader, component } of mods.filter((run) => run !== loader)) {
      if (requiredLoader !== undefined) await loader?.satisfy(requiredLoader, component.name);
    }
  };
  await upgradeLoader(runs);
  report.warnings.push(...runs.flatMap((run) => run.warnings));

  const offered = runs.filter(({ offer }) => offer === 'ask' || (offer === 'record' && options.askNow));
  const quiet = (offered.length > 0 || ordinary !== undefined) && (wantsToPlay || (await isQuiet()));
  const waiting = quiet ? offered.filter((run) => testingAnswer(game, run)) : offered;
  const asked = await noting(gatherAnswers(game, options, { runs, waiting, isQuiet: quiet }, ordinary));
  if (!asked) ordinary?.stopAsking();
  if (asked?.remindTomorrow) await noting(reminders().then((it) => it.remindTomorrow(game.dir)));
  const answers = asked?.answers;
  for (const run of waiting) run.answer(answers?.get(run.component.slug));
  const accepted = waiting.filter(({ offer }) => offer === 'accepted');
  // Consent is on disk before the download starts, so that it outlives a failed one.
  await commitBookkeeping(game, runs, task);
  await Promise.all(accepted.map((run) => run.takeLatest()));
  await upgradeLoader(accepted);
  if (accepted.length > 0) await commitBookkeeping(game, runs, task);

  const updates = runs.filter((run) => run.installs && run.installed && !run.component.info.isLoader);
  const breakage = updates.length > 0 ? await noting(import('./vet').then((it) => it.watchBreakage(game))) : undefined;
  const installed = await commitInstalls(game, runs, task);
  await noting(commitUpkeep(game, runs, installed, task));
  if (ordinary) await noting(ordinary.apply(answers ?? new Map<string, Answer>(), installed.length > 0));
  if (breakage) report.warnings.push(...((await noting(breakage(installed))) ?? []));

  report.components = components.map((component) => {
    const run = runs.find((it) => it.component === component);
    return describe(
      component,
      run,
      installed.some((it) => it === run),
      waiting.some((it) => it === run),
    );
  });
  return report;
}
