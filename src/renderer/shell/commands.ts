import type { Command, Tab } from '../../shared/api';
import type { GameInfo } from '../../shared/folder';
import { isLogName, openDiagnosis } from '../crashes/diagnosis-dialog';
import { openFind } from '../find/find-dialog';
import { openPackInstall } from '../pack-tools/install-form';
import { openSources } from '../settings/sources-dialog';
import { claimDropped } from '../sources/awaited-downloads';
import { showToast } from '../state/activity';
import { call, type WindowEvent } from '../state/bridge';
import { useDialogs } from '../state/dialogs';
import { openFolder, refreshFolder, useFolder } from '../state/folder';
import { loadLibrary, selectGame, selectedGame, showTab, useLibrary } from '../state/library';
import { checkEverything } from '../state/updates';
import { openReview } from '../updates/review-dialog';
import { runJob, showInFolder } from './jobs';

async function addFolders(paths: string[]): Promise<void> {
  for (const path of paths) {
    await runJob('Adding the folder', async () => loadLibrary(await call('addFolder', { path })));
  }
}

export async function chooseFolder(): Promise<void> {
  await addFolders(await call('choosePaths', { title: 'Choose the game folder, which holds “mods”', kind: 'folder' }));
}

export async function openSample(): Promise<void> {
  await runJob('Making the sample pack', async () => {
    await loadLibrary(await call('openSample', {}));
    showTab('updates');
  });
}

const addJars = (game: GameInfo, addFiles: string[]) => openReview(game, { title: 'Add mods', scope: { addFiles } });

export async function chooseJars(game: GameInfo): Promise<void> {
  const files = await call('choosePaths', { title: 'Choose mods to add', kind: 'files', extensions: ['jar'] });
  if (files.length > 0) await addJars(game, files);
}

async function takeDropped(folders: string[], files: string[]): Promise<void> {
  await addFolders(folders);
  if (files.length === 0) return;
  const game = selectedGame(useLibrary.getState());
  const jars = files.filter((file) => /\.jar$/i.test(file));
  const pack = files.find((file) => /\.(mrpack|zip|toml)$/i.test(file));
  const log = files.find(isLogName);
  if (!game) showToast({ text: 'Add a game folder first, then drop the mods on it.' });
  else if (jars.length > 0) await addJars(game, jars);
  else if (pack) await openPackInstall(game, pack);
  else if (log) await openDiagnosis(game, log);
  else showToast({ text: 'Loadstone takes mods (.jar), modpacks (.mrpack, .zip), crash logs and game folders.' });
}

function stepInstance(step: number): void {
  const { games = [], selected } = useLibrary.getState();
  const next = games.at((games.findIndex((game) => game.dir === selected) + step) % games.length);
  if (next) selectGame(next.dir);
}

async function runCommand(command: Command): Promise<void> {
  const game = selectedGame(useLibrary.getState());
  switch (command) {
    case 'add-folder':
      return chooseFolder();
    case 'add-mods':
      return game && chooseJars(game);
    case 'find-mods':
      return game && openFind(game);
    case 'sample':
      return openSample();
    case 'sources':
      return openSources();
    case 'refresh':
      await Promise.all([loadLibrary(), refreshFolder()]);
      return checkEverything();
    case 'find':
      showTab('mods');
      return void requestAnimationFrame(() => document.querySelector<HTMLElement>('[type=search]')?.focus());
    case 'show-folder':
      return game && showInFolder(game.dir);
    case 'next-instance':
    case 'previous-instance':
      return stepInstance(command === 'next-instance' ? 1 : -1);
    case 'copy-diagnostics':
      return runJob('Copying diagnostics', async () => {
        await call('copyDiagnostics', { dir: game?.dir });
        showToast({ text: 'Diagnostics copied, without your name or home folder.' });
      });
    default:
      return showTab(command.slice('show-'.length) as Tab);
  }
}

/** Opening the folder again settles an interrupted change, watches it and checks it anew. */
async function resume(): Promise<void> {
  const before = useLibrary.getState().selected;
  await loadLibrary();
  if (useLibrary.getState().selected === before) await openFolder(before);
  showToast({ text: 'Loadstone’s background work stopped unexpectedly, and was started again.' });
}

export function handleEvent(event: WindowEvent): void {
  if (event.kind === 'engine-lost') return void resume();
  if (event.kind === 'folder-changed') {
    if (event.dir === useFolder.getState().dir) void refreshFolder();
    return;
  }
  // An open dialog is about the instance behind it, which must not change meanwhile.
  const free = useDialogs.getState().open.length === 0;
  if (event.kind === 'show') void loadLibrary(free ? event.dir : undefined);
  // A dialog may be waiting for the very file, which its author lets only the user download.
  if (event.kind === 'dropped')
    void claimDropped(event.files).then((files) => (free ? takeDropped(event.folders, files) : undefined));
  if (event.kind === 'command' && (free || event.command === 'copy-diagnostics')) void runCommand(event.command);
}
