import { Bookmark, BookmarkPlus, ChevronDown, Snowflake, Trash2 } from 'lucide-react';
import type { GameInfo } from '../../shared/folder';
import { countOf } from '../../shared/wording';
import { SettingsPreview } from '../mods/settings-preview';
import { runChange, runJob } from '../shell/jobs';
import { askName, confirm } from '../shell/questions';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { Button, IconButton } from '../ui/button';
import { ActionItem } from '../ui/layout';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';

const NONE: string[] = [];

const usePresets = () => useFolder((state) => state.view?.presets ?? NONE);

const applyPreset = (dir: string, name: string) =>
  runChange(dir, 'Switching the preset', () => call('applyPreset', { dir, name }));

async function savePreset(dir: string): Promise<void> {
  const name = await askName({
    title: 'Save a preset',
    description: 'Remembers every mod’s update setting and branch. A preset with the same name is replaced.',
    label: 'Name',
    placeholder: 'release, testing…',
    verb: 'Save',
  });
  if (name) await runChange(dir, 'Saving the preset', () => call('savePreset', { dir, name }));
}

async function previewPreset(game: GameInfo, name: string): Promise<void> {
  const settings = await runJob('Reading the preset', () => call('presetChanges', { dir: game.dir, name }));
  if (!settings) return;
  const description = `It has settings for ${countOf(Object.keys(settings).length, 'mod')}. Switching installs nothing.`;
  const body = <SettingsPreview game={game} settings={settings} />;
  if (await confirm({ title: `Switch to “${name}”?`, description, body, verb: 'Switch' }))
    await applyPreset(game.dir, name);
}

async function freeze(dir: string): Promise<void> {
  const description = 'Updates are set to Off for every mod, so that players keep exactly these versions.';
  if (await confirm({ title: 'Freeze for release?', description, verb: 'Freeze' })) {
    await runChange(dir, 'Freezing', () => call('freeze', { dir }));
  }
}

export function PresetMenu({ game: { dir } }: { game: GameInfo }) {
  const presets = usePresets();
  const trigger = (
    <Button className="menu-button">
      Presets <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {presets.map((name) => (
        <MenuItem key={name} onSelect={() => void applyPreset(dir, name)}>
          Switch to “{name}”
        </MenuItem>
      ))}
      {presets.length > 0 && <MenuSeparator />}
      <MenuItem onSelect={() => void savePreset(dir)}>Save these settings as a preset…</MenuItem>
      <MenuItem onSelect={() => void freeze(dir)}>Freeze for release…</MenuItem>
    </Menu>
  );
}

export function PresetList({ game }: { game: GameInfo }) {
  const { dir } = game;
  const remove = (name: string) => runChange(dir, 'Deleting the preset', () => call('deletePreset', { dir, name }));
  const button = (text: string, label: string, act: () => Promise<void>) => (
    <Button size="small" aria-label={label} onClick={() => void act()}>
      {text}
    </Button>
  );
  return (
    <ul className="card">
      {usePresets().map((name) => (
        <ActionItem
          key={name}
          icon={Bookmark}
          title={name}
          control={
            <div className="row">
              <IconButton icon={Trash2} size="small" label={`Delete ${name}`} onClick={() => void remove(name)} />
              {button('Preview…', `Preview ${name}`, () => previewPreset(game, name))}
              {button('Switch', `Switch to ${name}`, () => applyPreset(dir, name))}
            </div>
          }
        />
      ))}
      <ActionItem
        icon={BookmarkPlus}
        title="Save a preset"
        text="Every mod’s update setting and branch."
        control={button('Save…', 'Save a preset', () => savePreset(dir))}
      />
      <ActionItem
        icon={Snowflake}
        title="Freeze for release"
        text="Sets updates to Off for every mod."
        control={button('Freeze…', 'Freeze for release', () => freeze(dir))}
      />
    </ul>
  );
}
