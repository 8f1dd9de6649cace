// An operation is declared once, and the window and the command line are derived from that. A declaration imports its
// code inside `run`, and gets zod as an argument, so that loading all of them costs a start next to nothing.
import type { z } from 'zod';
import type { Task } from '../../shared/progress';
import type { Game } from '../game/instances/game';
import type { Inputs } from './inputs';

/** What a face lends to an operation. */
export interface Context {
  /** Unique among the calls that this face makes. */
  call: number;
  task: Task;
  /** The game at `dir`. With `fresh`, its launcher's files are read again, and a folder that has gone is an error. */
  game: (dir: string, options?: { fresh?: boolean }) => Promise<Game>;
  isSample: (dir: string) => boolean;
  /** The sources that may not be asked yet. The window waits for a yes; whoever types a command is told, once. */
  consent: (dir: string) => Promise<{ without: string[]; awaitingConsent: boolean }>;
  /** Shows a result that is not complete yet. It has the type of the final one. */
  partial: (result: unknown) => void;
  log: (message: string) => void;
  /** How a launcher runs this Loadstone, where the operation's own thread cannot tell. */
  self?: string[];
}

/** Makes the operation a command. The arguments that `usage` does not name become its flags. */
export interface CommandLine {
  /** Like `preset save <name>`. */
  usage: string;
  summary: string;
  /** `{ command line: what it does }`. */
  examples?: Record<string, string>;
}

export interface Operation<Args = never, Result = unknown> {
  input(inputs: Inputs): z.ZodRawShape;
  run(args: Args, context: Context): Result | Promise<Result>;
  command?: CommandLine;
  /** It takes `dir`, which the command line fills in from `--game-dir`. */
  onGame?: true;
}

type Parsed<Shape extends z.ZodRawShape> = keyof Shape extends never ? object : z.infer<z.ZodObject<Shape>>;

export type ArgumentsOf<Declared> = Declared extends Operation<infer Args> ? Args : never;
export type ResultOf<Declared> = Declared extends Operation<never, infer Result> ? Result : never;

export function operation<Shape extends z.ZodRawShape = Record<never, never>, Result = void>(declared: {
  input?: (inputs: Inputs) => Shape;
  run: (args: Parsed<Shape>, context: Context) => Result | Promise<Result>;
  command?: CommandLine;
}): Operation<Parsed<Shape>, Result> {
  return { input: () => ({}), ...declared };
}

/** For what a face does by itself, and so needs no context for. */
export const plainOperation = <Shape extends z.ZodRawShape, Result>(declared: {
  input: (inputs: Inputs) => Shape;
  run: (args: Parsed<Shape>) => Result | Promise<Result>;
}) => declared;

/** An operation on one game folder. */
export function gameOperation<Shape extends z.ZodRawShape = Record<never, never>, Result = void>(declared: {
  input?: (inputs: Inputs) => Shape;
  run: (game: Game, args: Parsed<Shape>, context: Context) => Result | Promise<Result>;
  command?: CommandLine;
  /** As in `Context.game`. */
  fresh?: true;
}): Operation<Parsed<Shape> & { dir: string }, Result> {
  const { input, run, command, fresh } = declared;
  return {
    onGame: true,
    command,
    input: (inputs) => ({ dir: inputs.dir, ...input?.(inputs) }),
    run: async ({ dir, ...args }, context) => run(await context.game(dir, { fresh }), args as Parsed<Shape>, context),
  };
}

/** The arguments as the operation takes them, or what is wrong with them. */
export function checkArguments(
  declared: Operation,
  inputs: Inputs,
  given: unknown,
): { args: never } | { fault: string } {
  const checked = inputs.z.strictObject(declared.input(inputs)).safeParse(given);
  if (checked.success) return { args: checked.data as never };
  const [issue] = checked.error.issues;
  return { fault: `${issue?.path.join('.') || 'its arguments'}: ${issue?.message}` };
}
