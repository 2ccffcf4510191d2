// Tests an installation: SIMD, threads, the database, and one known answer.
import { parseCase } from '../../src-core/case/parse';
import { describeAddressLimit, IS_ADDRESS_LIMITED } from '../../src-core/backend/host';
import { messageOf } from '../contracts/failure';
import type { Launch } from '../contracts/messages';
import type { Budget } from '../contracts/tasks';
import { dataFolder, version } from '../platform/installation';
import { SolverProcess } from '../solver/process';
import { Database } from '../store/database';
import { listRuns } from '../store/runs';
import { transaction } from '../store/sqlite';

export interface Diagnosis {
  ok: boolean;
  version: string;
  runtime: string;
  checks: { name: string; ok: boolean; detail: string }[];
}

const TOLERANCE = 1e-6;
/** The surface takes the pressure of exp(ir)/r about (0, 0, DEPTH), so the far field along +z is exp(-i DEPTH). */
const DEPTH = 0.2;
const DISTANCE = `sqrt(x^2 + y^2 + (z - ${DEPTH})^2)`;
const HIDDEN_SOURCE = {
  wavenumber: 1,
  bodies: [
    {
      shape: { type: 'ellipsoid', semiAxes: [0.8, 0.9, 1] },
      boundary: { type: 'pressure', value: [`cos(${DISTANCE}) / ${DISTANCE}`, `sin(${DISTANCE}) / ${DISTANCE}`] },
    },
  ],
  tolerance: TOLERANCE,
  outputs: { farField: { directions: [[0, 0, 1]] } },
};

async function checkSimd(solver: SolverProcess): Promise<string> {
  const relaxed = await solver.call('hasRelaxedSimd', undefined);
  return `the kernels load; relaxed SIMD is ${relaxed ? 'available' : 'not available, so solves are a little slower'}`;
}

async function checkThreads(solver: SolverProcess): Promise<string> {
  const count = await solver.call('countThreads', undefined);
  const limit = IS_ADDRESS_LIMITED ? `, within ${describeAddressLimit()}` : '';
  return `${count} ${count === 1 ? 'runs' : 'run'} the kernels${limit}`;
}

async function checkDatabase(): Promise<string> {
  const remarks: string[] = [];
  const database = new Database(dataFolder(), (remark) => remarks.push(remark));
  const { total } = await database.use(async (db) => {
    // A write that leaves the history as it was.
    await transaction(db, () => db.execute('CREATE TABLE doctor (unused); DROP TABLE doctor'));
    return listRuns(db, { limit: 0 });
  });
  return [`${database.path} can be written, and holds ${total} ${total === 1 ? 'run' : 'runs'}`, ...remarks].join('. ');
}

async function checkAnswer(solver: SolverProcess): Promise<string> {
  const { result } = await solver.call('solve', { problem: parseCase(HIDDEN_SOURCE), symmetry: true, rules: [] });
  const [{ re, im }] = result.farField;
  const error = Math.hypot(re - Math.cos(DEPTH), im + Math.sin(DEPTH));
  const detail = `a source inside an ellipsoid, error ${error.toExponential(0)} at tolerance ${TOLERANCE.toExponential(0)}`;
  if (result.converged && error <= TOLERANCE) return detail;
  throw new Error(`${detail}. Do not trust this installation: install Ringwave again.`);
}

/** Every check is made, whichever fail. The solver runs in a process of its own, as it does for the app. */
export async function diagnose(launch: Launch, budget: Budget): Promise<Diagnosis> {
  const solver = new SolverProcess(launch, 'doctor', budget);
  const outcomes = Object.entries({
    SIMD: checkSimd(solver),
    Threads: checkThreads(solver),
    Database: checkDatabase(),
    'Known answer': checkAnswer(solver),
  }).map(([name, check]) =>
    check.then(
      (detail) => ({ name, ok: true, detail }),
      (error) => ({ name, ok: false, detail: messageOf(error) }),
    ),
  );
  const checks = await Promise.all(outcomes);
  solver.close();
  const { electron, node, v8 } = process.versions;
  const host = electron ? `Electron ${electron}` : `Node.js ${node}`;
  const runtime = `${host} (V8 ${v8.split('.', 2).join('.')}), ${process.platform} ${process.arch}`;
  return { ok: checks.every(({ ok }) => ok), version: version(), runtime, checks };
}

export function describeDiagnosis({ ok, version, runtime, checks }: Diagnosis): { verdict: string; details: string } {
  const lines = checks.map(({ name, ok, detail }) => `${ok ? 'ok' : 'FAILED'}  ${name}: ${detail}`);
  return {
    verdict: ok ? 'This installation works.' : 'This installation has a fault.',
    details: [`Ringwave ${version} on ${runtime}`, ...lines].join('\n'),
  };
}
