import { expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { evaluatePressure, solve } from '../../src-core/analyses';
import { slicePoints } from '../../src-main/contracts/slice';
import { sphereTrial } from '../support/exact-cases';
import { engine } from '../support/solving';

const FLUID = { type: 'fluid', density: 2, soundSpeed: 250 };

it.each([
  ['a hard sphere', { type: 'hard' }, 2, 1],
  ['a fluid sphere', FLUID, 1, 1],
  ['a soft sphere that lies between the first samples', { type: 'soft' }, 1, 0.1],
  ['a sphere whose waves the lattice barely resolves', { type: 'hard' }, 12, 0.3],
])('a slice through %s matches its series at every point', async (_, boundary, wavenumber, radius) => {
  const { input, exact } = sphereTrial({ layers: [[radius, boundary]], wavenumber, tolerance: 1e-5 });
  const problem = parseCase(input);
  const { solution } = await solve(engine, problem);
  const [columns, rows] = [91, 70];
  const points = slicePoints({ origin: [-2.9, 0.02, -2.2], u: [6, 0, 0], v: [0, 0, 5], columns, rows });
  const { total } = await evaluatePressure(engine, problem, solution, points, columns);
  let [worst, misplaced] = [0, 0];
  for (let i = 0; i < columns * rows; i++) {
    const point = [...points.subarray(3 * i, 3 * i + 3)];
    const isDry = boundary !== FLUID && Math.hypot(...point) < radius;
    if (isDry !== Number.isNaN(total[2 * i])) misplaced++;
    if (isDry) continue;
    const { re, im } = exact.pressure(point);
    worst = Math.max(worst, Math.hypot(total[2 * i] - re, total[2 * i + 1] - im));
  }
  expect(misplaced).toBe(0);
  expect(worst).toBeLessThan(1e-3);
});
