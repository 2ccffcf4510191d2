import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Heap } from '../../src-core/backend/heap';
import { largestDifference, plainMultiplyAdd, plainMultiplyVector, randomComplex } from '../support/complex-matrix';
import { BUILDS } from '../support/backend';

const size = fc.nat(40);
const padding = fc.nat(3);

describe.each(BUILDS)('$name', ({ backend }) => {
  const heap = new Heap(backend);

  /** Compares the padding and a spare row of C too, which must stay as they were. */
  function checkProduct(rows, columns, inner, [aPad, bPad, cPad], sign, seed) {
    const aStride = inner + aPad;
    const bStride = columns + bPad;
    const cStride = columns + cPad;
    const a = randomComplex(rows * aStride, seed);
    const b = randomComplex(inner * bStride, seed + 2);
    const c = randomComplex((rows + 1) * cStride, seed + 4);
    heap.scope(() => {
      const result = heap.put(c);
      heap.loops.multiplyAdd(rows, columns, inner, heap.put(a), aStride, heap.put(b), bStride, result, cStride, sign);
      plainMultiplyAdd(rows, columns, inner, a, aStride, b, bStride, c, cStride, sign);
      expect(largestDifference(heap.view(result, c.length), c)).toBeLessThan(2e-15 * (inner + 1));
    });
  }

  test('multiplyAdd matches its twin for any size, stride and sign', () => {
    const paddings = fc.tuple(padding, padding, padding);
    const property = fc.property(size, size, size, paddings, fc.constantFrom(1, -1, 0.3), fc.nat(), checkProduct);
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each([
    [3, 64, 192],
    [5, 65, 193],
    [67, 131, 401],
    [1, 1, 1000],
  ])('multiplyAdd crosses its cache blocks at %i × %i × %i', (rows, columns, inner) => {
    checkProduct(rows, columns, inner, [1, 2, 3], -1, 7);
  });

  test('multiplyVector matches its twin, and overwrites y and nothing else', () => {
    const property = fc.property(size, size, padding, fc.nat(), (rows, columns, pad, seed) => {
      const a = randomComplex(rows * (columns + pad), seed);
      const x = randomComplex(columns, seed + 2);
      const expected = [...plainMultiplyVector(rows, columns, a, x, columns + pad), 9, 9];
      const y = heap.put(new Float64Array(expected.length).fill(9));
      heap.loops.multiplyVector(rows, columns, heap.put(a), columns + pad, heap.put(x), y);
      expect(largestDifference(heap.view(y, expected.length), expected)).toBeLessThan(2e-14);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  test('products are right across the 2 GiB mark', () => {
    heap.scope(() => {
      heap.allocate(2 ** 31 - heap.top - 3000);
      checkProduct(9, 11, 13, [0, 0, 0], 1, 3);
      heap.allocate(1000);
      checkProduct(9, 11, 13, [0, 0, 0], 1, 3);
    });
  });
});
