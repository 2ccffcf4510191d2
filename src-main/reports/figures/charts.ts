// Line and polar charts, and the axes of maps, drawn by ECharts straight to SVG.
import type { EChartsOption, LineSeriesOption } from 'echarts';
import { LineChart } from 'echarts/charts';
import { GridComponent, LegendPlainComponent, PolarComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { number } from '../../../src-core/presentation/numbers';
import { shortened } from '../../../src-core/presentation/text';
import { FONT_FAMILY, INK, moved, ticksOf, type Box } from './svg';

use([LineChart, GridComponent, LegendPlainComponent, PolarComponent, SVGRenderer]);

/** Told apart by most kinds of colour vision. Red is kept for what did not converge. */
export const CURVE_COLOURS = ['#0b63b6', '#e08a00', '#00916e', '#8e4fb8', '#3fb0e0', '#8a5a2b', '#d672a6', '#4a5565'];

export interface Axis {
  /** With its unit. */
  name: string;
  isLog?: boolean;
  isWhole?: boolean;
  /** The names of the values 0, 1, 2, … */
  categories?: string[];
  range?: [number, number];
}

export interface Curve {
  name?: string;
  /** A null breaks the line. */
  points: [x: number, y: number | null][];
  colour?: string;
  style?: 'dashed' | 'dots' | 'rings';
  /** Writes the last point's value beside it. */
  labelOf?(y: number): string;
}

const MOST_MARKED_POINTS = 60;
const SMALL = { color: INK.muted, fontSize: 11, fontFamily: FONT_FAMILY };
const LINES = { axisLine: { show: false }, axisTick: { show: false }, splitLine: { lineStyle: { color: INK.line } } };

function draw({ x, y, width, height }: Box, option: EChartsOption): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    chart.setOption({ animation: false, textStyle: { fontFamily: FONT_FAMILY }, ...option });
    // A figure is a still: it needs neither the outer element nor the styles for hovering.
    const inner = chart.renderToSVGString().replace(/^<svg[^>]*>|<style[^]*?<\/style>|<\/svg>$/g, '');
    return moved(x, y, inner);
  } finally {
    chart.dispose();
  }
}

/** Round ticks within a fixed range, whose own ends are seldom round. */
function ticksWithin([low, high]: [number, number], length: number, isLog = false): number[] {
  if (!isLog || high < 5 * low) return ticksOf(low, high, Math.min(10, Math.max(3, Math.round(length / 32))));
  const decades = Math.log10(high / low);
  const powers = Array.from({ length: Math.ceil(decades) + 2 }, (_, i) => Math.floor(Math.log10(low)) + i);
  return powers
    .filter((power) => power % Math.ceil(decades / 7) === 0)
    .flatMap((power) => (length / decades > 150 ? [1, 2, 5] : [1]).map((factor) => Number(`${factor}e${power}`)))
    .filter((value) => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
}

function axisOption({ name, isLog, isWhole, categories, range }: Axis, nameGap: number, length: number) {
  const naming = { name: shortened(name, 70), nameLocation: 'middle', nameGap, nameMoveOverlap: false } as const;
  const common = { ...LINES, ...naming, nameTextStyle: { ...SMALL, color: INK.text, fontSize: 12 } };
  if (categories) {
    const room = Math.max(12, Math.floor(length / categories.length / 6.5));
    const interval = Math.ceil((categories.length * room * 6.4) / length) - 1;
    const data = categories.map((text) => shortened(text, room));
    return { ...common, type: 'category', data, axisLabel: { ...SMALL, interval } } as const;
  }
  const customValues =
    range && ticksWithin(range, length, isLog).filter((value) => !isWhole || Number.isInteger(value));
  const isPowers = isLog && range && (range[0] < 1e-3 || range[1] >= 1e7);
  const formatter = (value: number) =>
    isPowers && value !== 1 ? Number(value.toPrecision(8)).toExponential().replace('+', '') : number(value, 8);
  return {
    ...common,
    type: isLog ? ('log' as const) : ('value' as const),
    scale: true,
    // A hair wider, or rounding in the logarithm would drop the ticks at the ends.
    min: range && range[0] * (isLog ? 1 - 1e-6 : 1),
    max: range && range[1] * (isLog ? 1 + 1e-6 : 1),
    minInterval: isWhole ? 1 : undefined,
    axisTick: { show: false, customValues },
    axisLabel: { ...SMALL, formatter, customValues, hideOverlap: true },
  };
}

function seriesOf({ name, points, colour, style, labelOf }: Curve, index: number): LineSeriesOption {
  const isLoose = style === 'dots' || style === 'rings';
  const isAlone = (i: number) => (points[i - 1]?.[1] ?? null) === null && (points[i + 1]?.[1] ?? null) === null;
  const isMarked = isLoose || (style !== 'dashed' && points.length <= MOST_MARKED_POINTS);
  return {
    type: 'line',
    name: name && shortened(name, 46),
    color: colour ?? CURVE_COLOURS[index % CURVE_COLOURS.length],
    data: points.map((value, i) =>
      isMarked || isAlone(i) ? value : { value, symbol: 'none' },
    ) as LineSeriesOption['data'],
    symbol: style === 'dashed' ? 'none' : 'circle',
    itemStyle: style === 'rings' ? { color: 'none', borderColor: colour, borderWidth: 1.4 } : undefined,
    label: labelOf && {
      ...SMALL,
      show: true,
      position: 'right',
      color: INK.text,
      formatter: ({ value, dataIndex }) => (dataIndex === points.length - 1 ? labelOf(Object(value)[1]) : ''),
    },
    symbolSize: (points.length > MOST_MARKED_POINTS ? 3 : isLoose || labelOf ? 7 : 5) + (style === 'rings' ? 3 : 0),
    showAllSymbol: true,
    clip: false,
    silent: true,
    lineStyle: { width: isLoose ? 0 : style === 'dashed' ? 1.2 : 1.6, type: style === 'dashed' ? 'dashed' : 'solid' },
  };
}

const gridOf = (box: Box, plot: Box) => ({
  left: plot.x - box.x,
  top: plot.y - box.y,
  width: plot.width,
  height: plot.height,
  outerBoundsMode: 'none' as const,
});

/** The height of the legend above a chart of this width. */
export function legendHeight(curves: Curve[], width: number): number {
  let [lines, used] = [0, Infinity];
  for (const { name } of curves) {
    if (!name) continue;
    const length = 36 + 6.2 * shortened(name, 46).length;
    [lines, used] = used + length > width - 80 ? [lines + 1, length] : [lines, used + length];
  }
  return 20 * lines;
}

const legendEntry = ({ name, style }: Curve) =>
  name ? { name: shortened(name, 46), ...(style === 'dashed' && { itemStyle: { opacity: 0 } }) } : [];

export function lineChart(box: Box, x: Axis, y: Axis, curves: Curve[]): string {
  const top = 12 + legendHeight(curves, box.width);
  const plot = { x: box.x + 68, y: box.y + top, width: box.width - 92, height: box.height - top - 44 };
  return draw(box, {
    grid: gridOf(box, plot),
    legend: {
      data: curves.flatMap(legendEntry),
      top: 0,
      left: 62,
      right: 12,
      padding: 2,
      itemWidth: 18,
      itemHeight: 8,
      itemGap: 9,
      textStyle: SMALL,
    },
    xAxis: axisOption(x, 27, plot.width),
    yAxis: axisOption(y, 53, plot.height),
    series: curves.map(seriesOf),
  });
}

/** Names and ticks around `plot`, which the caller fills. */
export function axesAround(plot: Box, x: Axis, y: Axis): string {
  const box = { x: plot.x - 68, y: plot.y - 10, width: plot.width + 100, height: plot.height + 54 };
  const bare = (axis: Axis, gap: number, length: number) => {
    const option = axisOption(axis, gap, length);
    const lineStyle = { color: INK.muted };
    const axisLine = { show: true, onZero: false, lineStyle };
    return { ...option, axisLine, axisTick: { ...option.axisTick, show: true, lineStyle }, splitLine: { show: false } };
  };
  return draw(box, {
    grid: gridOf(box, plot),
    xAxis: bare(x, 28, plot.width),
    yAxis: bare(y, 50, plot.height),
    series: [{ type: 'line' }],
  });
}

/** Levels against degrees anticlockwise from the right. `spokes` name 0°, 90°, 180° and 270°. */
export function polarChart(box: Box, spokes: string[], [min, max]: [number, number], points: Curve['points']): string {
  const ring = (level: number) => (level === min ? '' : number(level));
  return draw(box, {
    polar: { radius: Math.min(box.width, box.height) / 2 - 27 },
    angleAxis: {
      ...LINES,
      type: 'value',
      min: 0,
      max: 360,
      interval: 30,
      startAngle: 0,
      clockwise: false,
      axisLabel: { ...SMALL, color: INK.text, margin: 8, formatter: (angle: number) => spokes[angle / 90] ?? '' },
    },
    radiusAxis: {
      ...LINES,
      type: 'value',
      min,
      max,
      z: 5,
      interval: (max - min) / 4,
      axisLabel: { ...SMALL, fontSize: 9, margin: 2, hideOverlap: false, formatter: ring },
    },
    series: {
      ...seriesOf({ points: [] }, 0),
      z: 6,
      symbol: 'none',
      coordinateSystem: 'polar',
      data: points.map(([angle, level]) => [level === null ? null : Math.max(level, min), angle]),
    },
  });
}

/** Whole decades around the values. */
export function decadesAround(values: (number | null)[]): [number, number] {
  const logs = values.flatMap((value) => (value && Number.isFinite(value) ? Math.log10(value) : []));
  const least = logs.reduce((a, b) => Math.min(a, b), logs[0] ?? 0);
  const most = logs.reduce((a, b) => Math.max(a, b), logs[0] ?? 0);
  return [Number(`1e${Math.floor(least - 0.1)}`), Number(`1e${Math.ceil(most + 0.1)}`)];
}
