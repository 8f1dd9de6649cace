import { SearchX } from 'lucide-react';
import { useCallback, useState } from 'react';
import type { GameInfo, ModRow } from '../../shared/folder';
import type { Task } from '../../shared/progress';
import type { ModVersion } from '../../shared/updates';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { useLoaded } from '../state/use-task';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Badge } from '../ui/labels';
import { ReleaseNotes } from '../ui/release-notes';
import { Empty, Failed, Loading } from '../ui/states';
import { CheckFailures } from '../updates/check-failures';
import { ModrinthNotice } from '../updates/modrinth-notice';
import { openReview } from '../updates/review-dialog';
import { branchName } from './setting-words';
import './versions-dialog.css';

function Changelog({ dir, mod, version }: { dir: string; mod: string; version: string }) {
  const { value, failure, reload } = useLoaded(
    useCallback((task: Task) => call('readChangelog', { dir, mod, version }, task), [dir, mod, version]),
  );
  if (failure) return <Failed failure={failure} onRetry={reload} />;
  return value ? <ReleaseNotes notes={value} /> : <Loading label="Fetching the changelog" />;
}

function VersionLine({ one, checked, onCheck }: { one: ModVersion; checked: boolean; onCheck: () => void }) {
  return (
    <label className="version-line">
      <input type="radio" name="version" checked={checked} onChange={onCheck} />
      <span className="grow truncate">{one.version}</span>
      {one.branch && one.branch !== 'stable' && <Badge tone="warn">{branchName(one.branch)}</Badge>}
      {one.skipped && !one.installed && <Badge>Skipped</Badge>}
      {one.installed && <Badge tone="good">Installed</Badge>}
    </label>
  );
}

function VersionsDialog({ game: { dir }, mod, close }: { game: GameInfo; mod: ModRow; close: (it?: string) => void }) {
  const { value, failure, reload } = useLoaded(
    useCallback((task: Task) => call('listVersions', { dir, mod: mod.key }, task), [dir, mod.key]),
  );
  const [picked, setPicked] = useState<number>();
  const versions = value?.versions ?? [];
  const chosen = versions[picked ?? versions.findIndex(({ installed }) => installed)];
  const mayTake = chosen !== undefined && !chosen.installed;
  const footer = (
    <>
      <p className="muted small">It is checked like an update before anything changes.</p>
      <Button onClick={() => close()}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={!mayTake}>
        {mayTake ? `Review ${chosen.version}…` : 'Review…'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Versions of ${mod.name}`}
      size="large"
      onClose={() => close()}
      onSubmit={() => mayTake && close(chosen.version)}
      footer={footer}
    >
      {failure && <Failed failure={failure} onRetry={reload} />}
      {!value && !failure && <Loading label="Looking for versions" />}
      {value?.awaitingConsent && <ModrinthNotice onAnswered={reload} />}
      {value && <CheckFailures failures={value.failures} />}
      {value && !value.source && !value.awaitingConsent && value.failures.length === 0 && (
        <Empty icon={SearchX} title="No other versions">
          No update source knows this mod. History can bring back a version that you had.
        </Empty>
      )}
      {value?.source && (
        <div className="versions">
          <div className="card" role="radiogroup" aria-label={`Versions on ${value.source}`}>
            {versions.map((one, index) => (
              <VersionLine key={index} one={one} checked={one === chosen} onCheck={() => setPicked(index)} />
            ))}
          </div>
          <section className="card versions-notes" aria-label="Changelog" tabIndex={0}>
            {chosen && <Changelog key={chosen.version} dir={dir} mod={mod.key} version={chosen.version} />}
          </section>
        </div>
      )}
    </Dialog>
  );
}

export async function openVersions(game: GameInfo, mod: ModRow): Promise<void> {
  const version = await showDialog<string | undefined>((close) => (
    <VersionsDialog game={game} mod={mod} close={close} />
  ));
  if (version === undefined) return;
  const { key, name } = mod;
  await openReview(game, {
    title: `Change ${name} to ${version}`,
    scope: { only: [key], older: [key] },
    choices: { pick: { [key]: version } },
  });
}
