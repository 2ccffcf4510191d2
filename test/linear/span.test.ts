import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Workspace } from '../../src-core/backend/workspace';
import { addScaled, entry } from '../../src-core/base/complex';
import { combine, spanOf } from '../../src-core/linear/span';
import { largestDifference, randomComplex } from '../support/complex-matrix';
import { backend } from '../support/backend';

const workspace = new Workspace(backend);
const ENTRIES = 32;

it('finds the rank of some vectors, and gives them back from its basis', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 9 }), fc.integer({ min: 10, max: 25 }), fc.nat(1e6), (rank, count, seed) => {
      const hidden = Array.from({ length: rank }, (_, j) => randomComplex(ENTRIES, seed + j + 1));
      const weights = randomComplex(rank * count, seed + 100);
      const vectors = Array.from({ length: count }, (_, i) =>
        hidden.reduce(
          (sum, own, j) => addScaled(sum, entry(weights, i * rank + j), own),
          new Float64Array(2 * ENTRIES),
        ),
      );
      const span = spanOf(workspace, vectors, 1e-12);
      expect(span.basis).toHaveLength(rank);
      combine(workspace, span, span.basis, count, 2 * ENTRIES).forEach((vector, i) =>
        expect(largestDifference(vector, vectors[i])).toBeLessThan(1e-12),
      );
    }),
    { seed: 7, numRuns: 40 },
  );
});
