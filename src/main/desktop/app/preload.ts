import electron, { contextBridge, ipcRenderer } from 'electron';
import { CHANNELS, type AppEvent, type Bridge } from '../../../shared/api';

type DroppedFile = Parameters<typeof electron.webUtils.getPathForFile>[0];

interface DropEvent {
  isTrusted: boolean;
  dataTransfer: { files: ArrayLike<DroppedFile> } | null;
  preventDefault(): void;
}

declare const window: { addEventListener(type: 'drop', listener: (event: DropEvent) => void): void };

/** Electron 32 replaced `File.path` with `webUtils`. */
function pathOf(file: DroppedFile): string {
  const { webUtils } = electron as Partial<typeof electron>;
  return webUtils ? webUtils.getPathForFile(file) : (file as unknown as { path: string }).path;
}

// A drop gives the page the right to use those paths, so it is read here, where the page cannot make one up.
window.addEventListener('drop', (event) => {
  const files = Array.from(event.dataTransfer?.files ?? []);
  if (!event.isTrusted || files.length === 0) return;
  event.preventDefault();
  ipcRenderer.send(CHANNELS.drop, files.map(pathOf).filter(Boolean));
});

const bridge: Bridge = {
  call: (id, name, args) => ipcRenderer.invoke(CHANNELS.call, id, name, args),
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_event, event: AppEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('loadstone', bridge);
