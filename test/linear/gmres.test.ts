import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gmres as solve } from '../../src-core/linear/gmres';
import { largestDifference, plainMultiplyVector, randomComplex } from '../support/complex-matrix';
import { BUILDS } from '../support/backend';

/** I + a random matrix whose eigenvalues fill a disc of about this radius, as for an equation of the second kind. */
function secondKind(n, radius, seed) {
  const matrix = randomComplex(n * n, seed).map((value) => value * radius * Math.sqrt(1.5 / n));
  for (let i = 0; i < n; i++) matrix[2 * (i * n + i)] += 1;
  return async (x) => plainMultiplyVector(n, n, matrix, x);
}
const diagonal = (entry) => async (x) => x.map((value, i) => value * entry(i >> 1));

async function trueResidual(apply, rhs, solution) {
  return Math.hypot(...(await apply(solution)).map((value, i) => value - rhs[i])) / Math.hypot(...rhs);
}

describe.each([{ name: 'plain JavaScript' }, ...BUILDS])('$name', ({ backend }) => {
  const gmres = (options) => solve({ ...options, backend });

  test('recovers known solutions, and reports each residual once', async () => {
    const sizes = fc.integer({ min: 1, max: 60 });
    const property = fc.asyncProperty(
      sizes,
      fc.nat(),
      fc.constantFrom(1e-3, 1e-8, 1e-14),
      async (n, seed, tolerance) => {
        const apply = secondKind(n, 0.6, seed);
        const exact = randomComplex(n, seed + 2);
        const rhs = await apply(exact);
        const seen = [];
        const result = await gmres({ apply, rhs, tolerance, maxIterations: 200, onResidual: (r) => seen.push(r) });
        const residual = await trueResidual(apply, rhs, result.solution);
        expect(result.converged).toBe(true);
        expect(residual).toBeLessThanOrEqual(tolerance);
        expect(result.residuals.at(-1)).toBeCloseTo(residual, 16);
        expect(seen).toEqual(result.residuals);
        expect(largestDifference(result.solution, exact)).toBeLessThan(20 * tolerance);
        expect(rhs).toEqual(await apply(exact));
      },
    );
    await fc.assert(property, { seed: 5 });
  });

  test('takes one iteration for each distinct eigenvalue', async () => {
    const apply = diagonal((i) => 1 + (i % 5));
    const result = await gmres({ apply, rhs: randomComplex(500, 1), tolerance: 1e-13, maxIterations: 50 });
    expect([result.converged, result.residuals.length]).toEqual([true, 5]);
  });

  test('the first residual is the sine of the angle between b and A b', async () => {
    const apply = diagonal((i) => [1, 3][i]);
    const rhs = Float64Array.of(1, 0, 0, 1);
    const { residuals } = await gmres({ apply, rhs, tolerance: 1e-12, maxIterations: 9 });
    expect(residuals[0]).toBeCloseTo(Math.sqrt(1 - 16 / 20), 15);
  });

  test('reaches 1e-14 after hundreds of iterations', async () => {
    const apply = diagonal((i) => 1 + i);
    const rhs = randomComplex(1500, 2);
    const { solution, residuals, converged } = await gmres({ apply, rhs, tolerance: 1e-14, maxIterations: 500 });
    expect(converged).toBe(true);
    expect(residuals.length).toBeGreaterThan(200);
    expect(largestDifference(solution, await diagonal((i) => 1 / (1 + i))(rhs))).toBeLessThan(1e-13);
  });

  test('a right preconditioner undoes badly scaled columns', async () => {
    const inner = secondKind(80, 0.3, 3);
    const rhs = randomComplex(80, 4);
    const apply = async (x) => inner(await diagonal((i) => 1.3 ** i)(x));
    const precondition = diagonal((i) => 1.3 ** -i);
    const result = await gmres({ apply, precondition, rhs, tolerance: 1e-12, maxIterations: 30 });
    expect(result.converged).toBe(true);
    expect(await trueResidual(apply, rhs, result.solution)).toBeLessThan(1e-12);
  });

  test('a good guess saves iterations, and a useless one costs none', async () => {
    const apply = secondKind(80, 0.5, 5);
    const exact = randomComplex(80, 6);
    const rhs = await apply(exact);
    const iterations = async (guess) => {
      const { solution, residuals } = await gmres({ apply, rhs, guess, tolerance: 1e-10, maxIterations: 80 });
      expect(largestDifference(solution, exact)).toBeLessThan(1e-8);
      return residuals.length;
    };
    const cold = await iterations(undefined);
    expect(await iterations(exact)).toBe(0);
    expect(await iterations(exact.map((value) => value + 1e-7))).toBeLessThan(cold / 2);
    expect(await iterations(exact.map(() => 1e9))).toBe(cold);
    expect(await iterations(exact.map(() => NaN))).toBe(cold);
  });

  test('a zero right side gives zero, whatever the guess', async () => {
    const rhs = new Float64Array(6);
    const guess = randomComplex(3, 1);
    const result = await gmres({ apply: diagonal(() => 2), rhs, guess, tolerance: 1e-9, maxIterations: 9 });
    expect(result).toEqual({ solution: new Float64Array(6), residuals: [], converged: true });
  });

  test.each([1e-200, 1e200])('solves for a right side of size %d', async (scale) => {
    const apply = secondKind(20, 0.5, 7);
    const exact = randomComplex(20, 8).map((value) => value * scale);
    const { solution } = await gmres({ apply, rhs: await apply(exact), tolerance: 1e-12, maxIterations: 40 });
    expect(largestDifference(solution, exact) / scale).toBeLessThan(1e-10);
  });

  test('stops at the iteration limit with the residual it reached', async () => {
    const apply = secondKind(50, 0.8, 9);
    const rhs = randomComplex(50, 10);
    const { solution, residuals, converged } = await gmres({ apply, rhs, tolerance: 1e-12, maxIterations: 7 });
    expect([converged, residuals.length]).toEqual([false, 7]);
    expect(residuals[6]).toBeCloseTo(await trueResidual(apply, rhs, solution), 14);
    expect(residuals[6]).toBeLessThan(residuals[5]);
  });

  test('gives up on a cyclic shift, where GMRES gains nothing', async () => {
    const rhs = new Float64Array(2000).fill(1, 0, 1);
    const apply = async (x) => x.map((_, i) => x.at(i - 2));
    const { residuals, converged } = await gmres({ apply, rhs, tolerance: 1e-6, maxIterations: 500 });
    expect(converged).toBe(false);
    expect(residuals.length).toBeLessThan(100);
  });

  test('a singular system ends at its least residual', async () => {
    const apply = diagonal((i) => i % 4);
    const rhs = new Float64Array(80).fill(1);
    const { residuals, converged } = await gmres({ apply, rhs, tolerance: 1e-6, maxIterations: 500 });
    expect(converged).toBe(false);
    expect(residuals.at(-1)).toBeCloseTo(0.5, 10);
  });

  test('is not deceived by its estimate when products are rounded to single precision', async () => {
    const inner = secondKind(60, 0.4, 11);
    const apply = async (x) => (await inner(x)).map(Math.fround);
    const result = await gmres({ apply, rhs: randomComplex(60, 12), tolerance: 1e-12, maxIterations: 500 });
    expect(result.converged).toBe(false);
    expect(result.residuals.at(-1)).toBeGreaterThan(1e-9);
    expect(result.residuals.at(-1)).toBeLessThan(1e-6);
    expect(result.residuals.length).toBeLessThan(100);
  });

  test.each([
    ['the operator', NaN, 1],
    ['the right side', 1, NaN],
    ['an infinite right side', 1, Infinity],
  ])('never converges on non-numbers from %s', async (_, entry, value) => {
    const rhs = new Float64Array(8).fill(value);
    const result = await gmres({ apply: diagonal(() => entry), rhs, tolerance: 1e-6, maxIterations: 50 });
    expect(result).toMatchObject({ converged: false, solution: new Float64Array(8) });
  });

  test('solves that overlap in time do not disturb each other', async () => {
    const check = async (n) => {
      const apply = secondKind(n, 0.5, n);
      const exact = randomComplex(n, 13);
      const { solution } = await gmres({ apply, rhs: await apply(exact), tolerance: 1e-12, maxIterations: n });
      expect(largestDifference(solution, exact)).toBeLessThan(1e-10);
    };
    await Promise.all([31, 42, 53].map(check));
  });
});
