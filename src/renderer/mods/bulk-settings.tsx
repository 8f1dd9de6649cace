import { useMemo, useState } from 'react';
import type { GameInfo, ModRow } from '../../shared/folder';
import type { Mode, SettingsChanges } from '../../shared/settings';
import { countOf, listOf } from '../../shared/wording';
import { runChange } from '../shell/jobs';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Notice } from '../ui/labels';
import { OTHER_BRANCH } from './setting-selects';
import { MODE_OPTIONS, branchName, branchesFor } from './setting-words';
import { SettingsPreview } from './settings-preview';

const KEEP = ['', 'Keep as it is'] as const;

function changesFor(mods: ModRow[], mode: Mode | '', branch: string): SettingsChanges {
  return Object.fromEntries(mods.map((mod) => [mod.key, { ...(mode && { mode }), ...(branch && { branch }) }]));
}

function BulkSettings({
  game,
  mods,
  close,
}: {
  game: GameInfo;
  mods: ModRow[];
  close: (changes?: SettingsChanges) => void;
}) {
  const [mode, setMode] = useState<Mode | ''>('');
  const [listed, setListed] = useState('');
  const [typed, setTyped] = useState('');
  // The server is asked about a typed name once it is finished, not at each letter.
  const [finished, setFinished] = useState('');
  const branch = listed === OTHER_BRANCH ? typed.trim() : listed;
  const previewed = listed === OTHER_BRANCH ? finished : listed;
  const preview = useMemo(() => changesFor(mods, mode, previewed), [mods, mode, previewed]);

  const branches = branchesFor(mods).map((name) => [name, branchName(name)] as const);
  if (mods.every((mod) => mod.component)) branches.push([OTHER_BRANCH, 'Other…']);
  const outranked = mods.filter(
    ({ settings }) => (mode && settings?.mode.outranksFile) || (branch && settings?.branch.outranksFile),
  );
  const ready = Boolean(mode || branch);

  return (
    <Dialog
      title={`Settings for ${countOf(mods.length, 'mod')}`}
      description="Saving installs nothing. New versions then wait under Updates."
      onClose={close}
      onSubmit={() => ready && close(changesFor(mods, mode, branch))}
      footer={
        <>
          <Button onClick={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!ready}>
            Save settings
          </Button>
        </>
      }
    >
      <div className="field-row">
        <SelectField label="Updates" data-autofocus value={mode} options={[KEEP, ...MODE_OPTIONS]} onChange={setMode} />
        <SelectField label="Branch" value={listed} options={[KEEP, ...branches]} onChange={setListed} />
        {listed === OTHER_BRANCH && (
          <TextField
            label="Branch name"
            maxLength={100}
            value={typed}
            onChange={setTyped}
            onBlur={() => setFinished(branch)}
          />
        )}
      </div>
      {outranked.length > 0 && (
        <Notice tone="warn">
          This will have no effect on {listOf(outranked.map((mod) => mod.name))} for now: a setting elsewhere outranks
          it.
        </Notice>
      )}
      {(mode || previewed) && <SettingsPreview game={game} settings={preview} />}
    </Dialog>
  );
}

export async function openBulkSettings(game: GameInfo, mods: ModRow[]): Promise<void> {
  const { dir } = game;
  const changes = await showDialog<SettingsChanges>((close) => <BulkSettings game={game} mods={mods} close={close} />);
  if (changes) await runChange(dir, 'Saving the settings', () => call('changeSettings', { dir, changes }));
}
