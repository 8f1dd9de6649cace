import { Menu, app, ipcMain, nativeTheme, screen, type BrowserWindow, type IpcMainEvent } from 'electron';
import { rmSync } from 'node:fs';
import { codeOf } from '../../../shared/errors';
import {
  WHOLE_PROMPT,
  isShort,
  isSingle,
  type AnswerList,
  type PromptRequest,
  type Reply,
} from '../../../shared/prompt';
import { changesTo, isWithdrawn, readQuestion, writeAnswers } from '../../system/prompt/exchange';
import { createSecureWindow, isFromWindow } from '../secure-window';
import { CHANNELS } from './channels';

const REPLIES: unknown[] = ['accept', 'decline', 'dismiss', 'tomorrow'] satisfies Reply[];
const LIST_HEIGHT = 620;
const FOLLOW_EVERY_MS = 100;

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

function heightFor(request: PromptRequest): number {
  if (request.topic) return request.topic.warning ? 440 : 360;
  if (isSingle(request)) return request.items[0]?.to === undefined ? 380 : 540;
  return isShort(request) && request.items.length > 0 ? 540 : 380;
}

/** Keeps the window's middle where it is, and the buttons on the screen. */
function grow(window: BrowserWindow): void {
  const bounds = window.getBounds();
  const area = screen.getDisplayMatching(bounds).workArea;
  const height = Math.min(LIST_HEIGHT, area.height);
  if (height <= bounds.height) return;
  const y = Math.round(bounds.y - (height - bounds.height) / 2);
  window.setBounds({ height, y: Math.max(area.y, Math.min(y, area.y + area.height - height)) });
}

const isAnswer = (given: unknown): given is AnswerList[number] =>
  Array.isArray(given) && typeof given[0] === 'string' && REPLIES.includes(given[1]);

function showPrompt(dir: string): void {
  const { request, parent, closeAtOnce } = readQuestion(dir);
  const answers = new Map<string, AnswerList[number]>();

  const window = createSecureWindow('prompt', {
    title: 'Loadstone',
    width: 640,
    height: heightFor(request),
    minWidth: 420,
    minHeight: 300,
    useContentSize: true,
    fullscreenable: false,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#191d1f' : '#f5f4f0',
  });

  const record = (given: AnswerList) => {
    if (answers.has(WHOLE_PROMPT)) return;
    for (const answer of given) answers.set(answer[0], answer);
    writeAnswers(dir, [...answers.values()]);
    if (answers.has(WHOLE_PROMPT)) app.exit(0);
  };
  const dismissTheRest = () => record([[WHOLE_PROMPT, 'dismiss']]);
  const nextChange = changesTo(dir, request);
  const follow = () => {
    if (isWithdrawn(dir)) return dismissTheRest();
    const changed = nextChange();
    if (changed && !window.isDestroyed()) window.webContents.send(CHANNELS.change, changed);
  };
  const handle = (channel: string, handler: (argument: unknown) => unknown) =>
    ipcMain.on(channel, (event: IpcMainEvent, argument: unknown) => {
      event.returnValue = isFromWindow(event, window) ? handler(argument) : undefined;
    });

  handle(CHANNELS.request, () => request);
  handle(CHANNELS.ready, () => {
    if (closeAtOnce) return dismissTheRest();
    record([]);
    setInterval(follow, FOLLOW_EVERY_MS);
  });
  handle(CHANNELS.grow, () => grow(window));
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
