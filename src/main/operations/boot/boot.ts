// One run before the game: container mods and ordinary mods side by side, with one prompt for both.
import { join } from 'node:path';
import type { BootReport } from '../../../shared/boot';
import type { Task } from '../../../shared/progress';
import type { Answer } from '../../../shared/prompt';
import { SEARCH_OPEN, isSearchOpen } from '../../game/crashes/search-guard';
import { isContainer } from '../../game/essential/discover';
import { DEPENDENCIES_JAR } from '../../game/folder/essential-dependencies';
import { scanMods, type ScannedJar } from '../../game/folder/scan';
import { withoutGuess, requirePlatform, type Game } from '../../game/instances/game';
import { readComponents } from '../../game/essential/components';
import { isFolder } from '../../system/files/probe';
import { readModSettings } from '../../game/settings/mod-settings';
import { gatherAnswers, testingAnswer } from './answers';
import { noting } from './noting';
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

/** Before anything changes, while the folder is still the one that the logs are about. */
async function lookBack(game: Game, options: BootOptions, report: BootReport, task: Task): Promise<void> {
  if (isFolder(join(game.dir, 'logs'))) await (await import('../../game/history/last-good')).rememberLastGood(game.dir);
  if (!options.askNow || options.answer) return;
  const crash = await (await import('../crashes/news')).crashToTell(game, task);
  if (!crash || (await options.canAsk?.()) === false) return;
  await (await import('./last-crash')).tellCrash(game, crash, options, report, task);
}

/** A player is waiting, so each half is loaded only where it has work. */
async function runBoot(game: Game, options: BootOptions, task: Task): Promise<BootReport> {
  const report: BootReport = { components: [], updated: [], held: [], warnings: [], errors: [] };
  await noting(report, lookBack(game, options, report, task));
  if (isSearchOpen(game.dir)) return { ...report, warnings: [...report.warnings, SEARCH_OPEN.message] };

  const jars = await scanMods(game, task);
  const components = readComponents(game, jars);
  const { hasSet, hasUnset } = modesOf(game, jars, report);
  if (components.length > 0) requirePlatform(game);
  const containers =
    components.length > 0
      ? new (await import('./container-mods')).ContainerMods(game, components, report, task)
      : undefined;
  await containers?.repair();

  const reminders = () => import('./reminders');
  let quiet: boolean | undefined;
  const isQuiet = async () =>
    (quiet ??=
      !options.answer &&
      (await noting(
        report,
        reminders().then((it) => it.isQuiet(game.dir)),
      )) === true);
  const everyMod = hasUnset && (options.answer ? options.everyMod : options.askNow && !(await isQuiet())) === true;
  const startOrdinary = async () => {
    const { scopeOfBoot } = await import('./ordinary-scope');
    const { scope, reply } = await scopeOfBoot(game, options, { hasSet, everyMod }, report);
    if (reply === 'dismiss' || reply === 'tomorrow') quiet = true;
    return scope && new (await import('./ordinary-mods')).OrdinaryMods(game, scope, report, task);
  };
  const [ordinary] = await Promise.all([
    hasSet || everyMod ? noting(report, startOrdinary()) : undefined,
    containers?.check(),
  ]);

  const runs = containers?.runs ?? [];
  const offered = runs.filter(({ offer }) => offer === 'ask' || (offer === 'record' && options.askNow));
  const asksNothing = (offered.length > 0 || ordinary !== undefined) && (await isQuiet());
  const waiting = asksNothing ? offered.filter((run) => testingAnswer(game, run)) : offered;
  const asked = await noting(report, gatherAnswers(game, options, { runs, waiting, isQuiet: asksNothing }, ordinary));
  if (!asked) ordinary?.stopAsking();
  if (asked?.remindTomorrow)
    await noting(
      report,
      reminders().then((it) => it.remindTomorrow(game.dir)),
    );

  const answers = asked?.answers ?? new Map<string, Answer>();
  const containersMoved = (await containers?.install(waiting, answers)) ?? false;
  if (ordinary) await noting(report, ordinary.apply(answers, containersMoved));
  await containers?.finishReport();
  return report;
}
