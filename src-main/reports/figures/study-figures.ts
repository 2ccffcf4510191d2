// A study's results against its keys: curves, or maps where the curves would be too many.
import type { Result } from '../../../src-core/case/result';
import type { RowResult } from '../../../src-core/case/study';
import { count } from '../../../src-core/presentation/numbers';
import type { FinishedStudy } from '../../contracts/report';
import { withUnit } from '../data/table';
import { quantitiesOf, type Quantity } from '../quantities';
import { resultOf, resultsOf, rowText, spread, sweepKeys } from '../sweep';
import { capital } from '../../../src-core/presentation/text';
import { unitsOf } from '../../../src-core/presentation/units';
import { axesAround, CURVE_COLOURS, decadesAround, legendHeight, lineChart, type Axis, type Curve } from './charts';
import { BAR_WIDTH, colourBar, levelScale, magnitudeScale, paint } from './colour';
import { CHART_HEIGHT, plottedError } from './run-figures';
import { axisOf, groupsBy, type KeyAxis } from './study-axes';
import { FIGURE_WIDTH, INK, picture, type Figure } from './svg';
import { thinned } from './thin';

const MOST_CURVES = CURVE_COLOURS.length;
const MOST_MAPS = 3;
const LEVEL_SPAN = 60;

type Read = (result: Result) => number | null | undefined;

function pointsOf(rows: RowResult[], x: KeyAxis, read: Read, converged: boolean): Curve['points'] {
  const points = rows.map((row): Curve['points'][number] => {
    const result = resultOf(row);
    return [x.placeOf(row), result?.converged === converged ? (read(result) ?? null) : null];
  });
  return thinned((converged ? points : points.filter(([, y]) => y !== null)).sort(([a], [b]) => a - b));
}

/** What missed its tolerance is never part of a curve. */
function unconvergedCurves(rows: RowResult[], x: KeyAxis, reads: Read[]): Curve[] {
  const points = reads.flatMap((read) => pointsOf(rows, x, read, false));
  return points.length > 0 ? [{ name: 'Not converged', colour: INK.bad, style: 'rings', points }] : [];
}

function chartOf(x: Axis, y: Axis, curves: Curve[]): Pick<Figure, 'height' | 'content'> {
  const height = CHART_HEIGHT + legendHeight(curves, FIGURE_WIDTH);
  return { height, content: lineChart({ x: 0, y: 0, width: FIGURE_WIDTH, height }, x, y, curves) };
}

/** Logarithmic where a resonance would flatten all the rest. */
function valueAxis({ name, unit }: Quantity, curves: Curve[]): Axis {
  const values = curves.flatMap(({ points }) => points.flatMap(([, y]) => y ?? [])).sort((a, b) => a - b);
  const isLog = !unit.startsWith('dB') && values[0] > 0 && values[values.length - 1] > 100 * values[values.length >> 1];
  return { name: withUnit(name, unit), ...(isLog && { isLog, range: decadesAround(values) }) };
}

/** One curve for each combination of the other keys; with no other keys, one for each direction or point. */
function curveFigure(rows: RowResult[], [x, ...others]: KeyAxis[], quantity: Quantity): Figure {
  const keys = others.map(({ key }) => key);
  const groups = groupsBy(rows, keys).filter((group) => resultsOf(group).length > 0);
  const shown = spread(groups, MOST_CURVES);
  const parts = groups.length > 1 ? quantity.parts.slice(0, 1) : spread(quantity.parts, MOST_CURVES);
  const curves = shown.flatMap((group) =>
    parts.map(({ name, read }): Curve => ({
      name: groups.length > 1 ? capital(rowText(keys, group[0])) : parts.length > 1 ? name : undefined,
      style: x.categories && 'dots',
      points: pointsOf(group, x, read, true),
    })),
  );
  const reads = parts.map(({ read }) => read);
  const drawn = [
    ...curves.filter(({ points }) => points.some(([, y]) => y !== null)),
    ...unconvergedCurves(shown.flat(), x, reads),
  ];
  const caption = [
    parts.length === 1 && `${parts[0].name}.`,
    groups.length === 1 && keys.length > 0 && `At ${rowText(keys, groups[0][0])}.`,
    shown.length < groups.length && `${shown.length} of ${count(groups.length)} combinations are drawn.`,
    parts.length < quantity.parts.length && 'The CSV and XLSX exports hold the others.',
  ];
  return {
    title: quantity.title,
    caption: caption.filter(Boolean).join(' '),
    ...chartOf(x, valueAxis(quantity, drawn), drawn),
  };
}

/** The item whose place is nearest, in a list sorted by place. */
function nearest<Item extends { place: number }>(sorted: Item[], place: number): Item {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle].place <= place) low = middle;
    else high = middle;
  }
  return place - sorted[low].place <= sorted[high].place - place ? sorted[low] : sorted[high];
}

function mapFigures(rows: RowResult[], [x, y, ...others]: KeyAxis[], quantity: Quantity): Figure[] {
  const [{ name: part, read }] = quantity.parts;
  const valueOf = (row: RowResult) => ('result' in row && row.result.converged ? (read(row.result) ?? NaN) : NaN);
  const name = withUnit(quantity.name, quantity.unit);
  const values = rows.map(valueOf);
  const scale = quantity.unit.startsWith('dB') ? levelScale(name, values, LEVEL_SPAN) : magnitudeScale(name, [values]);
  const shareOf = ({ range = [0, 1], isLog, placeOf }: KeyAxis, row: RowResult) => {
    const [least, most, place] = [...range, placeOf(row)].map((value) => (isLog ? Math.log(value) : value));
    return (place - least) / (most - least);
  };
  const byPlace = (a: { place: number }, b: { place: number }) => a.place - b.place;
  const plot = { x: 68, y: 10, width: FIGURE_WIDTH - BAR_WIDTH - 68, height: 280 };
  const keys = others.map(({ key }) => key);
  const groups = groupsBy(rows, keys);
  return spread(groups, MOST_MAPS).map((group) => {
    const lines = groupsBy(group, [y.key]).map((line) => ({
      place: shareOf(y, line[0]),
      cells: line.map((row) => ({ place: shareOf(x, row), value: valueOf(row) })).sort(byPlace),
    }));
    lines.sort(byPlace);
    const bitmap = paint(
      2 * plot.width,
      2 * plot.height,
      scale,
      (across, up) => nearest(nearest(lines, up).cells, across).value,
    );
    const caption = [
      `${part}${keys.length ? `, at ${rowText(keys, group[0])}` : ''}. Each place has the colour of the nearest row.`,
      group.some((row) => Number.isNaN(valueOf(row))) && 'Grey has no converged value.',
      groups.length > MOST_MAPS && `${MOST_MAPS} of ${count(groups.length)} such maps are drawn.`,
      quantity.parts.length > 1 && 'The CSV and XLSX exports hold the others.',
    ];
    return {
      title: quantity.title,
      caption: caption.filter(Boolean).join(' '),
      height: plot.height + 56,
      content:
        picture(bitmap, plot) + axesAround(plot, x, y) + colourBar(scale, plot.x + plot.width, plot.y, plot.height),
    };
  });
}

/** At each value of the first key, the worst of its rows. */
function errorFigure(rows: RowResult[], x: KeyAxis): Figure {
  const groups = groupsBy(rows, [x.key]);
  const largest = (read: Read) => {
    const points = groups.map((group): Curve['points'][number] => [
      x.placeOf(group[0]),
      resultsOf(group).reduce((most, result) => Math.max(most, read(result) ?? 0), 0) || null,
    ]);
    return thinned(points.filter(([, error]) => error !== null).sort(([a], [b]) => a - b));
  };
  const estimate = ({ errorEstimate }: Result) => plottedError(errorEstimate);
  const curves: Curve[] = [
    {
      name: 'Error estimate',
      style: 'dots',
      points: largest((result) => (result.converged ? estimate(result) : null)),
    },
    { name: 'Tolerance', colour: INK.good, style: 'dashed', points: largest(({ tolerance }) => tolerance) },
    ...unconvergedCurves(rows, x, [estimate]),
  ];
  const range = decadesAround(curves.flatMap(({ points }) => points.map(([, error]) => error)));
  return {
    title: 'Convergence',
    caption:
      groups.length < rows.length
        ? 'The largest error estimate among the rows at each value.'
        : 'The error estimate of each row.',
    ...chartOf(x, { name: 'Relative error', isLog: true, range }, curves),
  };
}

export function studyFigures(finished: FinishedStudy): { fields: Figure[]; accuracy: Figure[] } {
  const { rows } = finished.document;
  const results = resultsOf(rows);
  if (results.length === 0) return { fields: [], accuracy: [] };
  const units = unitsOf(finished.study, results);
  const rank = ({ categories, key }: KeyAxis) => (categories ? 1 - 1 / key.values.length : key.values.length - 1);
  const all = sweepKeys(finished.axes)
    .map(axisOf)
    .sort((a, b) => rank(b) - rank(a));
  const axes = all.filter(({ key }, i) => i === 0 || key.values.length > 1);
  const isMap = axes[1]?.range && axes[1].key.values.length > MOST_CURVES;
  const fields = quantitiesOf(results, units).flatMap((quantity) =>
    isMap ? mapFigures(rows, axes, quantity) : curveFigure(rows, axes, quantity),
  );
  return { fields, accuracy: [errorFigure(rows, axes[0])] };
}
