// The window, and the fence around it.
import { BrowserWindow, dialog, nativeTheme, protocol, session } from 'electron';
import { ICON, PRELOAD_ENTRY, WINDOW_FOLDER } from '../../platform/installation';
import { readBundleFile } from '../../service/bundle';

const SCHEME = 'app';
const HOST = 'ringwave';

/** The origin of a custom scheme is "null", so its parts are compared. */
export function isOwnAddress(address: string | undefined): boolean {
  const url = address && URL.canParse(address) ? new URL(address) : undefined;
  return url?.protocol === `${SCHEME}:` && url.host === HOST;
}

/** Before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Once the app is ready. */
export function serveBundle(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOwnAddress(url) ? await readBundleFile(WINDOW_FOLDER, new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  // The window copies tables to the clipboard, and needs nothing else.
  const isAllowed = (permission: string) => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
}

export function createWindow(): { window: BrowserWindow; loaded: Promise<void> } {
  const window = new BrowserWindow({
    title: 'Ringwave',
    icon: ICON,
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#ffffff',
    webPreferences: { preload: PRELOAD_ENTRY, sandbox: true, contextIsolation: true, nodeIntegration: false },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const detail = 'It will now open again. Runs go on meanwhile, and your case is kept.';
    await dialog.showMessageBox(window, { type: 'error', message: `The window stopped (${reason}).`, detail });
    if (!window.isDestroyed()) window.webContents.reload();
  });
  return { window, loaded: window.loadURL(`${SCHEME}://${HOST}/`) };
}
