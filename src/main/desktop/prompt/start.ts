import { Menu, app, ipcMain, nativeTheme, type IpcMainEvent } from 'electron';
import { rmSync } from 'node:fs';
import { codeOf } from '../../../shared/errors';
import type { Answer } from '../../../shared/prompt';
import { readQuestion, writeAnswers } from '../../system/prompt/exchange';
import { createSecureWindow, isFromWindow } from '../secure-window';
import { CHANNELS } from './channels';

const ANSWERS: unknown[] = ['accept', 'decline', 'dismiss'] satisfies Answer[];

/** Electron's own handler shows a dialog, and the game would wait behind it. */
function crash(error: unknown): void {
  console.error(error);
  app.exit(1);
}

/** A launcher that is cancelled ends `boot`, and a question that nobody is waiting for must go too. */
function leaveWith(parent: number, dir: string): void {
  setInterval(() => {
    try {
      process.kill(parent, 0);
    } catch (error) {
      if (codeOf(error) !== 'ESRCH') return;
      rmSync(dir, { recursive: true, force: true });
      app.exit(0);
    }
  }, 1000);
}

function showPrompt(dir: string): void {
  const { request, parent, closeAtOnce } = readQuestion(dir);
  const keys = new Set(request.items.map((item) => item.key));
  const answers = new Map<string, Answer>();
  const several = keys.size > 1;
  const textOnly = request.items[0]?.to === undefined;

  const window = createSecureWindow('prompt', {
    title: 'Loadstone',
    width: several ? 780 : 520,
    height: several ? 580 : textOnly ? 380 : 540,
    minWidth: several ? 640 : 420,
    minHeight: 340,
    useContentSize: true,
    fullscreenable: false,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#191d1f' : '#f5f4f0',
  });

  const record = (given: Iterable<[string, Answer]>) => {
    for (const [key, answer] of given) answers.set(key, answer);
    writeAnswers(dir, [...answers]);
    if (answers.size === keys.size) app.exit(0);
  };
  const dismissTheRest = () => record([...keys].map((key) => [key, answers.get(key) ?? 'dismiss']));
  const isAnswer = (pair: unknown): pair is [string, Answer] =>
    Array.isArray(pair) && keys.has(pair[0] as string) && ANSWERS.includes(pair[1]);
  const handle = (channel: string, handler: (argument: unknown) => unknown) =>
    ipcMain.on(channel, (event: IpcMainEvent, argument: unknown) => {
      event.returnValue = isFromWindow(event, window) ? handler(argument) : undefined;
    });

  handle(CHANNELS.request, () => request);
  handle(CHANNELS.ready, () => (closeAtOnce ? dismissTheRest() : record([])));
  handle(CHANNELS.answer, (given) => Array.isArray(given) && record(given.filter(isAnswer)));
  window.once('close', dismissTheRest);
  window.webContents.once('render-process-gone', (_event, { reason }) => crash(new Error(`Its page ended: ${reason}`)));
  leaveWith(parent, dir);
}

/** The forked prompt: one small window, whose question and answers are files in `dir`. */
export function startPrompt(dir: string): void {
  process.on('uncaughtException', crash);
  // A page of text needs no graphics card, starts sooner without one, and leaves it to the game.
  app.disableHardwareAcceleration();
  // On macOS, copying and closing by keyboard work only through a menu.
  const macMenu = () => Menu.buildFromTemplate([{ role: 'appMenu' }, { role: 'fileMenu' }, { role: 'editMenu' }]);
  Menu.setApplicationMenu(process.platform === 'darwin' ? macMenu() : null);
  app.once('ready', () => showPrompt(dir));
}
