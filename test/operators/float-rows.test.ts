// Rows integrated in single precision, against those in double precision, which ring-swap.test.ts checks.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shapeSurface } from '../../src-core/case/shapes';
import { parameterLength, ringLength } from '../../src-core/geometry/surface';
import { complex, I, ONE, ZERO } from '../../src-core/base/complex';
import { RingWorkspace } from '../../src-core/backend/rings/workspace';
import { TARGET_ROW, TILE_LENGTH } from '../../src-core/backend/rings/layout';
import { PanelRows } from '../../src-core/backend/rings/panel-rows';
import { Integrator } from '../../src-core/discretization/rings/integrator';
import { packKernel } from '../../src-core/discretization/rings/packed-kernel';
import { fluxScale, layPanels, ringTargets } from '../../src-core/discretization/rings/panels';
import { evenGrid } from '../../src-core/discretization/rings/grids';
import { BUILDS } from '../support/backend';

const SHAPES = [
  { type: 'bean' },
  { type: 'twistedTorus' },
  { type: 'ellipsoid', semiAxes: [1, 2, 3] },
  { type: 'ellipsoid', semiAxes: [1, 0.05, 1] },
  { type: 'ellipsoid', semiAxes: [0.05, 0.07, 1] },
].map((shape) => shapeSurface(shape));

const term = (operator, wavenumber, coefficient = ONE) => ({ operator, wavenumber, coefficient });

/** Scaled by `size`, and then moved `away` sizes along each axis. */
function placed(surface, size, away) {
  const isCentre = (at) => at % (surface.terms * ringLength(surface)) < 3;
  return {
    ...surface,
    coefficients: surface.coefficients.map((value, at) => size * (value + (isCentre(at) ? away : 0))),
  };
}

describe.each(BUILDS)('$name', ({ backend }) => {
  const workspace = new RingWorkspace(backend);

  /**
   * What single precision adds to one target's integral of a patternless density of size 1, whose coefficients have
   * the mean square 2/points; the worst of the kernel sums. A kernel sum is its terms, and what it acts on.
   */
  function change(panels, ring, kernelSums, efolds) {
    const kernel = packKernel(kernelSums.map(([terms]) => terms));
    const kernelSumLength = panels.ringPoints[0] * TILE_LENGTH;
    const rowsWith = (rounding) =>
      workspace.scope(() => {
        const integrator = new Integrator(workspace, panels, [kernel], efolds, rounding);
        const targets = integrator.place(ringTargets(panels, ring, [1]).with(TARGET_ROW, 0), panels.rings[ring]);
        return panels.ringPoints.map((_, panel) => {
          const rows = new PanelRows(workspace, kernelSums.length, 1, panels.ringPoints[0]);
          integrator.addPanel(kernel, targets, panel, rows);
          return rows.access((entries) => entries.slice());
        });
      });
    const doubles = rowsWith(0);
    const floats = rowsWith(Math.exp(-efolds));
    const squares = kernelSums.map(() => 0);
    doubles.forEach((rows, panel) =>
      rows.forEach((value, at) => {
        const kernelSum = Math.floor(at / kernelSumLength);
        const scale = kernelSums[kernelSum][1] === 'flux' ? fluxScale(panels, 16 * panel + ((at >> 1) % 16)) : 1;
        squares[kernelSum] += (scale * (value - floats[panel][at])) ** 2;
      }),
    );
    return Math.sqrt((2 * Math.max(...squares)) / panels.ringPoints[0]);
  }

  const everyOperator = (k) => [
    [[term('S', k, I), term('Kp', k)], 'flux'],
    [[term('K', k)], 'value'],
    [[term('T', k)], 'value'],
    [[term('K', ZERO)], 'value'],
  ];

  /** On a grid that only just carries the wave. */
  function lay(surface, k) {
    const { speeds, ringSpeeds } = layPanels(surface, evenGrid(surface, 1, 4), k);
    const panels = 3 + Math.ceil((k * speeds[0] * parameterLength(surface)) / 20);
    return layPanels(surface, evenGrid(surface, panels, 8 + 2 * Math.ceil(k * ringSpeeds[0])), k);
  }

  it('stays within the accuracy of the quadrature, at any size and place', () => {
    let used = 0;
    fc.assert(
      fc.property(
        fc.constantFrom(...SHAPES),
        fc.constantFrom(1e-9, 1e-4, 1, 1e3, 1e9),
        fc.constantFrom(0, 1e4),
        fc.constantFrom(2, 9, 40),
        fc.nat(1000),
        fc.constantFrom(8, 11, 13),
        (shape, size, away, phase, ring, efolds) => {
          const k = phase / size;
          const panels = lay(placed(shape, size, away), k);
          const moved = change(panels, ring % panels.rings.length, everyOperator(complex(k)), efolds);
          expect(moved).toBeLessThan(Math.exp(-efolds));
          if (moved > 0) used++;
        },
      ),
      { seed: 3, numRuns: 150 },
    );
    expect(used).toBeGreaterThan(50);
  });

  it.each([
    ['a tight accuracy', everyOperator(complex(4)), 14],
    ['a body much smaller than the wave', everyOperator(complex(0.05)), 8],
    ['a lossy medium', everyOperator(complex(4, 0.1)), 8],
    ['two fluids', [[[term('K', complex(4)), term('K', complex(4.01), complex(-1))], 'value']], 8],
  ])('is not used for %s', (_, kernelSums, efolds) =>
    expect(change(lay(SHAPES[0], 4), 40, kernelSums, efolds)).toBe(0),
  );
});
