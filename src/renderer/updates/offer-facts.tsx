import { VETTED_WORDS } from '../../shared/coverage';
import {
  isBlocked,
  pendingWords,
  type HeldUpdate,
  type PendingUpdate,
  type PlannedUpdate,
  type UpdatePlan,
} from '../../shared/updates';
import { formatBytes, listOf } from '../../shared/wording';
import { Badge, VersionChange } from '../ui/labels';

export type Offer = PlannedUpdate | HeldUpdate;

export const isPlanned = (offer: Offer): offer is PlannedUpdate => 'to' in offer;

export const offersOf = (plan: UpdatePlan): Offer[] => [...plan.updates, ...plan.held];

export const targetOf = (offer: Offer) => (isPlanned(offer) ? offer.to : offer.newest);

export const sizeOf = (updates: PlannedUpdate[]) => updates.reduce((sum, update) => sum + (update.size ?? 0), 0);

const CAUSES: Record<HeldUpdate['cause'], string> = {
  breaks: 'Held back',
  off: 'Updates off',
  branch: 'Test version',
  pinned: 'Pinned',
  skipped: 'Skipped',
  unticked: 'Left out',
  unavailable: 'Unavailable',
  manual: 'Download it yourself',
  renamed: 'Changes its id',
  unverified: 'Cannot be verified',
};

export function OfferBadge({ offer }: { offer: Offer }) {
  if (!isPlanned(offer)) return <Badge tone={isBlocked(offer) ? 'warn' : 'neutral'}>{CAUSES[offer.cause]}</Badge>;
  if (offer.forced) return <Badge tone="bad">Overridden</Badge>;
  return offer.from ? null : <Badge tone="accent">New</Badge>;
}

/** The versions, then where they come from. */
function Facts({ from, to, facts }: { from?: string; to?: string; facts: (string | false | undefined)[] }) {
  return (
    <p className="offer-facts small">
      <VersionChange from={from} to={to} />
      <span className="muted">{facts.filter(Boolean).join(' · ')}</span>
    </p>
  );
}

export function OfferFacts({ offer }: { offer: Offer }) {
  const size = isPlanned(offer) && offer.size ? formatBytes(offer.size) : undefined;
  const facts = [
    offer.source,
    offer.branch !== 'stable' && offer.branch,
    size,
    isPlanned(offer) && VETTED_WORDS[offer.vetted],
  ];
  return <Facts from={offer.from} to={targetOf(offer)} facts={facts} />;
}

export function PendingFacts({ offer }: { offer: PendingUpdate }) {
  const facts = [offer.source, offer.branch !== 'stable' && offer.branch, pendingWords(offer)];
  return <Facts from={offer.from} to={offer.to} facts={facts} />;
}

/** Why an update is held, comes along or stops short of the newest version. */
export function remarksOn(offer: Offer): string[] {
  // The form that waits for a blocked file gives the reason itself.
  if (!isPlanned(offer)) return offer.sha1 ? [] : [offer.reason];
  return [
    offer.neededBy.length > 0 ? `Needed by ${listOf(offer.neededBy)}.` : '',
    offer.alongWith.length > 0 ? `Goes together with ${listOf(offer.alongWith)}.` : '',
    offer.limitedBy ?? '',
    ...offer.remarks,
  ].filter(Boolean);
}
