// `npm run bench -- limits [refusals] [scaling]`: what a refusal costs, and what ten times the work costs.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../src-main/platform/installation';
import { Database } from '../src-main/store/database';
import { HEAP_CAP, PAST_LIMITS, writeExcess } from '../test/support/past-limits';

const SPHERE = {
  wavenumber: 2,
  bodies: [{ shape: { type: 'sphere', radius: 1 }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [0, 0, 1] }],
  tolerance: 1e-4,
};

/** Writes the process's own use of the machine, as it ends, to a pipe of its own. */
const METER = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())))`;

interface Cost {
  seconds: number;
  processorSeconds: number;
  mebibytes: number;
}

/** The whole command, the start of Node.js included. */
function measure(home: string, args: string[], status = 0, flags: string[] = []): Cost {
  const start = performance.now();
  const ending = spawnSync(process.execPath, [...flags, '--import', METER, join(ROOT, 'dist', 'cli.js'), ...args], {
    env: { ...process.env, RINGWAVE_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  if (ending.status !== status) throw new Error(`${args.join(' ')} ended with ${ending.status}: ${ending.stderr}`);
  const seconds = (performance.now() - start) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(String(ending.output[3]));
  return { seconds, processorSeconds: (userCPUTime + systemCPUTime) / 1e6, mebibytes: maxRSS / 1024 };
}

const shown = ({ seconds, processorSeconds, mebibytes }: Cost) =>
  `${seconds.toFixed(2)} s (CPU ${processorSeconds.toFixed(2)}), ${Math.round(mebibytes)} MiB`;

function refusals(folder: string): void {
  console.log(`Refusals, with the heap capped at ${HEAP_CAP} MiB`);
  for (const excess of PAST_LIMITS) {
    const cost = measure(folder, writeExcess(folder, excess), 2, [`--max-old-space-size=${HEAP_CAP}`]);
    console.log(`  ${excess.what.padEnd(20)}${shown(cost)}`);
  }
}

function solving(home: string, command: string, changes: object): Cost {
  writeFileSync(join(home, 'case.json'), JSON.stringify({ ...SPHERE, ...changes }));
  return measure(home, [command, join(home, 'case.json'), '--json']);
}

const spiral = (count: number, radius: number) =>
  Array.from({ length: count }, (_, i) => {
    const z = (2 * i + 1) / count - 1;
    return [Math.cos(2.4 * i) * Math.sqrt(1 - z * z), Math.sin(2.4 * i) * Math.sqrt(1 - z * z), z].map(
      (x) => radius * x,
    );
  });

const rows = (count: number) => ({ sweep: { wavenumber: Array.from({ length: count }, (_, i) => 1 + i / count) } });

/** One real run, copied. */
async function fillHistory(home: string, count: number): Promise<void> {
  solving(home, 'solve', {});
  await new Database(home, console.error).use((db) =>
    db.query(
      `WITH RECURSIVE copies (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM copies WHERE n < ?)
       INSERT INTO runs (id, name, time, search, case_key, memory, summary, problem, result, solution)
       SELECT n, name, time, search || n, n, memory, summary, problem, result, solution FROM copies, runs`,
      count,
    ),
  );
}

const LOADS: [string, number, (home: string, count: number) => Cost | Promise<Cost>][] = [
  ['points', 10_000, (home, count) => solving(home, 'solve', { outputs: { points: spiral(count, 2) } })],
  [
    'directions',
    10_000,
    (home, count) => solving(home, 'solve', { outputs: { farField: { directions: spiral(count, 1) } } }),
  ],
  ['rows', 200, (home, count) => solving(home, 'study', rows(count))],
  [
    'rows, from the history',
    200,
    (home, count) => solving(home, 'study', rows(count)) && solving(home, 'study', rows(count)),
  ],
  ['history, listed', 2000, (home, count) => fillHistory(home, count).then(() => measure(home, ['history', '--json']))],
  [
    'history, a new solve',
    2000,
    (home, count) => fillHistory(home, count).then(() => solving(home, 'solve', { wavenumber: 1 })),
  ],
];

async function scaling(folder: string): Promise<void> {
  console.log("Ten times the work (a study's CPU time and memory are those of its main process)");
  for (const [what, count, load] of LOADS) {
    const small = await load(mkdtempSync(join(folder, 'home-')), count);
    const large = await load(mkdtempSync(join(folder, 'home-')), 10 * count);
    const ratio = (large.seconds / small.seconds).toFixed(1);
    console.log(
      `  ${what.padEnd(24)}${count}: ${shown(small)}; ${10 * count}: ${shown(large)}; ${ratio} times as long`,
    );
  }
}

export async function run(args: string[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'ringwave-limits-'));
  try {
    for (const [name, part] of Object.entries({ refusals, scaling }))
      if (args.length === 0 || args.includes(name)) await part(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
