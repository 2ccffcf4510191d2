import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../../contracts/api';

export interface MenuActions {
  command(command: MenuCommand): void;
  open(path: string): void;
  checkInstallation(): void;
}

export function setMenu(recentPaths: string[], actions: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const separator = { type: 'separator' } as const;
  const item = (label: string, command: MenuCommand, accelerator?: string) => ({
    label,
    accelerator,
    click: () => actions.command(command),
  });
  // A single & would mark a mnemonic.
  const recent = recentPaths.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => actions.open(path) }));

  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New Case', 'new', 'CmdOrCtrl+N'),
        item('Open…', 'open', 'CmdOrCtrl+O'),
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
        item('Import Shape…', 'importShape', 'CmdOrCtrl+I'),
        separator,
        item('Save', 'save', 'CmdOrCtrl+S'),
        item('Save As…', 'saveAs', 'CmdOrCtrl+Shift+S'),
        item('Save Picture…', 'savePicture'),
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'undo', 'CmdOrCtrl+Z'),
        item('Redo', 'redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
        separator,
        ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
      ],
    },
    { label: '&Run', submenu: [item('Solve', 'solve', 'CmdOrCtrl+Enter'), item('Cancel', 'cancel', 'CmdOrCtrl+.')] },
    {
      label: '&View',
      submenu: [
        item('Case', 'showEditor', 'CmdOrCtrl+1'),
        item('Studies', 'showStudies', 'CmdOrCtrl+2'),
        item('Resonances', 'showResonances', 'CmdOrCtrl+3'),
        item('History', 'showHistory', 'CmdOrCtrl+4'),
        item('Verify', 'showVerify', 'CmdOrCtrl+5'),
        separator,
        ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
      ],
    },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      label: '&Help',
      role: 'help',
      submenu: [
        { id: 'doctor', label: 'Check Installation', click: () => actions.checkInstallation() },
        ...(isMac ? [] : [{ role: 'about' } as const]),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
