// The first grids of a scene, and what grids cost.
import type { Grid } from '../../case/result';
import type { Case } from '../../case/schema';
import { evenGrid } from '../../discretization/rings/grids';
import type { Budget } from '../../operators/engine';
import { systemCost, unknownCount } from '../../operators/rings/cost';
import { writeEquations } from '../../physics/equations';
import { type Draft, type Expense, LEAST_GAIN, MAX_EFOLDS } from '../method';
import { onRings } from './equations';
import { withExcitedWaves } from './excited-waves';
import { firstGrid } from './first-grid';
import type { RingModel, RingResolution } from './model';
import { CHECKING_GROWTH, EVEN_GROWTH, finerGrid } from './refine';
import { symmetricGrids } from './symmetric-grids';

/** Rows are assembled anew for each product only while a solve then takes less than this. */
const LONGEST_RECOMPUTING_SECONDS = 1800;
const LEAST_EFOLDS = 5;
const MAX_RING_POINTS = 4001;
/** Of the second grid over the first, each way. */
const USUAL_GROWTH = 1.08;

export function expenseOf(model: RingModel, { grids, efolds }: RingResolution, budget: Budget): Expense {
  const outline = { ...onRings(model, writeEquations(model)), bodies: symmetricGrids(model, grids), efolds };
  const { bytes, fixedBytes, seconds } = systemCost(outline, budget);
  const quick = bytes < budget.memoryBytes || seconds < LONGEST_RECOMPUTING_SECONDS * budget.threads;
  const narrow = grids.every(({ ringPoints }) => ringPoints.every((points) => points < MAX_RING_POINTS));
  return { bytes, seconds, unknowns: unknownCount(outline), fits: fixedBytes < budget.memoryBytes && quick && narrow };
}

export function draftGrids(
  model: RingModel,
  wanted: number,
  fixed: Case['resolution'],
  budget: Budget,
  neighbour?: RingResolution,
  forGaps = model.surfaces.length > 1 || Boolean(model.scene.ground),
): Draft {
  const { surfaces, revolution, uncoupled } = model;
  // Errors of quadrature cancel less in a fluid body's two equations, and would cost a third solve.
  const hasFluid = !revolution && model.sides.some((sides) => sides.length > 1);
  const efolds = Math.min(
    MAX_EFOLDS - 3,
    Math.max(LEAST_EFOLDS, wanted + (fixed || hasFluid ? 1.5 : -0.5), neighbour?.efolds ?? 0),
  );
  let grids = surfaces.map((surface, body) =>
    fixed ? evenGrid(surface, fixed.panels, fixed.ringPoints) : firstGrid(model, body, Math.min(wanted, 32), forGaps),
  );
  if (neighbour && !fixed) {
    const size = (grid: Grid) => (uncoupled ? grid.ringPoints.length : unknownCount({ bodies: [grid], unknowns: [0] }));
    grids = grids.map((grid, body) => (size(neighbour.grids[body]) > size(grid) ? neighbour.grids[body] : grid));
  }
  if (uncoupled && !fixed) grids = withExcitedWaves(model, grids, efolds);
  const first = { grids: symmetricGrids(model, grids), efolds };
  const growth = fixed ? CHECKING_GROWTH : model.hasRoughDrive ? EVEN_GROWTH : USUAL_GROWTH;
  const second = {
    grids: first.grids.map((grid) => finerGrid(grid, revolution, growth)),
    efolds: efolds + Math.log(LEAST_GAIN),
  };
  const expenses: Draft['expenses'] = [expenseOf(model, first, budget), expenseOf(model, second, budget)];
  // What a gap needs is only a guess, too rough to refuse a case on.
  if (forGaps && !fixed && !expenses[1].fits) return draftGrids(model, wanted, fixed, budget, neighbour, false);
  return { first, expenses };
}
