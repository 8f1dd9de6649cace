import { Argument, type Command } from 'commander';
import { INDEX_FORMATS, type IndexFormat } from '../../../shared/updates';
import { operations } from '../../operations/catalogue';
import { examples, withJson } from '../options';
import { styled, table, type Output } from '../output';
import { perform } from '../perform';

export function addSourcesCommand(program: Command, output: Output): void {
  const list = async () => {
    const sources = await perform(operations.readSources, {}, output);
    output.result({ sources }, () =>
      table(
        sources.map(({ id, enabled, about }) => [styled('bold', id), enabled ? styled('green', 'on') : 'off', about]),
      ),
    );
  };
  const sources = program.command('sources').description('choose where updates of ordinary mods are looked for');
  examples(sources, {
    'loadstone sources': 'list them, in the order in which they count',
    'loadstone sources off modrinth': 'send Modrinth nothing',
    'loadstone sources add mcip ./index --name "Our pack"': 'add an index in a folder',
  });
  withJson(sources.command('list', { isDefault: true }).description('list the sources')).action(list);

  for (const word of ['on', 'off']) {
    withJson(sources.command(`${word} <source>`).description(`turn a source ${word}`)).action(async (id: string) => {
      await perform(operations.enableSource, { id, enabled: word === 'on' }, output);
      await list();
    });
  }

  withJson(sources.command('add').description('add an index'))
    .addArgument(new Argument('<format>', 'its format').choices(Object.keys(INDEX_FORMATS)))
    .argument('<location>', 'a web address, a folder, or one MCIP file')
    .option('--name <name>', 'what to call it (default: its host or folder)')
    .action(async (format: IndexFormat, location: string, { name }: { name?: string }) => {
      await perform(operations.addIndex, { format, location, name }, output);
      await list();
    });

  withJson(sources.command('remove <source>').description('remove an index')).action(async (id: string) => {
    await perform(operations.removeIndex, { id }, output);
    await list();
  });
}
