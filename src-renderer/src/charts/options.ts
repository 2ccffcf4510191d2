// The charts of a tile in the terms of ECharts: errors, levels around a circle, and the lines of a spectrum.
import type { EChartsOption, LineSeriesOption } from 'echarts';
import { axisTitle, unwarp, warp, type Axis } from '../../../src-core/presentation/charts/axis';
import {
  valuesOf,
  type Chart,
  type LineChart,
  type PolarChart,
  type ReferenceLine,
  type Series,
} from '../../../src-core/presentation/charts/chart';
import * as digits from '../../../src-core/presentation/digits';
import { usable } from '../../../src-core/presentation/uncertainty';
import { FONT, type Palette } from '../stores/shell';
import {
  counted,
  formatCount,
  formatError,
  formatFrequency,
  formatNumber,
  formatValue,
  groupDigits,
} from '../text/format';
import { axisOption, axisStyle } from './axis-option';

const GRID = { left: 50, right: 22, top: 10, bottom: 40 };
const TICKS = 4;

const COLOURS: Record<NonNullable<Series['role']>, keyof Palette> = {
  compared: 'second',
  earlier: 'muted',
  chosen: 'second',
  goal: 'good',
  guide: 'muted',
  unconverged: 'second',
};

const labelStyle = (palette: Palette) => ({ color: palette.muted, fontSize: 11 });

/** A name here is never the user's text: tooltips are HTML. */
const lineOf = ({ name = '', role, style }: Series, palette: Palette): LineSeriesOption => ({
  type: 'line',
  name: groupDigits(name),
  color: palette[role ? COLOURS[role] : 'accent'],
  symbol: 'circle',
  symbolSize: 7,
  showSymbol: style !== undefined,
  lineStyle: { width: role === 'earlier' ? 1 : 2, type: role === 'compared' ? 'dashed' : 'solid' },
  emphasis: { disabled: true },
});

const tileAxis = (axis: Axis, palette: Palette) => ({
  ...axisOption(axis, TICKS, palette, 24),
  nameTextStyle: labelStyle(palette),
});

function referenceOption({ name, axis, value }: ReferenceLine, chart: LineChart, palette: Palette): LineSeriesOption {
  const isGoal = axis === 'y';
  const color = palette[COLOURS[isGoal ? 'goal' : 'guide']];
  const place = warp(chart[axis], value);
  return {
    type: 'line',
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 6,
      lineStyle: { color, type: isGoal ? 'dashed' : 'dotted' },
      label: {
        ...labelStyle(palette),
        color,
        position: isGoal ? 'insideStartTop' : 'insideStartBottom',
        formatter: isGoal ? `${name} ${formatError(value)}` : name,
      },
      data: [isGoal ? { yAxis: place } : { xAxis: place }],
    },
  };
}

function errorOption(chart: LineChart, palette: Palette): EChartsOption {
  const { x, y, series, references } = chart;
  const lines = series.map((own) => ({
    ...lineOf(own, palette),
    data: own.points.map(([place, value]) => [place, value === null ? null : warp(y, value)]),
  }));
  return {
    grid: GRID,
    tooltip: { valueFormatter: (place) => (typeof place === 'number' ? formatError(unwarp(y, place)) : '') },
    xAxis: {
      ...tileAxis(x, palette),
      axisPointer: { label: { formatter: ({ value }) => `${axisTitle(x)}: ${formatCount(Number(value))}` } },
    },
    // The tile's title says what the values are.
    yAxis: { ...tileAxis(y, palette), name: undefined },
    series: [...lines, ...references.map((line) => referenceOption(line, chart, palette))],
  };
}

function levelText(level: number | null, series: Series[]): string {
  const estimate = Math.max(...series.map(({ errorEstimate = 0 }) => usable(errorEstimate)));
  const weakness = 10 ** ((Math.max(...valuesOf(series)) - Number(level)) / 20);
  return formatValue(digits.level(level, estimate * weakness), 'dB');
}

function polarOption({ spokes, level: axis, series }: PolarChart, palette: Palette): EChartsOption {
  const [min, max] = axis.range;
  const interval = (max - min) / 4;
  const label = labelStyle(palette);
  return {
    polar: { radius: '76%' },
    tooltip: {
      axisPointer: { axis: 'angle' },
      formatter: (items) =>
        [items]
          .flat()
          .map(({ seriesIndex = 0, dataIndex }) => {
            const [angle, level] = series[seriesIndex].points[dataIndex];
            return `${series[seriesIndex].name} at ${formatNumber(angle)}°: ${levelText(level, [series[seriesIndex]])}`;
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
      interval,
      axisLabel: {
        ...label,
        fontSize: 10,
        margin: 3,
        hideOverlap: false,
        textBorderColor: palette.panel,
        textBorderWidth: 3,
        formatter: (level: number) => ((max - level) % (2 * interval) ? formatNumber(level) : ''),
      },
    },
    series: series.map((curve) => ({
      ...lineOf(curve, palette),
      coordinateSystem: 'polar',
      clip: false,
      data: curve.points.map(([angle, level]) => [level === null ? null : Math.max(level, min), angle]),
    })),
  };
}

function spectrumOption({ x, y, series }: LineChart, palette: Palette): EChartsOption {
  return {
    grid: GRID,
    tooltip: {
      formatter: (items) => {
        const [[frequency, count]] = series[[items].flat()[0].seriesIndex ?? 0].points;
        return `${formatFrequency(frequency)}: ${counted(count ?? 0, 'shape')}`;
      },
    },
    xAxis: tileAxis(x, palette),
    yAxis: tileAxis(y, palette),
    series: series.map((curve) => ({
      ...lineOf(curve, palette),
      data: curve.points.flatMap((point) => [{ value: [point[0], 0], symbol: 'none' }, point]),
    })),
  };
}

const LINE_OPTIONS = { lines: errorOption, spectrum: spectrumOption };

export function optionOf(chart: Chart, palette: Palette): EChartsOption {
  const option = chart.kind === 'polar' ? polarOption(chart, palette) : LINE_OPTIONS[chart.kind](chart, palette);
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
  if (chart.kind === 'spectrum') return counted(chart.series.length, 'line');
  const values = valuesOf(chart.series);
  const format = chart.kind === 'lines' ? formatError : (level: number) => levelText(level, chart.series);
  return `${values.length} values, from ${format(Math.min(...values))} to ${format(Math.max(...values))}`;
}

export const hasValues = (chart: Chart | null): chart is Chart => chart !== null && valuesOf(chart.series).length > 0;
