import type { PlanChoices, UpdatePlan } from '../../shared/updates';

const without = (keys: string[] = [], key: string) => keys.filter((other) => other !== key);

/** `choices` with nothing said about one mod, which leaves it to the planner. */
function forget({ untick, force, pick = {}, ...rest }: PlanChoices, key: string) {
  const picks = Object.entries(pick).filter(([other]) => other !== key);
  return { ...rest, untick: without(untick, key), force: without(force, key), pick: Object.fromEntries(picks) };
}

export function untick(choices: PlanChoices, key: string): PlanChoices {
  const rest = forget(choices, key);
  return { ...rest, untick: [...rest.untick, key] };
}

export function tick(choices: PlanChoices, key: string, version?: string, { force = false } = {}): PlanChoices {
  const rest = forget(choices, key);
  return {
    ...rest,
    pick: version === undefined ? rest.pick : { ...rest.pick, [key]: version },
    force: force ? [...rest.force, key] : rest.force,
  };
}

export const pickOf = ({ pick = {} }: PlanChoices, key: string) => (Object.hasOwn(pick, key) ? pick[key] : undefined);

/** Keeps a plan that is still being made to what has a verdict. */
export const vettedOnly = ({ pending, updates, held }: UpdatePlan): PlanChoices =>
  pending ? { among: [...updates, ...held].map(({ key }) => key), newestOnly: true } : {};
