// Ring integrals by singularity swapping, in the backend, against adaptive quadrature.
import { describe, expect, it } from 'vitest';
import { Frame, NORMAL, R } from '../../src-core/geometry/frame';
import { complex, largest, modulus, ONE } from '../../src-core/base/complex';
import { RingWorkspace } from '../../src-core/backend/rings/workspace';
import { PanelRows } from '../../src-core/backend/rings/panel-rows';
import { Integrator } from '../../src-core/discretization/rings/integrator';
import { packKernel } from '../../src-core/discretization/rings/packed-kernel';
import { layPanels, measureRing, NODES } from '../../src-core/discretization/rings/panels';
import { evenGrid } from '../../src-core/discretization/rings/grids';
import { BUILDS } from '../support/backend';
import { referenceIntegrals, ringConfigurations, ringError } from '../support/ring-reference';

const OPERATORS = ['S', 'K', 'Kp'] as const;
const EFOLDS = 33;
const workspaces = BUILDS.map(({ backend }) => new RingWorkspace(backend));

/** For each operator, the integrals against exp(imθ) for m = -top … top. */
function swappedIntegrals(workspace, { surface, t, offset, theta }, k, top, efolds = EFOLDS) {
  const harmonics = 2 * top + 1;
  const kernel = packKernel(OPERATORS.map((operator) => [{ operator, wavenumber: k, coefficient: ONE }]));
  const frame = new Frame(surface);
  const own = measureRing(frame, t);
  frame.at(theta);
  const normal = frame.vector(NORMAL).map((part) => part * frame.jacobian);
  const target = Float64Array.of(...frame.vector(R), ...normal, Math.cos(theta / 2), Math.sin(theta / 2), 0);
  return workspace.scope(() => {
    const integrator = new Integrator(
      workspace,
      layPanels(surface, evenGrid(surface, 1, harmonics), 1),
      [kernel],
      efolds,
    );
    const targets = integrator.place(target, own);
    const rows = new PanelRows(workspace, OPERATORS.length, 1, harmonics);
    // Sixteen rings give a column each; only the first has weight.
    const weights = Array.from({ length: NODES }, (_, ring) => (ring ? 0 : 1));
    integrator.addRings(kernel, targets, { origin: t, offsets: weights.map(() => offset), weights }, top, rows);
    return OPERATORS.map((_, kernelSum) => {
      const row = rows.row(kernelSum, 0).access((entries) => entries.slice());
      const moment = (harmonic) => row.subarray(2 * NODES * harmonic);
      const integrals = new Float64Array(2 * harmonics);
      for (let m = -top; m <= top; m++) {
        const cos = moment(Math.max(0, 2 * Math.abs(m) - 1));
        const sin = moment(2 * Math.abs(m));
        integrals.set([cos[0] - Math.sign(m) * sin[1], cos[1] + Math.sign(m) * sin[0]], 2 * (m + top));
      }
      return integrals;
    });
  });
}

describe('singularity swapping against adaptive quadrature, m ≤ 200', () => {
  for (const place of ringConfigurations()) {
    it(`${place.name}, t = ${place.t}, b = ${place.b.toPrecision(2)}`, () => {
      const expected = referenceIntegrals(place, 4, 200);
      for (const workspace of workspaces) {
        swappedIntegrals(workspace, place, complex(4), 200).forEach((integrals, i) =>
          expect.soft(ringError(integrals, expected[OPERATORS[i]]), OPERATORS[i]).toBeLessThan(1e-12),
        );
      }
    });
  }
});

/** The worst error as a share of exp(-efolds). As in the equations, K and K′ stand beside |k| times S. */
function lossyError(place, k, expected, efolds, workspace) {
  const { jacobian } = new Frame(place.surface).ring(place.t).at(place.theta);
  const sizes = OPERATORS.map((operator) => largest(expected[operator]));
  const errors = swappedIntegrals(workspace, place, k, 12, efolds).map((integrals, i) => {
    const size = i ? Math.max(sizes[i], modulus(k) * jacobian * sizes[0]) : sizes[0];
    return (ringError(integrals, expected[OPERATORS[i]]) * sizes[i]) / size;
  });
  return Math.max(...errors) / Math.exp(-efolds);
}

it.each([
  [4, 0],
  [4, 0.3],
  [4, 6],
  [0.01, 25],
  [40, 25],
  [3, 70],
])('stays near the accuracy that is asked for at the wavenumber %d + %di', (k, loss) => {
  // Further away, a lossy integral is too small for an error relative to itself.
  const places = ringConfigurations().filter(({ b }, i) => b < 0.01 && i % 4 === 0);
  expect(places.length).toBeGreaterThan(5);
  for (const place of places) {
    const expected = referenceIntegrals(place, k, 12, loss);
    for (const [i, efolds] of [6, 12, 20, 27].entries())
      expect(lossyError(place, complex(k, loss), expected, efolds, workspaces[i % 2]), place.name).toBeLessThan(5);
  }
});
