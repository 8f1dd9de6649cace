import { clipboard, dialog, shell, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LoadstoneError } from '../../../shared/errors';
import { plainOperation } from '../../operations/declare';
import { diagnostics } from './diagnostics';
import type { Engine } from './engine/engine';
import { log } from './log';

interface Picking {
  title: string;
  kind: 'folder' | 'file' | 'files' | 'new-file';
  extensions?: string[];
  name?: string;
}

const PICKING = {
  folder: ['openDirectory', 'createDirectory'],
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
} as const;

/** The operations that need Electron. What the user picks is added to `chosen`. */
export function desktopOperations(window: BrowserWindow, engine: Engine, chosen: Set<string>) {
  let lastFolder: string | undefined;

  async function pick({ title, kind, extensions, name = '' }: Picking): Promise<string[]> {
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
    /** Empty when the user cancels. */
    choosePaths: plainOperation({
      input: ({ z, word }) => ({
        title: word,
        kind: z.enum(['folder', 'file', 'files', 'new-file']),
        extensions: z.array(z.string().regex(/^\w{1,10}$/)).optional(),
        name: word.regex(/^[^\\/]+$/).optional(),
      }),
      async run(request) {
        const paths = await pick(request);
        for (const path of paths) chosen.add(path);
        if (paths[0]) lastFolder = dirname(paths[0]);
        return paths;
      },
    }),
    /** Either a path that the user chose, or a place in a game folder. */
    showInFolder: plainOperation({
      input: ({ dir, gameFile, chosen }) => ({
        dir: dir.optional(),
        file: gameFile.optional(),
        path: chosen.optional(),
      }),
      async run({ dir = '', file, path: given }) {
        const path = given ?? (await engine.call('locate', { dir, file }));
        if (!existsSync(path)) throw new LoadstoneError('not-found', `There is nothing at ${path}.`);
        // Never `openPath`, which would run a file.
        shell.showItemInFolder(path);
      },
    }),
    copyText: plainOperation({
      input: ({ z }) => ({ text: z.string().max(4_000_000) }),
      run: ({ text }) => clipboard.writeText(text),
    }),
    copyDiagnostics: plainOperation({
      input: ({ dir }) => ({ dir: dir.optional() }),
      async run({ dir }) {
        const view = dir === undefined ? undefined : await engine.call('readFolder', { dir }).catch(() => undefined);
        return clipboard.writeText(diagnostics(view));
      },
    }),
    logPageError: plainOperation({
      input: ({ z }) => ({ text: z.string().max(8000) }),
      run: ({ text }) => log(`In the page: ${text}`),
    }),
  };
}
