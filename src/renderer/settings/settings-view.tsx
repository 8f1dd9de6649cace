import { Copy } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import type { GameEntry } from '../../shared/api';
import { describePlatform } from '../../shared/platform';
import { copyText, runJob, showInFolder } from '../shell/jobs';
import { showToast } from '../state/activity';
import { call } from '../state/bridge';
import { loadLibrary, useLibrary } from '../state/library';
import { useLoaded } from '../state/use-task';
import { Button } from '../ui/button';
import { Switch } from '../ui/fields';
import { Notice } from '../ui/labels';
import { ActionItem, Section } from '../ui/layout';
import { Failed, Loading } from '../ui/states';
import { ModrinthNotice } from '../updates/modrinth-notice';
import { openPlatformDialog, platformSourceOf } from './platform-dialog';
import { openSources } from './sources-dialog';

const ASK = 'Ask before the game starts';

function PreLaunchSetting({ game: { dir } }: { game: GameEntry }) {
  const { value: status, failure, reload } = useLoaded(useCallback(() => call('readPreLaunch', { dir }), [dir]));
  const modrinth = useLoaded(useCallback(() => call('readModrinthUse', { dir }), [dir]));
  const [copied, setCopied] = useState(false);
  if (failure) return <Failed failure={failure} onRetry={reload} />;
  if (!status) return <Loading label="Reading the launcher’s settings" />;

  const set = (on: boolean) =>
    void runJob('Changing the launcher’s settings', () => call('setPreLaunch', { dir, on })).then(reload);
  const copy = () => {
    setCopied(true);
    void copyText(status.line).then(() => showToast({ text: 'Copied.' }));
  };
  const about =
    'Loadstone looks for updates when you press Play, and shows a small window only if there is something to decide.';

  let control: ReactNode = <Switch aria-label={ASK} checked={status.on} onChange={set} />;
  if (!status.switchable) {
    control = (
      <Button size="small" icon={Copy} onClick={copy}>
        Copy the line
      </Button>
    );
  }
  return (
    <>
      <ul className="card">
        <ActionItem title={ASK} text={about} control={control}>
          {status.ownCommand && <p className="muted small">Your own pre-launch command is kept, and runs first.</p>}
          {!status.switchable && (
            <>
              <p className="small">{status.instructions}</p>
              <code className="code-line">{status.line}</code>
            </>
          )}
        </ActionItem>
      </ul>
      {(status.on || copied) && modrinth.value === 'unanswered' && <ModrinthNotice onAnswered={modrinth.reload} />}
      {status.stale && (
        <Notice
          tone="warn"
          title="The launcher starts a Loadstone from another place"
          actions={
            <Button size="small" onClick={() => set(true)}>
              Use this one
            </Button>
          }
        />
      )}
      {status.warnings.length > 0 && (
        <Notice tone="warn">
          {status.warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
    </>
  );
}

export function SettingsView({ game }: { game: GameEntry }) {
  const { dir, platform } = game;
  const forget = () => runJob('Forgetting the folder', () => call('forgetFolder', { dir }).then(() => loadLibrary()));
  const launchers = useLibrary((state) => state.launchers);
  const forgetLauncher = (folder: string) =>
    runJob('Forgetting the launcher', () => call('forgetLauncher', { dir: folder }).then(() => loadLibrary()));
  const button = (label: string, act: () => unknown) => (
    <Button size="small" onClick={() => void act()}>
      {label}
    </Button>
  );
  return (
    <div className="page">
      {game.origin !== 'sample' && (
        <Section title="When you press Play">
          <PreLaunchSetting game={game} />
        </Section>
      )}
      <Section title="This instance">
        <ul className="card">
          <ActionItem
            title={platform ? describePlatform(platform) : 'No mod loader found'}
            text={platformSourceOf(game)}
            control={game.origin !== 'sample' && button('Change…', () => openPlatformDialog(game))}
          />
          <ActionItem title="Game folder" text={dir} control={button('Show', () => showInFolder(dir))} />
          {game.origin === 'added' && (
            <ActionItem
              title="Remove from the list"
              text="The folder and its mods stay as they are."
              control={button('Remove', forget)}
            />
          )}
          {game.origin === 'sample' && (
            <ActionItem
              title="Close the sample pack"
              text="Its scratch folder is deleted."
              control={button('Close', forget)}
            />
          )}
        </ul>
      </Section>
      <Section title="All instances">
        <ul className="card">
          <ActionItem
            title="Update sources"
            text="Modrinth, mods’ own update pages, and indexes that you add."
            control={button('Manage…', openSources)}
          />
          {launchers.map((folder) => (
            <ActionItem
              key={folder}
              title="A launcher that you added"
              text={folder}
              control={
                <Button size="small" aria-label={`Remove ${folder}`} onClick={() => void forgetLauncher(folder)}>
                  Remove
                </Button>
              }
            >
              <p className="muted small">Removing it takes its instances off the list. Their files stay as they are.</p>
            </ActionItem>
          ))}
        </ul>
      </Section>
    </div>
  );
}
