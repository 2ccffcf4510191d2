// Both builds of the hot loops against their plain twins.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex } from '../../src-core/base/complex';
import { openRingHeap } from '../../src-core/discretization/rings/integrator';
import { packBlock, RECORD_BYTES } from '../../src-core/operators/rings/packing';
import { NODES } from '../../src-core/discretization/rings/panels';
import { sumLayers } from '../../src-core/discretization/rings/potentials';
import { Multiplier } from '../../src-core/operators/rings/segment-store';
import { packVectors, spiralDirections } from '../../src-core/numerics/directions';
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
        fc.constantFrom(0, 0.01, 8, 150),
        (seed, pairs, k, loss) => {
          const records = randomComplex(10 * pairs, seed);
          const at = packVectors(spiralDirections(7)).map((part) => (farField ? part : 2.5 * part));
          const expected = plainLayerSums(records, complex(k, loss), at, farField);
          const error = largestDifference(sumLayers(heap, records, complex(k, loss), at, farField), expected);
          // Rounding the path moves the phase by kρ times as much.
          expect(error / largest(expected)).toBeLessThan(1e-14 + 3e-15 * Math.max(k, loss));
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
        heap.kernels.transformSegments(pointer, count);
        return heap.view(pointer, rows.length).slice();
      });
      expect(largestDifference(coefficients, plainTransformRows(rows, count)), `${count} points`).toBeLessThan(2e-15);
    }
  });

  /** Packs a block of `modes` segments a row, and multiplies. Rows lie 16 entries apart, as those of one ring do. */
  function packedProduct(block, x, precision, factors = new Float64Array(2 * NODES).fill(1)) {
    const [rows, modes] = [block.length / x.length, x.length / (2 * NODES)];
    const y = new Float64Array(2 * NODES * rows);
    const pairs = Float64Array.from({ length: 2 * x.length }, (_, i) => {
      const [re, im] = x.subarray(2 * (i >> 2));
      return [re, -im, im, re][i % 4];
    });
    return heap.scope(() => {
      const place = { pointer: heap.put(block), rows, modes, firstRow: 0, firstColumn: 0, factors: heap.put(factors) };
      const { runs, diagonal } = packBlock(heap, place, { dropBelow: 0, quantum: 0, ...precision });
      const multiplier = new Multiplier(heap, pairs, y);
      for (const run of runs) multiplier.add(run);
      multiplier.finish();
      return {
        product: y.filter((_, i) => i % (2 * NODES) < 2),
        diagonal: heap.view(diagonal, 2 * NODES * Math.min(rows, modes)).slice(),
        counts: Object.fromEntries(runs.map(({ form, bytes }) => [form, bytes / RECORD_BYTES[form]])),
      };
    });
  }

  it.each([
    ['double', { singleBelow: 0 }, 1e-13],
    ['single', { singleBelow: Infinity }, 1e-5],
    ['short', { singleBelow: Infinity, quantum: 1e-4 }, 2e-3],
  ])('scales, transforms and multiplies segments of the form %s', (form, precision, bound) =>
    fc.assert(
      fc.property(seeds, upTo(80), upTo(12), (seed, rows, modes) => {
        const [block, x] = [randomComplex(rows * modes * NODES, seed), randomComplex(modes * NODES, seed + 1)];
        const factors = randomComplex(NODES, seed + 2);
        const { product, diagonal, counts } = packedProduct(block, x, precision, factors);
        const scaled = block.map((value, i) => value * factors[i % factors.length]);
        const expected = plainTransformRows(scaled, rows);
        const onDiagonal = diagonal.map((_, i) => expected[i + x.length * Math.floor(i / (2 * NODES))]);
        expect(counts).toEqual({ [form]: rows * modes });
        expect(largestDifference(product, plainMultiplyVector(rows, modes * NODES, expected, x))).toBeLessThan(bound);
        expect(largestDifference(diagonal, onDiagonal)).toBeLessThan(bound / 10);
      }),
      { seed: 2 },
    ),
  );

  it('keeps large segments whole, rounds smaller ones twice over and drops the least', () => {
    const sizes = [1, 1e-6, 1e-10, 1e-16];
    const block = randomComplex(4 * NODES, 5).map((value, i) => value * sizes[Math.floor(i / (2 * NODES))]);
    const x = randomComplex(4 * NODES, 6);
    const { product, counts } = packedProduct(block, x, { dropBelow: 1e-13, singleBelow: 1e-3, quantum: 1e-14 });
    expect(counts).toEqual({ double: 1, single: 1, short: 1 });
    expect(largestDifference(product, plainMultiplyVector(1, 4 * NODES, block, x))).toBeLessThan(1e-12);
  });

  it.each([
    [32766, 'short'],
    [-32766, 'short'],
    [32768, 'single'],
    [-32769, 'single'],
  ])('holds a part of %d quanta in the form %s', (part, form) => {
    for (let at = 0; at < 2 * NODES; at++) {
      const [block, x] = [new Float64Array(2 * NODES).with(at, part), randomComplex(NODES, 7)];
      const { product, counts } = packedProduct(block, x, { singleBelow: Infinity, quantum: 1 });
      expect(counts).toEqual({ [form]: 1 });
      expect(largestDifference(product, plainMultiplyVector(1, NODES, block, x))).toBeLessThan(0.01);
    }
  });
});
