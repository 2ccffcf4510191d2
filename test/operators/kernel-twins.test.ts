// Both builds of the hot loops against their plain twins.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex } from '../../src-core/linear/complex';
import { openRingHeap, SEGMENT_BYTES } from '../../src-core/operators/integrator';
import { NODES } from '../../src-core/operators/panels';
import { sumLayers } from '../../src-core/operators/potentials';
import { Multiplier } from '../../src-core/operators/segment-store';
import { packVectors, spiralDirections } from '../../src-core/problems/directions';
import { largestDifference, plainMultiplyVector, randomComplex } from '../support/complex-matrix';
import { KERNEL_BUILDS } from '../support/kernels';
import { plainLayerSums, plainTransformRows } from '../support/plain-kernels';

const seeds = fc.integer({ min: 1, max: 1e6 });
const upTo = (max) => fc.integer({ min: 1, max });
const largest = (values) => Math.max(...values.map(Math.abs));

describe.each(KERNEL_BUILDS)('$name', ({ module }) => {
  const heap = openRingHeap(module);

  it.each([
    ['at points', false],
    ['in the far field', true],
  ])('sums layers %s', (_, farField) =>
    fc.assert(
      fc.property(
        seeds,
        upTo(60),
        fc.constantFrom(1e-6, 0.7, 30, 2000),
        fc.constantFrom(0, 0.01, 8),
        (seed, pairs, k, loss) => {
          const records = randomComplex(10 * pairs, seed);
          const at = packVectors(spiralDirections(7)).map((part) => (farField ? part : 2.5 * part));
          const expected = plainLayerSums(records, complex(k, loss), at, farField);
          const error = largestDifference(sumLayers(heap, records, complex(k, loss), at, farField), expected);
          // Rounding the path moves the phase by kρ times as much.
          expect(error / largest(expected)).toBeLessThan(1e-14 + 3e-15 * k);
        },
      ),
      { seed: 1 },
    ),
  );

  it('transforms rings of any length', () => {
    for (const count of [...Array.from({ length: 66 }, (_, i) => i + 1), 77, 130, 143, 216, 401, 640]) {
      const rows = randomComplex(NODES * count, count);
      const coefficients = heap.scope(() => {
        const pointer = heap.put(rows);
        heap.kernels.transformRows(pointer, count, SEGMENT_BYTES);
        return heap.view(pointer, rows.length).slice();
      });
      expect(largestDifference(coefficients, plainTransformRows(rows, count)), `${count} points`).toBeLessThan(2e-15);
    }
  });

  /** Packs a block of `modes` segments a row, and multiplies. Rows lie 16 entries apart, as those of one ring do. */
  function packedProduct(block, modes, x, dropBelow, singleBelow) {
    const rows = block.length / x.length;
    const y = new Float64Array(2 * NODES * rows);
    const pairs = Float64Array.from({ length: 2 * x.length }, (_, i) => {
      const [re, im] = x.subarray(2 * (i >> 2));
      return [re, -im, im, re][i % 4];
    });
    return heap.scope(() => {
      const [doubles, singles] = [0, 1].map(() => heap.allocate(2 * block.byteLength));
      const from = heap.put(block);
      const bytes = heap.kernels.packSegments(from, rows, modes, 0, 0, dropBelow, singleBelow, doubles, singles);
      const singleBytes = heap.kernels.packedSingleBytes();
      const multiplier = new Multiplier(heap, pairs, y);
      multiplier.add({ pointer: doubles, bytes, form: 'double' });
      multiplier.add({ pointer: singles, bytes: singleBytes, form: 'single' });
      multiplier.finish();
      return { product: y.filter((_, i) => i % (2 * NODES) < 2), bytes, singleBytes };
    });
  }

  it.each([
    ['double', 0, 1e-13],
    ['single', Infinity, 1e-5],
  ])('multiplies segments in %s precision', (_, singleBelow, bound) =>
    fc.assert(
      fc.property(seeds, upTo(9), upTo(12), (seed, rows, modes) => {
        const [block, x] = [randomComplex(rows * modes * NODES, seed), randomComplex(modes * NODES, seed + 1)];
        const { product } = packedProduct(block, modes, x, 0, singleBelow);
        expect(largestDifference(product, plainMultiplyVector(rows, modes * NODES, block, x))).toBeLessThan(bound);
      }),
      { seed: 2 },
    ),
  );

  it('keeps large segments whole, rounds small ones and drops the least', () => {
    const sizes = [1, 1e-6, 1e-12];
    const block = randomComplex(3 * NODES, 5).map((value, i) => value * sizes[Math.floor(i / (2 * NODES))]);
    const x = randomComplex(3 * NODES, 6);
    const { product, bytes, singleBytes } = packedProduct(block, 3, x, 1e-9, 1e-3);
    expect([bytes, singleBytes]).toEqual([8 + SEGMENT_BYTES, 8 + SEGMENT_BYTES / 2]);
    expect(largestDifference(product, plainMultiplyVector(1, 2 * NODES, block, x))).toBeLessThan(1e-12);
  });
});
