import { WORLD_WARNING, type CrashAction, type SearchStatus } from '../../shared/crashes';
import type { GameInfo } from '../../shared/folder';
import type { Task } from '../../shared/progress';
import { runChange, runJob } from '../shell/jobs';
import { confirm, mayChangeMods } from '../shell/questions';
import { showToast } from '../state/activity';
import { call } from '../state/bridge';
import { refreshFolder } from '../state/folder';
import { Button } from '../ui/button';
import { Notice } from '../ui/labels';
import { openReview } from '../updates/review-dialog';
import { refreshNews } from './news';

/** One step of a search. Its notes are about this step alone, so they are shown now. */
export async function stepSearch(
  dir: string,
  label: string,
  work: (task: Task) => Promise<SearchStatus | undefined>,
): Promise<void> {
  const status = await runJob(label, work);
  await Promise.all([refreshNews(dir), refreshFolder()]);
  if (status?.state === 'ended') showToast({ text: 'Every mod is back as it was.', notes: status.notes });
  else if (status?.notes[0]) showToast({ text: 'The next run is ready.', notes: status.notes });
}

export async function beginSearch({ dir }: GameInfo): Promise<void> {
  const agreed = await confirm({
    title: 'Find the mod that causes this?',
    description:
      'Loadstone switches some mods off, you start the game, and it narrows them down from what happens. ' +
      'That takes about ten starts. You can stop at any time, and at the end every mod is back as it was.',
    body: (
      <Notice tone="warn" title="Keep your worlds safe">
        <p>{WORLD_WARNING}</p>
      </Notice>
    ),
    verb: 'Start the search',
  });
  if (agreed) await stepSearch(dir, 'Starting the search', (task) => call('startSearch', { dir }, task));
}

export async function takeAction(game: GameInfo, action: CrashAction): Promise<void> {
  const { dir } = game;
  const { label } = action;
  if (action.action === 'search') return beginSearch(game);
  if (action.action === 'install') await openReview(game, { title: label, scope: { install: [action.id] } });
  else if (action.action === 'update') await openReview(game, { title: label, scope: { only: [action.key] } });
  else if (await mayChangeMods(game)) await runChange(dir, label, (task) => call('actOnCrash', { dir, action }, task));
  await refreshNews(dir);
}

export async function dismissNews({ dir }: GameInfo): Promise<void> {
  await runJob('Dismissing', () => call('settleCrashNews', { dir }));
  await refreshNews(dir);
}

export function ActionButton({ game, action }: { game: GameInfo; action?: CrashAction }) {
  if (!action) return null;
  return (
    <Button size="small" variant="primary" title={action.label} onClick={() => void takeAction(game, action)}>
      <span className="truncate">{action.label}</span>
    </Button>
  );
}
