import { useCallback } from 'react';
import type { GameInfo } from '../../shared/folder';
import type { Task } from '../../shared/progress';
import type { SettingsChanges } from '../../shared/settings';
import { call } from '../state/bridge';
import { useLoaded } from '../state/use-task';
import { Notice, VersionChange } from '../ui/labels';
import { Failed, ProgressLine } from '../ui/states';
import { CheckFailures } from '../updates/check-failures';
import { ModrinthNotice } from '../updates/modrinth-notice';
import { OfferBadge, isPlanned, offersOf, targetOf } from '../updates/offer-facts';
import { UncheckedMods } from '../updates/unchecked-mods';
import { VerdictNotice } from '../updates/verdict-notice';
import { FolderIcon } from './folder-icon';

/** The versions that some settings would bring to the mods that they name, and the verdict on them. */
export function SettingsPreview({ game: { dir }, settings }: { game: GameInfo; settings: SettingsChanges }) {
  const preview = useLoaded(
    useCallback((task: Task) => call('review', { dir, scope: { settings } }, task), [dir, settings]),
  );
  if (preview.failure) return <Failed title="There is no preview" failure={preview.failure} onRetry={preview.reload} />;
  if (preview.busy || !preview.value)
    return <ProgressLine label="Looking up the versions" progress={preview.progress} />;

  const { plan, awaitingConsent } = preview.value;
  const offers = offersOf(plan).filter(
    (offer) => isPlanned(offer) || (Object.hasOwn(settings, offer.key) && offer.newest),
  );
  const complete = plan.failures.length === 0 && !awaitingConsent;
  return (
    <>
      {awaitingConsent && <ModrinthNotice onAnswered={preview.reload} />}
      <CheckFailures failures={plan.failures} />
      {plan.updates.length > 0 && <VerdictNotice verdict={plan.verdict} updates={plan.updates} />}
      {plan.updates.length === 0 && complete && (
        <Notice role="status">With these settings, no update would be waiting.</Notice>
      )}
      {plan.updates.length === 0 && complete && <UncheckedMods mods={plan.unchecked} open />}
      {offers.length > 0 && (
        <ul className="card compact" aria-label="What would be waiting" tabIndex={0}>
          {offers.map((offer) => (
            <li key={offer.key} className="item">
              <FolderIcon name={offer.name} icon={offer.icon} size="small" />
              <div className="grow">
                <p className="row">
                  <strong className="truncate">{offer.name}</strong> <OfferBadge offer={offer} />
                </p>
                {!isPlanned(offer) && <p className="muted small">{offer.reason}</p>}
              </div>
              <VersionChange from={offer.from} to={targetOf(offer)} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
