// The chart of the section that the user has chosen.
import { measureOf, type Span } from '../../../src-core/presentation/charts/axis';
import {
  curvesOf,
  heatMapOf,
  movedTo,
  type Curves,
  type HeatMap,
  type Measured,
} from '../../../src-core/presentation/charts/study';
import { sweepAxisOf } from '../../../src-core/presentation/charts/sweep-axis';
import { describeQuantity } from '../../../src-core/presentation/figures';
import { figureOf, markLabel, stateOf, type Grid } from './grid';

export interface Section {
  quantity: string;
  logarithmic: boolean;
  /** The axis that runs from left to right. */
  along: number;
  /** The axis that runs up a map, or that has a curve for each of its values. */
  across?: number;
  /** The index at which each of the other axes is held. */
  held: number[];
  zoom?: Span;
}

function requestOf({ points, strides }: Grid, { quantity, logarithmic, along, held, zoom }: Section) {
  const { label, unit } = describeQuantity(quantity);
  return {
    title: label,
    measure: measureOf(label, unit),
    logarithmic,
    along,
    zoom,
    row: strides.reduce((sum, stride, axis) => sum + stride * held[axis], 0),
    read: (row: number) => ({ state: stateOf(points[row]), value: figureOf(points[row], quantity) }),
  };
}

export function sectionCurves(grid: Grid, section: Section, measured?: Measured): Curves {
  const { row, read, ...request } = requestOf(grid, section);
  const { across } = section;
  if (across === undefined) return curvesOf(grid, { ...request, measured, lines: [{ row, read }] });
  const axis = grid.axes[across];
  const lines = sweepAxisOf(axis).order.map((index) => ({
    name: markLabel(axis, index),
    row: movedTo(grid, across, index, row),
    read,
  }));
  return curvesOf(grid, { ...request, measured, lines, family: axis.label });
}

export const sectionMap = (grid: Grid, section: Section, across: number): HeatMap =>
  heatMapOf(grid, { ...requestOf(grid, section), across });
