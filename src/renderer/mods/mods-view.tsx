import { Compass, Blocks, Plus, Search, SearchX } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import type { GameEntry } from '../../shared/api';
import type { ModRow } from '../../shared/folder';
import { countOf } from '../../shared/wording';
import { PresetMenu } from '../pack-tools/presets';
import { openFind } from '../find/find-dialog';
import { chooseJars } from '../shell/commands';
import { useFolder } from '../state/folder';
import { shownReview, useUpdates } from '../state/updates';
import { Button } from '../ui/button';
import { Select, TextInput } from '../ui/fields';
import { Empty, Loading, Spinner } from '../ui/states';
import { FILTERS, ORDERS, arrange, type ModStatus } from './arrange';
import { EVERYTHING, rearrange, tickMods, useModList } from './list-state';
import { ModDetails } from './mod-details';
import { ModTable } from './mod-table';
import './mods.css';
import { SelectionBar } from './selection-bar';

const NO_MODS: ModRow[] = [];

const optionsOf = <Key extends string>(names: Record<Key, string>) => Object.entries(names) as [Key, string][];

function useStatuses(): (mod: ModRow) => ModStatus {
  const problems = useFolder((state) => state.view?.health.problems);
  const updates = useUpdates((check) => shownReview(check)?.plan.updates);
  return useMemo(() => {
    const waiting = new Map(updates?.map((update) => [update.key, update.to]));
    const worst = new Map<string, ModStatus['problem']>();
    for (const { files, severity } of problems ?? []) {
      for (const file of files) if (worst.get(file) !== 'error') worst.set(file, severity);
    }
    return (mod) => ({
      problem: mod.component?.isLoader ? undefined : worst.get(mod.file),
      waiting: waiting.get(mod.key),
    });
  }, [problems, updates]);
}

/** A name for each line that outlasts its file's name, so that enabling or updating a mod keeps focus and selection. */
function identify(mods: ModRow[]): (mod: ModRow) => string {
  const copies = new Map<string, number>();
  for (const { id } of mods) copies.set(id, (copies.get(id) ?? 0) + 1);
  return (mod) => (copies.get(mod.id) === 1 ? `id ${mod.id}` : `row ${mod.row}`);
}

export function ModsView({ game }: { game: GameEntry }) {
  const all = useFolder((state) => state.view?.mods ?? state.early ?? NO_MODS);
  const loading = useFolder((state) => !state.view);
  const statusOf = useStatuses();
  const { arrangement, ticked } = useModList();
  const [openId, setOpenId] = useState<string>();
  const idOf = useMemo(() => identify(all), [all]);
  const mods = useMemo(() => arrange(all, statusOf, arrangement), [all, statusOf, arrangement]);
  const selection = all.filter((mod) => ticked.has(idOf(mod)));
  const open = all.find((mod) => idOf(mod) === openId);

  const onOpen = useCallback((mod: ModRow) => setOpenId((id) => (id === idOf(mod) ? undefined : idOf(mod))), [idOf]);
  const onTick = useCallback((some: ModRow[], on: boolean) => tickMods(some.map(idOf), on), [idOf]);

  if (all.length === 0) {
    const add = (
      <>
        <Button variant="primary" icon={Compass} onClick={() => void openFind(game)}>
          Find mods…
        </Button>
        <Button icon={Plus} onClick={() => void chooseJars(game)}>
          Add mods…
        </Button>
      </>
    );
    return (
      <div className="page">
        {loading ? (
          <Loading label="Reading your mods" />
        ) : (
          <Empty icon={Blocks} title="No mods here yet" actions={add}>
            Drop a mod’s .jar file on this window. It is checked before it is added.
          </Empty>
        )}
      </div>
    );
  }

  return (
    <div className="page mods-page">
      <div className="row mods-toolbar">
        <label className="search grow">
          <Search aria-hidden />
          <TextInput
            type="search"
            aria-label="Search mods"
            placeholder="Search"
            value={arrangement.search}
            onChange={(search) => rearrange({ search })}
          />
        </label>
        <Select
          aria-label="Show"
          value={arrangement.filter}
          options={optionsOf(FILTERS)}
          onChange={(filter) => rearrange({ filter })}
        />
        <Select
          aria-label="Sort"
          value={arrangement.order}
          options={optionsOf(ORDERS)}
          onChange={(order) => rearrange({ order })}
        />
        <PresetMenu game={game} />
        <Button icon={Compass} aria-label="Find mods" onClick={() => void openFind(game)}>
          Find
        </Button>
        <Button icon={Plus} aria-label="Add mods" onClick={() => void chooseJars(game)}>
          Add
        </Button>
      </div>
      <p className={loading ? 'row muted small' : 'visually-hidden'} role="status">
        {loading && <Spinner />}
        {loading ? 'Still reading your mods…' : `${countOf(mods.length, 'mod')} shown`}
      </p>
      <div className={open ? 'mods-body with-details' : 'mods-body'}>
        {mods.length > 0 ? (
          <ModTable {...{ game, mods, statusOf, idOf, ticked, open, onTick, onOpen }} />
        ) : (
          <Empty
            icon={SearchX}
            title="No mod matches"
            actions={<Button onClick={() => rearrange(EVERYTHING)}>Show all mods</Button>}
          />
        )}
        {open && (
          <ModDetails
            key={openId}
            game={game}
            mod={open}
            waiting={statusOf(open).waiting}
            onClose={() => setOpenId(undefined)}
          />
        )}
      </div>
      {selection.length > 0 && <SelectionBar game={game} mods={selection} onClear={() => tickMods(ticked, false)} />}
    </div>
  );
}
