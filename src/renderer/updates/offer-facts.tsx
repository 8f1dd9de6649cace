import type { HeldUpdate, PlannedUpdate, UpdatePlan } from '../../shared/updates';
import { formatBytes, listOf } from '../../shared/wording';
import { Badge, VersionChange } from '../ui/labels';

export type Offer = PlannedUpdate | HeldUpdate;

export const isPlanned = (offer: Offer): offer is PlannedUpdate => 'to' in offer;

export const offersOf = (plan: UpdatePlan): Offer[] => [...plan.updates, ...plan.held];

export const targetOf = (offer: Offer) => (isPlanned(offer) ? offer.to : offer.newest);

export const sizeOf = (updates: PlannedUpdate[]) => updates.reduce((sum, update) => sum + (update.size ?? 0), 0);

/** Held by circumstance, and not by the user's own choice. */
export const isBlocked = ({ cause }: HeldUpdate) => cause === 'breaks' || cause === 'unavailable';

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
export function OfferFacts({ offer }: { offer: Offer }) {
  const size = isPlanned(offer) && offer.size ? formatBytes(offer.size) : undefined;
  const facts = [offer.source, offer.branch !== 'stable' && offer.branch, size].filter(Boolean);
  return (
    <p className="offer-facts small">
      <VersionChange from={offer.from} to={targetOf(offer)} />
      <span className="muted">{facts.join(' · ')}</span>
    </p>
  );
}

/** Why an update is held, comes along or stops short of the newest version. */
export function remarksOn(offer: Offer): string[] {
  if (!isPlanned(offer)) return [offer.reason];
  return [
    offer.neededBy.length > 0 ? `Needed by ${listOf(offer.neededBy)}.` : '',
    offer.alongWith.length > 0 ? `Goes together with ${listOf(offer.alongWith)}.` : '',
    offer.limitedBy ?? '',
  ].filter(Boolean);
}
