import { Fragment, useEffect } from 'react';
import { useDialogs } from '../state/dialogs';
import { selectedGame, useLibrary } from '../state/library';
import { ErrorBoundary } from '../ui/error-boundary';
import { Failed, Loading } from '../ui/states';
import { ActivityStrip } from './activity-strip';
import { DropTarget } from './drop-target';
import { InstanceScreen } from './instance-screen';
import './shell.css';
import { Sidebar } from './sidebar';
import { Welcome } from './welcome';

function Dialogs() {
  const open = useDialogs((state) => state.open);
  return open.map(({ id, element }) => <Fragment key={id}>{element}</Fragment>);
}

/** When the focused control goes away, as the button of a finished update does, the keyboard stays on its screen. */
function useFocusRescue(): void {
  useEffect(() => {
    let focused: Element | null = null;
    const remember = () => (focused = document.activeElement);
    const observer = new MutationObserver(() => {
      if (focused?.isConnected !== false || document.activeElement !== document.body) return;
      const places = document.querySelectorAll<HTMLElement>('main, [role=tabpanel]:not([hidden]), dialog[open]');
      [...places].at(-1)?.focus({ preventScroll: true });
    });
    document.addEventListener('focusin', remember);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      document.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, []);
}

const CRASHED = {
  code: 'unexpected',
  message: 'This screen could not be drawn. Your files are untouched.',
  remedy: 'If it keeps happening, report it with Help > Copy diagnostics.',
};

export function App() {
  const game = useLibrary(selectedGame);
  const searching = useLibrary((state) => !state.games);
  useFocusRescue();
  useEffect(() => {
    document.title = game ? `${game.name} – Loadstone` : 'Loadstone';
  }, [game]);

  const crashed = (
    <div className="page">
      <Failed failure={CRASHED} onRetry={() => location.reload()} />
    </div>
  );
  return (
    <ErrorBoundary fallback={crashed}>
      <div className="app">
        <Sidebar />
        <main tabIndex={-1}>
          {game && <InstanceScreen key={game.dir} game={game} />}
          {!game && !searching && <Welcome />}
          {searching && (
            <div className="page">
              <Loading label="Looking for your instances" />
            </div>
          )}
          <ActivityStrip />
          <DropTarget game={game} />
        </main>
        <Dialogs />
      </div>
    </ErrorBoundary>
  );
}
