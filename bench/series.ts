// Spheres against their series at a tolerance of 1e-9, by revolution and on the general path with uneven rings.
import { spiralDirections } from '../src-core/numerics/directions';
import { type Json, sphereTrial } from '../test/support/exact-cases';
import { conclude, measure, onOneThread, short } from './exact';

const fluid = (density: number, soundSpeed: number, attenuation = 0) => ({
  type: 'fluid',
  density,
  soundSpeed,
  attenuation,
});

/** Eigenvalues of the inside, where the plain equations fail. */
const RESONANCES = [2.081575977818101, Math.PI, 5.76345919689455];
const SPHERES: [name: string, boundary: Json, ka: number[]][] = [
  ['soft', { type: 'soft' }, [0.02, ...RESONANCES, 12]],
  ['hard', { type: 'hard' }, [0.02, ...RESONANCES, 12]],
  ['impedance', { type: 'impedance', impedance: [1.5e6, -6e5] }, [0.02, Math.PI]],
  ['gas in water', fluid(1, 340), [0.012415, 0.5]],
  ['contrast of 0.2%', fluid(1002, 1503), [0.2, Math.PI]],
  ['lossy fluid', fluid(1600, 1200, 6), [0.02, Math.PI]],
];

export async function run(): Promise<void> {
  const points = [
    [0.9, 0, 1.2],
    [0, -7, 0],
  ];
  const outputs = { farField: { directions: spiralDirections(50) }, points };
  const common = { medium: { density: 1000, soundSpeed: 1500 }, tolerance: 1e-9, outputs };
  const rows: Record<string, Json> = {};
  let passed = true;
  await onOneThread(async (engine) => {
    for (const [name, boundary, wavenumbers] of SPHERES) {
      for (const wavenumber of wavenumbers) {
        const row: Json = (rows[`${name}, ka = ${Number(wavenumber.toPrecision(5))}`] = {});
        for (const form of ['round', 'uneven'] as const) {
          const result = await measure(engine, sphereTrial({ ...common, layers: [[1, boundary]], form, wavenumber }));
          passed &&= result.converged && !result.missed;
          row[`${form}: error`] = short(result.error);
          row[`${form}: estimate`] = short(result.errorEstimate);
          row[`${form}: unknowns`] = result.unknowns;
        }
      }
    }
  });
  console.table(rows);
  conclude(passed, 'every sphere converges and is within 1e-9');
}
