// Studies through the built command line, timed as whole processes. Name any of: angles gas spheroid kills.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Result } from '../src-core/case/result';
import type { RowResult } from '../src-core/case/study';
import type { Complex } from '../src-core/base/values';
import { minus, modulus } from '../src-core/base/complex';
import { ROOT } from '../src-main/platform/installation';
import { Database } from '../src-main/store/database';
import { listStudies } from '../src-main/store/studies';
import * as tables from '../test/support/benchmarks';
import { hasShared } from '../test/support/shared-data';
import { conclude, short } from './exact';

const KILLS = 20;
const NO_VALUE: Complex = { re: NaN, im: NaN };

/** Seconds from the start of the process, or from the first row that it solves. */
type Moment = { seconds: number; afterRow: boolean };

/** Runs a command on a case or study, with the history in `home`. Gives no document if it was killed. */
async function ringwave(home: string, command: string, input: object, kill?: Moment) {
  const file = `${home}.json`;
  writeFileSync(file, JSON.stringify(input));
  const start = performance.now();
  const child = spawn(process.execPath, [join(ROOT, 'dist', 'cli.js'), command, file, '--json'], {
    env: { ...process.env, RINGWAVE_HOME: home },
  });
  let [messages, timer]: [string, NodeJS.Timeout?] = [''];
  const arm = () => {
    if (kill && (!kill.afterRow || /^\[\d/m.test(messages)))
      timer ??= setTimeout(() => child.kill('SIGKILL'), 1000 * kill.seconds);
  };
  arm();
  child.stderr.on('data', (chunk) => {
    messages += chunk;
    arm();
  });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  clearTimeout(timer);
  if (status !== null && !output) throw new Error(messages);
  const document = status === null ? undefined : JSON.parse(output);
  const rows: RowResult[] | undefined = document && (document.rows ?? [{ result: document }]);
  const results = rows?.map((row) => ('result' in row ? row.result : undefined)) ?? [];
  return { seconds: (performance.now() - start) / 1000, status, rows, results };
}

function departure(a?: Result, b?: Result): number {
  const [own, other] = [a?.backscatter ?? NO_VALUE, b?.backscatter ?? NO_VALUE];
  return modulus(minus(own, other)) / modulus(other);
}

async function angles(folder: string): Promise<void> {
  const radians = (60 * Math.PI) / 180;
  const bean = {
    wavenumber: 8,
    bodies: [{ shape: { type: 'bean' }, boundary: { type: 'hard' } }],
    sources: [{ type: 'plane', direction: [Math.sin(radians), 0, Math.cos(radians)] }],
  };
  const sweep = { 'sources.0.direction': { from: 0, to: 358, step: 2, plane: 'zx' } };
  const one = await ringwave(join(folder, 'angle'), 'solve', bean);
  const all = await ringwave(join(folder, 'angles'), 'study', { ...bean, sweep });
  const [ratio, apart] = [all.seconds / one.seconds, departure(all.results[30], one.results[0])];
  conclude(
    one.status === 0 && all.status === 0 && ratio <= 5 && apart <= 2e-6,
    `hard bean, k = 8: ${all.results.length} angles in ${all.seconds.toFixed(1)} s, one in ${one.seconds.toFixed(1)} s, ` +
      `ratio ${ratio.toFixed(2)} (5 allowed); the common angle differs by ${short(apart)}`,
  );
}

/** A sweep over the frequencies at which Jech et al. give this column. */
async function published(folder: string, column: string, problem: object, limits: { seconds: number; dB: number }) {
  if (!hasShared(tables.SPHERE_TABLE)) return console.log(`skipped: ${tables.SPHERE_TABLE} is absent`);
  const table = tables.readTable(tables.SPHERE_TABLE).filter((row) => row[column] < 0);
  const study = { ...problem, tolerance: 1e-6, sweep: { frequency: table.map((row) => 1000 * row.Frequency_kHz) } };
  const { seconds, status, results } = await ringwave(join(folder, column), 'study', study);
  const worst = Math.max(
    ...table.map((row, i) => Math.abs((results[i]?.backscatter?.targetStrength ?? NaN) - row[column])),
  );
  conclude(
    status === 0 && seconds <= limits.seconds && worst <= limits.dB,
    `${column}: ${results.filter((result) => result?.converged).length} of ${table.length} frequencies converge, in ` +
      `${seconds.toFixed(1)} s (${limits.seconds} allowed), within ${worst.toFixed(4)} dB of the published values (${limits.dB} allowed)`,
  );
}

async function kills(folder: string): Promise<void> {
  const study = {
    bodies: [{ shape: { type: 'ellipsoid', semiAxes: [0.5, 0.5, 1] }, boundary: { type: 'hard' } }],
    sources: [{ type: 'plane', direction: [0, 0, 1] }],
    tolerance: 1e-5,
    sweep: {
      wavenumber: { from: 0.05, to: 6, step: 0.05 },
      'sources.0.direction': { from: 0, to: 90, step: 45, plane: 'zx' },
    },
  };
  const unbroken = await ringwave(join(folder, 'unbroken'), 'study', study);
  const { seconds: startUp } = await ringwave(join(folder, 'unbroken'), 'study', study);
  // Should a study end before the last kill, another takes the rest.
  for (let [killed, attempt] = [0, 0]; killed < KILLS; attempt++) {
    const home = join(folder, `killed-${attempt}`);
    const database = new Database(home, (message) => conclude(false, message));
    const kept: number[] = [];
    let last;
    for (;;) {
      // Every third falls while the history is opened and read, and the others while rows are solved and written.
      const afterRow = killed % 3 > 0;
      const seconds = Math.random() * (afterRow ? unbroken.seconds / KILLS : startUp);
      const moment = killed < KILLS ? { seconds, afterRow } : undefined;
      last = await ringwave(home, 'study', study, moment);
      if (last.rows) break;
      killed++;
      kept.push((await database.use(listStudies))[0]?.ended ?? 0);
    }
    const [{ ended }] = await database.use(listStudies);
    const [{ integrity_check: integrity }] = await database.use((db) =>
      db.query<Record<string, string>>('PRAGMA integrity_check'),
    );
    const valuesOf = (rows: RowResult[] = []) => JSON.stringify(rows.map(({ values }) => values));
    const worst = Math.max(...last.results.map((result, row) => departure(result, unbroken.results[row])));
    const isWhole = valuesOf(last.rows) === valuesOf(unbroken.rows) && ended === last.rows.length;
    const isSound = integrity === 'ok' && !readdirSync(home).some((name) => name.includes('damaged'));
    const neverFell = kept.every((count, i) => i === 0 || count >= kept[i - 1]);
    conclude(
      last.status === 0 && isWhole && isSound && neverFell && worst <= 2 * study.tolerance,
      `${kept.length} kills left ${kept.join(', ')} rows; it ended with ${ended} of ${unbroken.results.length}, ` +
        `within ${short(worst)} of an unbroken run (tolerance ${short(study.tolerance)})`,
    );
  }
}

const PARTS: Record<string, (folder: string) => Promise<void>> = {
  angles,
  gas: (folder) => published(folder, 'Sphere_Gas', tables.sphereTarget('Sphere_Gas', 38), { seconds: 30, dB: 0.01 }),
  spheroid: (folder) =>
    published(folder, 'ProlateSpheroid_Rigid', tables.spheroidTarget(tables.MATERIALS.hard, 90), {
      seconds: 8,
      dB: 0.03,
    }),
  kills,
};

export async function run(args: string[]): Promise<void> {
  const unknown = args.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". Name any of: ${Object.keys(PARTS).join(' ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'ringwave-bench-'));
  try {
    for (const name of args.length > 0 ? args : Object.keys(PARTS)) await PARTS[name](folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
