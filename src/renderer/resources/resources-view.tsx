import { Images } from 'lucide-react';
import { useCallback } from 'react';
import type { GameEntry } from '../../shared/api';
import type { Task } from '../../shared/progress';
import { RESOURCE_NAMES, type Resource, type ResourceCheck, type ResourceUpdate } from '../../shared/resources';
import { countOf } from '../../shared/wording';
import { runChange } from '../shell/jobs';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { useLoaded } from '../state/use-task';
import { Button } from '../ui/button';
import { Badge, VersionChange } from '../ui/labels';
import { ActionItem, Lead, Section } from '../ui/layout';
import { ReleaseNotes } from '../ui/release-notes';
import { Empty, Failed, Loading } from '../ui/states';
import { WebLink } from '../ui/web-link';
import { CheckFailures } from '../updates/check-failures';
import { ModrinthNotice } from '../updates/modrinth-notice';

interface PackProps {
  pack: Resource;
  update?: ResourceUpdate;
  isUnknown: boolean;
  onUpdate: (updates: ResourceUpdate[]) => void;
}

function Pack({ pack, update, isUnknown, onUpdate }: PackProps) {
  const control = (
    <div className="row">
      {isUnknown && <Badge>Not checked</Badge>}
      {pack.enabled && <Badge tone="good">On</Badge>}
      {update && (
        <Button size="small" aria-label={`Update ${pack.name}`} onClick={() => onUpdate([update])}>
          Update
        </Button>
      )}
    </div>
  );
  return (
    <ActionItem title={pack.name} text={pack.fault?.message ?? pack.description ?? ''} control={control}>
      {update && (
        <>
          <p className="row small">
            <VersionChange from={update.from} to={update.to} /> <span className="muted">{update.source}</span>
          </p>
          {update.held && (
            <p className="small">
              {update.held.url ? <WebLink href={update.held.url}>{update.held.reason}</WebLink> : update.held.reason}
            </p>
          )}
          <ReleaseNotes notes={update.notes} />
        </>
      )}
    </ActionItem>
  );
}

function summaryOf(check: ResourceCheck | undefined, ready: number, failed: boolean): string {
  if (ready > 0) return `${countOf(ready, 'pack')} can be updated`;
  if (failed || check?.failures.length) return 'The check is incomplete';
  return check ? 'No updates were found' : 'Looking for updates…';
}

export function ResourcesView({ game: { dir, platform } }: { game: GameEntry }) {
  // The folder is read again after every change, undo included.
  const view = useFolder((state) => (state.view?.isPartial ? undefined : state.view));
  const listing = useLoaded(useCallback(async () => view && call('listResources', { dir }), [dir, view]));
  const checking = useLoaded(
    useCallback(async (task: Task) => view && platform && call('checkResources', { dir }, task), [dir, view, platform]),
  );
  const [packs, check] = [listing.value, checking.value];
  const ready = check?.updates.filter(({ held }) => !held) ?? [];
  const update = (shown: ResourceUpdate[]) =>
    void runChange(dir, 'Updating', (task) => call('updateResources', { dir, shown }, task));
  const unchecked = check?.unknown.length
    ? `${countOf(check.unknown.length, 'pack')} could not be checked: a source knows only the zips that it published. `
    : '';

  return (
    <div className="page">
      {listing.failure && <Failed failure={listing.failure} onRetry={listing.reload} />}
      {!packs && !listing.failure && <Loading label="Reading the packs" />}
      {packs?.length === 0 && (
        <Empty icon={Images} title="No resource packs or shader packs">
          Those that you put into the game’s resourcepacks and shaderpacks folders are listed here, with their updates.
        </Empty>
      )}
      {packs && packs.length > 0 && (
        <>
          <Lead
            icon={Images}
            tone={ready.length > 0 ? 'accent' : 'neutral'}
            title={summaryOf(check, ready.length, Boolean(checking.failure ?? check?.awaitingConsent) || !platform)}
            actions={
              ready.length > 0 && (
                <Button variant="primary" disabled={checking.busy} onClick={() => update(ready)}>
                  Update {countOf(ready.length, 'pack')}
                </Button>
              )
            }
          >
            {unchecked}A pack that is switched on stays on.
          </Lead>
          {check?.awaitingConsent && <ModrinthNotice onAnswered={checking.reload} />}
          {checking.failure && <Failed failure={checking.failure} onRetry={checking.reload} />}
          {check && <CheckFailures failures={check.failures} />}
        </>
      )}
      {Object.entries(RESOURCE_NAMES).map(([kind, name]) => {
        const own = packs?.filter((pack) => pack.kind === kind) ?? [];
        return (
          own.length > 0 && (
            <Section key={kind} title={`${name}s`}>
              <ul className="card">
                {own.map((pack) => (
                  <Pack
                    key={pack.file}
                    pack={pack}
                    update={check?.updates.find(({ file }) => file === pack.file)}
                    isUnknown={check?.unknown.includes(pack.file) ?? false}
                    onUpdate={update}
                  />
                ))}
              </ul>
            </Section>
          )
        );
      })}
    </div>
  );
}
