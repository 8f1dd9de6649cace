import type { Command } from 'commander';
import { LoadstoneError } from '../../../shared/errors';
import { isImplied, type ModRow } from '../../../shared/folder';
import { listOf } from '../../../shared/wording';
import type { JarAction } from '../../operations/mods/toggle';
import { examples, gameFrom, withGameFlags, type GameFlags } from '../options';
import type { Output } from '../output';

async function openFolder(flags: GameFlags, output: Output) {
  const { readFolder } = await import('../../game/folder/read-folder');
  const task = output.task();
  return { folder: await readFolder(await gameFrom(flags), task), task };
}

async function list(flags: GameFlags, output: Output): Promise<void> {
  const { folder } = await openFolder(flags, output);
  const [{ viewOf }, { listLines }] = await Promise.all([import('../../game/folder/view'), import('../mod-lines')]);
  const { game, mods, health } = viewOf(folder);
  // The modes and branches in the list may not be the ones that were meant.
  for (const { code, message } of health.problems) if (code.startsWith('settings-')) output.warn(message);
  output.result({ mods }, () => listLines(game, mods));
}

async function show(word: string, flags: GameFlags, output: Output): Promise<void> {
  const { folder } = await openFolder(flags, output);
  const [{ viewOf }, { findMods }, { detailLines }] = await Promise.all([
    import('../../game/folder/view'),
    import('../../game/folder/find-mod'),
    import('../mod-lines'),
  ]);
  const view = viewOf(folder);
  const mods = findMods(view.mods, [word]);
  const problemsOf = (some: ModRow[]) =>
    view.health.problems.filter(({ files }) => some.some(({ file }) => files.includes(file)));
  output.result({ mods, problems: problemsOf(mods) }, () =>
    mods.flatMap((mod, i) => [...(i > 0 ? [''] : []), ...detailLines(mod, problemsOf([mod]))]),
  );
}

interface CheckFlags extends GameFlags {
  classpath?: string | true;
  strict?: true;
  deep?: true;
}

async function check(flags: CheckFlags, output: Output): Promise<void> {
  const { folder, task } = await openFolder(flags, output);
  const [{ healthOf }, { healthLines }] = await Promise.all([
    import('../../game/folder/read-folder'),
    import('../mod-lines'),
  ]);
  const { classpath } = flags;
  const declared =
    classpath === undefined
      ? healthOf(folder)
      : (await import('../../game/folder/class-path')).checkWithClassPath(
          folder,
          classpath === true ? undefined : classpath,
        );
  const health = flags.deep
    ? await (await import('../../game/code/deep-check')).checkDeep(folder, task, declared)
    : declared;
  output.result(health, () => healthLines(folder.game, health));
  if (!health.launches || (flags.strict && health.problems.length > 0)) output.status = 1;
}

/** The row of a mod that was brought in carries another mod's jar, which naming it must not touch. */
function ownRows(rows: ModRow[]): ModRow[] {
  const hasNoJar = ({ component }: ModRow) => isImplied(component);
  const guest = rows.find((row) => hasNoJar(row) && !rows.some((it) => it.file === row.file && !hasNoJar(it)));
  if (!guest) return rows;
  throw new LoadstoneError(
    'usage',
    `${guest.name} has no jar of its own: it comes with ${listOf(guest.component?.broughtInBy ?? []) || guest.file}.`,
    {
      remedy: `Name that instead, or stop its updates with "loadstone set ${guest.key} --auto-update off".`,
    },
  );
}

async function change(
  action: JarAction,
  words: string[],
  flags: GameFlags & { force?: true; dryRun?: true },
  output: Output,
): Promise<void> {
  const { folder, task } = await openFolder(flags, output);
  const [
    { viewOf },
    { findMods },
    { changeJars, consequencesOf },
    { problemLines },
    { canAsk, confirm },
    { managedPackWarning },
  ] = await Promise.all([
    import('../../game/folder/view'),
    import('../../game/folder/find-mod'),
    import('../../operations/mods/toggle'),
    import('../mod-lines'),
    import('../confirm'),
    import('../../game/instances/managed-pack'),
  ]);
  const rows = ownRows(findMods(viewOf(folder).mods, words));
  const pending = rows.filter(({ enabled }) => action === 'remove' || enabled !== (action === 'enable'));
  const files = [...new Set(pending.map(({ file }) => file))];
  const problems = consequencesOf(folder, files, action);
  const managed = files.length > 0 ? managedPackWarning(folder.game) : undefined;
  if (managed) output.warn(managed);
  if (problems.length > 0)
    output.show([
      `If you ${action} ${listOf([...new Set(pending.map(({ name }) => name))])}:`,
      ...problemLines(problems),
    ]);

  const breaksGame = problems.some(({ severity }) => severity === 'error');
  if (flags.dryRun)
    return output.result({ files, problems, change: null }, () => [`Would ${action} ${listOf(files) || 'nothing'}.`]);
  if (
    breaksGame &&
    !flags.force &&
    (output.json || !canAsk() || !(await confirm('The game would not launch. Go ahead?')))
  ) {
    output.status = 1;
    return output.result({ files, problems, change: null }, () => [
      'Nothing was changed. Add --force to do it anyway.',
    ]);
  }
  const entry = await changeJars(folder, files, action, task);
  output.result({ files, problems, change: entry?.id ?? null }, () => [
    entry ? `${entry.title}. "loadstone undo" reverses it.` : `Already ${action}d.`,
  ]);
}

const CHANGES: Record<JarAction, string> = {
  enable: 'switch mods on',
  disable: 'switch mods off, keeping their jars',
  remove: 'take mods out of the folder (undo brings them back)',
};

export function addModCommands(program: Command, output: Output): void {
  const command = (usage: string, purpose: string) => withGameFlags(program.command(usage).description(purpose));

  examples(command('list', 'list every mod in the folder, offline'), {
    'loadstone list --json': 'with descriptions, dependencies and settings, for a script',
  }).action((flags: GameFlags) => list(flags, output));

  examples(command('show <mod>', 'show what a mod needs, what needs it and what it contains'), {
    'loadstone show sodium': 'a mod goes by its id, its name or its file',
  }).action((word: string, flags: GameFlags) => show(word, flags, output));

  examples(command('check', 'tell whether the game will launch, offline; exits 1 if not'), {
    'loadstone check --platform fabric_1.21.1 --loader-version 0.16.14 --java 21': "in a pack's CI",
    'loadstone check --deep': 'also finds code that calls what another mod does not have',
    'loadstone check --side server': 'would these mods start a server?',
    'loadstone check --classpath classpath.txt -DignoreList=asm,client': "with Forge's bootstrap layer",
  })
    .option('--deep', "also read the mods' code, for classes and members that another mod lacks")
    .option('--strict', 'exit 1 for warnings too')
    .option('--classpath [file]', "also plan Forge's bootstrap layer, from this file or from the -D properties")
    .action((flags: GameFlags) => check(flags, output));

  for (const [action, purpose] of Object.entries(CHANGES) as [JarAction, string][]) {
    examples(command(`${action} <mod...>`, purpose), {
      [`loadstone ${action} sodium iris`]: 'by id or name, which means every copy',
      [`loadstone ${action} sodium-0.6.5.jar --dry-run`]: 'see what doing it to one file would break',
    })
      .option('--force', 'go ahead even if the game would not launch')
      .option('--dry-run', 'show what would happen, and change nothing')
      .action((words: string[], flags: GameFlags) => change(action, words, flags, output));
  }
}
