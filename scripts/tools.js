// What the scripts share. They run before anything is installed, so they import only Node's own modules at the top.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Set-up talks on standard error only, so that `--json` output stays clean. */
export const say = (message) => process.stderr.write(`${message}\n`);

export function readIfPresent(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** Under `ulimit -v`, V8's trap handler would take all the address space for the tools' WebAssembly. */
const isLimited = /^Max address space +\d/m.test(readIfPresent('/proc/self/limits') ?? '');
const NODE_OPTIONS = isLimited
  ? `${process.env.NODE_OPTIONS ?? ''} --disable-wasm-trap-handler`
  : process.env.NODE_OPTIONS;

/** Runs npm or an installed tool in the project's folder. Resolves to whether it succeeded. */
export function run([command, ...args], { env, ...options } = {}) {
  const PATH = [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  const child = spawn(command, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, PATH, NODE_OPTIONS, ...env },
    // On Windows npm and the tools are batch files.
    shell: process.platform === 'win32' && command !== process.execPath,
    ...options,
  });
  return new Promise((resolve) => child.on('error', () => resolve(false)).on('exit', (code) => resolve(code === 0)));
}

/** Installs into a folder without install scripts, whatever settings an npm that started this script has passed down. */
export function npmHere(args, cwd = root) {
  const here = ['--global=false', '--location=project', '--dry-run=false', '--ignore-scripts', '--loglevel=error'];
  return run(['npm', ...args, ...here], { cwd });
}
