// Gauss's law: the static double layer of density 1 is 0 outside a body and -1 inside, however near its surface.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shapeSurface } from '../../src-core/case/shapes';
import { ZERO } from '../../src-core/base/complex';
import { toHarmonics } from '../../src-core/discretization/rings/fourier';
import { RingWorkspace } from '../../src-core/backend/rings/workspace';
import { entryCount, layPanels } from '../../src-core/discretization/rings/panels';
import { integrateLayers } from '../../src-core/discretization/rings/potentials';
import { evenGrid } from '../../src-core/discretization/rings/grids';
import { revolved } from '../support/cases';
import { backend } from '../support/backend';
import { pointOver } from '../support/promise';

const workspace = new RingWorkspace(backend);
const share = fc.integer({ min: 0, max: 999 }).map((n) => (n + 0.5) / 1000);
const POLAR = 't + 0.14*sin(6*t)';
const FLAT = {
  type: 'formula',
  topology: 'sphere',
  x: 'sin(t)*cos(theta + 0.3)',
  y: '0.05*sin(t)*sin(theta + 0.3)',
  z: 'cos(t)',
};

it.each([
  ['a sphere whose speed varies tenfold', revolved(`sin(${POLAR})`, `cos(${POLAR})`)],
  ['a slender ellipsoid', { type: 'ellipsoid', semiAxes: [0.1, 0.2, 1] }],
  ['a flat ellipsoid whose rims lie between the samples', FLAT],
  ['a superellipsoid', { type: 'superellipsoid', semiAxes: [0.6, 0.8, 1], exponent: 3.4 }],
  ['the twisted torus', { type: 'twistedTorus' }],
])('holds beside %s', (_, shape) => {
  const surface = shapeSurface(shape);
  const panels = layPanels(surface, evenGrid(surface, 6, 4), 1);
  const ones = Float64Array.from({ length: 2 * entryCount(panels) }, (_, i) => 1 - (i % 2));
  const layers = { panels, double: toHarmonics(panels, ones), single: new Float64Array(ones.length), wavenumber: ZERO };
  fc.assert(
    fc.property(share, share, fc.constantFrom(5e-3, -1e-3, 1e-4, -1e-5), (along, around, height) => {
      const point = Float64Array.from(pointOver(surface, along, around, height));
      const [value] = integrateLayers(workspace, layers, point, 16, false);
      expect(Math.abs(value - (height < 0 ? -1 : 0))).toBeLessThan(1e-5);
    }),
    // Beside a pole, a near-cusp and a rim.
    {
      seed: 3,
      numRuns: 200,
      examples: [
        [0.0005, 0.0035, 5e-3],
        [0.4365, 0.0345, 5e-3],
        [0.2218, 0.4657, 1e-4],
      ],
    },
  );
});
