// What SIMD and a second thread gain, and the rates of the hot loops.
import { parseCase } from '../src-core/case/parse';
import { complex } from '../src-core/base/complex';
import { RingWorkspace } from '../src-core/backend/rings/workspace';
import { sumLayers } from '../src-core/backend/layer-sums';
import { openEngine, solve } from '../src-core/analyses';
import { BACKEND_DIRECTORY, backend } from '../test/support/backend';
import { plainLayerSums } from '../test/support/plain-loops';
import { conclude } from './exact';
import { byStage, ellipsoidCase, figure, solveCase } from './measure';
import { fastest, printRates } from './rates';

function simdGain(): void {
  const workspace = new RingWorkspace(backend);
  const [sources, points, k] = [2000, 200, complex(4)];
  const records = Float64Array.from({ length: 10 * sources }, Math.random);
  const at = Float64Array.from({ length: 3 * points }, () => 2 + 6 * Math.random());
  const simd = fastest(() => sumLayers(workspace, records, k, at, false));
  const plain = fastest(() => plainLayerSums(records, k, at, false));
  const each = (seconds: number) => `${figure((1e9 * seconds) / (sources * points))} ns`;
  conclude(
    plain / simd >= 5,
    `one term of both layer kernels: SIMD ${each(simd)}, its plain twin ${each(plain)}, ratio ${figure(plain / simd)} (5 wanted)`,
  );
}

/** One thread and two take turns, in a running engine as the app has, and from a cold start. */
async function threadGain(): Promise<void> {
  const input = ellipsoidCase(8, 1e-6);
  const open = (threads: number) => openEngine({ directory: BACKEND_DIRECTORY, threads, memoryBytes: 2 ** 32 });
  const engines = [await open(1), await open(2)];
  const [running, cold] = [0, 1].map(() => [Infinity, Infinity]);
  for (let round = 0; round < 5; round++) {
    for (const [i, engine] of engines.entries()) {
      const { result } = await solve(engine, parseCase(input), { symmetry: false });
      running[i] = Math.min(running[i], result.seconds);
      cold[i] = Math.min(cold[i], solveCase(input, '--no-symmetry', '--threads', i + 1).seconds);
      if (round === 4) console.log(`${result.unknowns} unknowns on ${i + 1} threads: ${byStage(result)}`);
    }
  }
  for (const engine of engines) await engine.close();
  const said = ([one, two]: number[]) =>
    `one thread ${figure(one)} s, two ${figure(two)} s, ratio ${figure(one / two)}`;
  conclude(running[0] / running[1] >= 1.7, `in a running engine: ${said(running)} (1.7 wanted)`);
  conclude(cold[0] / cold[1] >= 1.6, `from a cold start: ${said(cold)} (1.6 wanted)`);
}

export async function run(): Promise<void> {
  simdGain();
  await threadGain();
  await printRates();
}
