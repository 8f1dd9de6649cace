import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Reviewed } from '../../shared/api';
import type { GameInfo, IconRef } from '../../shared/folder';
import { isBlocked } from '../../shared/updates';
import type {
  HeldUpdate,
  PendingUpdate,
  PlanChoices,
  PlannedUpdate,
  ReleaseNote,
  UpdateNotice,
} from '../../shared/updates';
import { FolderIcon } from '../mods/folder-icon';
import { announceChange, runChange, runJob } from '../shell/jobs';
import { call } from '../state/bridge';
import { refreshFolder } from '../state/folder';
import { checkForUpdates, skipUpdate } from '../state/updates';
import { Button } from '../ui/button';
import { VersionChange } from '../ui/labels';
import { ReleaseNotes } from '../ui/release-notes';
import { WebLink, isWebAddress } from '../ui/web-link';
import { vettedOnly } from './choices';
import { HeldHelp, hasHelp } from './held-help';
import { OfferBadge, OfferFacts, PendingFacts, remarksOn } from './offer-facts';
import { openReview } from './review-dialog';

interface CardProps {
  offer: { id: string; name: string; icon?: IconRef; iconUrl?: string; notes: ReleaseNote[] };
  badge?: ReactNode;
  facts: ReactNode;
  remarks?: string[];
  open?: boolean;
  /** Under the remarks. */
  more?: ReactNode;
  children?: ReactNode;
}

function Card({ offer, badge, facts, remarks = [], open: openAtFirst = false, more, children }: CardProps) {
  const [open, setOpen] = useState(openAtFirst);
  return (
    <li className="update" aria-label={offer.name}>
      <div className="item update-head">
        <FolderIcon name={offer.name} modId={offer.id} icon={offer.icon} src={offer.iconUrl} />
        <div className="grow">
          <h3 className="row">
            <span className="truncate">{offer.name}</span> {badge}
          </h3>
          {facts}
        </div>
        <div className="row update-actions">
          {offer.notes.length > 0 && (
            <Button
              variant="quiet"
              size="small"
              icon={ChevronRight}
              className="disclosure"
              aria-expanded={open}
              aria-label={`Changelog of ${offer.name}`}
              onClick={() => setOpen(!open)}
            >
              Changelog
            </Button>
          )}
          {children}
        </div>
      </div>
      {remarks.length > 0 && <p className="update-remarks small muted">{remarks.join(' ')}</p>}
      {more && <div className="update-remarks stack">{more}</div>}
      {open && offer.notes.length > 0 && (
        <div className="update-notes">
          <ReleaseNotes notes={offer.notes} />
        </div>
      )}
    </li>
  );
}

interface OfferProps<Offer> {
  game: GameInfo;
  reviewed: Reviewed;
  offer: Offer;
  /** The plan on show is being replaced. */
  frozen: boolean;
}

/** Leaves out every other update, except those that this one needs. */
function onlyThis({ plan }: Reviewed, key: string, needs: string[] = []): PlanChoices {
  const others = plan.updates.filter(
    (one) => one.key !== key && one.neededBy.length === 0 && !needs.includes(one.name),
  );
  return { ...vettedOnly(plan), untick: others.map((other) => other.key) };
}

/** Installs at once what the card shows, and only that. If the planner says that more is involved, the user sees it first. */
async function updateOne({ game, reviewed, offer }: OfferProps<PlannedUpdate>): Promise<void> {
  const { review } = reviewed;
  const choices = onlyThis(reviewed, offer.key, offer.alongWith);
  const finished = await runJob(`Updating ${offer.name}`, async (task) => {
    const { updates, verdict, warnings } = await call('replan', { review, choices }, task);
    const asShown = updates.length === 1 && updates[0]?.key === offer.key && updates[0].to === offer.to;
    if (asShown && verdict.added.length === 0 && warnings.length === 0) {
      announceChange(
        game.dir,
        await call('applyReview', { review, choices, shown: updates }, task).finally(refreshFolder),
      );
    } else void openReview(game, { title: `Update ${offer.name}`, reviewed, choices, focus: offer.key });
    return true;
  });
  // The list may be what was out of date.
  if (!finished) void checkForUpdates();
}

/** One component before and after the verdict, so that a changelog which is being read stays open. */
export function UpdateCard(props: OfferProps<PlannedUpdate | PendingUpdate> & { open: boolean }) {
  const { game, offer, frozen, open } = props;
  const { dir } = game;
  const verb = offer.from ? 'Update' : 'Install';
  const skip = () => runChange(dir, 'Skipping', (task) => skipUpdate(dir, offer, task));
  if ('state' in offer) {
    const { state, name, size, received } = offer;
    return (
      <Card offer={offer} open={open} facts={<PendingFacts offer={offer} />}>
        <div className="progress update-pending">
          {state === 'downloading' && (
            <progress aria-label={`Downloading ${name}`} max={size} value={size ? received : undefined} />
          )}
        </div>
      </Card>
    );
  }
  return (
    <Card
      offer={offer}
      open={open}
      badge={<OfferBadge offer={offer} />}
      facts={<OfferFacts offer={offer} />}
      remarks={remarksOn(offer)}
    >
      {offer.from || offer.neededBy.length === 0 ? (
        <>
          <Button
            variant="quiet"
            size="small"
            disabled={frozen || props.reviewed.plan.pending !== undefined}
            aria-label={`Skip this version of ${offer.name}`}
            title="Skip this version"
            onClick={() => void skip()}
          >
            Skip
          </Button>
          <Button
            size="small"
            disabled={frozen}
            aria-label={`${verb} ${offer.name}`}
            onClick={() => void updateOne({ ...props, offer })}
          >
            {verb}
          </Button>
        </>
      ) : (
        <span className="muted small comes-along">Comes along</span>
      )}
    </Card>
  );
}

export function HeldCard({ game, reviewed, offer, frozen }: OfferProps<HeldUpdate>) {
  const { key, name, newest, cause } = offer;
  const title = `Update ${name}`;
  // What was held on purpose comes in once a version is named. A download that failed is worth a new try.
  const pick = newest && !isBlocked(offer) ? { [key]: newest } : {};
  const request =
    newest && cause !== 'unavailable' && cause !== 'manual'
      ? { title, reviewed, focus: key, choices: { ...onlyThis(reviewed, key), pick } }
      : { title, scope: { only: [key] } };
  // Where no version is known, nothing was asked: a mod that is set to Off is looked up only on request.
  const verb = newest ? 'Review' : 'Check';
  return (
    <Card
      offer={offer}
      badge={<OfferBadge offer={offer} />}
      facts={<OfferFacts offer={offer} />}
      remarks={remarksOn(offer)}
      more={hasHelp(offer) && <HeldHelp offer={offer} onTaken={() => void checkForUpdates()} />}
    >
      <Button
        size="small"
        disabled={frozen}
        aria-label={`${verb} ${name}`}
        onClick={() => void openReview(game, request)}
      >
        {verb}…
      </Button>
    </Card>
  );
}

export function NoticeCard({ notice }: { notice: UpdateNotice }) {
  const facts = (
    <p className="small">
      <VersionChange from={notice.from} to={notice.to} />
    </p>
  );
  return (
    <Card
      offer={notice}
      facts={facts}
      remarks={['Its author offers no direct download. Get the file, then drop it on this window.']}
    >
      {isWebAddress(notice.url) && <WebLink href={notice.url}>Download page</WebLink>}
    </Card>
  );
}
