// Errors on a logarithmic axis, against the size of a grid or the iteration.
import { max, nice } from 'd3-array';
import type { Progress, Result } from '../../case/result';
import { count } from '../numbers';
import { measureOf, spanOf, type Axis } from './axis';
import { COMPARED, TITLES, valuesOf, type LineChart, type Point, type ReferenceLine, type Series } from './chart';

const SMALLEST_ERROR = 1e-17;
/** In decades: the least room beyond the values. */
const MARGIN = 0.3;
/** A grid's size runs on to this many times the last, which leaves room for that point's value. */
const ROOM_AFTER_GRIDS = 1.1;
const MOST_MARKED_RESIDUALS = 3;
const EXPERIMENT_SIZES = { panels: 'Panels', ringPoints: 'Points on a ring, 2M' };

/** An error of 0 has no logarithm, and an unknown one no place. */
export const plottedError = (value: number | null): number | null =>
  value === null || !Number.isFinite(value) ? null : Math.max(value, SMALLEST_ERROR);

const errorPoints = (points: Point[]): Point[] => points.map(([x, error]) => [x, plottedError(error)]);

/** Whole decades around the errors. */
export function errorAxis(quantity: string, errors: number[], above = MARGIN): Axis {
  const [least, most] = spanOf(errors).map(Math.log10);
  return {
    ...measureOf(quantity),
    logarithmic: true,
    notation: 'error',
    range: [Number(`1e${Math.floor(least - MARGIN)}`), Number(`1e${Math.ceil(most + above)}`)],
  };
}

function countAxis(quantity: string, series: Series[], room = 1): Axis {
  const most = max(series, ({ points }) => max(points, ([x]) => x)) ?? 1;
  return { ...measureOf(quantity), notation: 'count', range: nice(0, room * most, 8) };
}

function gridChart(title: string, size: string, series: Series[], references: ReferenceLine[]): LineChart {
  const goals = references.flatMap(({ axis, value }) => (axis === 'y' ? value : []));
  return {
    kind: 'lines',
    title,
    x: countAxis(size, series, ROOM_AFTER_GRIDS),
    y: errorAxis('Relative error', [...valuesOf(series), ...goals]),
    series,
    references,
  };
}

/** A result's last point is the estimate that it reports, whatever its last step said. */
function estimatePoints(solve: Progress | Result): Point[] {
  const steps =
    'converged' in solve
      ? [...solve.refinement.filter(({ unknowns }) => unknowns !== solve.unknowns), solve]
      : solve.refinement;
  return errorPoints(steps.map(({ unknowns, errorEstimate }) => [unknowns, errorEstimate]));
}

export function estimateChart(solve: Progress | Result, tolerance: number): LineChart {
  const points = estimatePoints(solve);
  const references: ReferenceLine[] = [{ name: 'Tolerance', axis: 'y', value: tolerance }];
  // A lone estimate is shown with the grid that it was compared with.
  if (points.length === 2 && points[0][1] === null)
    references.push({ name: 'First grid', axis: 'x', value: points[0][0] });
  const series: Series = { name: 'Error estimate', style: 'marked', points, endsInAnswer: true };
  return gridChart(TITLES.estimate, 'Unknowns', [series], references);
}

export function comparedEstimatesChart(results: Result[]): LineChart {
  const series = results.map((result, index): Series => ({
    ...COMPARED[index],
    style: 'marked',
    points: estimatePoints(result),
  }));
  return gridChart(TITLES.estimate, 'Unknowns', series, []);
}

/** One series for each of the last `most` solves of the refinement; null where none took a second step. */
export function residualChart(solve: Progress | Result, most = Infinity): LineChart | null {
  const solves = [...solve.refinement, ...('residuals' in solve ? [solve] : [])]
    .filter(({ residuals }) => residuals.length)
    .slice(-most);
  if (solves.every(({ residuals }) => residuals.length === 1)) return null;
  const series = solves.map(({ unknowns, residuals }, index): Series => {
    const isLatest = index === solves.length - 1;
    return {
      name: `${count(unknowns)} unknowns`,
      role: isLatest ? undefined : 'earlier',
      style: isLatest && residuals.length <= MOST_MARKED_RESIDUALS ? 'marked' : undefined,
      points: errorPoints(residuals.map((residual, iteration) => [iteration + 1, residual])),
    };
  });
  const y = errorAxis('Relative residual', valuesOf(series), 0);
  return { kind: 'lines', title: TITLES.residuals, x: countAxis('Iteration', series), y, series, references: [] };
}

/** The error E of one of the paper's experiments, against one size of its grid. */
export function experimentChart(size: keyof typeof EXPERIMENT_SIZES, errors: Point[], published?: number): LineChart {
  const series: Series = { name: 'E', style: 'marked', points: errorPoints(errors) };
  const references: ReferenceLine[] = published ? [{ name: 'Paper', axis: 'y', value: published }] : [];
  return gridChart(TITLES[size], EXPERIMENT_SIZES[size], [series], references);
}
