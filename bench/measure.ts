// Times and memory of the built command line, each run in a fresh process.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Result } from '../src-core/case/result';
import { ROOT } from '../src-main/platform/installation';

/** Linux starts a child's `maxRSS` at its parent's size, while `VmHWM` is the child's own. Both are in KiB. */
const PEAK_SCRIPT = `
import { readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
const peak = () =>
  process.platform === 'linux'
    ? parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1])
    : process.resourceUsage().maxRSS;
if (isMainThread) process.on('exit', () => writeSync(3, String(1024 * peak())));`;
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(PEAK_SCRIPT)}`;

export type Timed<Document = Result> = Document & { processSeconds: number; peakBytes: number };

export function ringwave<Document = Result>(
  args: (string | number)[],
  node = process.execPath,
  root = ROOT,
): Timed<Document> {
  const command = ['--import', REPORT_PEAK, join(root, 'dist', 'cli.js'), ...args.map(String), '--json'];
  const start = performance.now();
  const { stdout, stderr, output } = spawnSync(node, command, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
  });
  const processSeconds = (performance.now() - start) / 1000;
  if (!stdout) throw new Error(`ringwave ${args.join(' ')} gave no result: ${stderr}`);
  return { ...(JSON.parse(stdout) as Document), processSeconds, peakBytes: Number(output[3]) };
}

export function withCaseFile<Value>(input: object, use: (file: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), 'ringwave-bench-'));
  try {
    writeFileSync(join(folder, 'case.json'), JSON.stringify(input));
    return use(join(folder, 'case.json'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const solveCase = (input: object, ...flags: (string | number)[]): Timed =>
  withCaseFile(input, (file) => ringwave(['solve', file, '--no-history', ...flags]));

export const quickest = <Value extends { seconds: number }>(runs: Value[]): Value =>
  runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const bestOf = <Value extends { seconds: number }>(count: number, measure: () => Value): Value =>
  quickest(Array.from({ length: count }, measure));

export interface PeerResult {
  seconds: number;
  unknowns: number;
  farField: { re: number; im: number }[];
}

/** The command after `--peer`. Given a case file's path, it must print a `PeerResult` as JSON. */
export function peerOf(args: string[]): ((input: object) => PeerResult) | undefined {
  if (!args.includes('--peer')) return undefined;
  const command = args[args.indexOf('--peer') + 1];
  if (!command) throw new Error('--peer needs a command.');
  return (input) =>
    withCaseFile(input, (file) => {
      const { status, stdout, stderr } = spawnSync('sh', ['-c', `${command} "$1"`, 'sh', file], { encoding: 'utf8' });
      if (status !== 0) throw new Error(`The peer failed: ${stderr}`);
      return JSON.parse(stdout) as PeerResult;
    });
}

export const figure = (value: number): string => String(Number(value.toPrecision(value < 1 ? 2 : 3)));
export const gibibytes = (bytes: number): string => `${figure(bytes / 2 ** 30)} GiB`;

export const byStage = ({ stageSeconds }: Pick<Result, 'stageSeconds'>): string =>
  Object.entries(stageSeconds)
    .map(([stage, seconds]) => `${stage} ${figure(seconds)}`)
    .join(', ');

export const ellipsoidCase = (wavenumber: number, tolerance: number) => ({
  wavenumber,
  tolerance,
  bodies: [{ shape: { type: 'ellipsoid', semiAxes: [1, 2, 3] }, boundary: { type: 'soft' } }],
  sources: [{ type: 'plane', direction: [1, 2, 2] }],
});
