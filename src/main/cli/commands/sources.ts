import { resolve } from 'node:path';
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { LoadstoneError } from '../../../shared/errors';
import { INDEX_FORMATS, type IndexFormat } from '../../../shared/updates';
import { operations } from '../../operations/catalogue';
import { examples, gameFrom, withGameFlags, withJson, type GameFlags } from '../options';
import { styled, table, type Output } from '../output';
import { perform, performOn } from '../perform';

interface AddFlags extends GameFlags {
  name?: string;
  mod?: string;
}

async function list(output: Output, notes: string[] = []): Promise<void> {
  const sources = await perform(operations.readSources, {}, output);
  for (const note of notes) output.warn(note);
  output.result({ sources, notes }, () =>
    table(
      sources.map(({ id, enabled, about }) => [styled('bold', id), enabled ? styled('green', 'on') : 'off', about]),
    ),
  );
}

async function add(format: IndexFormat | 'github', location: string, { name, mod }: AddFlags, output: Output) {
  if ((format === 'github') !== (mod !== undefined)) {
    throw new LoadstoneError(
      'usage',
      mod === undefined ? 'Say which mod comes from that repository.' : '--mod is only for a GitHub repository.',
      {
        remedy: 'Try: loadstone sources add github OWNER/REPO --mod ID',
      },
    );
  }
  if (format === 'github') {
    return list(
      output,
      (await perform(operations.addRepository, { repository: location, mod: mod ?? '' }, output)).notes,
    );
  }
  await perform(operations.addIndex, { format, location, name }, output);
  await list(output);
}

async function key({ forget }: { forget?: boolean }, output: Output): Promise<void> {
  if (forget) return perform(operations.forgetCurseForgeKey, {}, output).then(() => list(output));
  // Never an argument, which the shell's history and the list of processes would show.
  const given = await (await import('../read-secret')).readSecret('CurseForge key: ');
  await list(output, (await perform(operations.saveCurseForgeKey, { key: given, seal: false }, output)).notes);
}

async function suggest(flags: GameFlags, output: Output): Promise<void> {
  const suggestions = await performOn(await gameFrom(flags), operations.suggestRepositories, {}, output);
  output.result({ suggestions }, () =>
    suggestions.length === 0
      ? ['No jar names a GitHub repository that Loadstone does not follow yet.']
      : [
          ...table(suggestions.map(({ mod, repository }) => [styled('bold', mod), repository])),
          styled('dim', 'Follow one that you trust with: loadstone sources add github OWNER/REPO --mod ID'),
        ],
  );
}

async function take(files: string[], output: Output): Promise<void> {
  const taken = await perform(operations.takeDownloads, { paths: files.map((file) => resolve(file)) }, output);
  output.result({ taken }, () => [
    'Kept. Run the update or the install again: it uses a file whose hash is the one expected.',
  ]);
}

const wholeNumberUpTo = (most: number) => (text: string) => {
  if (!/^[1-9]\d*$/.test(text) || Number(text) > most)
    throw new InvalidArgumentError(`Give a number from 1 to ${most}.`);
  return Number(text);
};

function addSearchCommand(program: Command, output: Output): void {
  const search = withGameFlags(
    program
      .command('search [words...]')
      .description('find mods for this game on Modrinth and CurseForge')
      .addOption(new Option('--source <source>', 'search only this one').choices(['modrinth', 'curseforge']))
      .option('--limit <count>', 'results from each source', wholeNumberUpTo(50), 10)
      .option('--page <number>', 'a later page of results', wholeNumberUpTo(200)),
  );
  examples(search, {
    'loadstone search mini map': 'mods that suit this loader and Minecraft',
    'loadstone install modrinth:sodium': 'add a result, with its dependencies and the verdict first',
  });
  search.action(
    async (
      words: string[],
      flags: GameFlags & { source?: 'modrinth' | 'curseforge'; limit: number; page?: number },
    ) => {
      const { source, limit, page } = flags;
      const game = await gameFrom(flags);
      const found = await performOn(
        game,
        operations.searchMods,
        { query: words.join(' '), source, limit, page },
        output,
      );
      (await import('../search-lines')).showSearch(found, page ?? 1, output);
    },
  );
}

export function addSourcesCommand(program: Command, output: Output): void {
  addSearchCommand(program, output);
  const sources = program.command('sources').description('choose where updates of ordinary mods are looked for');
  examples(sources, {
    'loadstone sources': 'list them, in the order in which they count',
    'loadstone sources off modrinth': 'send Modrinth nothing',
    'loadstone sources key': 'enter your CurseForge key',
    'loadstone sources add github OWNER/REPO --mod lamp': "take a mod from a repository's releases",
    'loadstone sources add mcip ./index --name "Our pack"': 'add an index in a folder',
  });
  withJson(sources.command('list', { isDefault: true }).description('list the sources')).action(() => list(output));

  for (const word of ['on', 'off']) {
    withJson(sources.command(`${word} <source>`).description(`turn a source ${word}`)).action(async (id: string) => {
      await perform(operations.enableSource, { id, enabled: word === 'on' }, output);
      await list(output);
    });
  }

  // A source holds for every instance, but a script that passes its game flags to each command should not fail.
  const adding = withGameFlags(sources.command('add').description('add an index, or a GitHub repository for one mod'));
  for (const option of adding.options) option.hideHelp(option.long !== '--json');
  adding
    .addArgument(new Argument('<format>', 'its format').choices([...Object.keys(INDEX_FORMATS), 'github']))
    .argument('<location>', 'a web address, a folder, one MCIP file, or OWNER/REPO')
    .option('--name <name>', 'what to call an index (default: its host or folder)')
    .option('--mod <id>', 'the mod that comes from the repository')
    .action((format: IndexFormat | 'github', location: string, flags: AddFlags) =>
      add(format, location, flags, output),
    );

  withJson(sources.command('remove <source>').description('remove an index or a repository')).action(
    async (id: string) => {
      await perform(operations.removeIndex, { id }, output);
      await list(output);
    },
  );

  withJson(sources.command('key').description('keep a CurseForge key, typed in or read from standard input'))
    .option('--forget', 'remove the key that is kept')
    .action((flags: { forget?: boolean }) => key(flags, output));

  withGameFlags(
    sources.command('suggest').description("list the GitHub repositories that this folder's jars name"),
  ).action((flags: GameFlags) => suggest(flags, output));

  withJson(
    sources.command('take <file...>').description('hand over a file whose author allows no downloads by other apps'),
  ).action((files: string[]) => take(files, output));
}
