// A study's chart in the terms of ECharts.
import type { CustomSeriesOption, CustomSeriesRenderItemReturn, EChartsOption, LineSeriesOption } from 'echarts';
import { CustomChart } from 'echarts/charts';
import { LegendPlainComponent, TitleComponent } from 'echarts/components';
import { use } from 'echarts/core';
import { fractionOf, isIn, ticksOf, warp, type Axis } from '../../../src-core/presentation/charts/axis';
import type { Curves, Dot, HeatMap, StudyChart } from '../../../src-core/presentation/charts/study';
import { shortened } from '../../../src-core/presentation/text';
import { axisOption, NAME_LENGTH, tickLabel } from '../charts/axis-option';
import { FONT, type Palette } from '../stores/shell';
import { ROW_STATES } from './grid';
import { MAP_COLOURS, mapImage } from './map-image';

use([CustomChart, LegendPlainComponent, TitleComponent]);

/** Told apart on a light ground and on a dark one; red and amber are left to the marks of faults. */
const CURVE_COLOURS = ['#2f86de', '#d9679f', '#1fa37a', '#a763d6', '#22aec4', '#86992b', '#7f8b9b', '#a9795a'];
/** Curves with more points than this on show are drawn without dots. */
const MOST_DOTS = 130;
const TICKS = 8;

/** Outlines about the current point of a path, in pixels. */
const SYMBOLS = {
  dot: 'm-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0z',
  diamond: 'm0-4l4 4l-4 4l-4-4z',
  triangle: 'm0-5l5 9h-10z',
  cross: 'm-4-4l8 8m0-8l-8 8',
};

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}
/** Fractions of the plot's width from the left, and of its height from the bottom. */
export type Place = [number, number];

const textWidth = (texts: string[]) => 6.6 * Math.max(0, ...texts.map(({ length }) => length));

const ticksWidth = (axis: Axis) => textWidth(ticksOf(axis, TICKS).map((tick) => tickLabel(axis, tick)));

/** Around the area within the axes, in pixels. */
export function marginsOf(plot: StudyChart): Record<'left' | 'right' | 'top' | 'bottom', number> {
  const valueWidth = ticksWidth(plot.value);
  if (plot.kind === 'map') return { left: 46 + ticksWidth(plot.y), right: 80 + valueWidth, top: 32, bottom: 50 };
  const names = plot.family && [plot.family, ...plot.names.map((name) => `···${name}`)];
  const right = names ? 30 + textWidth(names.map((name) => shortened(name, NAME_LENGTH + 3))) : 24;
  return { left: 46 + valueWidth, right, top: 32, bottom: 50 };
}

/** A row without a value lies along the bottom. */
export function placeOf(plot: StudyChart, { x, value }: Pick<Dot, 'x' | 'value'>, line: number): Place {
  const across = fractionOf(plot.x, x);
  if (plot.kind === 'map') return [across, fractionOf(plot.y, plot.y.places[plot.y.order[line]])];
  return [across, value === undefined ? 0.022 : fractionOf(plot.value, value)];
}

export const pixelOf = ({ x, y, width, height }: Box, [across, up]: Place): [number, number] => [
  x + across * width,
  y + (1 - up) * height,
];

/** One shape, drawn once the plot's box is known. */
const drawing = (draw: (box: Box) => CustomSeriesRenderItemReturn): CustomSeriesOption => ({
  type: 'custom',
  silent: true,
  data: [[0, 0]],
  renderItem: ({ coordSys }) => draw(coordSys as unknown as Box),
});

/** All in one path, with those that would hide each other left out. */
function symbols(places: Place[], symbol: keyof typeof SYMBOLS, colour: string, fill = colour): CustomSeriesOption {
  const draw = (box: Box): CustomSeriesRenderItemReturn => {
    const pixels = places.map((place) => pixelOf(box, place));
    const gap = symbol === 'dot' || symbol === 'diamond' ? 2 : 10;
    const apart = new Map(pixels.map(([x, y]) => [`${Math.round(x / gap)} ${Math.round(y / gap)}`, `M${x} ${y}`]));
    const pathData = [...apart.values()].map((move) => move + SYMBOLS[symbol]).join('');
    const style = { fill, stroke: colour, lineWidth: symbol === 'dot' ? 0 : 1.6 };
    return pathData ? { type: 'path', shape: { pathData }, style } : undefined;
  };
  return { ...drawing(draw), z: 4 };
}

const placesOf = (plot: StudyChart, wanted: (dot: Dot) => boolean): Place[] =>
  plot.lines.flatMap((dots, line) =>
    dots.filter((dot) => wanted(dot) && isIn(plot.x.range, dot.x)).map((dot) => placeOf(plot, dot, line)),
  );

/** Rows that must not pass for answers, and measurements. */
function marksOf(plot: StudyChart, palette: Palette) {
  const measured = plot.kind === 'curves' ? plot.measured : undefined;
  const inState = (wanted: Dot['state']) => placesOf(plot, ({ state }) => state === wanted);
  const marks = [
    {
      name: `Measured: ${shortened(measured?.name ?? '', 32)}`,
      places: measured?.points.map(([x, value]) => placeOf(plot, { x, value }, 0)) ?? [],
      symbol: 'diamond',
      colour: palette.text,
    },
    { name: ROW_STATES.unconverged.label, places: inState('unconverged'), symbol: 'triangle', colour: palette.second },
    { name: ROW_STATES.failed.label, places: inState('failed'), symbol: 'cross', colour: palette.bad },
  ] as const;
  return marks.filter(({ places }) => places.length);
}

function curveSeries(plot: Curves): (LineSeriesOption | CustomSeriesOption)[] {
  const isDrawn = (dot?: Dot) => dot?.state === 'converged' && dot.value !== undefined;
  return plot.lines.flatMap((dots, line) => {
    const color = CURVE_COLOURS[line];
    const shown = dots.filter(({ x }) => isIn(plot.x.range, x));
    const dotted = (shown.length <= MOST_DOTS ? shown : dots).filter(
      (dot, index) =>
        isDrawn(dot) &&
        isIn(plot.x.range, dot.x) &&
        (shown.length <= MOST_DOTS || !(isDrawn(dots[index - 1]) || isDrawn(dots[index + 1]))),
    );
    const curve: LineSeriesOption = {
      type: 'line',
      name: String(line),
      color,
      silent: true,
      showSymbol: false,
      lineStyle: { width: plot.x.categories ? 0 : 1.8 },
      data: dots.map((dot) => [warp(plot.x, dot.x), isDrawn(dot) ? warp(plot.value, dot.value as number) : null]),
    };
    const places = dotted.map((dot) => placeOf(plot, dot, line));
    return [curve, symbols(places, 'dot', color)];
  });
}

function mapSeries(map: HeatMap, palette: Palette): CustomSeriesOption[] {
  const cells = drawing(({ x, y, width, height }) => {
    const [columns, rows] = [width, height].map((size) => Math.max(1, Math.round(size * devicePixelRatio)));
    return { type: 'image', style: { image: mapImage(map, columns, rows, palette), x, y, width, height } };
  });
  const colorStops = MAP_COLOURS.map((color, step) => ({ color, offset: step / (MAP_COLOURS.length - 1) })).filter(
    (_, step) => step % 15 === 0,
  );
  const fill = { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops } as const;
  const bar = drawing(({ x, y, width, height }) => ({ type: 'rect', shape: { x, y, width, height }, style: { fill } }));
  return [cells, { ...bar, xAxisIndex: 1, yAxisIndex: 1 }];
}

export function plotOption(plot: StudyChart, palette: Palette): EChartsOption {
  const margins = marginsOf(plot);
  const marks = marksOf(plot, palette);
  const textStyle = { color: palette.text, fontSize: 11 };
  const markSeries = marks.map(({ name, places, symbol, colour }) => ({
    ...symbols(places, symbol, colour, palette.panel),
    name,
  }));
  const markLegend = {
    top: 6,
    left: margins.left,
    padding: [4, 0],
    itemWidth: 9,
    itemHeight: 9,
    itemGap: 16,
    textStyle,
    selectedMode: false,
    data: marks.map(({ name, symbol, colour }) => ({
      name,
      icon: `path://M5 5${SYMBOLS[symbol]}`,
      itemStyle: { color: palette.panel, borderColor: colour, borderWidth: 1.6 },
    })),
  };
  const common = { animation: false, textStyle: { fontFamily: FONT } };
  const grid = { ...margins, show: true, borderColor: palette.edge, outerBoundsMode: 'none' } as const;
  const xAxis = axisOption(plot.x, TICKS, palette, 28);

  if (plot.kind === 'map') {
    const barAxis = axisOption(plot.value, TICKS, palette, margins.right - 57);
    return {
      ...common,
      grid: [grid, { ...grid, show: false, left: undefined, right: margins.right - 26, width: 12 }],
      xAxis: [xAxis, { gridIndex: 1, type: 'value', show: false }],
      yAxis: [
        axisOption(plot.y, TICKS, palette, margins.left - 28),
        { ...barAxis, gridIndex: 1, position: 'right', splitLine: { show: false } },
      ],
      legend: markLegend,
      series: [...mapSeries(plot, palette), ...markSeries],
    };
  }
  const { family = '' } = plot;
  const names = plot.names.flatMap((name) => name ?? []);
  return {
    ...common,
    grid,
    xAxis,
    yAxis: axisOption(plot.value, TICKS, palette, margins.left - 28),
    title: {
      text: shortened(family, NAME_LENGTH + 3),
      top: margins.top,
      right: 12,
      padding: 0,
      textStyle: { ...textStyle, color: palette.muted, fontWeight: 500 },
    },
    legend: [
      markLegend,
      {
        orient: 'vertical',
        align: 'right',
        top: margins.top + 22,
        right: 12,
        padding: 0,
        icon: 'rect',
        itemWidth: 14,
        itemHeight: 3,
        textStyle,
        selectedMode: false,
        data: names.map((_, line) => String(line)),
        formatter: (line) => shortened(names[Number(line)], NAME_LENGTH),
      },
    ],
    series: [...curveSeries(plot), ...markSeries],
  };
}
