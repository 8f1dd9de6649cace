// One run before the game: what the game's own loader would do, for all components at once and with one prompt.
import type { BootReport, BootedComponent } from '../../../shared/boot';
import { codeOf, toFailure } from '../../../shared/errors';
import type { Task } from '../../../shared/progress';
import type { Answer, Ask } from '../../../shared/prompt';
import { scanMods, type ScannedJar } from '../../game/folder/scan';
import { requirePlatform, type Game } from '../../game/instances/game';
import { isSound, readComponents, type Component } from '../../game/essential/components';
import { repairChange } from '../../game/essential/repair';
import { ComponentRun } from '../loader/run';
import { Http } from '../../system/net/http';
import { readModSettings } from '../../game/settings/mod-settings';
import { commitBookkeeping, commitIfAny, commitInstalls, commitUpkeep } from './commit-runs';
import type { OrdinaryMods } from './ordinary-mods';

export interface BootOptions {
  ask: Ask;
  /** Answers every prompt in the user's place. */
  answer?: Answer;
  /** Asks on the boot that finds an update, and not on the next. */
  askNow?: boolean;
}

/** A player is waiting for the game, and a dead network must not hold it for more than five seconds. */
const PATIENCE_MS = 3000;

/** The loader's own switch for automated tests. */
function testingAnswer({ properties }: Game, { component }: ComponentRun): Answer | undefined {
  const value = properties[`essential.stage${component.info.isLoader ? 1 : 2}.fallback-prompt-auto-answer`];
  if (properties['essential.integration_testing'] === undefined || value === undefined) return undefined;
  return value.toLowerCase() === 'true' ? 'accept' : 'decline';
}

/** The answers by key. */
async function ask(
  game: Game,
  options: BootOptions,
  runs: ComponentRun[],
  waiting: ComponentRun[],
  ordinary?: OrdinaryMods,
) {
  const answers = new Map(waiting.map((run) => [run.component.slug, options.answer ?? testingAnswer(game, run)]));
  for (const key of ordinary?.waiting ?? []) answers.set(key, options.answer);
  if ([...answers.values()].every(Boolean)) return answers;

  const { componentItems } = await import('./vet');
  const open = waiting.filter((run) => !answers.get(run.component.slug));
  const items = [...(await componentItems(game, runs, open)), ...(ordinary?.items() ?? [])];
  for (const [key, answer] of Object.entries(await options.ask({ title: game.name, items }))) answers.set(key, answer);
  return answers;
}

function hasChosenModes(game: Game, jars: ScannedJar[], report: BootReport): boolean {
  const settings = readModSettings(game);
  report.warnings.push(...settings.problems.map(({ message }) => message));
  const modes = jars.flatMap(({ mods: [mod] }) => (mod ? settings.of(mod.id).mode.inFile : undefined) ?? []);
  return modes.some((mode) => mode !== 'off');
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
  const task = { patienceMs: PATIENCE_MS, ...userTask };
  const report: BootReport = { components: [], updated: [], held: [], warnings: [], errors: [] };
  const noting = <T>(work: Promise<T>) =>
    work.catch((error: unknown) => {
      if (codeOf(error) === 'cancelled') throw error;
      report.errors.push(toFailure(error));
      return undefined;
    });

  const jars = await scanMods(game, task);
  const components = readComponents(game, jars);
  const hasOrdinary = hasChosenModes(game, jars, report);
  if (components.length > 0) requirePlatform(game);

  const repaired = await noting(commitIfAny(game, repairChange(components), task).then(() => true));
  for (const { code, message } of components.flatMap(({ problems, fault }) => (fault ? [] : problems))) {
    report.warnings.push(
      code === 'settings-misread' && repaired
        ? `${message} It is repaired now; the original is in the history.`
        : message,
    );
  }

  const http = new Http(game.env, task);
  const runs = components.filter(isSound).map((component) => new ComponentRun(game, component, http));
  const [ordinary] = await Promise.all([
    hasOrdinary ? noting(import('./ordinary-mods').then((it) => it.reviewOrdinaryMods(game, report, task))) : undefined,
    ...runs.map((run) => run.check()),
  ]);
  const loader = runs.find((run) => run.component.info.isLoader);
  const upgradeLoader = async (mods: ComponentRun[]) => {
    for (const { requiredLoader, component } of mods.filter((run) => run !== loader)) {
      if (requiredLoader !== undefined) await loader?.satisfy(requiredLoader, component.name);
    }
  };
  await upgradeLoader(runs);

  const waiting = runs.filter(({ offer }) => offer === 'ask' || (offer === 'record' && options.askNow));
  const answers = await noting(ask(game, options, runs, waiting, ordinary));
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
