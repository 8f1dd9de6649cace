import { CircleX, TriangleAlert } from 'lucide-react';
import { memo } from 'react';
import { isImplied, type GameInfo, type ModRow } from '../../shared/folder';
import { listOf } from '../../shared/wording';
import { Checkbox, Switch } from '../ui/fields';
import type { ModStatus } from './arrange';
import { FolderIcon } from './folder-icon';
import { toggleMods } from './mod-actions';
import { BranchSelect, ModeSelect } from './setting-selects';

/** The loader, and a mod that another brought in, have no jar of their own to rename. */
export const hasOwnJar = ({ component }: ModRow) => !isImplied(component);

export function bylineOf({ component, fault, authors, description }: ModRow): string {
  if (fault) return fault.message;
  if (component?.isLoader) return 'Keeps the mods that it loads up to date';
  if (component?.broughtInBy.length) return `Brought in by ${listOf(component.broughtInBy)}`;
  return description?.trim() || (authors.length > 0 ? `By ${listOf(authors)}` : '');
}

export const versionOf = (mod: ModRow) => mod.version ?? (mod.component ? 'Not installed' : '');

const SET_ELSEWHERE = <span className="set-elsewhere toned tone-warn">Set elsewhere</span>;

interface ModLineProps extends ModStatus {
  game: GameInfo;
  mod: ModRow;
  index: number;
  top: number;
  ticked: boolean;
  open: boolean;
  /** Only one line is in the tab order; the arrow keys reach the others. */
  active: boolean;
  onTick: (mod: ModRow, ticked: boolean, range: boolean) => void;
  onOpen: (mod: ModRow) => void;
}

export const ModLine = memo(function ModLine(props: ModLineProps) {
  const { game, mod, index, top, ticked, open, problem, waiting } = props;
  const tabIndex = props.active ? 0 : -1;
  const ProblemIcon = problem === 'error' ? CircleX : TriangleAlert;
  const classes = ['mod-line', !mod.enabled && 'disabled', (ticked || open) && 'marked'];
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      data-index={index}
      className={classes.filter(Boolean).join(' ')}
      style={{ top }}
    >
      <div role="cell">
        <Checkbox
          aria-label={`Select ${mod.name}`}
          tabIndex={tabIndex}
          checked={ticked}
          onClick={(event) => props.onTick(mod, !ticked, event.shiftKey)}
          onChange={() => undefined}
        />
      </div>
      <div role="rowheader">
        <button
          type="button"
          className="mod-name"
          tabIndex={tabIndex}
          aria-expanded={open}
          onClick={() => props.onOpen(mod)}
        >
          <FolderIcon name={mod.name} modId={mod.id} icon={mod.icon} />
          <span className="grow">
            <span className="row">
              <strong className="truncate">{mod.name}</strong>
              {problem && (
                <ProblemIcon
                  className={`toned tone-${problem === 'error' ? 'bad' : 'warn'}`}
                  role="img"
                  aria-hidden={false}
                  aria-label={problem === 'error' ? 'stops the game' : 'has a warning'}
                />
              )}
            </span>
            <span className="muted small truncate" title={bylineOf(mod)}>
              {bylineOf(mod)}
            </span>
          </span>
        </button>
      </div>
      <div role="cell" className="mod-version small">
        <span className="truncate" title={versionOf(mod)}>
          {versionOf(mod)}
        </span>
        {waiting && (
          <span className="truncate toned tone-accent" title={waiting}>
            {waiting} waiting
          </span>
        )}
        {mod.component?.pinned && (
          <span className="truncate muted" title={mod.component.pinned}>
            Pinned: {mod.component.pinned}
          </span>
        )}
      </div>
      <div role="cell" className="mod-setting" data-unusual={mod.settings?.mode.value === 'off'}>
        <ModeSelect game={game} mod={mod} quiet tabIndex={tabIndex} aria-label={`Updates for ${mod.name}`} />
        {mod.settings?.mode.outranksFile && SET_ELSEWHERE}
      </div>
      <div role="cell" className="mod-setting" data-unusual={mod.settings?.branch.value !== 'stable'}>
        <BranchSelect game={game} mod={mod} quiet tabIndex={tabIndex} aria-label={`Branch of ${mod.name}`} />
        {mod.settings?.branch.outranksFile && SET_ELSEWHERE}
      </div>
      <div role="cell">
        {hasOwnJar(mod) && (
          <Switch
            aria-label={`${mod.name} enabled`}
            tabIndex={tabIndex}
            checked={mod.enabled}
            onChange={(enabled) => void toggleMods(game, [mod.file], enabled)}
          />
        )}
      </div>
    </div>
  );
});
