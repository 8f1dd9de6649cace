import { Blocks, Download, History, Package, SlidersHorizontal, Undo2, Wrench, type LucideIcon } from 'lucide-react';
import { useCallback, useEffect, useState } from 'react';
import type { GameEntry } from '../../shared/api';
import type { ChangeItem, HistoryRow } from '../../shared/history';
import { undoChange } from '../shell/jobs';
import { useActivity } from '../state/activity';
import { call } from '../state/bridge';
import { useFolder } from '../state/folder';
import { useLoaded } from '../state/use-task';
import { Button } from '../ui/button';
import { Badge } from '../ui/labels';
import { Section } from '../ui/layout';
import { Empty, Failed, Loading } from '../ui/states';
import { ChangeItems } from './change-items';
import { LastGood } from './last-good';
import { askToUndoMod } from './undo-dialog';
import './history.css';

const ICONS: Record<HistoryRow['kind'], LucideIcon> = {
  update: Download,
  settings: SlidersHorizontal,
  mods: Blocks,
  repair: Wrench,
  pack: Package,
  undo: Undo2,
};
const PAGE = 50;

/** The history of the folder on show, read again whenever the folder is. */
export function useHistory(dir: string) {
  const history = useLoaded(useCallback(() => call('readHistory', { dir }), [dir]));
  const { reload } = history;
  useEffect(() => useFolder.subscribe(({ view }, before) => view !== before.view && reload()), [reload]);
  return history;
}

function dayOf(time: string): string {
  const day = new Date(time).toDateString();
  const today = new Date();
  if (day === today.toDateString()) return 'Today';
  today.setDate(today.getDate() - 1);
  return day === today.toDateString()
    ? 'Yesterday'
    : new Date(time).toLocaleDateString(undefined, { dateStyle: 'long' });
}

function Entry({ dir, entry }: { dir: string; entry: HistoryRow }) {
  const working = useActivity((state) => state.jobs.length > 0);
  const Icon = ICONS[entry.kind];
  const [only, ...more] = entry.items;
  const titleSaysAll =
    more.length === 0 &&
    [only?.name, only?.detail, only?.from, only?.to].every((fact) => entry.title.includes(fact ?? ''));
  const verb = entry.kind === 'undo' && !entry.title.startsWith('Redid') ? 'Redo' : 'Undo';
  const hasParts = entry.state === 'undoable' && entry.kind !== 'undo' && (more.length > 0 || entry.kind === 'pack');
  const undoOne = (item: ChangeItem) =>
    entry.undoneKeys?.includes(item.key) ? (
      <span className="muted">Undone</span>
    ) : (
      <button
        type="button"
        className="link-button"
        aria-label={`Undo only this: ${item.name}`}
        onClick={() => void askToUndoMod(dir, item, entry.id)}
      >
        Undo only this
      </button>
    );
  return (
    <li className={`item history-entry ${entry.state}`} aria-label={entry.title}>
      <span className={`emblem tone-${entry.kind === 'update' && entry.state !== 'undone' ? 'accent' : 'neutral'}`}>
        <Icon aria-hidden />
      </span>
      <div className="grow">
        <div className="history-title">
          <h3>{entry.title}</h3>
          <time className="muted small" dateTime={entry.time}>
            {new Date(entry.time).toLocaleTimeString(undefined, { timeStyle: 'short' })}
          </time>
        </div>
        {!titleSaysAll && <ChangeItems items={entry.items} extra={hasParts ? undoOne : undefined} />}
      </div>
      {entry.state === 'undone' && <Badge>Undone</Badge>}
      {entry.state === 'expired' && <Badge>Old files no longer kept</Badge>}
      {entry.state === 'undoable' && (
        <Button
          size="small"
          disabled={working}
          aria-label={`${verb}: ${entry.title}`}
          onClick={() => void undoChange(dir, entry.id)}
        >
          {verb}
        </Button>
      )}
    </li>
  );
}

export function HistoryView({ game: { dir } }: { game: GameEntry }) {
  const { value: entries, failure, reload } = useHistory(dir);
  const [count, setCount] = useState(PAGE);
  const shown = entries?.slice(0, count) ?? [];
  const days = [...new Set(shown.map((entry) => dayOf(entry.time)))];
  return (
    <div className="page">
      {failure && <Failed title="The history could not be read" failure={failure} onRetry={reload} />}
      <LastGood dir={dir} />
      {!entries && !failure && <Loading label="Reading the history" />}
      {entries?.length === 0 && (
        <Empty icon={History} title="Loadstone has changed nothing here">
          Every update, setting and removal will be listed here, with the old files kept so that you can undo it.
        </Empty>
      )}
      {days.map((day) => (
        <Section key={day} title={day}>
          <ol className="card">
            {shown
              .filter((entry) => dayOf(entry.time) === day)
              .map((entry) => (
                <Entry key={entry.id} dir={dir} entry={entry} />
              ))}
          </ol>
        </Section>
      ))}
      {entries && entries.length > count && (
        <Button onClick={() => setCount(count + PAGE)}>Show earlier changes</Button>
      )}
    </div>
  );
}
