import { SearchX } from 'lucide-react';
import { useCallback, useState } from 'react';
import type { Reviewed } from '../../shared/api';
import { codeOf } from '../../shared/errors';
import type { GameInfo } from '../../shared/folder';
import type { Task } from '../../shared/progress';
import type { PlanChoices, PlannedUpdate, ReviewScope } from '../../shared/updates';
import { countOf, formatBytes } from '../../shared/wording';
import { announceChange } from '../shell/jobs';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { refreshFolder } from '../state/folder';
import { useLoaded, useTask } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Warnings } from '../ui/labels';
import { Empty, Failed, Loading, ProgressLine } from '../ui/states';
import { CheckFailures } from './check-failures';
import { ModrinthNotice } from './modrinth-notice';
import { offersOf, sizeOf } from './offer-facts';
import { ReviewPanes } from './review-panes';
import { UncheckedMods } from './unchecked-mods';
import { VerdictNotice, breaksGame } from './verdict-notice';

/** Either a review that is at hand, or the scope of one to make. */
export type ReviewRequest = { title: string; choices?: PlanChoices; focus?: string } & (
  { reviewed: Reviewed } | { scope: Pick<ReviewScope, 'only' | 'older' | 'install' | 'addFiles'> }
);

const NO_CHOICES: PlanChoices = {};

function applyLabel(updates: PlannedUpdate[], request: ReviewRequest): string {
  const adding = 'scope' in request && (request.scope.install ?? request.scope.addFiles);
  if (updates.length === 0) return adding ? 'Add' : 'Update';
  const added = updates.filter((update) => !update.from).length;
  if (added === updates.length) return `Add ${countOf(added, 'mod')}`;
  return `Update ${countOf(updates.length - added, 'mod')}${added > 0 ? ` and add ${added}` : ''}`;
}

function ReviewDialog({ game, request, close }: { game: GameInfo; request: ReviewRequest; close: () => void }) {
  const { dir } = game;
  const [choices, setChoices] = useState(request.choices ?? NO_CHOICES);
  const planning = useLoaded(
    useCallback(
      async (task: Task) => {
        // A review that is made here is kept, so that a change of choice asks no source again.
        const reviewed = await reviewOf(dir, request, task);
        const plan =
          choices === NO_CHOICES ? reviewed.plan : await call('replan', { review: reviewed.review, choices }, task);
        return { reviewed, plan, choices };
      },
      [dir, request, choices],
    ),
  );
  const applying = useTask();
  const { reviewed, plan } = planning.value ?? {};
  const stale = planning.value?.choices !== choices;
  const updates = plan?.updates ?? [];

  const apply = () =>
    applying.run(async (task) => {
      if (!reviewed) return;
      try {
        announceChange(dir, await call('applyReview', { review: reviewed.review, choices, shown: updates }, task));
        close();
      } catch (error) {
        if (codeOf(error) === 'plan-changed') setChoices({ ...choices });
        throw error;
      } finally {
        void refreshFolder();
      }
    });

  const askAgain = () => {
    made.delete(request);
    outdated.add(request);
    planning.reload();
  };
  const working = applying.busy ? applying : planning.busy ? planning : undefined;
  const risky = plan && breaksGame(plan.verdict);
  const footer = (
    <>
      {working ? (
        <ProgressLine
          label={applying.busy ? 'Installing' : 'Checking against your other mods'}
          progress={working.progress}
        />
      ) : (
        <p className="muted small">
          {updates.length > 0 &&
            `${sizeOf(updates) > 0 ? `${formatBytes(sizeOf(updates))}. ` : ''}You can undo this from History.`}
        </p>
      )}
      <Button onClick={applying.busy ? applying.cancel : close}>Cancel</Button>
      <Button
        variant={risky ? 'danger' : 'primary'}
        disabled={Boolean(working) || stale || updates.length === 0}
        onClick={apply}
      >
        {applyLabel(updates, request)}
        {risky && ' anyway'}
      </Button>
    </>
  );

  return (
    <Dialog title={request.title} size="large" busy={applying.busy} onClose={close} footer={footer}>
      {planning.failure && <Failed failure={planning.failure} onRetry={askAgain} />}
      {applying.failure && <Failed failure={applying.failure} />}
      {!plan && !planning.failure && <Loading label="Looking for versions" />}
      {plan && reviewed && (
        <>
          {'scope' in request && reviewed.awaitingConsent && <ModrinthNotice onAnswered={askAgain} />}
          {'scope' in request && <CheckFailures failures={plan.failures} />}
          {offersOf(plan).length > 0 ? (
            <ReviewPanes
              onTaken={askAgain}
              first={reviewed.plan}
              plan={plan}
              stale={stale}
              focus={request.focus}
              choices={choices}
              onChoose={(next) => applying.busy || setChoices(next)}
            />
          ) : (
            <Empty icon={SearchX} title="Nothing to install">
              The update sources that answered have no other version for this game.
            </Empty>
          )}
          {offersOf(plan).length === 0 && !reviewed.awaitingConsent && <UncheckedMods mods={plan.unchecked} open />}
          <Warnings warnings={plan.warnings} />
          {updates.length > 0 && <VerdictNotice verdict={plan.verdict} updates={updates} />}
        </>
      )}
    </Dialog>
  );
}

const made = new WeakMap<ReviewRequest, Reviewed>();
/** The review that these came with has failed, or lacks a file that has turned up since. */
const outdated = new WeakSet<ReviewRequest>();

async function reviewOf(dir: string, request: ReviewRequest, task: Task): Promise<Reviewed> {
  if ('reviewed' in request && !outdated.has(request)) return request.reviewed;
  const scope = 'scope' in request ? request.scope : {};
  const reviewed = made.get(request) ?? (await call('review', { dir, scope }, task));
  made.set(request, reviewed);
  return reviewed;
}

export function openReview(game: GameInfo, request: ReviewRequest): Promise<void> {
  return showDialog((close) => <ReviewDialog game={game} request={request} close={() => close()} />);
}
