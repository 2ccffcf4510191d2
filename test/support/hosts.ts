// What the tests of the hosts share: scratch folders, two cases, and the built command line.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';
import { scatteringSphere } from './sphere-series';

export const SPHERE = {
  name: 'Small sphere',
  wavenumber: 1,
  bodies: [{ shape: { type: 'sphere', radius: 1 }, boundary: { type: 'soft' } }],
  sources: [{ type: 'plane', direction: [0, 0, 1] }],
  tolerance: 1e-4,
};

/** Its first resonance is at k = π, or 171.5 Hz. */
export const CAVITY = { domain: 'interior', bodies: SPHERE.bodies, tolerance: 1e-4 };

/** Takes far longer than any test waits for it. */
export const SLOW = {
  name: 'Slow torus',
  wavenumber: 6,
  bodies: [{ shape: { type: 'twistedTorus' }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [1, 2, 2] }],
  tolerance: 1e-8,
};

export const sphereSeries = (wavenumber = SPHERE.wavenumber) =>
  scatteringSphere(wavenumber, { radius: 1, type: 'soft' }, { type: 'plane', direction: [0, 0, 1] });

export function expectNear(value, exact, tolerance = SPHERE.tolerance) {
  expect(Math.hypot(value.re - exact.re, value.im - exact.im) / Math.hypot(exact.re, exact.im)).toBeLessThan(tolerance);
}

export const expectSphereResult = (result, wavenumber?) =>
  expectNear(result.backscatter, sphereSeries(wavenumber).farField([0, 0, -1]));

/** Removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ringwave-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** The value of an outcome that must have succeeded. */
export function valueOf(outcome) {
  expect(outcome.failure).toBeUndefined();
  return outcome.value;
}

/** A wrapper that runs its command under `ulimit -v`. */
export const withinGibibytes = (limit: number) => [
  'sh',
  '-c',
  `ulimit -c 0; ulimit -v ${limit * 2 ** 20}; exec "$@"`,
  'sh',
];

/** The built command line, with a working folder and a data folder of its own. */
export function commandLine() {
  const folder = scratchFolder();
  const home = join(folder, 'home');

  /** @param wrapper a command that runs the rest of its arguments */
  function start(args: string[], env = {}, wrapper: string[] = []) {
    const [command, ...rest] = [...wrapper, process.execPath, join(ROOT, 'dist', 'cli.js'), ...args];
    const child = spawn(command, rest, {
      cwd: folder,
      env: { ...process.env, RINGWAVE_HOME: home, ...env },
    });
    onTestFinished(() => void child.kill());
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    return { child, output, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, ...output })) };
  }

  return {
    folder,
    home,
    start,
    run: (...args: string[]) => start(args).ended,
    async json(...args: string[]) {
      const ending = await start([...args, '--json']).ended;
      expect(ending.stdout, ending.stderr).not.toBe('');
      return { ...ending, document: JSON.parse(ending.stdout) };
    },
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    write(content: unknown, name = 'case.json') {
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
      return name;
    },
  };
}
