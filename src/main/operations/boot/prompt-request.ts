// Puts a plan, finished or not, into what the prompt shows.
import { byHelp, namesOf, uncheckedTitle } from '../../../shared/coverage';
import type { IconRef } from '../../../shared/folder';
import type { PromptItem, PromptRequest } from '../../../shared/prompt';
import { bytesOf, isBlocked, type PendingUpdate, type PlannedUpdate, type UpdatePlan } from '../../../shared/updates';
import { promptVerdict } from './vet';

export type IconReader = (icon: IconRef) => string | undefined;

export function requestFor(plan: UpdatePlan, iconOf: IconReader): Omit<PromptRequest, 'title'> {
  const { updates, pending = [], held, unchecked } = plan;
  const itemOf = ({ key, name, from, to, branch, size, notes, icon }: PlannedUpdate | PendingUpdate) => ({
    ...{ key, name, from, to, branch, size, notes },
    icon: icon && iconOf(icon),
  });
  const vettedItem = (update: PlannedUpdate): PromptItem => {
    const added = updates.filter(({ neededBy }) => neededBy.includes(update.name)).map(({ name }) => name);
    return {
      ...itemOf(update),
      alongWith: [...new Set([...update.alongWith, ...added])],
      verdict: promptVerdict(plan.verdict),
      vetted: update.vetted,
      remarks: [...(update.limitedBy ? [`Not the newest. ${update.limitedBy}`] : []), ...update.remarks],
    };
  };
  const pendingItem = (update: PendingUpdate): PromptItem => ({
    ...itemOf(update),
    alongWith: [],
    pending: { state: update.state, received: update.received },
  });
  const asks = ({ mode }: Pick<PlannedUpdate, 'mode'>) => mode === 'ask';
  const reasons = byHelp(unchecked).map(([help, mods]) => `${namesOf(mods)}: ${help}`);
  return {
    items: [...updates.filter(asks).map(vettedItem), ...pending.filter(asks).map(pendingItem)],
    held: held
      .filter(isBlocked)
      .map(({ key, name, from, newest, reason, url }) => ({ key, name, from, to: newest, reason, url })),
    automatic: [...updates, ...pending].flatMap(({ mode, name }) => (mode === 'automatic' ? name : [])),
    checking: plan.pending && bytesOf(plan),
    warnings: plan.warnings,
    coverage: unchecked.length > 0 ? [uncheckedTitle(unchecked), ...reasons] : undefined,
  };
}
