import { byHelp, namesOf, uncheckedTitle } from '../../shared/coverage';
import type { UncheckedMod } from '../../shared/updates';
import { styled, type Line } from './output';

export function uncheckedLines(unchecked: UncheckedMod[]): Line[] {
  if (unchecked.length === 0) return [];
  return [
    `${uncheckedTitle(unchecked)}, and ${unchecked.length === 1 ? 'is' : 'are'} left alone:`,
    ...byHelp(unchecked).flatMap(([help, mods]) => [`  ${namesOf(mods)}`, styled('dim', `    ${help}`)]),
  ];
}
