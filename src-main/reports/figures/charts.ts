// Line and polar charts, and the axes of maps, drawn by ECharts straight to SVG.
import type { EChartsOption, LineSeriesOption } from 'echarts';
import { LineChart as Lines } from 'echarts/charts';
import { GridComponent, LegendPlainComponent, PolarComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { axisTitle, ticksOf, tickText, type Axis } from '../../../src-core/presentation/charts/axis';
import type { LineChart, Point, PolarChart, ReferenceLine, Series } from '../../../src-core/presentation/charts/chart';
import { error, number } from '../../../src-core/presentation/numbers';
import { shortened } from '../../../src-core/presentation/text';
import { FIGURE_WIDTH, FONT_FAMILY, INK, moved, type Box, type Figure } from './svg';
import { thinned } from './thin';

use([Lines, GridComponent, LegendPlainComponent, PolarComponent, SVGRenderer]);

/** Told apart by most kinds of colour vision. Red is kept for what did not converge. */
const CURVE_COLOURS = ['#0b63b6', '#e08a00', '#00916e', '#8e4fb8', '#3fb0e0', '#8a5a2b', '#d672a6', '#4a5565'];

const ROLE_COLOURS: Partial<Record<NonNullable<Series['role']>, string>> = {
  goal: INK.good,
  guide: INK.muted,
  unconverged: INK.bad,
};

const CHART_HEIGHT = 270;
const PIXELS_PER_TICK = 48;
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

function axisOption(axis: Axis, nameGap: number, length: number) {
  const { logarithmic, categories, range } = axis;
  const name = shortened(axisTitle(axis), 70);
  const naming = { name, nameLocation: 'middle', nameGap, nameMoveOverlap: false } as const;
  const common = { ...LINES, ...naming, nameTextStyle: { ...SMALL, color: INK.text, fontSize: 12 } };
  if (categories) {
    const room = Math.max(12, Math.floor(length / categories.length / 6.5));
    const interval = Math.ceil((categories.length * room * 6.4) / length) - 1;
    const data = categories.map((text) => shortened(text, room));
    return { ...common, type: 'category', data, axisLabel: { ...SMALL, interval } } as const;
  }
  const customValues = ticksOf(axis, Math.min(8, Math.max(4, length / PIXELS_PER_TICK)));
  return {
    ...common,
    type: logarithmic ? ('log' as const) : ('value' as const),
    // A hair wider, or rounding in the logarithm would drop the ticks at the ends.
    min: range[0] * (logarithmic ? 1 - 1e-6 : 1),
    max: range[1] * (logarithmic ? 1 + 1e-6 : 1),
    axisTick: { show: false, customValues },
    axisLabel: { ...SMALL, formatter: (tick: number) => tickText(axis, tick), customValues, hideOverlap: true },
  };
}

const isDashed = ({ role }: Series) => role === 'goal' || role === 'guide';

function symbolSize({ role, style, endsInAnswer }: Series, count: number): number {
  const size = count > MOST_MARKED_POINTS ? 3 : style === 'dots' || endsInAnswer ? 7 : 5;
  return role === 'unconverged' ? size + 3 : size;
}

function seriesOption(series: Series, index: number): LineSeriesOption {
  const { name, role, style, endsInAnswer } = series;
  const points = thinned(series.points);
  const color = (role && ROLE_COLOURS[role]) ?? CURVE_COLOURS[index % CURVE_COLOURS.length];
  const isGap = (point?: Point) => (point?.[1] ?? null) === null;
  const isAlone = (i: number) => isGap(points[i - 1]) && isGap(points[i + 1]);
  const isMarked = style === 'dots' || points.length <= MOST_MARKED_POINTS;
  const line = isDashed(series) ? ({ width: 1.2, type: 'dashed' } as const) : { width: 1.6 };
  return {
    type: 'line',
    name: name && shortened(name, 46),
    color,
    data: points.map((value, i) =>
      isMarked || isAlone(i) ? value : { value, symbol: 'none' },
    ) as LineSeriesOption['data'],
    symbol: isDashed(series) ? 'none' : 'circle',
    itemStyle: role === 'unconverged' ? { color: 'none', borderColor: color, borderWidth: 1.4 } : undefined,
    label: {
      ...SMALL,
      show: endsInAnswer ?? false,
      position: 'right',
      color: INK.text,
      formatter: ({ value, dataIndex }) => (dataIndex === points.length - 1 ? error(Object(value)[1]) : ''),
    },
    symbolSize: symbolSize(series, points.length),
    showAllSymbol: true,
    clip: false,
    silent: true,
    lineStyle: style === 'dots' ? { width: 0 } : line,
  };
}

/** On paper a reference line is named in the legend, like a series. */
function seriesOf({ x, y, series, references }: LineChart): Series[] {
  const lineOf = ({ name, axis, value }: ReferenceLine): Series =>
    axis === 'y'
      ? { name, role: 'goal', points: x.range.map((end) => [end, value]) }
      : { name, role: 'guide', points: y.range.map((end) => [value, end]) };
  return [...series, ...references.map(lineOf)];
}

const gridOf = (box: Box, plot: Box) => ({
  left: plot.x - box.x,
  top: plot.y - box.y,
  width: plot.width,
  height: plot.height,
  outerBoundsMode: 'none' as const,
});

/** The height of the legend above a chart of this width. */
function legendHeight(chart: LineChart, width: number): number {
  let lines = 0;
  let used = Infinity;
  for (const { name } of seriesOf(chart)) {
    if (!name) continue;
    const length = 36 + 6.2 * shortened(name, 46).length;
    const fits = used + length <= width - 80;
    if (!fits) lines++;
    used = fits ? used + length : length;
  }
  return 20 * lines;
}

const legendEntry = (series: Series) =>
  series.name ? { name: shortened(series.name, 46), ...(isDashed(series) && { itemStyle: { opacity: 0 } }) } : [];

export function drawLines(box: Box, chart: LineChart): string {
  const series = seriesOf(chart);
  const top = 12 + legendHeight(chart, box.width);
  const plot = { x: box.x + 68, y: box.y + top, width: box.width - 92, height: box.height - top - 44 };
  return draw(box, {
    grid: gridOf(box, plot),
    legend: {
      data: series.flatMap(legendEntry),
      top: 0,
      left: 62,
      right: 12,
      padding: 2,
      itemWidth: 18,
      itemHeight: 8,
      itemGap: 9,
      textStyle: SMALL,
    },
    xAxis: axisOption(chart.x, 27, plot.width),
    yAxis: axisOption(chart.y, 53, plot.height),
    series: series.map(seriesOption),
  });
}

/** A chart that takes the whole width. */
export function lineFigure(chart: LineChart, caption: string): Figure {
  const height = CHART_HEIGHT + legendHeight(chart, FIGURE_WIDTH);
  return {
    title: chart.title,
    caption,
    height,
    content: drawLines({ x: 0, y: 0, width: FIGURE_WIDTH, height }, chart),
  };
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

export function drawPolar(box: Box, { spokes, level: axis, series }: PolarChart): string {
  const [min, max] = axis.range;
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
    series: series.map(({ points }, index) => ({
      ...seriesOption({ points: [] }, index),
      z: 6,
      symbol: 'none',
      coordinateSystem: 'polar',
      data: points.map(([angle, level]) => [level === null ? null : Math.max(level, min), angle]),
    })),
  });
}
