// Loaders change their rules from release to release. Each has a table that says when which rule holds.
import { compareMaven } from '../../../shared/versions/maven';
import type { Problem } from '../../../shared/problem';
import type { Setup } from './setup';

/** `undefined` where it turns on a build that is not known, or on one whose source was not read. */
export type Answer = boolean | undefined;

/**
 * From one release up to, but without, another. For Forge and NeoForge a release is a Minecraft version, with the
 * build after a hyphen where the change came within it: `1.18.2-40.1.60`.
 */
export interface Span {
  from?: string;
  to?: string;
  /** The rule may or may not hold there. */
  unsure?: true;
}

/** Launchers write Forge's version as `1.20.1-47.2.0` too. */
export function bareLoaderVersion({ loaderVersion, minecraft }: Setup): string | undefined {
  return loaderVersion?.replace(`${minecraft}-`, '').replace(`-${minecraft}`, '');
}

function hasReached(setup: Setup, release: string): Answer {
  const version = bareLoaderVersion(setup);
  const isAtLeast = (own: string | undefined, floor: string) =>
    own === undefined ? undefined : compareMaven(own, floor) >= 0;
  if (!setup.dialect.endsWith('forge')) return isAtLeast(version?.replace(/[-+].*/, ''), release);
  const [minecraft = '', build] = release.split('-');
  if (build && setup.minecraft && compareMaven(setup.minecraft, minecraft) === 0) return isAtLeast(version, build);
  return isAtLeast(setup.minecraft?.replace(/[-_ ].*/, ''), minecraft);
}

export function holdsIn(setup: Setup, spans: readonly Span[]): Answer {
  const answers = spans.map(({ from, to, unsure }) => {
    const [begun, ended] = [from ? hasReached(setup, from) : true, to ? hasReached(setup, to) : false];
    if (begun === false || ended === true) return false;
    return begun && ended === false && !unsure ? true : undefined;
  });
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** Every rule of a table, answered for one game. */
export function eraOf<Rule extends string>(table: Record<Rule, readonly Span[]>, setup: Setup): Record<Rule, Answer> {
  const answers = Object.entries<readonly Span[]>(table).map(([rule, spans]) => [rule, holdsIn(setup, spans)]);
  return Object.fromEntries(answers) as Record<Rule, Answer>;
}

export const ALWAYS: Span[] = [{}];
export const NEVER: Span[] = [];

/** An error says that this very release refuses to start, so a rule that may not hold gives a warning. */
export function weighed(answer: Answer, problems: Problem[]): Problem[] {
  if (answer !== undefined) return answer ? problems : [];
  return problems.map((it) => ({
    ...it,
    severity: 'warning',
    message: `${it.message} Whether that stops the game depends on the loader's build.`,
  }));
}
