// The words in which a plan is chosen. Nothing in this folder reads, fetches or writes: it asks a `World`.
import type { Health, Problem } from '../../../shared/problem';
import { compareHealth, isError } from './verdict';

/** One version that could stand in a slot. */
export interface Option {
  /** The files, old and new, under which a problem may name it. */
  files: string[];
  /** The mod ids that it adds, drops or changes, nested ones too. */
  ids: string[];
  /** The mod ids that it says something about. */
  mentions: string[];
}

/** One mod that may change. */
export interface Slot<O extends Option> {
  key: string;
  /** Newest first, and fetched only when asked for. Past the last one, the mod stays as it is. */
  option(rank: number): Promise<O | undefined>;
  /** `dependency`: there only while another needs it. `wanted`: others give way to it. `forced`: it never does. */
  role: 'update' | 'dependency' | 'wanted' | 'forced';
}

export interface Position<O extends Option> {
  rank: number;
  option: O | undefined;
  /** The next newer version, which tells what the slot is about even while it stays as it is. */
  above: O | undefined;
}

export type Selection<O extends Option> = ReadonlyMap<Slot<O>, Position<O>>;

export interface World<O extends Option> {
  /** The folder with these options in place. */
  health(options: O[]): Health;
  /** A slot for a mod that is missing, or that is only nested in another in an unfit version. The same mod always gives the same slot. */
  supplier(id: string, neededBy: O[], isMissing: boolean): Promise<Slot<O> | undefined>;
  /** Slots for installed mods that nobody asked to update, but whose updates may end this problem. */
  partners?(problem: Problem): Promise<Slot<O>[]>;
  /** The options whose code another of them uses, before or after the change, whatever they declare. */
  usedAmong?(options: O[]): O[];
}

export const chosenIn = <O extends Option>(selection: Selection<O>): [Slot<O>, O][] =>
  [...selection].flatMap(([slot, { option }]) => (option ? [[slot, option] as [Slot<O>, O]] : []));

export const without = <O extends Option>(selection: Selection<O>, slots: Slot<O>[]): Selection<O> =>
  new Map([...selection].filter(([slot]) => !slots.includes(slot)));

export function concerns({ mod, other, files }: Problem, option: Option): boolean {
  return option.ids.some((id) => id === mod || id === other) || option.files.some((file) => files.includes(file));
}

/** 1 is towards older versions, -1 towards newer ones. */
export type Direction = 1 | -1;

/** The mods that a problem is about and that have room to move, the one that complains first. */
export function involvedIn<O extends Option>(
  problem: Problem,
  selection: Selection<O>,
  direction: Direction = 1,
): Slot<O>[] {
  const complains = (option: O) => Number(option.ids.includes(problem.mod ?? ''));
  return [...selection]
    .flatMap(([slot, { rank, option, above }]) => {
      const telling = direction === 1 ? [option] : rank > 0 ? [option, above] : [];
      const named = telling.find((one) => one && concerns(problem, one));
      return named ? [{ slot, order: complains(named) }] : [];
    })
    .sort((a, b) => b.order - a.order)
    .map(({ slot }) => slot);
}

export async function moved<O extends Option>(
  selection: Selection<O>,
  ranks: [Slot<O>, number][],
): Promise<Selection<O>> {
  const positions = ranks.map(async ([slot, rank]) => {
    const above = rank > 0 ? await slot.option(rank - 1) : undefined;
    return [slot, { rank, above, option: await slot.option(rank) }] as const;
  });
  return new Map([...selection, ...(await Promise.all(positions))]);
}

/** Takes each of these slots to its next version. */
export function stepped<O extends Option>(
  selection: Selection<O>,
  slots: Slot<O>[],
  direction: Direction = 1,
): Promise<Selection<O>> {
  return moved(
    selection,
    slots.map((slot) => [slot, (selection.get(slot)?.rank ?? 0) + direction]),
  );
}

/** Asks the world about selections, and never twice about the same one. */
export class Judge<O extends Option> {
  private readonly known = new Map<string, Health>();
  private readonly numbers = new Map<O, number>();

  constructor(private readonly world: World<O>) {}

  health(selection: Selection<O>): Health {
    const options = chosenIn(selection).map(([, option]) => option);
    for (const option of options) if (!this.numbers.has(option)) this.numbers.set(option, this.numbers.size);
    const signature = options
      .map((option) => this.numbers.get(option))
      .sort()
      .join();
    const health = this.known.get(signature) ?? this.world.health(options);
    this.known.set(signature, health);
    return health;
  }

  /** The options that another of them names or uses. */
  librariesAmong(options: O[]): Set<O> {
    const mentioned = new Set(options.flatMap(({ mentions }) => mentions));
    const named = options.filter(({ ids }) => ids.some((id) => mentioned.has(id)));
    return new Set([...named, ...(this.world.usedAmong?.(options) ?? [])]);
  }

  errors(selection: Selection<O>): Problem[] {
    return this.health(selection).problems.filter(isError);
  }

  /** The errors that `selection` has and `reference`, by default the folder as it is, has not. */
  added(selection: Selection<O>, reference: Selection<O> = new Map()): Problem[] {
    return compareHealth(this.health(reference), this.health(selection)).added.filter(isError);
  }

  /** Brings in what the selection lacks, and what that lacks in turn, at the rank it had `before` or else its newest. */
  async supplied(start: Selection<O>, before?: Selection<O>): Promise<Selection<O>> {
    for (let selection = start; ;) {
      const current = selection;
      const lookups = this.added(current).map(async (problem) => {
        const missing = problem.fix?.action === 'install' ? problem.fix.id : undefined;
        const id = missing ?? (problem.code === 'wrong-version' ? problem.other : undefined);
        const neededBy = chosenIn(current).flatMap(([, option]) =>
          option.ids.includes(problem.mod ?? '') ? [option] : [],
        );
        const slot = id ? await this.world.supplier(id, neededBy, missing !== undefined) : undefined;
        const helpers = slot ? [slot] : ((await this.world.partners?.(problem)) ?? []);
        return helpers.filter((one) => !current.has(one));
      });
      const slots = (await Promise.all(lookups)).flat();
      if (slots.length === 0) return current;
      selection = await moved(
        current,
        slots.map((slot) => [slot, before?.get(slot)?.rank ?? 0]),
      );
    }
  }
}
