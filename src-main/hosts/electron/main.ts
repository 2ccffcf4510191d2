// Entry of Electron's main process: it only ties the window to the service.
import { mkdirSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog, ipcMain, powerSaveBlocker, type BrowserWindow } from 'electron';
import type { MenuCommand, ServiceEvent } from '../../contracts/api';
import { messageOf } from '../../contracts/failure';
import type { Budget } from '../../contracts/tasks';
import { attempt } from '../../platform/failure-of';
import { dataFolder, ICON, version } from '../../platform/installation';
import { dispatch, FILE_ARGUMENTS } from '../../service/arguments';
import { Service } from '../../service/service';
import { inheritedSettings } from '../../service/settings';
import { usable } from '../../solver/budget';
import { describeDiagnosis, diagnose } from '../doctor';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels';
import { askBeforeStopping } from './closing';
import { CASE_EXTENSIONS, createFiles } from './files';
import { launchUtilityProcess } from './launch';
import { setMenu } from './menu';
import { createWindow, isOwnAddress, registerScheme, serveBundle } from './window';

/** What a second instance, or the system, may ask of this one. */
interface Running {
  open(path: string): Promise<void>;
  show(): void;
}

function stayAwakeWhileSolving(service: Service): void {
  let blocker: number | undefined;
  service.subscribe((event) => {
    if (event.type !== 'job' && event.type !== 'studies') return;
    if (service.isBusy()) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  });
}

async function showDiagnosis(window: BrowserWindow, budget: Budget): Promise<void> {
  const diagnosis = await diagnose(launchUtilityProcess, budget);
  const { verdict, details } = describeDiagnosis(diagnosis);
  if (window.isDestroyed()) return;
  await dialog.showMessageBox(window, { type: diagnosis.ok ? 'info' : 'error', message: verdict, detail: details });
}

async function start(): Promise<Running> {
  serveBundle();
  app.setAboutPanelOptions({ applicationName: 'Ringwave', applicationVersion: version(), iconPath: ICON });
  const settings = inheritedSettings();
  const budget = usable(settings.budget);
  const service = new Service({ ...settings, budget, dataFolder: dataFolder(), launch: launchUtilityProcess });
  const { window, loaded } = createWindow();
  const send = (event: ServiceEvent) => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
  };
  const open = async (path: string) =>
    send({ type: 'open', file: await attempt(async () => (await files).openDropped(path)) });
  async function command(command: MenuCommand): Promise<void> {
    // A page may show its file picker only after a gesture, and a native menu gives it none.
    if (command === 'importShape') await window.webContents.executeJavaScript('0', true);
    send({ type: 'menu', command });
  }
  const files = createFiles(window, service, dataFolder(), (recent) =>
    setMenu(recent, {
      open,
      command,
      checkInstallation: () => showDiagnosis(window, budget),
    }),
  );

  ipcMain.handle(CALL_CHANNEL, ({ senderFrame }, name: string, args: unknown) => {
    if (!isOwnAddress(senderFrame?.url)) throw new Error('Only the Ringwave window may call the service.');
    if (!Object.hasOwn(FILE_ARGUMENTS, name)) return service.call(name, args);
    return attempt(async () => dispatch(FILE_ARGUMENTS, await files, name, args));
  });
  service.subscribe(send);
  stayAwakeWhileSolving(service);
  askBeforeStopping(window, () => service.isBusy());
  app.once('will-quit', (event) => {
    // The last draft may still be on its way to the disk.
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });

  await loaded;
  return {
    open,
    show() {
      if (window.isMinimized()) window.restore();
      window.focus();
    },
  };
}

try {
  // The lock lives here, so there is one instance for each data folder.
  const profile = join(dataFolder(), 'electron');
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
} catch {
  // Electron's own place will do; the service tells the user about the data folder.
}
const namesCase = (word: string) =>
  !word.startsWith('-') && CASE_EXTENSIONS.includes(extname(word).slice(1).toLowerCase());
// A Linux desktop entry passes files as addresses.
const pathOf = (word: string) => (word.startsWith('file://') ? fileURLToPath(word) : resolve(word));
const paths = process.argv.slice(1).flatMap((word) => (namesCase(word) ? [pathOf(word)] : []));

if (app.requestSingleInstanceLock({ paths })) {
  registerScheme();
  // Not awaited: Electron is ready only once this module has run to its end.
  const running = app.whenReady().then(start);
  const bringUp = (wanted: string[]) =>
    running
      .then(async ({ open, show }) => {
        show();
        for (const path of wanted) await open(path);
      })
      .catch((error) => {
        dialog.showErrorBox('Ringwave could not start', messageOf(error));
        app.exit(1);
      });
  app.on('second-instance', (_event, _argv, _folder, data) => bringUp((data as { paths: string[] }).paths));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void bringUp([path]);
  });
  app.on('window-all-closed', () => app.quit());
  void bringUp(paths);
} else {
  app.quit();
}
