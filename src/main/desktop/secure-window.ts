import {
  BrowserWindow,
  app,
  protocol,
  session,
  shell,
  type BrowserWindowConstructorOptions,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
  type ProtocolResponse,
} from 'electron';
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { CONTENT_SECURITY_POLICY } from '../../shared/content-security';
import { appRoot, distDir } from '../system/runtime/layout';

export type PageName = 'index' | 'prompt';

// A page on file: could load any file on the computer. This scheme knows only the built pages.
const SCHEME = 'loadstone';
const pageUrl = (page: PageName) => `${SCHEME}://app/${page}.html`;

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const NOT_FOUND = { error: -6 };

function builtFile(url: string): ProtocolResponse {
  try {
    const path = new URL(url).pathname;
    const mimeType = TYPES[extname(path)];
    if (!mimeType || !/^(\/\w[\w.-]*)+$/.test(path)) return NOT_FOUND;
    const headers = { 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
    return { data: readFileSync(join(distDir(), 'renderer', path)), mimeType, charset: 'utf-8', headers };
  } catch {
    return NOT_FOUND;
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
    // Its successor, `protocol.handle`, first loads Node's whole fetch library, which delays the prompt by a tenth.
    protocol.registerBufferProtocol(SCHEME, ({ url }, respond) => respond(builtFile(url)));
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
