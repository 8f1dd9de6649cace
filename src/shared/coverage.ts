// How far a check reached, in the same words for the window, the prompt and the terminal.
import type { PlannedUpdate, UncheckedMod } from './updates';
import { countOf, listOf } from './wording';

export const uncheckedTitle = (mods: UncheckedMod[]): string => `${countOf(mods.length, 'mod')} could not be checked`;

/** The largest group first. */
export function byHelp(mods: UncheckedMod[]): [help: string, mods: UncheckedMod[]][] {
  const groups = new Map<string, UncheckedMod[]>();
  for (const mod of mods) groups.set(mod.help, [...(groups.get(mod.help) ?? []), mod]);
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

export const namesOf = (mods: UncheckedMod[]): string => listOf(mods.map(({ name }) => name));

export const VETTED_WORDS: Record<PlannedUpdate['vetted'], string> = {
  code: 'code checked',
  declarations: 'only declarations checked',
};

/** What a verdict on these updates rests on. */
export function vettingSentence(updates: Partial<Pick<PlannedUpdate, 'vetted'>>[]): string {
  const coded = updates.filter(({ vetted }) => vetted === 'code').length;
  if (coded === 0) return 'Only declarations checked, not the code.';
  if (coded === updates.length) return 'Code checked against your other mods.';
  return `Code checked for ${countOf(coded, 'update')}; only declarations checked for ${updates.length - coded}.`;
}
