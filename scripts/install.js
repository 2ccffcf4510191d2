// Installs the packages, and apart from them the two binaries that Ringwave can do without.
import { existsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { npmHere, readIfPresent, root, run, say } from './tools.js';

const ELECTRON_DOWNLOAD_MILLISECONDS = 180_000;

const installed = (...names) => join(root, 'node_modules', ...names);
const readJson = (path) => JSON.parse(readIfPresent(path) ?? '{}');

export async function installPackages() {
  const { devDependencies } = readJson(join(root, 'package.json'));
  const locked = readJson(join(root, 'package-lock.json')).packages;
  const isCurrent = (name) =>
    readJson(installed(name, 'package.json')).version === locked[`node_modules/${name}`]?.version;
  // npm writes this file last, so an interrupted installation lacks it.
  const finished = existsSync(installed('.package-lock.json'));
  if (finished && Object.keys(devDependencies).every(isCurrent)) return;

  say('Installing packages…');
  const verb = finished ? ['install', '--no-save'] : ['ci'];
  if (!(await npmHere([...verb, '--include=dev']))) {
    throw new Error('The packages could not be installed. Check that the npm registry can be reached, and try again.');
  }
}

function loads(binary) {
  try {
    createRequire(import.meta.url)(binary);
    return true;
  } catch {
    return false;
  }
}

/** @param retry whether to try again after an earlier failure */
export async function installSqlite({ retry }) {
  const binary = installed('sqlite3', 'build', 'Release', 'node_sqlite3.node');
  const failed = installed('sqlite3', '.failed');
  if (!existsSync(installed('sqlite3')) || loads(binary) || (existsSync(failed) && !retry)) return;

  say('Setting up SQLite for the history…');
  // Where no binary can be fetched, the optimizer is most of the compile time, and the history has no use for it.
  const env = { CFLAGS: '-O0', CXXFLAGS: '-O0', JOBS: 'max' };
  if (!existsSync(binary)) await run(['npm', 'rebuild', 'sqlite3'], { env, stdio: 'ignore' });
  // The binary that is fetched may want a newer C library than this system has.
  if (existsSync(binary) && !loads(binary))
    await run(['npm', 'run', 'rebuild'], { cwd: installed('sqlite3'), env, stdio: 'ignore' });
  if (loads(binary)) return;
  writeFileSync(failed, '');
  say(
    `SQLite could not be set up, so no history will be kept. "npm run rebuild" in ${installed('sqlite3')} shows why.`,
  );
}

/** Tries once for each installation. Without the binary the app opens in a browser, and says so. */
export async function installElectron() {
  const tried = installed('electron', '.tried');
  const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasScreen || existsSync(installed('electron', 'path.txt')) || existsSync(tried)) return;

  say('Fetching Electron…');
  await run([process.execPath, installed('electron', 'install.js')], {
    stdio: 'ignore',
    timeout: ELECTRON_DOWNLOAD_MILLISECONDS,
  });
  writeFileSync(tried, '');
}
