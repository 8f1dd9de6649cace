import type { Problem } from '../../../shared/problem';
import type { Relation } from '../../formats/metadata/mod';
import { bundleOf } from './labels';
import { relationProblem, type Scene } from './relation-problem';
import type { Copy } from './setup';
import { accepts, areRefused } from './surroundings';

function holdsAlone(relation: Relation, { around, present }: Scene): boolean {
  const { kind, id } = relation;
  if (kind === 'suggests') return true;
  const byBuiltIn = around.builtInAllows(relation);
  if (byBuiltIn !== undefined) return byBuiltIn;
  const holders = present.get(id);
  if (!holders) return (kind !== 'needs' && kind !== 'recommends') || around.mayBeUnread(id);
  if (areRefused(holders)) return true;
  return holders.some((holder) => accepts(relation, holder)) !== (kind === 'breaks' || kind === 'conflicts');
}

export const isMet = (relation: Relation, scene: Scene): boolean =>
  holdsAlone(relation, scene) || (relation.or?.some((other) => holdsAlone(other, scene)) ?? false);

/** What makes two problems one: the forty modules of a library for another Minecraft are a single mistake. */
function mistakeOf(copy: Copy, { severity, code, other, fix, files }: Problem): string {
  const subject = fix?.action === 'enable' ? fix.files[0] : other && bundleOf(other);
  const isMutual = code === 'incompatible' || code === 'conflict';
  if (isMutual) return [code, ...[copy.mod.id, other].sort()].join('\n');
  return [severity, code, subject, copy.depth === 0 ? copy.mod.id : (copy.top.mods[0]?.id ?? files[0])].join('\n');
}

/** The relations of `copies` that do not hold among the mods that load, each cause once. */
export function brokenRelations(copies: readonly Copy[], scene: Scene, { softOnly = false } = {}): Problem[] {
  const problems = new Map<string, Problem>();
  copies.forEach((copy) =>
    copy.relations.forEach((relation) => {
      if ((softOnly && relation.kind !== 'recommends' && relation.kind !== 'conflicts') || isMet(relation, scene))
        return;
      const problem = relationProblem(copy, relation, scene);
      const cause = mistakeOf(copy, problem);
      if (!problems.has(cause)) problems.set(cause, problem);
    }),
  );
  return [...problems.values()];
}
