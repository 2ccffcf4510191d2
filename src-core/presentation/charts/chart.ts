// A chart as plain data. The window and the reports draw it, each with its own colours, fonts and sizes.
import type { Axis } from './axis';

/** A null breaks the line. */
export type Point = [x: number, y: number | null];

export interface Series {
  name?: string;
  /** What sets it apart from the answer itself. */
  role?: 'compared' | 'earlier' | 'chosen' | 'goal' | 'guide' | 'unconverged';
  /** By default a line. */
  style?: 'marked' | 'dots';
  points: Point[];
  /** Of a series of levels: relative to its greatest amplitude. */
  errorEstimate?: number;
  /** Its last value is the one to remember. */
  endsInAnswer?: boolean;
}

/** Across the chart at a `y` to reach, or up it at an `x`. */
export interface ReferenceLine {
  name: string;
  axis: 'x' | 'y';
  value: number;
}

export interface LineChart {
  /** Each series of a spectrum is one point, drawn as a line up from 0. */
  kind: 'lines' | 'spectrum';
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  references: ReferenceLine[];
}

/** Levels against degrees, anticlockwise from the right. */
export interface PolarChart {
  kind: 'polar';
  title: string;
  /** The axes that point at 0°, 90°, 180° and 270°. */
  spokes: string[];
  level: Axis;
  series: Series[];
}

export type Chart = LineChart | PolarChart;

/** Also for the place of a chart that has no values yet. */
export const TITLES = {
  estimate: 'Convergence',
  residuals: 'GMRES residuals',
  directivity: 'Directivity',
  spectrum: 'Spectrum',
  panels: 'E against panels',
  ringPoints: 'E against 2M',
};

/** Of the first and the second of two runs on one chart. */
export const COMPARED: Pick<Series, 'name' | 'role'>[] = [{ name: 'A' }, { name: 'B', role: 'compared' }];

export const valuesOf = (series: Series[]): number[] =>
  series.flatMap(({ points }) => points.flatMap(([, y]) => (y !== null && Number.isFinite(y) ? y : [])));
