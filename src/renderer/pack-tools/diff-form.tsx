import { Copy } from 'lucide-react';
import { useState } from 'react';
import type { GameInfo } from '../../shared/folder';
import { useHistory } from '../history/history-view';
import { copyText } from '../shell/jobs';
import { call } from '../state/bridge';
import { Button } from '../ui/button';
import { SelectField } from '../ui/fields';
import { Markdown } from '../ui/markdown';
import { Failed } from '../ui/states';
import { PathField } from './path-field';
import { TaskDialog, useFields } from './task-dialog';

const FOLDER = ['folder', 'Another game folder…'] as const;
const NOW = ['now', 'This folder as it is now'] as const;

function Notes({ markdown }: { markdown: string }) {
  const [copied, setCopied] = useState(false);
  return (
    <>
      <div className="row">
        <Button size="small" icon={Copy} onClick={() => void copyText(markdown).then(() => setCopied(true))}>
          Copy as Markdown
        </Button>
        <span className="muted small" role="status">
          {copied && 'Copied.'}
        </span>
      </div>
      <div className="card pack-notes">
        <Markdown text={markdown} />
      </div>
    </>
  );
}

export function DiffForm({ game: { dir }, close }: { game: GameInfo; close: () => void }) {
  const history = useHistory(dir);
  const [form, bind] = useFields({ from: '', to: 'now', fromFolder: '', toFolder: '' });
  const when = (time: string) => new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const points =
    history.value?.map(({ id, title, time }) => [`@${id}`, `After “${title}”, ${when(time)}`] as const) ?? [];
  const start = points.length > 0 ? [['@0', 'Before Loadstone’s first change'] as const] : [];
  const fromPoint = form.from || (start[0] ?? FOLDER)[0];
  const from = fromPoint === 'folder' ? form.fromFolder : fromPoint;
  const to = form.to === 'folder' ? form.toFolder : form.to;

  return (
    <TaskDialog
      title="Write release notes"
      description="Lists the mods that were added, updated and removed between two states of a pack."
      verb="Compare"
      needs={{ 'Older folder': from, 'Newer folder': to }}
      close={close}
      work={async (task) => {
        const { markdown } = await call('diffPack', { dir, from, to: to === 'now' ? undefined : to }, task);
        return { body: <Notes markdown={markdown} /> };
      }}
    >
      {history.failure && <Failed failure={history.failure} onRetry={history.reload} />}
      <SelectField label="From" options={[...start, ...points, FOLDER]} {...bind('from')} value={fromPoint} />
      {fromPoint === 'folder' && <PathField label="Older folder" kind="folder" {...bind('fromFolder')} />}
      <SelectField label="To" options={[NOW, ...points, FOLDER]} {...bind('to')} />
      {form.to === 'folder' && <PathField label="Newer folder" kind="folder" {...bind('toFolder')} />}
    </TaskDialog>
  );
}
