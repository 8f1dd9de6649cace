import { contextBridge, ipcRenderer } from 'electron';
import type { PromptBridge, PromptRequest } from '../../../shared/prompt';
import { CHANNELS } from './channels';

const bridge: PromptBridge = {
  // Fetched before the page runs, so that its first frame is the finished one.
  request: ipcRenderer.sendSync(CHANNELS.request) as PromptRequest,
  ready: () => ipcRenderer.send(CHANNELS.ready),
  answer: (answers) => ipcRenderer.send(CHANNELS.answer, answers),
  follow: (listener) => void ipcRenderer.on(CHANNELS.change, (_event, request: PromptRequest) => listener(request)),
  grow: () => ipcRenderer.send(CHANNELS.grow),
};
contextBridge.exposeInMainWorld('loadstonePrompt', bridge);
