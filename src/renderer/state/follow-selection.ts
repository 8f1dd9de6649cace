import type { FolderView } from '../../shared/folder';
import { showToast } from './activity';
import { openFolder, refreshFolder, useFolder } from './folder';
import { loadLibrary, surveyOthers, useLibrary } from './library';
import { checkForUpdates, isSkipping, stopChecking } from './updates';

/** Someone who sets one mod after another should not cause a round of requests for each. */
const QUIET_MS = 1500;

/** Everything that the answer of an update check depends on. */
function basisOf({ game, mods, health }: FolderView): string {
  return JSON.stringify([
    [game.platform, game.loaderVersion, game.java, game.side],
    health.problems.map(({ message }) => message),
    mods.map((mod) => [mod.file, mod.size, mod.version, mod.settings, mod.component]),
  ]);
}

/** Keeps the folder in step with the sidebar, and the update check in step with the folder. */
export function followSelection(): void {
  let checkedBasis: string | undefined;

  useLibrary.subscribe(({ selected }, before) => {
    if (selected === before.selected) return;
    showToast();
    stopChecking('checking');
    void openFolder(selected);
  });

  // A launcher's settings are not watched, and a network drive reports no changes.
  let away = false;
  window.addEventListener('blur', () => (away = true));
  window.addEventListener('focus', () => {
    if (away && useFolder.getState().view) void refreshFolder();
    if (away) void loadLibrary();
  });

  useFolder.subscribe(({ view, failure }, before) => {
    if (failure && !before.failure) {
      stopChecking();
      void surveyOthers();
    }
    if (view === before.view) return;
    const basis = view?.game.platform && basisOf(view);
    if (view && !basis) void surveyOthers();
    const watching = useLibrary.getState().tab === 'updates' || !before.view;
    if (basis && basis !== checkedBasis && !isSkipping()) void checkForUpdates(watching ? 0 : QUIET_MS);
    checkedBasis = basis;
  });
}
