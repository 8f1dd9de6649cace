import { CircleCheck, CircleDashed, CirclePause, CloudOff, Download, RefreshCw, type LucideIcon } from 'lucide-react';
import type { GameEntry, Reviewed } from '../../shared/api';
import type { Progress } from '../../shared/progress';
import { uncheckedTitle } from '../../shared/coverage';
import { bytesOf, isBlocked, type UpdatePlan } from '../../shared/updates';
import { countOf } from '../../shared/wording';
import { PlatformMissing } from '../settings/platform-dialog';
import { useActivity } from '../state/activity';
import { useFolder } from '../state/folder';
import { showTab } from '../state/library';
import { checkForUpdates, shownReview, stopChecking, useUpdates, type UpdateCheck } from '../state/updates';
import { Button, IconButton } from '../ui/button';
import { Notice, type Tone } from '../ui/labels';
import { Lead, Section } from '../ui/layout';
import { Failed, Loading, ProgressLine } from '../ui/states';
import { CheckFailures } from './check-failures';
import { ModrinthNotice } from './modrinth-notice';
import { vettedOnly } from './choices';
import { openReview } from './review-dialog';
import { HeldCard, NoticeCard, UpdateCard } from './update-cards';
import { UncheckedMods } from './unchecked-mods';
import './updates.css';
import { verdictWords } from './verdict-notice';

type Headline = [icon: LucideIcon, tone: Tone, title: string, text?: string];

function resultOf({ plan, awaitingConsent }: Reviewed, time: Date, modCount: number): Headline {
  const gaps = plan.unchecked.length > 0 && !awaitingConsent ? ` ${uncheckedTitle(plan.unchecked)}.` : '';
  const checked = `Checked at ${time.toLocaleTimeString(undefined, { timeStyle: 'short' })}.${gaps}`;
  if (plan.updates.length > 0) {
    const title = `${countOf(plan.updates.length, 'update')} waiting`;
    const more = (plan.failures.length > 0 && !gaps) || awaitingConsent ? 'Some mods were not checked.' : checked;
    return [Download, 'accent', title, `${verdictWords(plan.verdict).title}. ${more}`];
  }
  if (plan.failures.length > 0)
    return [CloudOff, 'warn', 'The check is incomplete', 'There may be updates that Loadstone could not see.'];
  if (modCount === 0) return [CircleDashed, 'neutral', 'No mods to update', 'Drop a mod on this window to add it.'];
  if (awaitingConsent)
    return [CircleDashed, 'neutral', 'Not fully checked yet', 'Most mods get their updates from Modrinth.'];
  if (plan.held.length + plan.notices.length > 0)
    return [CirclePause, 'neutral', 'Nothing to install right now', checked];
  if (plan.unchecked.length > 0) return [CircleDashed, 'neutral', 'No updates found', checked];
  return [CircleCheck, 'good', 'Everything is up to date', checked];
}

function earlyHeadline({ plan: { updates, pending = [] } }: Reviewed): Headline {
  const found = `${countOf(updates.length + pending.length, 'update')} found`;
  return [RefreshCw, 'accent', found, 'Each is checked against your other mods as soon as it is downloaded.'];
}

function headlineOf(check: UpdateCheck, modCount: number): Headline {
  switch (check.state) {
    case 'checking':
      if (check.early) return earlyHeadline(check.early);
      return [RefreshCw, 'neutral', 'Checking for updates', 'Nothing is installed until you say so.'];
    case 'failed':
      return [CloudOff, 'bad', 'The check failed', 'There may be updates that Loadstone could not see.'];
    case 'searching':
      return [
        CirclePause,
        'neutral',
        'Updates wait until the search is over',
        'Some of your mods are switched off for it.',
      ];
    case 'stopped':
      return [CircleDashed, 'neutral', 'Not checked', 'The check was stopped before it finished.'];
    case 'checked':
      return resultOf(check.reviewed, check.time, modCount);
  }
}

function PlanSections({ game, reviewed, frozen }: { game: GameEntry; reviewed: Reviewed; frozen: boolean }) {
  const { pending = [], held, notices, failures, unchecked } = reviewed.plan;
  const updates = [...reviewed.plan.updates, ...pending].sort((a, b) => a.name.localeCompare(b.name));
  const common = { game, reviewed, frozen };
  return (
    <>
      {reviewed.awaitingConsent && <ModrinthNotice />}
      <CheckFailures failures={failures} />
      {updates.length > 0 && (
        <ul className="card" aria-label="Waiting updates">
          {updates.map((offer, index) => (
            <UpdateCard key={offer.key} {...common} offer={offer} open={index === 0} />
          ))}
        </ul>
      )}
      {held.length > 0 && (
        <Section title="Staying as they are">
          <ul className="card">
            {[...held.filter(isBlocked), ...held.filter((offer) => !isBlocked(offer))].map((offer) => (
              <HeldCard key={offer.key} {...common} offer={offer} />
            ))}
          </ul>
        </Section>
      )}
      {notices.length > 0 && (
        <Section title="To download by hand">
          <ul className="card">
            {notices.map((notice) => (
              <NoticeCard key={notice.key} notice={notice} />
            ))}
          </ul>
        </Section>
      )}
      {!reviewed.awaitingConsent && (
        <UncheckedMods mods={unchecked} open={updates.length + held.length + notices.length === 0} />
      )}
    </>
  );
}

function progressOf(plan: UpdatePlan): Progress {
  const left = plan.pending?.length ?? 0;
  const label = left > 0 ? `${countOf(left, 'update')} not checked yet` : 'Waiting for the other sources';
  return { subject: 'updates', label, unit: 'bytes', ...bytesOf(plan) };
}

export function UpdatesView({ game }: { game: GameEntry }) {
  const check = useUpdates();
  const view = useFolder((state) => state.view);
  const working = useActivity((state) => state.jobs.length > 0);
  const reviewed = shownReview(check);
  const checking = check.state === 'checking';
  const early = checking ? check.early?.plan : undefined;
  const frozen = (checking && !early) || working;
  const [icon, tone, title, text] = headlineOf(check, view?.mods.length ?? 0);
  if (!game.platform) return <PlatformMissing game={game} />;

  const again = () => void checkForUpdates();
  const actions = reviewed?.plan.updates.length ? (
    <>
      <IconButton icon={RefreshCw} label="Check again" disabled={checking} onClick={again} />
      <Button
        variant="primary"
        disabled={frozen}
        onClick={() =>
          void openReview(game, { title: 'Review updates', reviewed, choices: early && vettedOnly(early) })
        }
      >
        {early ? `Review the ${early.updates.length} checked…` : 'Review and update…'}
      </Button>
    </>
  ) : (
    <Button icon={RefreshCw} disabled={checking} onClick={again}>
      Check again
    </Button>
  );

  return (
    <div className="page">
      <Lead icon={icon} tone={tone} title={title} actions={actions}>
        {text}
      </Lead>
      {checking && (!reviewed || early || check.progress?.unit === 'bytes') && (
        <div className="row checking">
          <ProgressLine
            label={view ? 'Asking the update sources' : 'Reading your mods'}
            progress={early ? progressOf(early) : check.progress}
          />
          <Button size="small" onClick={() => stopChecking()}>
            Stop
          </Button>
        </div>
      )}
      {view?.health.launches === false && (
        <Notice
          tone="bad"
          title="The game will not start as it is now"
          actions={
            <Button size="small" onClick={() => showTab('health')}>
              See why
            </Button>
          }
        />
      )}
      {check.state === 'failed' && <Failed failure={check.failure} />}
      {checking && !reviewed && <Loading label="Checking for updates" />}
      {reviewed && <PlanSections game={game} reviewed={reviewed} frozen={frozen} />}
    </div>
  );
}
