import type { Command } from 'commander';
import { WORLD_WARNING, type SearchStatus } from '../../../shared/crashes';
import { LoadstoneError } from '../../../shared/errors';
import type { Game } from '../../game/instances/game';
import { crashOperations as operations } from '../../operations/crashes/operations';
import { diagnosisLines, searchLines, trialLine } from '../crash-lines';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import type { Output } from '../output';
import { performOn } from '../perform';

async function fix(game: Game, file: string | undefined, output: Output): Promise<void> {
  const diagnosis = await performOn(game, operations.diagnose, { file }, output);
  const { action, summary, advice } = diagnosis;
  if (!action || diagnosis.hasRunSince) {
    const reason = action ? 'The game has run again since its last crash.' : summary;
    const remedy = action ? 'Name the crash report, to act on it all the same.' : advice;
    throw new LoadstoneError('no-fix', `There is nothing that Loadstone can change. ${reason}`, { remedy });
  }
  if (action.action === 'search') output.warn(WORLD_WARNING);
  const { actOnCrash } = await import('../../operations/crashes/act');
  const { entry, notes = [] } = await actOnCrash(game, action, output.task());
  output.result({ ...diagnosis, entry, notes }, () => [summary, ...(entry ? [`${entry.title}.`] : []), ...notes]);
}

function addDiagnose(program: Command, output: Output): void {
  const command = withGameFlags(program.command('diagnose').description('say why the game crashed, offline'))
    .argument('[file]', 'a crash report, a log (also .gz) or an hs_err_pid file (default: the newest crash)')
    .option('--report', 'print text for a bug report, without names, home paths and tokens')
    .option('--fix', 'do what the diagnosis suggests, as a change that can be undone');
  examples(command, {
    'loadstone diagnose': "the game folder's newest crash",
    'loadstone diagnose latest.log --report': 'text to post',
  });
  command.action(async (file: string | undefined, flags: GameFlags & { report?: true; fix?: true }) => {
    if (flags.fix && flags.report) throw new LoadstoneError('usage', 'Give --fix or --report, not both.');
    if (flags.fix) return fix(await gameFrom(flags), file, output);
    // Somebody else's log can be read on a computer that has no game.
    const game = await gameFrom(flags).catch((error: unknown) => {
      if (file === undefined || flags.gameDir !== undefined) throw error;
      return undefined;
    });
    if (flags.report) {
      const report = await (await import('../../operations/crashes/bug-report')).bugReport(game, file, output.task());
      return output.result({ report }, () => report.split('\n'));
    }
    const diagnosis = await (await import('../../operations/crashes/diagnose')).diagnose(game, file, output.task());
    output.result(diagnosis, () => diagnosisLines(diagnosis));
  });
}

function addBisect(program: Command, output: Output): void {
  const bisect = program.command('bisect').description('find the mod that causes a problem, by switching mods off');
  examples(bisect, {
    'loadstone bisect start': 'then start the game, and answer with "bisect good" or "bisect bad"',
    'loadstone bisect run -- ./smoke-test.sh': 'unattended: the command runs in the game folder, and exit 0 means good',
  });
  const show = (status: SearchStatus | undefined) =>
    output.result(status ?? { state: 'none' }, () => searchLines(status));
  const step = (name: string, summary: string, run: (game: Game) => Promise<SearchStatus | undefined>) =>
    withGameFlags(bisect.command(name, { isDefault: name === 'status' }).description(summary)).action(
      async (flags: GameFlags) => show(await run(await gameFrom(flags))),
    );
  const answer = (failed: boolean) => (game: Game) => performOn(game, operations.answerSearch, { failed }, output);

  step('status', 'show the open search, or the last result', (game) =>
    performOn(game, operations.readSearch, {}, output),
  );
  step('start', 'switch off the first set of mods', (game) => {
    output.warn(WORLD_WARNING);
    return performOn(game, operations.startSearch, {}, output);
  });
  step('good', 'the problem did not show in this run', answer(false));
  step('bad', 'the problem showed in this run', answer(true));
  step('back', 'take back the last answer', (game) => performOn(game, operations.takeBackAnswer, {}, output));
  step('resume', 'set up the current run again', (game) => performOn(game, operations.resumeSearch, {}, output));
  step('reset', 'end the search and put every mod back', (game) => performOn(game, operations.stopSearch, {}, output));

  withGameFlags(
    bisect.command('run').description('search unattended; the same command resumes a search that was killed'),
  )
    .argument('<command...>', 'after "--": what to run in the game folder. Exit 0 means good')
    .action(async (command: string[], flags: GameFlags) => {
      const game = await gameFrom(flags);
      const { runSearch } = await import('../../operations/crashes/search-run');
      const task = output.task();
      // A CI job that is cancelled gets its mods back too.
      process.once('SIGTERM', () => process.emit('SIGINT'));
      output.warn(WORLD_WARNING);
      const result = await runSearch(
        game,
        command,
        (trial) => output.note([...trial.notes, trialLine(trial)].join(' ')),
        task,
      );
      if (result.outcome !== 'found') output.status = 1;
      show(result);
    });
}

export function addCrashCommands(program: Command, output: Output): void {
  addDiagnose(program, output);
  addBisect(program, output);
}
