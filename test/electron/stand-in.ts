// As much of Electron as Ringwave uses, checked against Electron's own typings and following its documented rules.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import type * as Electron from 'electron';

type Handler = Parameters<Electron.IpcMain['handle']>[1];
type ProtocolHandler = Parameters<Electron.Protocol['handle']>[1];

const emitter = <Methods extends object>(methods: Methods) => Object.assign(new EventEmitter(), methods);

/** contextBridge passes functions, promises and files, and copies all else; a proxy makes it throw. */
function bridged(value: unknown): unknown {
  if (typeof value === 'function') return (...args: unknown[]) => bridged(value(...args.map(bridged)));
  if (value instanceof Promise) return value.then(bridged);
  return value instanceof File ? value : structuredClone(value);
}

export function createStandIn({ firstInstance = true } = {}) {
  /** What a test sets, and what it may look at. */
  const desktop = {
    ready: false,
    exited: false,
    /** What the user picks in the next dialog; undefined backs out. */
    choice: undefined as string | undefined,
    /** The button that the user presses in a message box. */
    answer: 0,
    dialogs: 0,
    errors: [] as string[],
    messages: [] as Electron.MessageBoxOptions[],
    lockData: undefined as unknown,
    frameUrl: undefined as string | undefined,
    filesOnDisk: new Map<File, string>(),
    menu: [] as Electron.MenuItemConstructorOptions[],
    blockers: new Set<number>(),
    children: [] as { name?: string; pid?: number; exited: boolean }[],
    windows: [] as StandInWindow[],
    protocols: new Map<string, ProtocolHandler>(),
    permission: undefined as Parameters<Electron.Session['setPermissionRequestHandler']>[0] | undefined,
    /** The page's globals. */
    page: {} as Record<string, unknown>,
  };
  const handlers = new Map<string, Handler>();
  const requireReady = (wanted: boolean) => {
    if (desktop.ready !== wanted) throw new Error(`Only ${wanted ? 'after' : 'before'} the app is ready`);
  };

  const ipcRenderer = emitter({
    async invoke(channel, ...args) {
      const event = { senderFrame: desktop.frameUrl ? { url: desktop.frameUrl } : null } as Electron.IpcMainInvokeEvent;
      const sent = structuredClone(args);
      try {
        return structuredClone(await handlers.get(channel)?.(event, ...sent));
      } catch (error) {
        // eslint-disable-next-line preserve-caught-error -- only the message crosses IPC
        throw new Error(`Error invoking remote method '${channel}': ${error}`);
      }
    },
  } satisfies Partial<Electron.IpcRenderer>);

  const sandboxed = {
    ipcRenderer,
    contextBridge: {
      exposeInMainWorld(key, api) {
        desktop.page[key] = Object.fromEntries(Object.entries(api).map(([name, value]) => [name, bridged(value)]));
      },
    } satisfies Partial<Electron.ContextBridge>,
    webUtils: { getPathForFile: (file) => desktop.filesOnDisk.get(file) ?? '' } satisfies Partial<Electron.WebUtils>,
  };

  class StandInWindow
    extends EventEmitter
    implements Pick<Electron.BrowserWindow, 'close' | 'loadURL' | 'isDestroyed' | 'isMinimized' | 'focus'>
  {
    closed = false;
    focused = 0;
    reloads = 0;
    gestures = 0;
    openHandler?: Parameters<Electron.WebContents['setWindowOpenHandler']>[0];
    readonly webContents = emitter({
      send: (channel, ...args) =>
        void setImmediate((sent) => ipcRenderer.emit(channel, {}, ...sent), structuredClone(args)),
      executeJavaScript: async (_code, isGesture) => void (this.gestures += Number(isGesture === true)),
      reload: () => void this.reloads++,
      setWindowOpenHandler: (handler) => void (this.openHandler = handler),
    } satisfies Partial<Electron.WebContents>);

    constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
      super();
      requireReady(true);
      desktop.windows.push(this);
    }

    async loadURL(url: string) {
      const response = await desktop.protocols.get(new URL(url).protocol.slice(0, -1))?.(new Request(url));
      if (!response?.ok) throw new Error(`ERR_FAILED loading ${url}`);
      desktop.frameUrl = url;
      // A sandboxed preload is a plain script, whose require knows no files or packages.
      const source = readFileSync(this.options.webPreferences?.preload ?? '', 'utf8');
      compileFunction(source, ['require'])((name: string) => {
        if (name !== 'electron') throw new Error(`module not found: ${name}`);
        return sandboxed;
      });
    }

    close() {
      let prevented = false;
      this.emit('close', { preventDefault: () => (prevented = true) });
      this.closed = !prevented;
      if (this.closed) app.emit('window-all-closed');
    }

    isDestroyed = () => this.closed || desktop.exited;
    isMinimized = () => false;
    focus = () => void this.focused++;
  }

  function forkUtility(...[modulePath, args, options]: Parameters<typeof Electron.utilityProcess.fork>) {
    requireReady(true);
    const execArgv = ['--expose-gc', '--import', new URL('utility-process.js', import.meta.url).href];
    const child = fork(modulePath, args, { execArgv, serialization: 'advanced' });
    const record = { name: options?.serviceName, pid: child.pid, exited: false };
    desktop.children.push(record);
    let spawned = false;
    const utility = emitter({
      postMessage: (message) => void child.send(message, () => undefined),
      kill: () => spawned && child.kill(),
    } satisfies Partial<Electron.UtilityProcess>);
    child.on('spawn', () =>
      setImmediate(() => {
        spawned = true;
        utility.emit('spawn');
      }),
    );
    child.on('message', (message) => utility.emit('message', message));
    child.on('exit', (code) => {
      record.exited = true;
      // The status is 0 when Electron itself did the killing.
      utility.emit('exit', child.killed ? 0 : (code ?? 9));
    });
    return utility;
  }

  const app: EventEmitter = emitter({
    whenReady: () => new Promise((resolve) => setImmediate(() => resolve(void (desktop.ready = true)))),
    requestSingleInstanceLock(data) {
      desktop.lockData = data;
      return firstInstance;
    },
    getPath: (name) => name,
    setPath: () => requireReady(false),
    setAboutPanelOptions: () => undefined,
    addRecentDocument: () => undefined,
    quit() {
      let prevented = false;
      app.emit('will-quit', { preventDefault: () => (prevented = true) });
      desktop.exited ||= !prevented;
    },
    exit: () => void (desktop.exited = true),
  } satisfies Partial<Electron.App>);

  function ask() {
    desktop.dialogs++;
    return { canceled: desktop.choice === undefined, path: desktop.choice ?? '' };
  }

  const electron = {
    app,
    BrowserWindow: StandInWindow,
    utilityProcess: { fork: forkUtility },
    nativeTheme: { shouldUseDarkColors: false } satisfies Partial<Electron.NativeTheme>,
    ipcMain: { handle: (channel, handler) => void handlers.set(channel, handler) } satisfies Partial<Electron.IpcMain>,
    protocol: {
      registerSchemesAsPrivileged: () => requireReady(false),
      handle(scheme, handler) {
        requireReady(true);
        desktop.protocols.set(scheme, handler);
      },
    } satisfies Partial<Electron.Protocol>,
    session: {
      defaultSession: {
        setPermissionRequestHandler: (handler) => void (desktop.permission = handler),
        setPermissionCheckHandler: () => undefined,
      } satisfies Partial<Electron.Session>,
    },
    dialog: {
      async showOpenDialog() {
        const { canceled, path } = ask();
        return { canceled, filePaths: canceled ? [] : [path] };
      },
      async showSaveDialog() {
        const { canceled, path } = ask();
        return { canceled, filePath: path };
      },
      async showMessageBox(...args: unknown[]) {
        desktop.messages.push(args.at(-1) as Electron.MessageBoxOptions);
        return { response: desktop.answer, checkboxChecked: false };
      },
      showErrorBox: (title, content) => void desktop.errors.push(`${title}: ${content}`),
    } satisfies Partial<Electron.Dialog>,
    Menu: {
      buildFromTemplate: (template: Electron.MenuItemConstructorOptions[]) => template,
      setApplicationMenu: (template: Electron.MenuItemConstructorOptions[]) => void (desktop.menu = template),
    },
    powerSaveBlocker: {
      start() {
        const id = Math.max(-1, ...desktop.blockers) + 1;
        desktop.blockers.add(id);
        return id;
      },
      stop: (id) => desktop.blockers.delete(id),
    } satisfies Partial<Electron.PowerSaveBlocker>,
  };

  return { electron, desktop };
}
