import { FolderOpen, Forward } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { TABS, TAB_NAMES, type GameEntry, type Tab } from '../../shared/api';
import { describePlatform } from '../../shared/platform';
import { groupProblems } from '../../shared/problem-groups';
import { CrashNotice } from '../crashes/crash-notice';
import { HealthView } from '../health/health-view';
import { HistoryView } from '../history/history-view';
import { openMigrate } from '../migrate/migrate-dialog';
import { ModsView } from '../mods/mods-view';
import { PackToolsView } from '../pack-tools/pack-tools-view';
import { ResourcesView } from '../resources/resources-view';
import { openPlatformDialog } from '../settings/platform-dialog';
import { SettingsView } from '../settings/settings-view';
import { openFolder, useFolder } from '../state/folder';
import { groupOf, showTab, useLibrary } from '../state/library';
import { shownReview, useUpdates } from '../state/updates';
import { Button } from '../ui/button';
import { Badge, type Tone } from '../ui/labels';
import { Failed } from '../ui/states';
import { UpdatesView } from '../updates/updates-view';
import { showInFolder } from './jobs';

const VIEWS = {
  updates: UpdatesView,
  mods: ModsView,
  resources: ResourcesView,
  health: HealthView,
  history: HistoryView,
  'pack-tools': PackToolsView,
  settings: SettingsView,
};

function useCounts(): Partial<Record<Tab, [count: number | undefined, tone: Tone]>> {
  const view = useFolder((state) => state.view);
  const waiting = useUpdates((check) => shownReview(check)?.plan.updates.length);
  const problems = view && groupProblems(view.health.problems);
  const errors = problems?.filter((problem) => problem.severity === 'error').length;
  return {
    updates: [waiting, 'accent'],
    mods: [view?.mods.length, 'neutral'],
    health: errors ? [errors, 'bad'] : [problems?.length, 'warn'],
  };
}

function Heading({ game }: { game: GameEntry }) {
  const doubt = game.platformSource === 'mods' ? 'Probably ' : '';
  const platform = game.platform ? doubt + describePlatform(game.platform) : 'Choose the mod loader';
  return (
    <div className="instance-head">
      <div className="grow">
        <h1 className="truncate" title={game.name}>
          {game.name}
        </h1>
        <p className="row muted small">
          {game.origin === 'sample' ? (
            <span>{platform} · Made-up mods in a scratch folder, gone when you quit</span>
          ) : (
            <button
              type="button"
              className="link-button"
              title="Change the mod loader or Minecraft version"
              onClick={() => void openPlatformDialog(game)}
            >
              {platform}
            </button>
          )}
          {game.instance && <span>{groupOf(game)}</span>}
          {game.instance?.managedPack && <Badge tone="warn">Managed modpack</Badge>}
        </p>
      </div>
      {game.origin !== 'sample' && (
        <Button size="small" icon={Forward} onClick={() => void openMigrate(game)}>
          Move to…
        </Button>
      )}
      <Button size="small" icon={FolderOpen} onClick={() => showInFolder(game.dir)}>
        Show folder
      </Button>
    </div>
  );
}

export function InstanceScreen({ game }: { game: GameEntry }) {
  const tab = useLibrary((state) => state.tab);
  const failure = useFolder((state) => state.failure);
  const unsettled = useFolder((state) => state.unsettled);
  const counts = useCounts();
  const View = VIEWS[tab];
  const reopen = () => void openFolder(game.dir);

  return (
    <Tabs.Root className="instance-screen" value={tab} onValueChange={(value) => showTab(value as Tab)}>
      <div className="instance-top">
        <Heading game={game} />
        <Tabs.List className="tabs" aria-label="Views">
          {TABS.map((name) => {
            const [count, tone] = counts[name] ?? [];
            return (
              <Tabs.Trigger key={name} value={name} className="tab">
                {TAB_NAMES[name]} {Boolean(count) && <span className={`count tone-${tone}`}>{count}</span>}
              </Tabs.Trigger>
            );
          })}
        </Tabs.List>
      </div>
      <CrashNotice game={game} />
      {unsettled && !failure && (
        <div className="instance-alert">
          <Failed title="An interrupted change could not be finished" failure={unsettled} onRetry={reopen} />
        </div>
      )}
      <Tabs.Content key={tab} value={tab} className="view">
        {failure && tab !== 'settings' ? (
          <div className="page">
            <Failed title="This folder could not be read" failure={failure} onRetry={reopen} />
          </div>
        ) : (
          <View game={game} />
        )}
      </Tabs.Content>
    </Tabs.Root>
  );
}
