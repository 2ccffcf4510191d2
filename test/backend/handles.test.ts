// What stays in a workspace is reached through handles, in any order.
import { expect, it } from 'vitest';
import { CrossSum } from '../../src-core/backend/cross-sum';
import { DenseMatrix } from '../../src-core/backend/dense-matrix';
import { LuStore } from '../../src-core/backend/lu-store';
import { PanelRows } from '../../src-core/backend/rings/panel-rows';
import { RingWorkspace } from '../../src-core/backend/rings/workspace';
import { Workspace } from '../../src-core/backend/workspace';
import { complex, ONE } from '../../src-core/base/complex';
import { shapeSurface } from '../../src-core/case/shapes';
import { evenGrid } from '../../src-core/discretization/rings/grids';
import { Integrator } from '../../src-core/discretization/rings/integrator';
import { packKernel } from '../../src-core/discretization/rings/packed-kernel';
import { layPanels, ringTargets } from '../../src-core/discretization/rings/panels';
import { backend } from '../support/backend';
import { largestDifference, plainMultiplyVector, randomComplex } from '../support/complex-matrix';

const workspace = new RingWorkspace(backend);

/** Places a target, and returns the function that integrates over its own panel. */
function prepare(shape, wavenumber, efolds) {
  const surface = shapeSurface(shape);
  const panels = layPanels(surface, evenGrid(surface, 3, 12), 1);
  const kernel = packKernel([[{ operator: 'K', wavenumber, coefficient: ONE }]]);
  const integrator = new Integrator(workspace, panels, [kernel], efolds);
  const targets = integrator.place(ringTargets(panels, 20, [0]), panels.rings[20]);
  return () => {
    const rows = new PanelRows(workspace, 1, 1, 12);
    integrator.addPanel(kernel, targets, 1, rows);
    return rows.access((entries) => entries.slice());
  };
}

it('lets the integrals over two surfaces take turns in one workspace', () => {
  const settings = [
    [{ type: 'bean' }, complex(3), 20],
    [{ type: 'twistedTorus' }, complex(1, 2), 9],
  ];
  const alone = settings.map((own) => workspace.scope(() => prepare(...own)()));
  const [first, second] = settings.map((own) => prepare(...own));
  expect(largestDifference(alone[0], alone[1])).toBeGreaterThan(1e-3);
  expect([first(), second(), first()]).toEqual([alone[0], alone[1], alone[0]]);
});

it('solves with each of several factors, and gives none for a singular matrix', () => {
  const store = new LuStore(workspace);
  const systems = [5, 32, 17].map((size) => {
    const entries = randomComplex(size * size, size);
    return { size, entries, lu: store.factor(size, (matrix) => matrix.access((own) => own.set(entries))) };
  });
  for (const { size, entries, lu } of systems) {
    const exact = randomComplex(size, 1);
    const x = plainMultiplyVector(size, size, entries, exact);
    lu.solve(x);
    expect(largestDifference(x, exact)).toBeLessThan(1e-11);
  }
  expect(store.factor(4, () => {})).toBeUndefined();
});

it('refuses a product of matrices that do not fit, or that lie in another workspace', () => {
  const sum = DenseMatrix.zeros(workspace, 2, 4);
  const left = DenseMatrix.zeros(workspace, 2, 3);
  expect(() => sum.addProduct(left, sum)).toThrow('2 × 3 times 2 × 4 is not 2 × 4');
  expect(() => sum.addProduct(left, DenseMatrix.zeros(new Workspace(backend), 3, 4))).toThrow('one workspace');
});

it('refuses to grow a sum of crosses over what was made after it', () => {
  const sum = new CrossSum(workspace, 4, 4, { rows: [], columns: [] });
  expect(sum.extend(0, () => 0)).toBeDefined();
  DenseMatrix.zeros(workspace, 1, 1);
  expect(() => sum.extend(1, () => 1)).toThrow('the last thing in its workspace');
});
