import { Argument, type Command } from 'commander';
import { INDEX_FORMATS, type IndexFormat } from '../../../shared/updates';
import { examples, withJson } from '../options';
import { styled, table, type Output } from '../output';

const preferences = () => import('../../sources/preferences');

export function addSourcesCommand(program: Command, output: Output): void {
  const list = async () => {
    const sources = (await preferences()).listSources();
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
      await (await preferences()).setSourceEnabled(id, word === 'on');
      await list();
    });
  }

  withJson(sources.command('add').description('add an index'))
    .addArgument(new Argument('<format>', 'its format').choices(Object.keys(INDEX_FORMATS)))
    .argument('<location>', 'a web address, a folder, or one MCIP file')
    .option('--name <name>', 'what to call it (default: its host or folder)')
    .action(async (format: IndexFormat, location: string, { name }: { name?: string }) => {
      await (await preferences()).addIndex(process.env, { format, location, name }, output.task());
      await list();
    });

  withJson(sources.command('remove <source>').description('remove an index')).action(async (id: string) => {
    await (await preferences()).removeIndex(id);
    await list();
  });
}
