import { useState } from 'react';
import type { GameInfo } from '../../shared/folder';
import type { InstallResult, ManualFile } from '../../shared/pack';
import { otherWarnings } from '../../shared/pack-conflicts';
import type { Task } from '../../shared/progress';
import { countOf } from '../../shared/wording';
import { ChangeItems } from '../history/change-items';
import { announceChange } from '../shell/jobs';
import { call } from '../state/bridge';
import { showDialog } from '../state/dialogs';
import { refreshFolder } from '../state/folder';
import { CheckField } from '../ui/fields';
import { Notice, Warnings } from '../ui/labels';
import { VerdictNotice, breaksGame } from '../updates/verdict-notice';
import { Conflicts, ManualDownloads } from './install-notices';
import { PathField } from './path-field';
import { TaskDialog, useFields, type Outcome } from './task-dialog';

function Preview({ result }: { result: InstallResult }) {
  const { name, version, added, replaced, removed, skipped } = result;
  return (
    <>
      <div>
        <h3>
          {name} {version}
        </h3>
        <p className="muted">
          Adds {countOf(added.length, 'file')}, replaces {replaced.length} and removes {removed.length}
          {skipped.length > 0 && `; leaves out ${skipped.length}`}. You can undo it from History.
        </p>
      </div>
      <Conflicts conflicts={result.conflicts} />
      <ChangeItems items={result.mods} />
      <Warnings warnings={otherWarnings(result)} />
      <VerdictNotice verdict={result.verdict} />
    </>
  );
}

export function InstallForm({
  game: { dir, name },
  source = '',
  close,
}: {
  game: GameInfo;
  source?: string;
  close: () => void;
}) {
  const [form, bind] = useFields({ source, optional: false, prune: false, force: false, reset: false });
  const [manual, setManual] = useState<ManualFile[]>([]);
  const options = { dir, ...form, source: form.source.trim() };

  async function install(task: Task): Promise<void> {
    const { entry } = await call('installPack', options, task).finally(refreshFolder);
    announceChange(dir, { entry });
    close();
  }

  async function preview(task: Task): Promise<Outcome | void> {
    setManual([]);
    const result = await call('previewPack', options, task);
    if ('manual' in result) return setManual(result.manual);
    if (result.added.length + result.replaced.length + result.removed.length === 0) {
      const title = `${name} matches this pack already${result.kept.length > 0 ? ', apart from your changes' : ''}`;
      return {
        body: (
          <>
            <Notice tone="good" role="status" title={title} />
            <Warnings warnings={otherWarnings(result)} />
          </>
        ),
      };
    }
    const risky = breaksGame(result.verdict);
    return {
      body: <Preview result={result} />,
      next: { verb: risky ? 'Install anyway' : 'Install', risky, work: install },
    };
  }

  const check = (option: 'optional' | 'prune' | 'force' | 'reset', label: string) => (
    <CheckField label={label} checked={form[option]} onChange={bind(option).onChange} />
  );
  return (
    <TaskDialog
      title="Install a modpack"
      description={`Into ${name}. You see what changes before anything does.`}
      verb="Preview"
      needs={{ Pack: options.source }}
      work={preview}
      close={close}
    >
      <PathField
        label="Pack"
        hint="A .mrpack, CurseForge zip, pack.toml or minepkg.toml, or its web address."
        kind="file"
        extensions={['mrpack', 'zip', 'toml']}
        allowUrl
        {...bind('source')}
      />
      {check('optional', 'Also install the pack’s optional files')}
      {check('prune', 'Remove my mods that are not in the pack')}
      {check('reset', 'Take the pack’s files also where I changed or removed them')}
      {check('force', 'Install even if it is for another loader or Minecraft version')}
      <ManualDownloads files={manual} />
    </TaskDialog>
  );
}

export function openPackInstall(game: GameInfo, source: string): Promise<void> {
  return showDialog((close) => <InstallForm game={game} source={source} close={() => close()} />);
}
