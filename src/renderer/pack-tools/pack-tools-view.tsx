import {
  ArrowUpFromLine,
  BadgeCheck,
  Box,
  ChevronsUp,
  FileDiff,
  Globe,
  Package,
  PackageOpen,
  Pin,
  Server,
  type LucideIcon,
} from 'lucide-react';
import type { ComponentType } from 'react';
import type { GameEntry } from '../../shared/api';
import { showDialog } from '../state/dialogs';
import { Button } from '../ui/button';
import { ActionItem, Section } from '../ui/layout';
import { BuildContainerForm, RepinContainerForm, VerifyContainerForm } from './container-forms';
import { DiffForm } from './diff-form';
import { ExportForm } from './export-form';
import { InstallForm } from './install-form';
import { PresetList } from './presets';
import { PromoteForm, PublishForm, StaticSiteForm } from './publish-forms';
import { RunningServer, ServeForm } from './serve-form';

type Tool = [
  icon: LucideIcon,
  title: string,
  text: string,
  Form: ComponentType<{ game: GameEntry; close: () => void }>,
];

const GROUPS: Record<string, Tool[]> = {
  Modpacks: [
    [Package, 'Export a modpack', 'As a Modrinth pack, packwiz or minepkg.', ExportForm],
    [PackageOpen, 'Install a modpack', 'Into this folder, with a preview and an undo.', InstallForm],
    [FileDiff, 'Write release notes', 'From two folders, or two points in History.', DiffForm],
  ],
  'Container mods': [
    [Box, 'Build a container', 'A jar that keeps your mod up to date.', BuildContainerForm],
    [Pin, 'Re-pin a container', 'Change the version that it carries.', RepinContainerForm],
    [BadgeCheck, 'Verify a container', 'Check its pins and checksums.', VerifyContainerForm],
  ],
  'Your own update server': [
    [ArrowUpFromLine, 'Publish a release', 'Add a version and its changelog.', PublishForm],
    [ChevronsUp, 'Promote a release', 'Take a version from beta to stable.', PromoteForm],
    [Server, 'Serve releases', 'From this computer, to try them in a game.', ServeForm],
    [Globe, 'Write a static site', 'Plain files for nginx or any CDN.', StaticSiteForm],
  ],
};

export function PackToolsView({ game }: { game: GameEntry }) {
  const open = (Form: Tool[3]) => void showDialog((close) => <Form game={game} close={() => close()} />);
  return (
    <div className="page">
      <RunningServer />
      <div className="tool-groups">
        <Section title="Presets">
          <PresetList game={game} />
        </Section>
        {Object.entries(GROUPS).map(([group, tools]) => (
          <Section key={group} title={group}>
            <ul className="card">
              {tools.map(([icon, title, text, Form]) => {
                const control = (
                  <Button size="small" aria-label={title} onClick={() => open(Form)}>
                    {title.split(' ')[0]}…
                  </Button>
                );
                return <ActionItem key={title} icon={icon} title={title} text={text} control={control} />;
              })}
            </ul>
          </Section>
        ))}
      </div>
    </div>
  );
}
