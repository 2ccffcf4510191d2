// Where Ringwave's own files are, and where it keeps the user's.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This module runs from the sources, from dist/ and from out/, each at another depth. */
function packageFolder(folder: string): string {
  return existsSync(join(folder, 'package.json')) || folder === dirname(folder)
    ? folder
    : packageFolder(dirname(folder));
}

export const ROOT = packageFolder(dirname(fileURLToPath(import.meta.url)));
export const BACKEND_FOLDER = join(ROOT, 'dist');
export const SOLVER_ENTRY = join(ROOT, 'dist', 'solver.js');
export const PRELOAD_ENTRY = join(ROOT, 'out', 'preload', 'index.cjs');
export const WINDOW_FOLDER = join(ROOT, 'out', 'renderer');
export const EXAMPLE_FOLDER = join(ROOT, 'resources', 'examples');
export const ICON = join(ROOT, 'resources', 'icons', 'icon.png');

export const version = (): string => JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version;

/** A hash of the solver's sources, made by the build. */
export const solverFingerprint = (): string => readFileSync(join(ROOT, 'dist', 'fingerprint.txt'), 'utf8');

/** Shared by the app and the command line. */
export function dataFolder(): string {
  const { RINGWAVE_HOME, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (RINGWAVE_HOME) return resolve(RINGWAVE_HOME);
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Ringwave');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Ringwave');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'ringwave');
}
