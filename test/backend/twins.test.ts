// Both builds of the hot loops against their plain twins.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DenseMatrix } from '../../src-core/backend/dense-matrix';
import { KernelLines } from '../../src-core/backend/kernel-lines';
import { sumLayers } from '../../src-core/backend/layer-sums';
import { LINE_LENGTH, POINT_LENGTH, POINT_POSITION } from '../../src-core/backend/layout';
import { NODES, TILE_LENGTH } from '../../src-core/backend/rings/layout';
import { Multiplier } from '../../src-core/backend/rings/operator-store';
import { forEachTile, packRows, transformPanels } from '../../src-core/backend/rings/packing';
import { PanelRows } from '../../src-core/backend/rings/panel-rows';
import { RingWorkspace } from '../../src-core/backend/rings/workspace';
import { complex } from '../../src-core/base/complex';
import { packVectors, spiralDirections } from '../../src-core/numerics/directions';
import { largestDifference, plainMultiplyVector, randomComplex } from '../support/complex-matrix';
import { BUILDS } from '../support/backend';
import {
  plainFold,
  plainImageRow,
  plainKernelLine,
  plainLayerSums,
  plainMultiplyPairs,
  plainTransformRows,
} from '../support/plain-loops';

const seeds = fc.integer({ min: 1, max: 1e6 });
const upTo = (max) => fc.integer({ min: 1, max });
const largest = (values) => Math.max(...values.map(Math.abs));
const copy = (entries) => entries.slice();
const signs = fc.record({ turn: fc.constantFrom(1, -1), mirror: fc.constantFrom(1, -1) });

function countTiles(part) {
  let count = 0;
  forEachTile(part, () => count++);
  return count;
}

describe.each(BUILDS)('$name', ({ backend }) => {
  const workspace = new RingWorkspace(backend);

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
          const error = largestDifference(sumLayers(workspace, records, complex(k, loss), at, farField), expected);
          // Rounding the path moves the phase by kρ times as much.
          expect(error / largest(expected)).toBeLessThan(1e-14 + 3e-15 * Math.max(k, loss));
        },
      ),
      { seed: 1 },
    ),
  );

  function rowsOf(values, kernelSums, harmonics) {
    const rows = new PanelRows(
      workspace,
      kernelSums,
      values.length / (kernelSums * harmonics * TILE_LENGTH),
      harmonics,
    );
    rows.access((entries) => entries.set(values));
    return rows;
  }

  it('adds a line of a kernel between points that lie apart', () =>
    fc.assert(
      fc.property(
        seeds,
        upTo(30),
        fc.constantFrom(1e-6, 0.7, 30, 2000),
        fc.constantFrom(0, 0.01, 8),
        (seed, pairs, k, loss) => {
          const fixed = randomComplex(POINT_LENGTH, seed).map((x, at) =>
            at % POINT_LENGTH === POINT_POSITION ? x + 3 : x,
          );
          const running = randomComplex(POINT_LENGTH * pairs, seed + 1);
          const coefficients = randomComplex(LINE_LENGTH / 2, seed + 2);
          const expected = plainKernelLine(complex(k, loss), coefficients, fixed.subarray(POINT_LENGTH), running);
          const line = workspace.scope(() => {
            // It starts from the same line, so that the sum is twice that.
            const sum = DenseMatrix.of(workspace, 1, 2 * pairs, [expected]);
            new KernelLines(workspace, complex(k, loss), coefficients, fixed, running).addTo(sum, 1);
            return sum.row(0).map((value) => value / 2);
          });
          expect(largestDifference(line, expected) / largest(expected)).toBeLessThan(1e-13 + 3e-15 * k);
        },
      ),
      { seed: 3 },
    ));

  it('copies a row to its image, in every kernel sum', () =>
    fc.assert(
      fc.property(seeds, upTo(3), upTo(12), signs, (seed, kernelSums, harmonics, symmetry) => {
        const length = harmonics * TILE_LENGTH;
        const values = randomComplex(kernelSums * 3 * harmonics * NODES, seed);
        const expected = values.slice();
        for (let first = 0; first < values.length; first += 3 * length) {
          expected.set(
            plainImageRow(values.subarray(first + length, first + 2 * length), symmetry),
            first + 2 * length,
          );
        }
        workspace.scope(() => {
          const rows = rowsOf(values, kernelSums, harmonics);
          rows.copyImages([{ ...symmetry, from: 1, to: 2 }]);
          expect(largestDifference(rows.access(copy), expected)).toBe(0);
        });
      }),
      { seed: 4, numRuns: 40 },
    ));

  it('folds a panel with its reflection, and the middle panel with itself', () =>
    fc.assert(
      fc.property(
        seeds,
        upTo(3),
        upTo(4),
        upTo(9),
        signs,
        fc.boolean(),
        (seed, kernelSums, count, harmonics, symmetry, isMiddle) => {
          const own = randomComplex(kernelSums * count * harmonics * NODES, seed);
          const image = isMiddle ? undefined : randomComplex(own.length / 2, seed + 1);
          const expected = plainFold(own, image, harmonics, symmetry);
          workspace.scope(() => {
            const even = rowsOf(own, kernelSums, harmonics);
            const odd = even.fold(symmetry, image && rowsOf(image, kernelSums, harmonics));
            expect(largestDifference(even.access(copy), expected.even)).toBe(0);
            expect(largestDifference(odd.access(copy), expected.odd)).toBe(0);
          });
        },
      ),
      { seed: 5, numRuns: 60 },
    ));

  it('scales the tiles of one kernel sum', () => {
    const values = randomComplex(3 * 2 * 5 * NODES, 8);
    const factors = randomComplex(NODES, 9);
    const isScaled = (at) => Math.floor((3 * at) / values.length) === 1;
    const expected = values.map((value, at) => (isScaled(at) ? value * factors[at % TILE_LENGTH] : value));
    workspace.scope(() => {
      const rows = rowsOf(values, 3, 5);
      rows.scale(1, factors);
      expect(largestDifference(rows.access(copy), expected)).toBe(0);
    });
  });

  it('multiplies a dense matrix by pairs, and takes the norms of its rows', () =>
    fc.assert(
      fc.property(seeds, upTo(9), upTo(20), (seed, rows, half) => {
        const entries = randomComplex(2 * rows * half, seed);
        const pairs = randomComplex(4 * half, seed + 1);
        workspace.scope(() => {
          const matrix = DenseMatrix.of(workspace, rows, 2 * half, [entries]);
          expect(largestDifference(matrix.timesPairs(pairs), plainMultiplyPairs(entries, pairs))).toBeLessThan(1e-13);
          expect(matrix.squaredRowNorm(rows - 1)).toBeCloseTo(Math.hypot(...entries.slice(-4 * half)) ** 2, 12);
        });
      }),
      { seed: 6, numRuns: 40 },
    ));

  it('transforms rings of any length', () => {
    for (const count of [...Array.from({ length: 66 }, (_, i) => i + 1), 77, 130, 143, 216, 401, 640]) {
      const rows = randomComplex(NODES * count, count);
      const coefficients = workspace.scope(() => {
        const vector = DenseMatrix.of(workspace, 1, NODES * count, [rows]);
        transformPanels(workspace, vector, [count]);
        return vector.row(0);
      });
      expect(largestDifference(coefficients, plainTransformRows(rows, count)), `${count} points`).toBeLessThan(2e-15);
    }
  });

  /** Packs a block of `harmonics` tiles a row, and multiplies. Rows lie 16 entries apart, as those of one ring do. */
  function packedProduct(block, x, precision, factors = new Float64Array(2 * NODES).fill(1)) {
    const rows = block.length / x.length;
    const harmonics = x.length / (2 * NODES);
    const y = new Float64Array(2 * NODES * rows);
    const pairs = Float64Array.from({ length: 2 * x.length }, (_, i) => {
      const [re, im] = x.subarray(2 * (i >> 2));
      return [re, -im, im, re][i % 4];
    });
    return workspace.scope(() => {
      const place = { firstRow: 0, firstColumn: 0, factors };
      const { parts, diagonal } = packRows(rowsOf(block, 1, harmonics), 0, place, {
        dropBelow: 0,
        quantum: 0,
        ...precision,
      });
      const multiplier = new Multiplier(workspace, pairs, y);
      for (const part of parts) multiplier.add(part);
      multiplier.finish();
      return {
        product: y.filter((_, i) => i % (2 * NODES) < 2),
        diagonal: diagonal.slice(0, Math.min(rows, harmonics)).access(copy),
        counts: Object.fromEntries(parts.map((part) => [part.form, countTiles(part)])),
      };
    });
  }

  it.each([
    ['double', { singleBelow: 0 }, 1e-13],
    ['single', { singleBelow: Infinity }, 1e-5],
    ['short', { singleBelow: Infinity, quantum: 1e-4 }, 2e-3],
  ])('scales, transforms and multiplies tiles of the form %s', (form, precision, bound) =>
    fc.assert(
      fc.property(seeds, upTo(80), upTo(12), (seed, rows, harmonics) => {
        const block = randomComplex(rows * harmonics * NODES, seed);
        const x = randomComplex(harmonics * NODES, seed + 1);
        const factors = randomComplex(NODES, seed + 2);
        const { product, diagonal, counts } = packedProduct(block, x, precision, factors);
        const scaled = block.map((value, i) => value * factors[i % factors.length]);
        const expected = plainTransformRows(scaled, rows);
        const onDiagonal = diagonal.map((_, i) => expected[i + x.length * Math.floor(i / (2 * NODES))]);
        expect(counts).toEqual({ [form]: rows * harmonics });
        expect(largestDifference(product, plainMultiplyVector(rows, harmonics * NODES, expected, x))).toBeLessThan(
          bound,
        );
        expect(largestDifference(diagonal, onDiagonal)).toBeLessThan(bound / 10);
      }),
      { seed: 2 },
    ),
  );

  it('keeps large tiles whole, rounds smaller ones twice over and drops the least', () => {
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
      const block = new Float64Array(2 * NODES).with(at, part);
      const x = randomComplex(NODES, 7);
      const { product, counts } = packedProduct(block, x, { singleBelow: Infinity, quantum: 1 });
      expect(counts).toEqual({ [form]: 1 });
      expect(largestDifference(product, plainMultiplyVector(1, NODES, block, x))).toBeLessThan(0.01);
    }
  });
});
