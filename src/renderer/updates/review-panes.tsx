import { useState } from 'react';
import type { PlanChoices, UpdatePlan } from '../../shared/updates';
import { FolderIcon } from '../mods/folder-icon';
import { Button } from '../ui/button';
import { Checkbox, Select } from '../ui/fields';
import { Notice, VersionChange } from '../ui/labels';
import { ReleaseNotes } from '../ui/release-notes';
import { pickOf, tick, untick } from './choices';
import { HeldHelp, hasHelp } from './held-help';
import { OfferBadge, OfferFacts, isPlanned, offersOf, remarksOn, targetOf, type Offer } from './offer-facts';
import './review.css';

interface PaneProps {
  /** A file that had to be downloaded by hand has turned up. */
  onTaken: () => void;
  choices: PlanChoices;
  onChoose: (choices: PlanChoices) => void;
}

function OfferDetails({ onTaken, offer, choices, onChoose }: PaneProps & { offer: Offer }) {
  const version = pickOf(choices, offer.key) ?? targetOf(offer);
  const breaks = !isPlanned(offer) && offer.cause === 'breaks';
  const doubtful = !isPlanned(offer) && (offer.cause === 'unverified' || offer.cause === 'renamed');
  // Picking a version takes it with no checksum or with its new id, and it is still vetted. Only forcing overrides a verdict.
  const override = (breaks || doubtful) && (
    <Button size="small" onClick={() => onChoose(tick(choices, offer.key, version, { force: breaks }))}>
      Install anyway
    </Button>
  );
  return (
    <div className="review-details" role="region" aria-label={`About ${offer.name}`} tabIndex={0}>
      <div className="row">
        <div className="grow">
          <h3>{offer.name}</h3>
          <OfferFacts offer={offer} />
        </div>
        {version && offer.versions.length > 1 && (
          <Select
            aria-label={`Version of ${offer.name}`}
            value={version}
            options={offer.versions.map((one) => [one, one] as const)}
            onChange={(picked) => onChoose(tick(choices, offer.key, picked))}
          />
        )}
      </div>
      {remarksOn(offer).length > 0 && (
        <Notice tone={breaks || doubtful ? 'warn' : 'neutral'} actions={override}>
          {remarksOn(offer).map((remark) => (
            <p key={remark}>{remark}</p>
          ))}
        </Notice>
      )}
      {!isPlanned(offer) && hasHelp(offer) && <HeldHelp offer={offer} onTaken={onTaken} />}
      {version && (
        <div>
          <ReleaseNotes notes={offer.notes} />
        </div>
      )}
    </div>
  );
}

/** Waits a frame, since the dialog is not open yet when its lines are made. */
const reveal = (line: HTMLElement | null) =>
  void requestAnimationFrame(() => line?.scrollIntoView({ block: 'nearest' }));

interface ReviewPanesProps extends PaneProps {
  /** The plan before any choice, whose order the list keeps so that no line jumps when it is unticked. */
  first: UpdatePlan;
  plan: UpdatePlan;
  /** Whether `plan` is behind `choices`. */
  stale: boolean;
  focus?: string;
}

export function ReviewPanes({ onTaken, first, plan, stale, focus, choices, onChoose }: ReviewPanesProps) {
  const [shownKey, show] = useState(focus);
  const places = new Map(offersOf(first).map((offer, place) => [offer.key, place]));
  const placeOf = (offer: Offer) => places.get(offer.key) ?? places.size;
  const offers = offersOf(plan).sort((a, b) => placeOf(a) - placeOf(b));
  const shown = offers.find((offer) => offer.key === shownKey) ?? offers[0];

  // What only comes along is left to the planner, so that it returns with the mod that needs it.
  const ownKeys = [...first.updates, ...plan.updates].flatMap(({ key, neededBy }) => (neededBy.length > 0 ? [] : key));

  function isTicked(offer: Offer): boolean {
    if (choices.untick?.includes(offer.key)) return false;
    return isPlanned(offer) || (stale && (offer.cause === 'unticked' || pickOf(choices, offer.key) !== undefined));
  }

  function toggle(offer: Offer, ticked: boolean): void {
    show(offer.key);
    // A mod that is held on purpose comes in only with a version named.
    const held = first.held.find((one) => one.key === offer.key);
    onChoose(ticked ? tick(choices, offer.key, held?.newest) : untick(choices, offer.key));
  }

  return (
    <div className="review-panes">
      <div className="review-side">
        {first.updates.length > 3 && (
          <label className="check-field small muted">
            <Checkbox
              checked={!choices.untick?.length}
              onChange={(all) =>
                onChoose(all ? { ...choices, untick: [] } : { ...choices, untick: ownKeys, pick: {}, force: [] })
              }
            />
            All that fit
          </label>
        )}
        <ul className="review-list" aria-label="Updates">
          {offers.map((offer) => (
            <li
              key={offer.key}
              ref={offer.key === focus ? reveal : undefined}
              className={offer === shown ? 'shown' : undefined}
            >
              <Checkbox
                aria-label={`Include ${offer.name}`}
                checked={isTicked(offer)}
                disabled={!targetOf(offer) || (!isPlanned(offer) && offer.cause === 'manual')}
                onChange={(ticked) => toggle(offer, ticked)}
              />
              <button type="button" aria-current={offer === shown} onClick={() => show(offer.key)}>
                <FolderIcon name={offer.name} modId={offer.id} icon={offer.icon} src={offer.iconUrl} size="small" />
                <span className="grow">
                  <strong className="truncate">{offer.name}</strong>
                  <VersionChange from={offer.from} to={targetOf(offer)} />
                </span>
                <OfferBadge offer={offer} />
              </button>
            </li>
          ))}
        </ul>
      </div>
      {shown && <OfferDetails key={shown.key} onTaken={onTaken} offer={shown} choices={choices} onChoose={onChoose} />}
    </div>
  );
}
