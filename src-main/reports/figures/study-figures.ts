// Which charts a study's report has: curves, or maps where the curves would be too many.
import { groups } from 'd3-array';
import type { RowResult } from '../../../src-core/case/study';
import { measureOf, type Span } from '../../../src-core/presentation/charts/axis';
import {
  curvesOf,
  heatMapOf,
  indexOn,
  MOST_CURVES,
  rankedAxes,
  rowGridOf,
  studyErrorChart,
  type Line,
  type RowGrid,
  type RowState,
} from '../../../src-core/presentation/charts/study';
import { sweepAxisOf } from '../../../src-core/presentation/charts/sweep-axis';
import { count } from '../../../src-core/presentation/numbers';
import { capital } from '../../../src-core/presentation/text';
import { unitsOf } from '../../../src-core/presentation/units';
import type { FinishedStudy } from '../../contracts/report';
import { quantitiesOf, type Quantity } from '../quantities';
import { resultOf, resultsOf, rowText, spread, stateOf, sweepKeys } from '../sweep';
import { lineFigure } from './charts';
import { levelScale, magnitudeScale } from './colour';
import { curvesFigure, mapFigure } from './study-charts';
import type { Figure } from './svg';

const MOST_MAPS = 3;
const LEVEL_SPAN = 60;

const ROW_STATES: Record<ReturnType<typeof stateOf>, RowState> = {
  converged: 'converged',
  'not converged': 'unconverged',
  failed: 'failed',
  'not yet solved': 'waiting',
};

interface Sweep {
  grid: RowGrid;
  rows: RowResult[];
  /** The axes, from the one that runs along the charts. Of the others, only those with several values. */
  ranked: number[];
  /** Words a row's values on these axes. */
  textOn(axes: number[], row: number): string;
}

const readerOf =
  (rows: RowResult[], { read }: Quantity['parts'][number]): Line['read'] =>
  (row) => {
    const result = resultOf(rows[row]);
    return { state: ROW_STATES[stateOf(rows[row])], value: (result && read(result)) ?? undefined };
  };

/** The rows that agree on all these axes, group by group. */
const rowsBy = ({ grid, rows }: Sweep, axes: number[]): number[][] =>
  groups(rows.keys(), (row) => axes.map((axis) => indexOn(grid, axis, row)).join()).map(([, group]) => group);

const sentences = (parts: (string | false)[]) => parts.filter(Boolean).join(' ');

/** One curve for each combination of the other keys; with no other keys, one for each direction or point. */
function curvesOfQuantity(sweep: Sweep, quantity: Quantity): Figure {
  const { grid, rows, ranked, textOn } = sweep;
  const [along, ...others] = ranked;
  const solved = rowsBy(sweep, others).filter((group) => group.some((row) => resultOf(rows[row])));
  const shown = spread(solved, MOST_CURVES);
  const parts = solved.length > 1 ? quantity.parts.slice(0, 1) : spread(quantity.parts, MOST_CURVES);
  const lines = shown.flatMap(([row]) =>
    parts.map((part) => ({
      name: solved.length > 1 ? capital(textOn(others, row)) : parts.length > 1 ? part.name : undefined,
      row,
      read: readerOf(rows, part),
    })),
  );
  const caption = sentences([
    parts.length === 1 && `${parts[0].name}.`,
    solved.length === 1 && others.length > 0 && `At ${textOn(others, solved[0][0])}.`,
    shown.length < solved.length && `${shown.length} of ${count(solved.length)} combinations are drawn.`,
    parts.length < quantity.parts.length && 'The CSV and XLSX exports hold the others.',
  ]);
  const measure = measureOf(quantity.name, quantity.unit);
  return curvesFigure(curvesOf(grid, { title: quantity.title, measure, along, lines }), caption);
}

/** One map for each combination of the other keys, all on one scale. */
function mapsOfQuantity(sweep: Sweep, { title, name, unit, parts }: Quantity): Figure[] {
  const { grid, rows, ranked, textOn } = sweep;
  const [along, across, ...others] = ranked;
  const measure = measureOf(name, unit);
  const read = readerOf(rows, parts[0]);
  const values = [...rows.keys()].map(read).map(({ state, value }) => (state === 'converged' ? (value ?? NaN) : NaN));
  const { low, high } = measure.unit === 'dB' ? levelScale(name, values, LEVEL_SPAN) : magnitudeScale(name, [values]);
  const range: Span = [low, high];
  const sections = rowsBy(sweep, others);
  return spread(sections, MOST_MAPS).map((section) => {
    const [row] = section;
    const caption = sentences([
      `${parts[0].name}${others.length ? `, at ${textOn(others, row)}` : ''}. Each place has the colour of the nearest row.`,
      section.some((own) => Number.isNaN(values[own])) && 'Grey has no converged value.',
      sections.length > MOST_MAPS && `${MOST_MAPS} of ${count(sections.length)} such maps are drawn.`,
      parts.length > 1 && 'The CSV and XLSX exports hold the others.',
    ]);
    return mapFigure(heatMapOf(grid, { title, measure, along, across, row, read, range }), caption);
  });
}

function errorFigure({ grid, rows, ranked }: Sweep): Figure {
  const caption =
    ranked.length > 1 ? 'The largest error estimate among the rows at each value.' : 'The error estimate of each row.';
  return lineFigure(studyErrorChart(grid, ranked[0], rows.map(resultOf)), caption);
}

export function studyFigures({ study, axes, document }: FinishedStudy): { fields: Figure[]; accuracy: Figure[] } {
  const { rows } = document;
  const results = resultsOf(rows);
  if (results.length === 0) return { fields: [], accuracy: [] };
  const grid = rowGridOf(axes);
  const keys = sweepKeys(axes);
  const ranked = rankedAxes(grid).filter((axis, place) => place === 0 || axes[axis].values.length > 1);
  const keysOn = (some: number[]) => some.map((axis) => keys[axis]);
  const sweep: Sweep = { grid, rows, ranked, textOn: (some, row) => rowText(keysOn(some), rows[row]) };
  const second = keysOn(ranked).at(1);
  const isMap = second && second.values.length > MOST_CURVES && !sweepAxisOf(second).categories;
  const fields = quantitiesOf(results, unitsOf(study, results)).flatMap((quantity) =>
    isMap ? mapsOfQuantity(sweep, quantity) : curvesOfQuantity(sweep, quantity),
  );
  return { fields, accuracy: [errorFigure(sweep)] };
}
