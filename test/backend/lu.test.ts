import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Heap } from '../../src-core/backend/heap';
import { largestDifference, plainFactorLu, plainMultiplyVector, randomComplex } from '../support/complex-matrix';
import { BUILDS } from '../support/backend';

describe.each(BUILDS)('$name', ({ backend }) => {
  const heap = new Heap(backend);

  function factor(n, matrix, target = heap) {
    const a = target.put(matrix);
    const pivots = target.allocate(4 * n);
    return { a, pivots, status: target.loops.factorLu(n, a, pivots) };
  }

  function solutionError(n, matrix, target = heap) {
    const exact = randomComplex(n, 99);
    const { a, pivots, status } = factor(n, matrix, target);
    const x = target.put(plainMultiplyVector(n, n, matrix, exact));
    expect(status).toBe(0);
    target.loops.solveLu(n, a, pivots, x);
    return largestDifference(target.view(x, 2 * n), exact);
  }

  test('factors and pivots match unblocked elimination', () => {
    const property = fc.property(fc.nat(70), fc.nat(), (n, seed) => {
      const matrix = randomComplex(n * n, seed);
      const expected = plainFactorLu(n, matrix);
      const { a, pivots, status } = factor(n, matrix);
      expect(status).toBe(0);
      expect(heap.i32.slice(pivots / 4, pivots / 4 + n)).toEqual(expected.pivots);
      expect(largestDifference(heap.view(a, 2 * n * n), expected.lu)).toBeLessThan(1e-12);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test.each([1, 2, 8, 9, 17, 100, 421])('recovers a known solution of %i unknowns', (n) => {
    expect(solutionError(n, randomComplex(n * n, n))).toBeLessThan(1e-14 * n);
  });

  test('solves exactly with a matrix whose diagonal is zero', () => {
    const n = 20;
    const matrix = new Float64Array(2 * n * n);
    for (let i = 0; i < n; i++) matrix[2 * (i * n + ((i + 7) % n)) + 1] = 2;
    expect(solutionError(n, matrix)).toBe(0);
  });

  test.each([1e-200, 1e200])('copes with entries of size %d', (scale) => {
    const matrix = randomComplex(400, 5).map((value) => value * scale);
    expect(solutionError(20, matrix)).toBeLessThan(1e-13);
  });

  test.each([
    [0, 0],
    [13, 0],
    [29, 0],
    [13, NaN],
    [0, Infinity],
  ])('names column %i when it holds %d throughout', (column, value) => {
    const matrix = randomComplex(900, 6);
    for (let i = 0; i < 30; i++) matrix.fill(value, 2 * (i * 30 + column), 2 * (i * 30 + column + 1));
    expect(factor(30, matrix).status).toBe(column + 1);
  });

  test('solves across the 2 GiB mark', () => {
    const large = new Heap(backend);
    large.allocate(2 ** 31 - large.top - 10_000);
    expect(solutionError(40, randomComplex(1600, 8), large)).toBeLessThan(1e-12);
  });
});
