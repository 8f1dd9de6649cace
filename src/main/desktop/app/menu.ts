import { Menu, app, dialog, shell, type MenuItemConstructorOptions } from 'electron';
import { TABS, TAB_NAMES, type Command } from '../../../shared/api';
import { describeSystem } from './diagnostics';
import { logFile } from './log';

const SEPARATOR = { type: 'separator' } as const;

function showAbout(): void {
  const detail = `${describeSystem()}\n\nMIT licence. Not affiliated with Essential, Modrinth or Mojang.`;
  void dialog.showMessageBox({ title: 'About Loadstone', message: app.getName(), detail });
}

export function applicationMenu(run: (command: Command) => void): Menu {
  const item = (id: Command, label: string, accelerator?: string): MenuItemConstructorOptions => ({
    id,
    label,
    accelerator,
    click: () => run(id),
  });
  const mac = process.platform === 'darwin';

  const file = [
    item('add-folder', 'Add a folder…', 'CmdOrCtrl+O'),
    item('add-mods', 'Add mods…', 'CmdOrCtrl+Shift+O'),
    item('find-mods', 'Find mods…'),
    item('sample', 'Try a sample pack'),
    SEPARATOR,
    item('show-folder', 'Show the game folder', 'CmdOrCtrl+Shift+F'),
    item('sources', 'Update sources…', 'CmdOrCtrl+,'),
    SEPARATOR,
    { role: mac ? 'close' : 'quit' } as const,
  ];
  const view = [
    ...TABS.map((tab, index) => item(`show-${tab}`, TAB_NAMES[tab], `CmdOrCtrl+${index + 1}`)),
    SEPARATOR,
    item('find', 'Find a mod', 'CmdOrCtrl+F'),
    item('refresh', 'Check for updates', 'CmdOrCtrl+R'),
    item('next-instance', 'Next instance', 'Ctrl+Tab'),
    item('previous-instance', 'Previous instance', 'Ctrl+Shift+Tab'),
    SEPARATOR,
    ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
  ];
  const help = [
    item('copy-diagnostics', 'Copy diagnostics'),
    { label: 'Show the log file', click: () => shell.showItemInFolder(logFile()) },
    SEPARATOR,
    { label: 'About Loadstone', click: showAbout },
  ];

  return Menu.buildFromTemplate([
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { label: '&View', submenu: view },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', role: 'help', submenu: help },
  ]);
}
