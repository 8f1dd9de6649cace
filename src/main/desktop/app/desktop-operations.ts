import { clipboard, dialog, shell, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ArgumentsOf, DesktopOperation, ResultOf } from '../../../shared/api';
import { LoadstoneError } from '../../../shared/errors';
import { diagnostics } from './diagnostics';
import type { Engine } from './engine/engine';
import { log } from './log';

type DesktopOperations = {
  [Name in DesktopOperation]: (args: ArgumentsOf<Name>) => ResultOf<Name> | Promise<ResultOf<Name>>;
};

const PICKING = {
  folder: ['openDirectory', 'createDirectory'],
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
} as const;

/** What the user picks is added to `chosen`. */
export function desktopOperations(window: BrowserWindow, engine: Engine, chosen: Set<string>): DesktopOperations {
  let lastFolder: string | undefined;

  async function pick({ title, kind, extensions, name = '' }: ArgumentsOf<'choosePaths'>): Promise<string[]> {
    const filters = extensions && [{ name: extensions.map((extension) => `.${extension}`).join(', '), extensions }];
    const options = { title, filters, defaultPath: (lastFolder ? join(lastFolder, name) : name) || undefined };
    if (kind !== 'new-file')
      return (await dialog.showOpenDialog(window, { ...options, properties: [...PICKING[kind]] })).filePaths;
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...options,
      properties: ['showOverwriteConfirmation'],
    });
    return canceled || !filePath ? [] : [filePath];
  }

  return {
    async choosePaths(request) {
      const paths = await pick(request);
      for (const path of paths) chosen.add(path);
      if (paths[0]) lastFolder = dirname(paths[0]);
      return paths;
    },
    async showInFolder(args) {
      const path = 'path' in args ? args.path : await engine.call('locate', args);
      if (!existsSync(path)) throw new LoadstoneError('not-found', `There is nothing at ${path}.`);
      // Never `openPath`, which would run a file.
      shell.showItemInFolder(path);
    },
    copyText: ({ text }) => clipboard.writeText(text),
    async copyDiagnostics({ dir }) {
      const view = dir === undefined ? undefined : await engine.call('readFolder', { dir }).catch(() => undefined);
      return clipboard.writeText(diagnostics(view));
    },
    logPageError: ({ text }) => log(`In the page: ${text}`),
  };
}
