// The kinds of chart: errors on a logarithmic axis, levels around a circle, and the lines of a spectrum.
import type { EChartsOption, LineSeriesOption } from 'echarts';
import * as digits from '../../../src-core/presentation/digits';
import { usable } from '../../../src-core/presentation/uncertainty';
import { FONT, type Palette } from '../stores/shell';
import { counted, formatCount, formatError, formatFrequency, formatNumber, formatValue } from '../text/format';
import { LEVEL_SPAN } from '../view/colours';

export interface Curve {
  /** Never the user's text: tooltips are HTML. */
  name: string;
  colour: keyof Palette;
  points: [x: number, y: number | null][];
  dashed?: boolean;
  marked?: boolean;
  /** Of a curve of levels: relative to its greatest amplitude. */
  errorEstimate?: number;
}

export interface ErrorChart {
  kind: 'errors';
  xName: string;
  curves: Curve[];
  /** A level to reach, drawn across the chart. */
  goal?: { name: string; value: number };
  /** A place on the x axis that has no value, drawn up the chart. */
  start?: { name: string; value: number };
}

export interface PolarChart {
  kind: 'polar';
  /** The axes that point at 0°, 90°, 180° and 270°. */
  spokes: string[];
  curves: Curve[];
}

/** Each curve is one line: a frequency in Hz and a count. */
export interface SpectrumChart {
  kind: 'spectrum';
  from: number;
  to: number;
  curves: Curve[];
}

export type Chart = ErrorChart | PolarChart | SpectrumChart;

const SMALLEST_ERROR = 1e-17;
const GRID = { left: 50, right: 22, top: 10, bottom: 40 };

const lineOf = ({ name, colour, dashed, marked }: Curve, palette: Palette): LineSeriesOption => ({
  type: 'line',
  name,
  color: palette[colour],
  symbol: 'circle',
  symbolSize: 7,
  showSymbol: marked ?? false,
  lineStyle: { width: colour === 'muted' ? 1 : 2, type: dashed ? 'dashed' : 'solid' },
  emphasis: { disabled: true },
});

const valuesOf = (curves: Curve[]): number[] =>
  curves.flatMap(({ points }) => points.flatMap(([, y]) => (y !== null && Number.isFinite(y) ? y : [])));

export const axisStyle = (palette: Palette) => ({
  axisLine: { show: false },
  axisTick: { show: false },
  splitLine: { lineStyle: { color: palette.line } },
});

/** Plotted as log10 on a linear axis, which leaves the choice of decades to us. */
function errorOption({ xName, curves, goal, start }: ErrorChart, palette: Palette): EChartsOption {
  const decade = (error: number) => Math.log10(Math.max(error, SMALLEST_ERROR));
  const decades = [...valuesOf(curves), ...(goal ? [goal.value] : [])].map(decade);
  const [least, most] = [Math.floor(Math.min(...decades) - 0.3), Math.ceil(Math.max(...decades) + (goal ? 0.3 : 0))];
  const interval = Math.ceil((most - least) / 5);
  const label = { color: palette.muted, fontSize: 11 };
  const series = curves.map((curve) => ({
    ...lineOf(curve, palette),
    data: curve.points.map(([x, y]) => [x, y === null ? null : decade(y)]),
  }));
  const markLine: LineSeriesOption['markLine'] = goal && {
    silent: true,
    symbol: 'none',
    precision: 6,
    lineStyle: { color: palette.good, type: 'dashed' },
    label: {
      ...label,
      color: palette.good,
      position: 'insideStartTop',
      formatter: `${goal.name} ${formatError(goal.value)}`,
    },
    data: [{ yAxis: decade(goal.value) }],
  };
  const startLine: LineSeriesOption['markLine'] = start && {
    silent: true,
    symbol: 'none',
    lineStyle: { color: palette.muted, type: 'dotted' },
    label: { ...label, position: 'insideStartBottom', formatter: start.name },
    data: [{ xAxis: start.value }],
  };
  return {
    grid: GRID,
    tooltip: { valueFormatter: (value) => (typeof value === 'number' ? formatError(10 ** value) : '') },
    xAxis: {
      ...axisStyle(palette),
      type: 'value',
      name: xName,
      nameLocation: 'middle',
      nameGap: 24,
      nameTextStyle: label,
      minInterval: 1,
      splitNumber: 4,
      axisLabel: { ...label, hideOverlap: true, formatter: formatCount },
      axisPointer: { label: { formatter: ({ value }) => `${xName}: ${formatCount(Number(value))}` } },
    },
    yAxis: {
      ...axisStyle(palette),
      type: 'value',
      min: most - interval * Math.ceil((most - least) / interval),
      max: most,
      interval,
      axisLabel: { ...label, formatter: (value: number) => formatError(10 ** value) },
    },
    series: [...series, ...[markLine, startLine].map((line) => ({ type: 'line' as const, data: [], markLine: line }))],
  };
}

function levelText(level: number | null, curves: Curve[]): string {
  const estimate = Math.max(...curves.map(({ errorEstimate = 0 }) => usable(errorEstimate)));
  const weakness = 10 ** ((Math.max(...valuesOf(curves)) - Number(level)) / 20);
  return formatValue(digits.level(level, estimate * weakness), 'dB');
}

function polarOption({ spokes, curves }: PolarChart, palette: Palette): EChartsOption {
  const max = 10 * Math.ceil(Math.max(-300, ...valuesOf(curves)) / 10);
  const min = max - LEVEL_SPAN;
  const label = { color: palette.muted, fontSize: 11 };
  return {
    polar: { radius: '76%' },
    tooltip: {
      axisPointer: { axis: 'angle' },
      formatter: (items) =>
        [items]
          .flat()
          .map(({ seriesIndex = 0, dataIndex }) => {
            const [angle, level] = curves[seriesIndex].points[dataIndex];
            return `${curves[seriesIndex].name} at ${formatNumber(angle)}°: ${levelText(level, [curves[seriesIndex]])}`;
          })
          .join('<br>'),
    },
    angleAxis: {
      ...axisStyle(palette),
      type: 'value',
      min: 0,
      max: 360,
      interval: 30,
      startAngle: 0,
      clockwise: false,
      axisLabel: { ...label, margin: 6, formatter: (angle: number) => spokes[angle / 90] ?? '' },
    },
    radiusAxis: {
      ...axisStyle(palette),
      type: 'value',
      min,
      max,
      interval: 10,
      axisLabel: {
        ...label,
        fontSize: 10,
        margin: 3,
        hideOverlap: false,
        textBorderColor: palette.panel,
        textBorderWidth: 3,
        formatter: (level: number) => ((max - level) % 20 ? formatNumber(level) : ''),
      },
    },
    series: curves.map((curve) => ({
      ...lineOf(curve, palette),
      coordinateSystem: 'polar',
      clip: false,
      data: curve.points.map(([angle, level]) => [level === null ? null : Math.max(level, min), angle]),
    })),
  };
}

function spectrumOption({ from, to, curves }: SpectrumChart, palette: Palette): EChartsOption {
  const label = { color: palette.muted, fontSize: 11 };
  const axis = {
    ...axisStyle(palette),
    type: 'value',
    nameLocation: 'middle',
    nameTextStyle: label,
    nameGap: 24,
  } as const;
  return {
    grid: GRID,
    tooltip: {
      formatter: (items) => {
        const [[frequency, count]] = curves[[items].flat()[0].seriesIndex ?? 0].points;
        return `${formatFrequency(frequency)}: ${counted(count ?? 0, 'shape')}`;
      },
    },
    xAxis: {
      ...axis,
      name: 'Frequency, Hz',
      min: from,
      max: to,
      axisLabel: { ...label, hideOverlap: true, formatter: (hertz: number) => formatNumber(hertz, 6) },
    },
    yAxis: { ...axis, name: 'Shapes', minInterval: 1, splitNumber: 3, axisLabel: label },
    series: curves.map((curve) => ({
      ...lineOf({ ...curve, marked: true }, palette),
      data: curve.points.flatMap((point) => [{ value: [point[0], 0], symbol: 'none' }, point]),
    })),
  };
}

export function optionOf(chart: Chart, palette: Palette): EChartsOption {
  const option =
    chart.kind === 'errors'
      ? errorOption(chart, palette)
      : chart.kind === 'polar'
        ? polarOption(chart, palette)
        : spectrumOption(chart, palette);
  const textStyle = { fontFamily: FONT, color: palette.text, fontSize: 12 };
  return {
    ...option,
    animation: false,
    textStyle: { fontFamily: FONT },
    tooltip: {
      ...option.tooltip,
      trigger: 'axis',
      confine: true,
      backgroundColor: palette.panel,
      borderColor: palette.line,
      padding: [4, 8],
      textStyle,
    },
  };
}

/** For those who cannot see it. */
export function describeChart(chart: Chart): string {
  if (chart.kind === 'spectrum') return counted(chart.curves.length, 'line');
  const values = valuesOf(chart.curves);
  const format = chart.kind === 'errors' ? formatError : (level: number) => levelText(level, chart.curves);
  return `${values.length} values, from ${format(Math.min(...values))} to ${format(Math.max(...values))}`;
}

export const hasValues = (chart: Chart | null): chart is Chart => chart !== null && valuesOf(chart.curves).length > 0;
