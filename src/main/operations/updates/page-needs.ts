// Some mods name a library only on their source's page. No verdict would miss it, and the game would crash.
import type { Task } from '../../../shared/progress';
import { idsIn } from './candidates';
import type { NewMods, Requirement } from './new-mods';
import type { Candidate } from './plan-mod';

export interface PageNeed extends Requirement {
  by: Candidate;
}

/** What the pages of these candidates require, and neither the folder nor any of them holds. */
export async function pageNeedsOf(chosen: Candidate[], newMods: NewMods, task: Task): Promise<PageNeed[]> {
  const lookups = chosen.flatMap((by) =>
    (by.jar.enabled ? (by.newNeeds ?? []) : []).map(async (reference) => {
      const found = await newMods.required(reference, task);
      return found ? [{ ...found, by }] : [];
    }),
  );
  const isBundled = (id: string | undefined) =>
    chosen.some(({ jar }) => jar.mods[0]?.id !== id && idsIn(jar).some((one) => one.id === id));
  return (await Promise.all(lookups)).flat().filter(({ planMod }) => !isBundled(planMod?.about.id));
}
