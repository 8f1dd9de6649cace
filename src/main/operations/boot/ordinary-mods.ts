// The ordinary mods of a boot: those that the user has set to Automatic or Ask me, through the usual plan.
import type { BootReport } from '../../../shared/boot';
import type { Task } from '../../../shared/progress';
import type { Answer, PromptItem } from '../../../shared/prompt';
import type { PlannedUpdate, UpdatePlan } from '../../../shared/updates';
import { commit } from '../../game/transaction/transaction';
import { readIcon } from '../../game/folder/icons';
import type { Game } from '../../game/instances/game';
import { skipEdit } from '../../game/settings/mod-settings-edit';
import { markModrinthNoticeSeen, modrinthNotice } from '../../sources/preferences';
import { reviewUpdates } from '../updates/review';
import { promptVerdict } from './vet';

export interface OrdinaryMods {
  /** The keys that need an answer. */
  waiting: string[];
  items(): PromptItem[];
  /** With `containersMoved`, the plan is made again, as other versions may fit now. */
  apply(answers: Map<string, Answer | undefined>, containersMoved: boolean): Promise<void>;
}

function promptItem(game: Game, plan: UpdatePlan, update: PlannedUpdate): PromptItem {
  const { key, name, from, to, branch, size, notes, icon } = update;
  const added = plan.updates.filter(({ neededBy }) => neededBy.includes(name)).map((it) => it.name);
  const alongWith = [...new Set([...update.alongWith, ...added])];
  return {
    key,
    name,
    from,
    to,
    branch,
    size,
    notes,
    alongWith,
    icon: icon && readIcon(game, icon),
    verdict: promptVerdict(plan.verdict),
  };
}

export async function reviewOrdinaryMods(game: Game, report: BootReport, task: Task): Promise<OrdinaryMods> {
  const notice = modrinthNotice();
  if (notice) {
    report.warnings.push(notice);
    await markModrinthNoticeSeen().catch(() => undefined);
  }
  const look = async () => {
    const review = await reviewUpdates(game, { boot: true }, task);
    return { review, plan: await review.plan() };
  };
  const first = await look();
  const asked = first.plan.updates.filter(({ mode }) => mode === 'ask');

  async function apply(answers: Map<string, Answer | undefined>, containersMoved: boolean): Promise<void> {
    const isOpen = first.plan.updates.length + first.plan.held.length > 0;
    const { review, plan } = containersMoved && isOpen ? await look() : first;
    report.errors.push(...plan.failures.map(({ failure }) => failure));
    const declined = asked.filter(({ key }) => answers.get(key) === 'decline');
    const isAccepted = ({ key, to }: PlannedUpdate) =>
      answers.get(key) === 'accept' && asked.some((it) => it.key === key && it.to === to);
    const untick = plan.updates.filter((it) => it.mode === 'ask' && !isAccepted(it)).map(({ key }) => key);
    const done = plan.updates.length > 0 ? (await review.apply({ untick })).plan : plan;

    report.updated = done.updates.map(({ id, name, from, to }) => ({ id, name, from: from ?? null, to }));
    const reasonFor = (key: string) => {
      if (untick.includes(key) && answers.get(key) !== 'decline') return 'It waits for your answer.';
      return plan.held.find((held) => held.key === key)?.reason;
    };
    report.held = done.held.map(({ key, id, name, reason }) => ({ id, name, reason: reasonFor(key) ?? reason }));
    if (done.updates.length > 0) report.warnings.push(...done.warnings);
    if (declined.length === 0) return;
    await commit(game, {
      kind: 'settings',
      title: '',
      items: [],
      edits: [skipEdit(declined.map(({ key, to }) => ({ key, version: to })))],
      unrecorded: true,
    });
  }

  return {
    waiting: asked.map(({ key }) => key),
    items: () => asked.map((update) => promptItem(game, first.plan, update)),
    apply,
  };
}
