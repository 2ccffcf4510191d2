// Opens the app: in Electron where that can run, and otherwise in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../src-core/base/errors';
import { serveBrowser } from '../browser/server';
import { dataFolder, ROOT, WINDOW_FOLDER } from '../../platform/installation';
import { Service } from '../../service/service';
import { SETTINGS_VARIABLE, type Settings } from '../../service/settings';
import { budgetOf } from '../../solver/budget';
import { launchNodeChild } from '../../solver/node-launch';
import { electronBinary, hasScreen, openInBrowser } from './desktop';
import { EXIT, type Options } from './options';
import { print, tell } from './terminal';

/** Electron failing sooner than this never showed a window. */
const START_MILLISECONDS = 10_000;

type AppOptions = Options & { browser?: boolean; port?: number };

/** Resolves to the exit status, or to the reason why Electron cannot run. */
async function runElectron(settings: Settings): Promise<number | string> {
  if (!hasScreen()) return 'There is no display';
  const binary = electronBinary();
  if (!binary) return 'Electron is not installed (see docs/install.md)';
  const start = performance.now();
  // Editors built on Electron leave the first of these in their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [SETTINGS_VARIABLE]: JSON.stringify(settings) };
  const [code] = await once(spawn(binary, [ROOT], { stdio: 'inherit', env }), 'exit').catch(() => [null]);
  if (code === 0) return EXIT.done;
  return performance.now() - start < START_MILLISECONDS ? 'Electron did not start' : EXIT.failed;
}

async function runBrowserHost(settings: Settings, { port, json, browser }: AppOptions): Promise<number> {
  const service = new Service({ ...settings, dataFolder: dataFolder(), launch: launchNodeChild });
  const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
  try {
    const { address, close } = await serveBrowser(service, WINDOW_FOLDER, port).catch((error) => {
      throw port
        ? new InputError(`${port} is in use or not allowed (${error.code}). Choose another.`, '--port')
        : error;
    });
    tell('Open this address in a browser. Ctrl-C stops Ringwave.');
    print(`${json ? JSON.stringify({ address }) : address}\n`);
    if (!browser && hasScreen() && process.stdout.isTTY) openInBrowser(address);
    await stopped;
    await close();
    return EXIT.done;
  } finally {
    await service.close();
  }
}

export async function appCommand(options: AppOptions): Promise<number> {
  if (options.out) throw new InputError('goes with a command, as in "ringwave solve CASE --out FILE".', '--out');
  if (!existsSync(join(WINDOW_FOLDER, 'index.html'))) throw new Error('The app is not built. Run "npm run build".');
  const settings = { budget: budgetOf(options), history: options.history, symmetry: options.symmetry };
  if (!options.browser && options.port === undefined) {
    const ending = await runElectron(settings);
    if (typeof ending === 'number') return ending;
    tell(`${ending}, so Ringwave runs in a browser instead.`);
  }
  return runBrowserHost(settings, options);
}
