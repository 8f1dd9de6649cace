import './ui/theme.css';
import './ui/layout.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app';
import { handleEvent } from './shell/commands';
import { call, listen } from './state/bridge';
import { followSelection } from './state/follow-selection';
import { loadLibrary } from './state/library';

function logError(error: unknown): void {
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  call('logPageError', { text: text.slice(0, 8000) }).catch(() => undefined);
}

window.addEventListener('error', (event) => logError(event.error ?? event.message));
window.addEventListener('unhandledrejection', (event) => logError(event.reason));
listen(handleEvent);
followSelection();
void loadLibrary();

const root = document.getElementById('root');
if (root) createRoot(root, { onCaughtError: logError }).render(<App />);
