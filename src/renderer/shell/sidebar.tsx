import { CircleX, CloudOff, FlaskConical, FolderPlus, Globe } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent } from 'react';
import logo from '../../../assets/icon.svg';
import type { GameEntry } from '../../shared/api';
import { failureText } from '../../shared/errors';
import { describePlatform } from '../../shared/platform';
import { countOf } from '../../shared/wording';
import { openSources } from '../settings/sources-dialog';
import { groupOf, selectGame, useLibrary } from '../state/library';
import { Button } from '../ui/button';
import { ModIcon } from '../ui/mod-icon';
import { chooseFolder, openSample } from './commands';
import './sidebar.css';

function Marks({ dir }: { dir: string }) {
  const summary = useLibrary((state) => state.summaries[dir]);
  if (!summary) return null;
  const mark = (label: string) => ({ role: 'img', 'aria-label': label, title: label });
  return (
    <span className="instance-marks">
      {summary.errors > 0 && (
        <span className="tone-bad toned" {...mark(`Will not start: ${countOf(summary.errors, 'problem')}`)}>
          <CircleX />
        </span>
      )}
      {summary.failed && (
        <span className="tone-warn toned" {...mark('The update check failed')}>
          <CloudOff />
        </span>
      )}
      {summary.waiting > 0 && (
        <span className="count tone-accent" {...mark(`${countOf(summary.waiting, 'update')} waiting`)}>
          {summary.waiting}
        </span>
      )}
    </span>
  );
}

function InstanceButton({ game }: { game: GameEntry }) {
  const current = useLibrary((state) => state.selected === game.dir);
  const ref = useRef<HTMLButtonElement>(null);
  useEffect(() => void (current && ref.current?.scrollIntoView({ block: 'nearest' })), [current]);
  return (
    <button
      ref={ref}
      type="button"
      className="instance"
      tabIndex={current ? 0 : -1}
      aria-current={current}
      onClick={() => selectGame(game.dir)}
    >
      <ModIcon name={game.name} size="small" />
      <span className="grow">
        <span className="instance-name truncate" title={game.name}>
          {game.name}
        </span>
        <span className="instance-platform truncate">
          {game.platform ? describePlatform(game.platform) : 'No mod loader found'}
        </span>
      </span>
      <Marks dir={game.dir} />
    </button>
  );
}

/** The list is one stop for Tab, however long it is. The arrow keys move within it. */
function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  buttons[buttons.findIndex((button) => button === event.target) + step]?.focus();
}

export function Sidebar() {
  const games = useLibrary((state) => state.games);
  const failures = useLibrary((state) => state.failures);
  const groups = [...new Set(games?.map(groupOf))];
  return (
    <nav className="sidebar" aria-label="Instances">
      <p className="brand">
        <img src={logo} alt="" />
        Loadstone
      </p>
      <div className="instances" onKeyDown={moveFocus}>
        {groups.map((group) => (
          <div key={group}>
            <p className="instance-group" aria-hidden>
              {group}
            </p>
            <ul className="instance-list" aria-label={group}>
              {games
                ?.filter((game) => groupOf(game) === group)
                .map((game) => (
                  <li key={game.dir}>
                    <InstanceButton game={game} />
                  </li>
                ))}
            </ul>
          </div>
        ))}
        {groups.length === 0 && <p className="sidebar-note muted">{games ? 'No instances yet.' : 'Looking…'}</p>}
        {failures.map((failure, index) => (
          <p key={index} className="sidebar-note tone-warn toned" role="alert">
            {failureText(failure)}
          </p>
        ))}
      </div>
      <div className="sidebar-actions">
        <Button variant="quiet" icon={FolderPlus} onClick={() => void chooseFolder()}>
          Add a folder…
        </Button>
        {!games?.some((game) => game.origin === 'sample') && (
          <Button variant="quiet" icon={FlaskConical} onClick={() => void openSample()}>
            Try a sample pack
          </Button>
        )}
        <Button variant="quiet" icon={Globe} onClick={() => void openSources()}>
          Update sources
        </Button>
      </div>
    </nav>
  );
}
