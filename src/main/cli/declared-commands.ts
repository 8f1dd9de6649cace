// The commands that follow from the operations' declarations. Those in commands/ ask questions, or have flags that
// differ from their operation's arguments.
import { Option, type Command } from 'commander';
import type { z } from 'zod';
import { LoadstoneError } from '../../shared/errors';
import { operations, type Operations } from '../operations/catalogue';
import { checkArguments, type CommandLine, type Operation } from '../operations/declare';
import type { Inputs } from '../operations/inputs';
import { examples, gameFrom, withGameFlags, withJson, type GameFlags } from './options';
import type { Output } from './output';
import { perform, performOn } from './perform';

type Schema = z.ZodType & { unwrap?: () => Schema };

const kindOf = (schema: Schema): string =>
  schema.type === 'optional' && schema.unwrap ? kindOf(schema.unwrap()) : schema.type;

const kebabCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function optionFor(name: string, schema: Schema): Option {
  const [flag, kind] = [`--${kebabCase(name)}`, kindOf(schema)];
  if (kind === 'boolean') return new Option(flag, schema.description);
  const option = new Option(`${flag} <value>`, schema.description);
  if (kind === 'array') option.argParser((value, earlier: string[] | undefined) => [...(earlier ?? []), value]);
  return option.makeOptionMandatory(schema.type !== 'optional');
}

const typed = (schema: Schema, value: unknown) =>
  kindOf(schema) === 'number' && typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;

function commandAt(program: Command, words: string[]): Command {
  return words.reduce(
    (parent, word) => parent.commands.find((it) => it.name() === word) ?? parent.command(word),
    program,
  );
}

function addCommand(program: Command, name: keyof Operations, line: CommandLine, output: Output, inputs?: Inputs) {
  const declared: Operation = operations[name];
  const words = line.usage.split(' ');
  const places = words.filter((word) => /^[<[]/.test(word));
  const placed = places.map((place) => place.replace(/\W/g, ''));
  const shape = (inputs ? declared.input(inputs) : {}) as Record<string, Schema>;
  const own = Object.entries(shape).filter(([key]) => !declared.onGame || key !== 'dir');

  const command = commandAt(program, words.slice(0, words.length - places.length)).description(line.summary);
  places.forEach((place, i) => command.argument(place, shape[placed[i] ?? '']?.description));
  (declared.onGame ? withGameFlags : withJson)(command);
  for (const [key, schema] of own) if (!placed.includes(key)) command.addOption(optionFor(key, schema));
  if (line.examples) examples(command, line.examples);
  if (!inputs) return;

  command.action(async () => {
    const flags = command.opts<GameFlags & Record<string, unknown>>();
    const valueOf = (key: string): unknown =>
      placed.includes(key) ? command.processedArgs[placed.indexOf(key)] : flags[key];
    const given = Object.fromEntries(own.map(([key, schema]) => [key, typed(schema, valueOf(key))]));
    const checked = checkArguments(declared, inputs, declared.onGame ? { ...given, dir: '.' } : given);
    if ('fault' in checked) throw new LoadstoneError('usage', checked.fault, { remedy: 'Add --help to see examples.' });
    const result = declared.onGame
      ? await performOn(await gameFrom(flags), declared, checked.args, output)
      : await perform(declared, checked.args, output);
    (await import('./presenters/present')).present(name, result, output);
  });
}

/** Schemas need zod, which is slow to load, so only a command that `args` mentions gets its flags. */
export async function addDeclaredCommands(program: Command, output: Output, args: string[]): Promise<void> {
  for (const [name, { command }] of Object.entries(operations) as [keyof Operations, Operation][]) {
    if (!command) continue;
    const isMentioned = command.usage.split(' ').every((word) => /^[<[]/.test(word) || args.includes(word));
    // Whoever types a path has chosen it.
    const inputs = isMentioned ? (await import('../operations/inputs')).inputsFor(() => true) : undefined;
    addCommand(program, name, command, output, inputs);
  }
}
