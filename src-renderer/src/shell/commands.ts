// One table of commands for Electron's menus and a browser's keys.
import type { MenuCommand } from '../../../src-main/contracts/api';
import { useShapeImport } from '../import/shape-import';
import { useEditor } from '../stores/editor';
import { useFiles } from '../stores/files';
import { service } from '../stores/host';
import { useJobs } from '../stores/jobs';
import { useRun } from '../stores/run';
import { useShell } from '../stores/shell';
import { useSweep } from '../studies/sweep';
import { useViewSettings } from '../view/settings';

/** With Ctrl or ⌘. Under Electron the menus own the keys. */
const KEYS: Record<string, MenuCommand | undefined> = {
  enter: 'solve',
  '.': 'cancel',
  o: 'open',
  s: 'save',
  'shift+s': 'saveAs',
  z: 'undo',
  'shift+z': 'redo',
  y: 'redo',
};

/** What `solve` starts on the pages that have a run of their own. */
const PAGE_ACTIONS: Record<string, (() => Promise<unknown>) | undefined> = {
  studies: async () => useSweep().start(),
  resonances: async () => (await import('../resonances/search')).useSearch().start(),
  verify: async () => (await import('../verify/experiments')).useExperiments().run(),
};

export const MODIFIER = /Mac/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

export function listenForCommands(): void {
  const editor = useEditor();
  const files = useFiles();
  const jobs = useJobs();
  const run = useRun();
  const shell = useShell();
  // Other pages have plain text fields, with the browser's own undo.
  const travel = (way: 'undo' | 'redo') => () =>
    ['case', 'studies'].includes(shell.page) ? editor[way]() : document.execCommand(way);
  const commands: Record<MenuCommand, () => unknown> = {
    new: files.create,
    open: files.open,
    save: () => files.save(),
    saveAs: () => files.save(true),
    savePicture: () => useViewSettings().pictureRequests++,
    importShape: () => useShapeImport().pick('case'),
    undo: travel('undo'),
    redo: travel('redo'),
    solve: () => (PAGE_ACTIONS[shell.page] ?? run.solve)(),
    cancel: () => jobs.active.length && jobs.cancel(jobs.active[0].id),
    showEditor: () => (shell.page = 'case'),
    showHistory: () => (shell.page = 'history'),
    showStudies: () => (shell.page = 'studies'),
    showResonances: () => (shell.page = 'resonances'),
    showVerify: () => (shell.page = 'verify'),
  };

  service.subscribe((event) => {
    if (event.type === 'menu') commands[event.command]();
    if (event.type === 'open') files.opened(event.file);
  });
  if (service.host === 'electron') return;
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector('dialog[open]')) return;
    const command = KEYS[`${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`];
    if (!command) return;
    event.preventDefault();
    commands[command]();
  });
}
