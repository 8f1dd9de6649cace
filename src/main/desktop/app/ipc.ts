import { ipcMain, type BrowserWindow } from 'electron';
import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { CHANNELS, type AppEvent, type Outcome } from '../../../shared/api';
import { LoadstoneError, toFailure } from '../../../shared/errors';
import { checkArguments, type Operation } from '../../operations/declare';
import { inputsFor } from '../../operations/inputs';
import { isFromWindow } from '../secure-window';
import { desktopOperations } from './desktop-operations';
import type { Engine } from './engine/engine';
import { engineOperations, type EngineOperation } from './engine/engine-operations';
import { log } from './log';

function refuse(reason: string): never {
  log(`Refused a request from the page: ${reason}`);
  throw new LoadstoneError('bad-request', `Loadstone refused this request: ${reason}.`);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The only way from the page to the computer. Calls wait for `ready`, the folder named on the command line. */
export function connectPage(
  window: BrowserWindow,
  engine: Engine,
  send: (event: AppEvent) => void,
  ready: Promise<unknown>,
): void {
  const chosen = new Set<string>();
  const inputs = inputsFor((path) => chosen.has(path));
  const desktop = desktopOperations(window, engine, chosen);
  const declared = new Map<unknown, Operation>(Object.entries({ ...engineOperations, ...desktop }));

  async function answer(id: unknown, name: unknown, args: unknown): Promise<unknown> {
    if (typeof id !== 'number' || !(id > 0)) refuse('it has no number');
    const operation = declared.get(name) ?? refuse('there is no such operation');
    const checked = checkArguments(operation, inputs, args);
    if ('fault' in checked) refuse(checked.fault);
    if (Object.hasOwn(desktop, name as string)) return desktop[name as keyof typeof desktop].run(checked.args);
    await ready;
    return engine.call(name as EngineOperation, checked.args, id);
  }

  ipcMain.handle(CHANNELS.call, async (event, id, name, args): Promise<Outcome> => {
    try {
      if (!isFromWindow(event, window)) refuse('it comes from another page');
      return { ok: true, value: await answer(id, name, args) };
    } catch (error) {
      return { ok: false, failure: toFailure(error) };
    }
  });

  ipcMain.on(CHANNELS.cancel, (event, id: unknown) => {
    if (isFromWindow(event, window) && typeof id === 'number' && id > 0) engine.cancel(id);
  });

  ipcMain.on(CHANNELS.drop, (event, dropped: unknown) => {
    if (!isFromWindow(event, window) || !Array.isArray(dropped)) return;
    const paths = dropped.filter((path): path is string => typeof path === 'string' && isAbsolute(path));
    for (const path of paths) chosen.add(path);
    send({ kind: 'dropped', folders: paths.filter(isFolder), files: paths.filter((path) => !isFolder(path)) });
  });
}
