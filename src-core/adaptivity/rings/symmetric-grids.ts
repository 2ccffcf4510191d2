// Grids that share a surface's reflection in t, which halves the work of its own operator.
import type { Grid } from '../../case/result';
import { isSymmetric } from '../../discretization/rings/reflection';
import { sizingOf, meetSizings } from '../../discretization/rings/grids';
import { type RingModel, reflectionOn } from './model';

/** Beyond this growth of the unknowns, the reflection does not pay. */
const WORTHWHILE_GROWTH = 1.25;

const sizeOf = ({ ringPoints }: Grid): number => ringPoints.reduce((a, b) => a + b);

/** A symmetric grid that is as fine everywhere, or else the grid itself. */
function symmetricGrid(grid: Grid, revolution: boolean): Grid {
  if (isSymmetric(grid)) return grid;
  const length = grid.breaks[grid.ringPoints.length];
  const image = { breaks: grid.breaks.map((t) => length - t).reverse(), ringPoints: grid.ringPoints.toReversed() };
  const { breaks, ringPoints } = meetSizings([sizingOf(grid), sizingOf(image)], revolution);
  const count = ringPoints.length;
  const even: Grid = {
    breaks: breaks.map((t, i) => (2 * i === count ? length / 2 : 2 * i < count ? t : length - breaks[count - i])),
    ringPoints: ringPoints.map((points, panel) => Math.max(points, ringPoints[count - 1 - panel])),
  };
  return sizeOf(even) < WORTHWHILE_GROWTH * sizeOf(grid) ? even : grid;
}

export const symmetricGrids = (model: RingModel, grids: Grid[]): Grid[] =>
  grids.map((grid, body) => (reflectionOn(model, body) ? symmetricGrid(grid, model.revolution) : grid));
