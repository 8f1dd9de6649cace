import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useRef, useState, useSyncExternalStore, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import type { GameInfo, ModRow } from '../../shared/folder';
import { Checkbox } from '../ui/fields';
import type { ModStatus } from './arrange';
import { ModLine } from './mod-line';

/** As in mods.css. */
const LINE_REM = 3.5;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: 1e6, Home: -1e6 };

function onResize(notify: () => void): () => void {
  window.addEventListener('resize', notify);
  return () => window.removeEventListener('resize', notify);
}

const lineHeight = () => LINE_REM * parseFloat(getComputedStyle(document.documentElement).fontSize);

interface ModTableProps {
  game: GameInfo;
  mods: ModRow[];
  statusOf: (mod: ModRow) => ModStatus;
  idOf: (mod: ModRow) => string;
  ticked: ReadonlySet<string>;
  open?: ModRow;
  onTick: (mods: ModRow[], ticked: boolean) => void;
  onOpen: (mod: ModRow) => void;
}

export function ModTable({ game, mods, statusOf, idOf, ticked, open, onTick, onOpen }: ModTableProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const lastTicked = useRef<string>(undefined);
  const [focused, setFocused] = useState(0);
  const active = Math.min(focused, mods.length - 1);
  const height = useSyncExternalStore(onResize, lineHeight);

  // eslint-disable-next-line react-hooks/incompatible-library -- the React compiler, which this is about, is not used.
  const virtualizer = useVirtualizer({
    count: mods.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 6,
    // The line with the focus stays when it scrolls out of sight.
    rangeExtractor: useCallback(
      (range: Parameters<typeof defaultRangeExtractor>[0]) =>
        [...new Set([...defaultRangeExtractor(range), active])].sort((a, b) => a - b),
      [active],
    ),
  });
  useEffect(() => virtualizer.measure(), [virtualizer, height]);

  const tick = useCallback(
    (mod: ModRow, on: boolean, range: boolean) => {
      const ends = [mods.indexOf(mod), range ? mods.map(idOf).indexOf(lastTicked.current ?? '') : -1];
      lastTicked.current = idOf(mod);
      onTick(ends.includes(-1) ? [mod] : mods.slice(Math.min(...ends), Math.max(...ends) + 1), on);
    },
    [mods, idOf, onTick],
  );

  function moveFocus(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    const cell = (event.target as Element).closest('[role=row] > *');
    if (!step || event.altKey || !cell?.parentElement) return;
    event.preventDefault();
    const column = [...cell.parentElement.children].indexOf(cell);
    const next = Math.max(0, Math.min(mods.length - 1, active + step));
    flushSync(() => setFocused(next));
    const line = scroller.current?.querySelector(`[data-index="${next}"]`);
    const control = line?.children[column]?.querySelector<HTMLElement>('[tabindex]');
    (control ?? line?.querySelector('button'))?.focus({ preventScroll: true });
    line?.scrollIntoView({ block: 'nearest' });
  }

  return (
    <div className="card mod-table" role="table" aria-label="Mods" aria-rowcount={mods.length + 1}>
      <div role="row" aria-rowindex={1} className="mod-line mod-columns">
        <div role="cell">
          <Checkbox
            aria-label="Select all"
            checked={mods.every((mod) => ticked.has(idOf(mod)))}
            onChange={(on) => onTick(mods, on)}
          />
        </div>
        <div role="columnheader">Mod</div>
        <div role="columnheader" className="mod-version">
          Version
        </div>
        <div role="columnheader" className="mod-setting">
          Updates
        </div>
        <div role="columnheader" className="mod-setting">
          Branch
        </div>
        <div role="columnheader">On</div>
      </div>
      <div
        ref={scroller}
        role="rowgroup"
        className="mod-scroller"
        onKeyDown={moveFocus}
        onFocus={({ target }) =>
          setFocused(Number(target.closest<HTMLElement>('[data-index]')?.dataset.index ?? active))
        }
      >
        <div style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ index, start }) => {
            const mod = mods[index];
            if (!mod) return null;
            const state = { ticked: ticked.has(idOf(mod)), open: mod === open, active: index === active };
            return (
              <ModLine
                key={idOf(mod)}
                game={game}
                mod={mod}
                index={index}
                top={start}
                {...state}
                {...statusOf(mod)}
                onTick={tick}
                onOpen={onOpen}
              />
            );
          })}
        </div>
      </div>
    </div>
  );
}
