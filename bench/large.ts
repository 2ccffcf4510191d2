// Large problems. Name any of: scaling sphere prediction memory; with --peer COMMAND, also the peer at k = 16.
import { parseCase } from '../src-core/case/parse';
import { buildScene } from '../src-core/case/build-scene';
import { spiralDirections } from '../src-core/numerics/directions';
import { sphereTrial } from '../test/support/exact-cases';
import { promisedError, relativeError } from '../test/support/promise';
import { conclude, short } from './exact';
import { bestOf, byStage, ellipsoidCase, figure, gibibytes, peerOf, solveCase, type Timed } from './measure';

const outputs = { farField: { directions: spiralDirections(26) } };
const ellipsoid = (wavenumber: number, tolerance = 1e-4) => ({ ...ellipsoidCase(wavenumber, tolerance), outputs });
const cost = (run: Timed): string =>
  `${run.unknowns} unknowns, ${figure(run.seconds)} s (${byStage(run)}), ${gibibytes(run.peakBytes)}`;

/** No exact answer is known, so the error is taken from a tighter solve that uses the symmetries. */
function scaling(): void {
  const runs = [6, 10, 16, 24, 32].map((k) => {
    const run = bestOf(3, () => solveCase(ellipsoid(k), '--no-symmetry', '--memory', 12));
    const error = relativeError(run.farField, solveCase(ellipsoid(k, 1e-6)).farField);
    const isWithin = run.converged && error <= 1e-4 && run.seconds <= 300 && run.peakBytes <= 12 * 2 ** 30;
    conclude(isWithin, `soft ellipsoid, k = ${k}, no symmetry: ${cost(run)}, ${short(error)} from a solve at 1e-6`);
    return run;
  });
  const [first, last] = [runs[0], runs[runs.length - 1]];
  const power = Math.log(last.seconds / first.seconds) / Math.log(last.unknowns / first.unknowns);
  conclude(power <= 1.6, `time grows like N^${power.toFixed(2)} (1.6 allowed)`);
}

function sphere(): void {
  const { input, exact } = sphereTrial({ layers: [[1, { type: 'hard' }]], wavenumber: 150, tolerance: 1e-6, outputs });
  const run = solveCase(input);
  const error = promisedError(buildScene(parseCase(input)), run, exact);
  conclude(
    run.converged && error <= 1e-6 && run.seconds <= 30,
    `hard sphere, ka = 150: ${cost(run)}, error ${short(error)}`,
  );
}

function prediction(): void {
  const fluid = { type: 'fluid', density: 2, soundSpeed: 300 };
  const triangle = [
    [0, 0, 0],
    [2.02, 0, 0],
    [1.01, 1.75, 0],
  ];
  const pair = [
    [0, 0, 0],
    [2.03, 0, 0],
  ];
  const cases: [shape: object, boundary: object, wavenumber: number, tolerance: number, positions?: number[][]][] = [
    [{ type: 'bean' }, { type: 'soft' }, 4, 1e-3],
    [{ type: 'bean' }, { type: 'hard' }, 8, 1e-6],
    [{ type: 'bean' }, { type: 'hard' }, 24, 1e-4],
    [{ type: 'bean' }, fluid, 8, 1e-6],
    [{ type: 'wigglyTorus' }, { type: 'soft' }, 2, 1e-6],
    [{ type: 'twistedTorus' }, { type: 'hard' }, 3, 1e-6],
    [{ type: 'ellipsoid', semiAxes: [1, 2, 3] }, { type: 'soft' }, 20, 1e-4],
    [{ type: 'ellipsoid', semiAxes: [1, 2, 3] }, { type: 'hard' }, 6, 1e-9],
    [{ type: 'ellipsoid', semiAxes: [1, 1, 7] }, { type: 'hard' }, 12, 1e-6],
    [{ type: 'sphere', radius: 1 }, { type: 'hard' }, 100, 1e-6],
    // The rates were not fitted to these.
    [{ type: 'ellipsoid', semiAxes: [0.5, 1, 1.2] }, { type: 'impedance', relativeImpedance: 2 }, 15, 1e-6],
    [{ type: 'wigglyTorus' }, fluid, 2, 1e-4],
    [{ type: 'capsule', radius: 0.5, length: 4 }, { type: 'soft' }, 30, 1e-5],
    // Gaps of 1% and 1.5%
    [{ type: 'sphere', radius: 1 }, { type: 'hard' }, 2, 1e-6, triangle],
    [{ type: 'ellipsoid', semiAxes: [1, 0.7, 1.3] }, { type: 'hard' }, 2, 1e-5, pair],
  ];
  for (const [shape, boundary, wavenumber, tolerance, positions = [[0, 0, 0]]] of cases) {
    const input = {
      ...ellipsoidCase(wavenumber, tolerance),
      bodies: positions.map((position) => ({ shape, boundary, position })),
    };
    const run = bestOf(2, () => solveCase(input));
    const [time, memory] = [run.prediction.seconds / run.seconds, run.prediction.bytes / run.peakBytes];
    conclude(
      time >= 0.5 && time <= 2 && Math.abs(memory - 1) <= 0.3,
      `${positions.length} × ${Object.values(shape).join(' ')}, ${Object.values(boundary)[0]}, k = ${wavenumber}, ${short(tolerance)}: ` +
        `${figure(run.seconds)} s, ${gibibytes(run.peakBytes)}; predicted ${figure(time)} and ${figure(memory)} times that`,
    );
  }
}

function memory(): void {
  const input = ellipsoid(38, 1e-5);
  const [free, held] = [12, 2].map((limit) => solveCase(input, '--no-symmetry', '--memory', limit));
  const apart = relativeError(held.farField, free.farField);
  conclude(
    held.converged && held.peakBytes <= 2 * 2 ** 30 && free.peakBytes > 2 * 2 ** 30 && apart <= 1e-5,
    `k = 38 at 1e-5: ${cost(free)}; with --memory 2, ${cost(held)}; ${short(apart)} apart`,
  );
}

const PARTS: Record<string, () => void> = { scaling, sphere, prediction, memory };

export async function run(args: string[]): Promise<void> {
  const peer = peerOf(args);
  const named = args.filter((name) => Object.hasOwn(PARTS, name));
  for (const name of args.length ? named : Object.keys(PARTS)) PARTS[name]();
  if (!peer) return;
  const [own, other] = [solveCase(ellipsoid(16), '--threads', 1), peer(ellipsoid(16))];
  const error = relativeError(other.farField, solveCase(ellipsoid(16, 1e-6)).farField);
  const general = solveCase(ellipsoid(16), '--threads', 1, '--no-symmetry');
  console.log(
    `k = 16 at 1e-4, one thread: ${figure(own.seconds)} s, or ${figure(general.seconds)} s with no symmetry; ` +
      `the peer ${figure(other.seconds)} s, ${other.unknowns} unknowns, ${short(error)} from our solve at 1e-6`,
  );
}
