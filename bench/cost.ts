// Each constant of src-core/operators/rings/fitted.ts, beside the value that fits this machine best while the others
// stay as they are. Constants of one group overlap, so change one at a time.
import { parseCase } from '../src-core/case/parse';
import { predict } from '../src-core/analyses';
import * as FITTED from '../src-core/operators/rings/fitted';
import { assembledKind } from '../src-core/operators/rings/kinds';
import { lowRankCost } from '../src-core/operators/rings/operator-work';
import { sumOver } from '../src-core/operators/rings/outline';
import { countWork, type Work } from '../src-core/operators/rings/work';
import { onOneThread, short } from './exact';
import { ellipsoidCase, figure, solveCase } from './measure';
import { measureStages, type Stages } from './stages';

/** The factors tried on a constant run from 1/8 to 8 in these steps, nearest 1 first. */
const FACTORS = Array.from({ length: 49 }, (_, i) => 2 ** (((i % 2 ? 1 : -1) * Math.ceil(i / 2)) / 8));

const BEAN = { type: 'bean' };
const ELLIPSOID = { type: 'ellipsoid', semiAxes: [1, 0.7, 1.3] };
const SOFT = { type: 'soft' };
const HARD = { type: 'hard' };
const FLUID = { type: 'fluid', density: 2, soundSpeed: 300 };

function caseOf(shape: object, boundary: object, wavenumber: number, tolerance: number, places = [0]) {
  const bodies = places.map((x) => ({ shape, boundary, position: [x, 0, 0] }));
  return { ...ellipsoidCase(wavenumber, tolerance), bodies };
}

const CASES = [
  caseOf(BEAN, SOFT, 4, 1e-3),
  caseOf(BEAN, HARD, 8, 1e-6),
  caseOf(BEAN, HARD, 16, 1e-4),
  caseOf(BEAN, FLUID, 6, 1e-5),
  caseOf(ELLIPSOID, { ...FLUID, attenuation: 2 }, 6, 1e-5),
  caseOf(ELLIPSOID, HARD, 8, 1e-9),
  caseOf(ELLIPSOID, { type: 'impedance', relativeImpedance: 2 }, 12, 1e-6),
  caseOf({ type: 'wigglyTorus' }, SOFT, 2, 1e-6),
  caseOf({ type: 'twistedTorus' }, HARD, 3, 1e-4),
  caseOf({ type: 'ellipsoid', semiAxes: [1, 1, 7] }, HARD, 12, 1e-6),
  caseOf({ type: 'sphere', radius: 1 }, HARD, 100, 1e-6),
  caseOf(ELLIPSOID, SOFT, 4, 1e-5, [0, 2.3]),
  caseOf(ELLIPSOID, SOFT, 8, 1e-4, [0, 6]),
  caseOf(BEAN, HARD, 4, 1e-6, [0, 5]),
  caseOf(ELLIPSOID, { ...FLUID, soundSpeed: 120 }, 2, 1e-3, [0, 6]),
  {
    ...caseOf(ELLIPSOID, HARD, 14, 1e-4),
    domain: 'interior',
    sources: [{ type: 'point', position: [0.1, 0.2, 0] }],
    outputs: { points: [[0.3, 0, 0.1]] },
  },
];

/** A measurement, and its count by the constants as they stand when it is called. */
type Sample = [measured: number, count: () => number];

const written = (value: number): string => (value < 1e-3 || value > 1e3 ? short(value) : figure(value));

function printFit(group: keyof typeof FITTED, quantity: string, samples: Sample[]): void {
  const constants: Record<string, number> = FITTED[group];
  const ratios = () => samples.map(([measured, count]) => count() / measured);
  const misfit = () => sumOver(ratios(), (ratio) => Math.log(ratio) ** 2);
  const range = [Math.min(...ratios()), Math.max(...ratios())].map(figure).join(' to ');
  console.log(`\n${group}: the count of ${quantity} is ${range} times what was measured, in ${samples.length} samples`);
  for (const [name, value] of Object.entries(constants)) {
    const misfits = FACTORS.map((factor) => {
      constants[name] = factor * value;
      return misfit();
    });
    constants[name] = value;
    const best = FACTORS[misfits.indexOf(Math.min(...misfits))];
    const bound = best === Math.max(...FACTORS) ? ' or more' : best === Math.min(...FACTORS) ? ' or less' : '';
    const measured = new Set(misfits).size > 1 ? written(best * value) + bound : 'nothing: no sample depends on it';
    console.log(`  ${name.padEnd(30)} ${written(value).padStart(7)}   measured ${measured}`);
  }
}

function workOf({ system, way }: Stages): Work {
  const operators = system.interactions.map((each) => assembledKind(system, each).cost(system, each));
  return countWork(system, operators, way.denseOrders, 1);
}

const crossesOf = ({ system, tasks }: Stages) =>
  system.interactions.filter((_, i) => tasks[i] === 'crosses').map((each) => lowRankCost(system, each));

function memorySamples(): Sample[] {
  return [CASES[0], CASES[1], CASES[7]].flatMap((input) =>
    [1, 2].map((threads): Sample => {
      const { peakBytes } = solveCase(input, '--threads', threads, '--memory', 4);
      const problem = parseCase(input);
      return [peakBytes, () => predict(problem, { threads, memoryBytes: 2 ** 32 }).bytes];
    }),
  );
}

export async function run(): Promise<void> {
  const systems: Stages[] = [];
  await onOneThread(async (engine) => {
    // The first solve warms the engine up.
    await measureStages(engine, CASES[0]);
    for (const input of CASES) systems.push(...(await measureStages(engine, input)));
  });
  /** A system for which nothing was measured gives no sample. */
  const fit = (
    group: keyof typeof FITTED,
    quantity: string,
    measure: (stages: Stages) => number | undefined | false,
    count: (stages: Stages) => number,
  ) => {
    const samples = systems.flatMap((stages): Sample[] => {
      const measured = measure(stages);
      return measured ? [[measured, () => count(stages)]] : [];
    });
    printFit(group, quantity, samples);
  };
  fit(
    'SAMPLING',
    'seconds of assembly',
    ({ crosses, assembly }) => !crosses && assembly.seconds,
    (stages) => workOf(stages).assemblySeconds,
  );
  fit(
    'SPARSITY',
    'stored bytes',
    ({ crosses, assembly }) => !crosses && assembly.storedBytes,
    (stages) => workOf(stages).storedBytes,
  );
  fit(
    'RANK',
    'bytes of crosses',
    ({ crosses }) => crosses?.storedBytes,
    (stages) => sumOver(crossesOf(stages), (cost) => cost.storedBytes),
  );
  fit(
    'CROSSES',
    'seconds of cross approximation',
    ({ crosses }) => crosses?.seconds,
    (stages) => sumOver(crossesOf(stages), (cost) => cost.seconds),
  );
  fit(
    'FACTORING',
    'seconds of factoring',
    (stages) => stages.factoringSeconds,
    (stages) => workOf(stages).factoringSeconds,
  );
  fit(
    'ITERATIONS',
    'iterations',
    (stages) => stages.iterations,
    (stages) => workOf(stages).iterations,
  );
  fit(
    'ITERATING',
    'seconds for each iteration',
    (stages) => stages.secondsPerIteration,
    (stages) => workOf(stages).iteratingSeconds / workOf(stages).iterations,
  );
  printFit('MEMORY', 'peak bytes', memorySamples());
}
