// A study's charts: curves or a map of one quantity, through a section of its grid of rows.
import { max, median } from 'd3-array';
import type { Result } from '../../case/result';
import { rowCount, type StudyAxis } from '../../case/study';
import { isFrequency, wordedAxis, type WordedAxis } from '../sweep';
import { isIn, spanOf, widened, type Axis, type Measure, type Span } from './axis';
import { TITLES, valuesOf, type LineChart, type Point, type Series } from './chart';
import { errorAxis, plottedError } from './convergence';
import { edgesOf, sweepAxisOf, type SweepAxis } from './sweep-axis';

/** More cannot be told apart by their colours. */
export const MOST_CURVES = 8;
/** Of the range of the values, at each end. */
const MARGIN = 0.07;

export type RowState = 'converged' | 'unconverged' | 'failed' | 'waiting';

/** A row's number counts through the axes, the last varying fastest. */
export interface RowGrid {
  axes: WordedAxis[];
  /** How many rows apart the neighbours along each axis are. */
  strides: number[];
}

export interface Dot {
  row: number;
  state: RowState;
  x: number;
  /** Undefined if the row has no such number, or the axis cannot show it. */
  value?: number;
}

/** The rows that differ from `row` only along the chart, and how to read the quantity from one. */
export interface Line {
  name?: string;
  row: number;
  read(row: number): Pick<Dot, 'state' | 'value'>;
}

export interface Measured {
  name: string;
  /** In the units of the swept key, by rising x. */
  points: [x: number, value: number][];
}

interface Section {
  title: string;
  measure: Measure;
  /** By default, curves are so where a resonance would flatten all the rest. */
  logarithmic?: boolean;
  /** The axis that runs from left to right. */
  along: number;
  zoom?: Span;
}

interface Frame {
  title: string;
  x: SweepAxis;
  value: Axis;
  /** Each by rising x. Only converged rows may be joined or coloured. */
  lines: Dot[][];
}

export interface Curves extends Frame {
  kind: 'curves';
  /** Of each line. */
  names: (string | undefined)[];
  /** What the names are values of. */
  family?: string;
  measured?: Measured;
}

/** Its lines are by rising y. */
export interface HeatMap extends Frame {
  kind: 'map';
  y: SweepAxis;
  xEdges: number[];
  yEdges: number[];
}

export type StudyChart = Curves | HeatMap;

export const rowGridOf = (axes: StudyAxis[]): RowGrid => ({
  axes: axes.map(wordedAxis),
  strides: axes.map((_, axis) => rowCount(axes.slice(axis + 1))),
});

export const indexOn = ({ axes, strides }: RowGrid, axis: number, row: number): number =>
  Math.floor(row / strides[axis]) % axes[axis].values.length;

/** The row that differs from `row` only in having `index` on this axis. */
export const movedTo = (grid: RowGrid, axis: number, index: number, row: number): number =>
  row + (index - indexOn(grid, axis, row)) * grid.strides[axis];

/** Numbers before words, and the longest first; but frequency is read from left to right, unless it has few values. */
export function rankedAxes({ axes }: RowGrid): number[] {
  const weights = axes.map((axis) => {
    const { length } = axis.values;
    if (sweepAxisOf(axis).categories) return 1 - 1 / length;
    return isFrequency(axis.key) && length > MOST_CURVES ? Number.MAX_SAFE_INTEGER : length - 1;
  });
  return [...axes.keys()].sort((a, b) => weights[b] - weights[a]);
}

const dotsOf = (grid: RowGrid, { along, logarithmic }: Section, x: SweepAxis, line: Line): Dot[] =>
  x.order.map((index) => {
    const row = movedTo(grid, along, index, line.row);
    const { state, value } = line.read(row);
    return { row, state, x: x.places[index], value: logarithmic && Number(value) <= 0 ? undefined : value };
  });

/** All of them, where the span lies between two rows. */
function valuesIn(span: Span, dots: Dot[]): number[] {
  const within = dots.filter(({ x }) => isIn(span, x));
  return (within.length ? within : dots).flatMap(({ value }) => value ?? []);
}

function hasTallPeak({ unit }: Measure, values: number[]): boolean {
  const [least, most] = spanOf(values);
  return unit !== 'dB' && least > 0 && most > 100 * (median(values) ?? most);
}

export function curvesOf(
  grid: RowGrid,
  section: Section & { lines: Line[]; family?: string; measured?: Measured },
): Curves {
  const { title, measure, along, zoom, family } = section;
  const whole = sweepAxisOf(grid.axes[along]);
  const x = { ...whole, range: zoom ?? whole.range };
  const all = section.lines.map((line) => dotsOf(grid, section, x, line));
  // The curve runs on past values that adaptive sampling has only just put in.
  const lines = grid.axes[along].adaptive ? all.map((dots) => dots.filter(({ state }) => state !== 'waiting')) : all;
  const computed = valuesIn(x.range, lines.flat());
  const logarithmic = section.logarithmic ?? hasTallPeak(measure, computed);
  const measured = section.measured && {
    name: section.measured.name,
    points: section.measured.points
      .map(([place, reading]): [number, number] => [place / x.factor, reading])
      .filter(([place, reading]) => isIn(x.range, place) && (reading > 0 || !logarithmic)),
  };
  const values = computed.concat(measured?.points.map(([, reading]) => reading) ?? []);
  const value = { ...measure, logarithmic, range: widened({ logarithmic }, spanOf(values), MARGIN) };
  return { kind: 'curves', title, x, value, lines, names: section.lines.map(({ name }) => name), family, measured };
}

/** Through the section's `row`, with the axis `across` running up. Several maps may be given one `range` of values. */
export function heatMapOf(grid: RowGrid, section: Section & Line & { across: number; range?: Span }): HeatMap {
  const { title, measure, logarithmic, along, across, zoom, row, read } = section;
  const [x, y] = [along, across].map((axis) => sweepAxisOf(grid.axes[axis]));
  const [xEdges, yEdges] = [x, y].map(edgesOf);
  const lines = y.order.map((index) => dotsOf(grid, section, x, { row: movedTo(grid, across, index, row), read }));
  const shown = zoom ?? spanOf(xEdges);
  const trusted = lines.flat().filter(({ state }) => state === 'converged');
  const range = section.range ?? widened({ logarithmic }, spanOf(valuesIn(shown, trusted)), 0);
  return {
    kind: 'map',
    title,
    x: { ...x, range: shown },
    y: { ...y, range: spanOf(yEdges) },
    xEdges,
    yEdges,
    value: { ...measure, logarithmic, range },
    lines,
  };
}

/** At each value of one axis, the worst of its rows. `results` has one entry for each row. */
export function studyErrorChart(grid: RowGrid, along: number, results: (Result | undefined)[]): LineChart {
  const x = sweepAxisOf(grid.axes[along]);
  const groups = x.places.map((): Result[] => []);
  results.forEach((result, row) => result && groups[indexOn(grid, along, row)].push(result));
  const pointsOf = (pick: (group: Result[]) => (number | null | undefined)[]) =>
    x.order.flatMap((index) =>
      pick(groups[index]).flatMap((error): Point[] => (error ? [[x.places[index], error]] : [])),
    );
  const estimates = (group: Result[], converged: boolean) =>
    group.flatMap((result) => (result.converged === converged ? (plottedError(result.errorEstimate) ?? []) : []));
  const all: Series[] = [
    { name: 'Error estimate', style: 'dots', points: pointsOf((group) => [max(estimates(group, true))]) },
    { name: 'Tolerance', role: 'goal', points: pointsOf((group) => [max(group, ({ tolerance }) => tolerance)]) },
    { name: 'Not converged', role: 'unconverged', style: 'dots', points: pointsOf((group) => estimates(group, false)) },
  ];
  const series = all.filter(({ points }) => points.length);
  const y = errorAxis('Relative error', valuesOf(series));
  return { kind: 'lines', title: TITLES.estimate, x, y, series, references: [] };
}
