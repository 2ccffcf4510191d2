// What a study's chart shows: curves or a map of one quantity, through a section of the grid.
import { describeQuantity } from '../../../src-core/presentation/figures';
import { figureOf, markText, stateOf, type Grid, type RowState } from './grid';
import { edgesOf, scaleOf, spanOf, widened, type Scale, type Span, type SweepScale } from './scale';
import { heading } from './value-list';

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

export interface Dot {
  row: number;
  state: RowState;
  x: number;
  /** Undefined if the row has no such number, or the scale cannot show it. */
  value?: number;
}

export interface Measured {
  name: string;
  /** In the units of the sweep's axis, by rising x. */
  points: [x: number, value: number][];
}

interface Frame {
  x: SweepScale;
  xSpan: Span;
  value: Scale;
  valueSpan: Span;
  /** One for each value across, each by rising x. */
  lines: Dot[][];
}

export interface Curves extends Frame {
  kind: 'curves';
  /** Of the axis across and of its values. */
  family?: { label: string; names: string[] };
  measured?: Measured;
}

export interface HeatMap extends Frame {
  kind: 'map';
  y: SweepScale;
  ySpan: Span;
  xEdges: number[];
  yEdges: number[];
}

export type Plot = Curves | HeatMap;

function linesOf(grid: Grid, section: Section, x: SweepScale, acrossIndices: number[]): Dot[][] {
  const { quantity, logarithmic, along, across, held } = section;
  return acrossIndices.map((acrossIndex) => {
    const first = grid.strides.reduce(
      (sum, stride, axis) => sum + stride * (axis === along ? 0 : axis === across ? acrossIndex : held[axis]),
      0,
    );
    return x.order.map((index) => {
      const row = first + index * grid.strides[along];
      const value = figureOf(grid.points[row], quantity);
      const shown = logarithmic && value !== undefined && value <= 0 ? undefined : value;
      return { row, state: stateOf(grid.points[row]), x: x.places[index], value: shown };
    });
  });
}

const valueScale = ({ quantity, logarithmic }: Section): Scale => ({
  name: heading(describeQuantity(quantity)),
  logarithmic,
});

export const isIn = ([low, high]: Span, x: number): boolean => x >= low && x <= high;

/** All of them, where the span lies between two rows. */
function valuesIn(span: Span, dots: Dot[]): number[] {
  const within = dots.filter(({ x }) => isIn(span, x));
  return (within.length ? within : dots).flatMap(({ value }) => value ?? []);
}

const spanOrAny = (values: number[]): Span => (values.length ? spanOf(values) : [1, 10]);

export function curvesOf(grid: Grid, section: Section, given?: Measured): Curves {
  const axis = grid.axes[section.along];
  const across = section.across === undefined ? undefined : grid.axes[section.across];
  const [x, value] = [scaleOf(axis), valueScale(section)];
  const indices = across ? scaleOf(across).order : [0];
  const all = linesOf(grid, section, x, indices);
  // The curve runs on past values that adaptive sampling has only just put in.
  const lines = axis.adaptive ? all.map((dots) => dots.filter(({ state }) => state !== 'waiting')) : all;
  const xSpan = section.zoom ?? widened(x, spanOf(x.places), x.categories ? 0.5 / x.places.length : 0.015);
  const measured = given && {
    name: given.name,
    points: given.points
      .map(([place, reading]): [number, number] => [place / x.factor, reading])
      .filter(([place, reading]) => isIn(xSpan, place) && (reading > 0 || !value.logarithmic)),
  };
  const values = valuesIn(xSpan, lines.flat()).concat(measured?.points.map(([, reading]) => reading) ?? []);
  return {
    kind: 'curves',
    ...{ x, xSpan, value, lines, measured },
    valueSpan: widened(value, spanOrAny(values), 0.07),
    family: across && { label: across.label, names: indices.map((index) => markText(across, index)) },
  };
}

export function heatMapOf(grid: Grid, section: Section & { across: number }): HeatMap {
  const [x, y] = [section.along, section.across].map((axis) => scaleOf(grid.axes[axis]));
  const [xEdges, yEdges] = [x, y].map(edgesOf);
  const value = valueScale(section);
  const lines = linesOf(grid, section, x, y.order);
  const xSpan = section.zoom ?? spanOf(xEdges);
  const trusted = lines.flat().filter(({ state }) => state === 'converged');
  return {
    kind: 'map',
    ...{ x, y, xEdges, yEdges, xSpan, value, lines },
    ySpan: spanOf(yEdges),
    valueSpan: widened(value, spanOrAny(valuesIn(xSpan, trusted)), 0),
  };
}
