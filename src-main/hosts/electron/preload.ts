// The bridge: one function for each operation, and nothing of Electron itself.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Ringwave, ServiceEvent } from '../../contracts/api';
import { remoteOperations } from '../../contracts/remote';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels';

const call = (name: string, args: unknown[]) =>
  ipcRenderer
    .invoke(CALL_CHANNEL, name, args)
    .catch((error) => ({ ok: false, failure: { code: 'internal', message: String(error.message) } }));

const listeners = new Set<(event: ServiceEvent) => void>();
/** A file that the system asked to open may come before the window listens. */
const early: ServiceEvent[] = [];

ipcRenderer.on(EVENT_CHANNEL, (_, event: ServiceEvent) => {
  if (listeners.size === 0 && event.type === 'open') early.push(event);
  for (const listener of listeners) listener(event);
});

const ringwave: Ringwave<Parameters<typeof webUtils.getPathForFile>[0]> = {
  host: 'electron',
  ...remoteOperations(call),
  openCase: (...args) => call('openCase', args),
  saveCase: (...args) => call('saveCase', args),
  saveBytes: (...args) => call('saveBytes', args),
  recentFiles: (...args) => call('recentFiles', args),
  openRecent: (...args) => call('openRecent', args),
  async openDropped(file) {
    const path = webUtils.getPathForFile(file);
    // A file dragged out of an archive or a mail is not on disk.
    return path ? call('openDropped', [path]) : ringwave.parseCase(file.name, new Uint8Array(await file.arrayBuffer()));
  },
  subscribe(listener) {
    listeners.add(listener);
    for (const event of early.splice(0)) listener(event);
    return () => void listeners.delete(listener);
  },
};

contextBridge.exposeInMainWorld('ringwave', ringwave);
