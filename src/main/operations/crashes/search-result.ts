import type { EndedSearch } from '../../../shared/crashes';
import type { Task } from '../../../shared/progress';
import { listOf } from '../../../shared/wording';
import type { SearchRecord } from '../../game/crashes/search-record';
import { readFolder } from '../../game/folder/read-folder';
import type { Game } from '../../game/instances/game';
import { disableAction, undoAction } from '../../rules/diagnosis/choose-action';
import { nextStep } from '../../rules/search/next-trial';
import { changesIn, circumstancesOf } from './circumstances';

const SUMMARIES = {
  'no-failure': 'Nothing went wrong, even with every mod on.',
  'not-a-mod': 'It goes wrong even with no mods, so no mod is to blame.',
  unclear: 'The runs disagree with each other. The problem may come and go by itself.',
  stopped: 'The search was stopped.',
};

/** What a search that has ended came to, with what can be done about it now. */
export async function resultOf(game: Game, record: SearchRecord, notes: string[], task: Task): Promise<EndedSearch> {
  const step = nextStep(record);
  const ended = { state: 'ended' as const, runs: record.runs, notes };
  if (step.kind !== 'found') {
    const outcome = step.kind === 'trial' ? 'stopped' : step.kind;
    return { ...ended, outcome, culprits: [], mods: [], summary: SUMMARIES[outcome] };
  }
  const mods = record.mods
    .filter((_, i) => step.culprits.includes(i))
    .map(({ id, name, file }) => ({ id, name, file }));
  const names = listOf(mods.map(({ name }) => name));
  const summary =
    mods.length > 1 ? `${names} cause the problem when they are on together.` : `${names} causes the problem.`;

  const folder = await readFolder(game, task);
  const now = circumstancesOf(folder, await changesIn(folder));
  // One of them is enough: that which changed lately, else that which the fewest need.
  const [action] = [
    ...mods.flatMap((mod) => undoAction(mod, now) ?? []),
    ...mods.map((mod) => disableAction(mod, now)).sort((a, b) => a.files.length - b.files.length),
  ].filter(() => mods.every(({ file }) => now.files.has(file)));
  return { ...ended, outcome: 'found', culprits: mods.map(({ id }) => id), mods, summary, action };
}
