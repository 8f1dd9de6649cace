import { KeyRound, Plus, Trash2 } from 'lucide-react';
import { useRef, useState } from 'react';
import type { Task } from '../../shared/progress';
import { INDEX_FORMATS, type IndexFormat } from '../../shared/updates';
import { askForKey, askForRepository } from '../sources/source-forms';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { checkEverything } from '../state/updates';
import { useLoaded, useTask } from '../state/use-task';
import { Button, IconButton } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField, Switch, TextField } from '../ui/fields';
import { Failed, Loading } from '../ui/states';
import { PathField } from '../pack-tools/path-field';
import { TaskDialog } from '../pack-tools/task-dialog';

function AddIndex({ close }: { close: (added?: boolean) => void }) {
  const [format, setFormat] = useState<IndexFormat>('mdn');
  const [location, setLocation] = useState('');
  const [name, setName] = useState('');
  const add = async (task: Task) => {
    await call('addIndex', { format, location: location.trim(), name: name.trim() || undefined }, task);
    close(true);
  };
  return (
    <TaskDialog
      title="Add an index"
      description="An index can offer you any file, so add only one that you trust."
      verb="Add"
      needs={{ 'Web address or folder': location }}
      work={add}
      close={close}
    >
      <PathField label="Web address or folder" kind="folder" allowUrl value={location} onChange={setLocation} />
      <div className="field-row">
        <SelectField
          label="Kind"
          value={format}
          options={Object.entries(INDEX_FORMATS) as [IndexFormat, string][]}
          onChange={setFormat}
        />
        <TextField label="Name (optional)" maxLength={100} value={name} onChange={setName} />
      </div>
    </TaskDialog>
  );
}

const readSources = () => call('readSources', {});

function SourcesDialog({ close }: { close: (changed: boolean) => void }) {
  const sources = useLoaded(readSources);
  const saving = useTask();
  const changed = useRef(false);
  const done = () => close(changed.current);

  const change = (work: () => Promise<unknown>) =>
    saving.run(async () => {
      changed.current = (await work()) !== false || changed.current;
      sources.reload();
    });
  const add = async () => (await showDialog<boolean>((close) => <AddIndex close={close} />)) === true;

  return (
    <Dialog
      title="Update sources"
      description="Where Loadstone looks for new versions, for all your instances. Mods that the Essential Loader keeps up to date follow their own setting in the Mods list."
      onClose={done}
      footer={
        <>
          <Button icon={Plus} onClick={() => change(add)}>
            Add an index…
          </Button>
          <Button icon={Plus} onClick={() => change(() => askForRepository())}>
            Add from GitHub…
          </Button>
          <p />
          <Button variant="primary" onClick={done}>
            Done
          </Button>
        </>
      }
    >
      {sources.failure && <Failed failure={sources.failure} onRetry={sources.reload} />}
      {saving.failure && <Failed failure={saving.failure} />}
      {!sources.value && !sources.failure && <Loading label="Reading the sources" />}
      {sources.value && (
        <ul className="card">
          {sources.value.map(({ id, name, about, enabled, index, github, key }) => (
            <li key={id} className="item">
              <div className="grow">
                <h3>{name}</h3>
                <p className="muted small">{about}</p>
              </div>
              {key && key !== 'variable' && (
                <Button size="small" icon={KeyRound} onClick={() => change(askForKey)}>
                  {key === 'sealed' || key === 'file' ? 'Change key…' : 'Enter a key…'}
                </Button>
              )}
              {(key === 'sealed' || key === 'file') && (
                <IconButton
                  icon={Trash2}
                  size="small"
                  label="Forget the key"
                  onClick={() => change(() => call('forgetCurseForgeKey', {}))}
                />
              )}
              {(index ?? github) && (
                <IconButton
                  icon={Trash2}
                  size="small"
                  label={`Remove ${name}`}
                  onClick={() => change(() => call('removeIndex', { id }))}
                />
              )}
              <Switch
                aria-label={`Use ${name}`}
                checked={enabled}
                onChange={(enabled) => change(key === 'none' ? askForKey : () => call('enableSource', { id, enabled }))}
              />
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}

export async function openSources(): Promise<void> {
  if (await showDialog<boolean>((close) => <SourcesDialog close={close} />)) checkEverything();
}
