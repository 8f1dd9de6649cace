import {
  BrowserWindow,
  app,
  protocol,
  session,
  shell,
  type BrowserWindowConstructorOptions,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
} from 'electron';
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { CONTENT_SECURITY_POLICY } from '../../shared/content-security';
import { appRoot, distDir } from '../runtime/layout';

export type PageName = 'index' | 'prompt';

// A page on file: could load any file on the computer. This scheme knows only the built pages.
const SCHEME = 'loadstone';
const pageUrl = (page: PageName) => `${SCHEME}://app/${page}.html`;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

function serveBuiltFile({ url }: { url: string }): Response {
  const path = new URL(url).pathname;
  const type = TYPES[extname(path)];
  try {
    if (!type || !/^(\/\w[\w.-]*)+$/.test(path)) return new Response(null, { status: 404 });
    const headers = { 'Content-Type': type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
    return new Response(readFileSync(join(distDir(), 'renderer', path)), { headers });
  } catch {
    return new Response(null, { status: 404 });
  }
}

/** Opens a web link in the user's browser. Other schemes could start programs, so they are ignored. */
export function openExternal(link: string): void {
  const url = /^https?:\/\//i.test(link) ? parseUrl(link) : undefined;
  // A computer with no browser is no reason to crash.
  if (url) shell.openExternal(url.href).catch(() => undefined);
}

function parseUrl(link: string): URL | undefined {
  try {
    return new URL(link);
  } catch {
    return undefined;
  }
}

/** Call once, before the app is ready. */
export function prepareSecureWindows(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.once('ready', () => {
    protocol.handle(SCHEME, serveBuiltFile);
    session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
    session.defaultSession.setPermissionCheckHandler(() => false);
    // Left on, Chromium fetches a dictionary from Google.
    session.defaultSession.setSpellCheckerEnabled(false);
    session.defaultSession.setSpellCheckerLanguages([]);
  });
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(({ url }) => {
      openExternal(url);
      return { action: 'deny' };
    });
  });
}

/** A sandboxed window that starts loading one of our pages, with that page's preload, and can never leave it. */
export function createSecureWindow(page: PageName, options: BrowserWindowConstructorOptions): BrowserWindow {
  const window = new BrowserWindow({
    // Windows and macOS take the icon from the program itself.
    ...(process.platform === 'linux' && { icon: join(appRoot(), 'assets', 'window-icon.png') }),
    ...options,
    webPreferences: {
      ...options.webPreferences,
      preload: join(distDir(), `preload-${page}.cjs`),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  window.loadURL(pageUrl(page)).catch((error: unknown) => {
    if (!window.isDestroyed()) console.error(error);
  });
  return window;
}

/** Whether an IPC message comes from the top frame of this window, showing our page. */
export function isFromWindow(
  { sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent,
  window: BrowserWindow,
): boolean {
  if (window.isDestroyed() || sender !== window.webContents) return false;
  return senderFrame?.parent === null && senderFrame.url.startsWith(`${SCHEME}://app/`);
}
