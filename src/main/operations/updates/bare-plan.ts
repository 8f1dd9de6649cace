import type { UpdatePlan } from '../../../shared/updates';

/** A plan for which nothing has been judged. Its verdict means nothing, and is shown only beside an update. */
export const BARE_PLAN: UpdatePlan = {
  updates: [],
  held: [],
  notices: [],
  failures: [],
  unknown: [],
  unknownNames: [],
  unchecked: [],
  verdict: { launches: true, added: [], fixed: [], remaining: [] },
  warnings: [],
};

export const byName = (a: { name: string }, b: { name: string }): number => a.name.localeCompare(b.name);
