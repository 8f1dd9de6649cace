import { Menu, app, dialog, nativeTheme, session } from 'electron';
import { CHANNELS, type AppEvent } from '../../../shared/api';
import { failureText, toFailure } from '../../../shared/errors';
import type { WindowOptions } from '../../system/runtime/open-window';
import { attempt } from '../../system/files/probe';
import { answerSecret } from '../secret-storage';
import { createSecureWindow } from '../secure-window';
import { describeSystem } from './diagnostics';
import { Engine } from './engine/engine';
import { connectPage } from './ipc';
import { log } from './log';
import { applicationMenu } from './menu';
import { restartLimit } from './restart-limit';
import { showProgressInTaskbar } from './taskbar';
import { keepPlacement, lastPlacement, placementSaved } from './window-placement';

export async function startApp(options: WindowOptions): Promise<void> {
  if (!app.requestSingleInstanceLock({ ...options })) return app.quit();
  await app.whenReady();
  log(`Started: ${describeSystem()}`);

  const { maximized, ...bounds } = lastPlacement();
  const backgroundColor = nativeTheme.shouldUseDarkColors ? '#191d1f' : '#f5f4f0';
  const window = createSecureWindow('index', { ...bounds, minWidth: 900, minHeight: 600, backgroundColor });
  if (maximized) window.maximize();
  keepPlacement(window);

  const send = (event: AppEvent) => void (window.isDestroyed() || window.webContents.send(CHANNELS.event, event));
  const taskbar = showProgressInTaskbar(window);
  const [mayResume, mayReload] = [restartLimit(), restartLimit()];
  // Where the system has no such folder, Electron throws.
  process.env.LOADSTONE_DOWNLOADS ??= attempt(() => app.getPath('downloads')) ?? '';
  const engine = new Engine({
    answerSecret,
    resolveProxy: (url) => session.defaultSession.resolveProxy(url),
    onSettled: taskbar.forget,
    onCrashed() {
      log('The engine ended');
      if (mayResume()) send({ kind: 'engine-lost' });
    },
    onEvent(event) {
      if (event.kind === 'progress') taskbar.report(event.call, event.progress);
      send(event);
    },
  });

  const show = (wanted: WindowOptions) =>
    engine.show(wanted).catch((error: unknown) => {
      void dialog.showMessageBox(window, { type: 'error', message: failureText(toFailure(error)) });
    });
  connectPage(window, engine, send, show(options));
  Menu.setApplicationMenu(applicationMenu((command) => send({ kind: 'command', command })));

  app.on('second-instance', (_event, _argv, _cwd, wanted) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    void show(wanted as WindowOptions).then((dir) => dir && send({ kind: 'show', dir }));
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    log(`The page ended: ${reason}`);
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    engine.abandonPage();
    // Chromium is still clearing up after the old page while it tells of its end.
    if (mayReload()) return void setImmediate(() => window.isDestroyed() || window.reload());
    const detail = 'Close Loadstone and start it again. Help > Show the log file has more.';
    void dialog.showMessageBox(window, { type: 'error', message: 'Loadstone’s window keeps crashing.', detail });
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void Promise.all([engine.stop(), placementSaved()]).finally(() => app.exit(0));
  });
}
