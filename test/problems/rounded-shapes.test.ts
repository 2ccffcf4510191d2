// Surfaces with features far shorter than a panel of the first guess.
import { describe, expect, it } from 'vitest';
import { revolved } from '../support/cases';
import { hiddenTrial } from '../support/exact-cases';
import { relativeError } from '../support/promise';
import { expectExact, FAR_FIELD, solved } from '../support/solving';

const RIDGED = '(1 + 0.02*exp(-((t - 1.1)/0.03)^2))';

describe.each([
  ['a capsule', { type: 'capsule', radius: 0.3, length: 2 }],
  ['a rounded cylinder', { type: 'roundedCylinder', radius: 0.5, length: 2, edgeRadius: 0.05 }],
  ['a sphere with a narrow ridge', revolved(`${RIDGED}*sin(t)`, `${RIDGED}*cos(t)`)],
])('%s', (_, shape) => {
  it.each([1e-2, 1e-4, 1e-6])('gives back a hidden source at %d', (tolerance) =>
    expectExact(
      hiddenTrial({
        wavenumber: 1.3,
        tolerance,
        bodies: [{ shape, driven: 'pressure' }],
        poles: [{ position: [0, 0, 0.3], amplitude: 1 }],
        outputs: { farField: FAR_FIELD },
      }),
    ),
  );

  it('echoes alike at every tolerance, in a few solves', async () => {
    const bodies = [{ shape, boundary: { type: 'hard' } }];
    const input = { wavenumber: 1.3, bodies, sources: [{ type: 'plane', direction: [0, 0, 1] }] };
    const tight = await solved({ ...input, tolerance: 1e-6 });
    for (const tolerance of [1e-2, 1e-3, 1e-4]) {
      const { backscatter, refinement } = await solved({ ...input, tolerance });
      expect(relativeError([backscatter], [tight.backscatter])).toBeLessThan(tolerance);
      expect(refinement.length).toBeLessThan(5);
    }
  });
});
