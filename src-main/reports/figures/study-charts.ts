// A study's curves and maps on paper.
import { bisect } from 'd3-array';
import { axisTitle, valueAt } from '../../../src-core/presentation/charts/axis';
import type { Point, Series } from '../../../src-core/presentation/charts/chart';
import type { Curves, HeatMap } from '../../../src-core/presentation/charts/study';
import { axesAround, lineFigure } from './charts';
import { BAR_WIDTH, colourBar, paint } from './colour';
import { FIGURE_WIDTH, picture, type Figure } from './svg';

const MAP = { x: 68, y: 10, width: FIGURE_WIDTH - BAR_WIDTH - 68, height: 280 };

/** What missed its tolerance is never part of a curve. */
export function curvesFigure({ title, x, value: y, lines, names }: Curves, caption: string): Figure {
  const curves = lines.map((dots, line): Series => ({
    name: names[line],
    style: x.categories && 'dots',
    points: dots.map((dot) => [dot.x, dot.state === 'converged' ? (dot.value ?? null) : null]),
  }));
  const missed = lines
    .flat()
    .flatMap(({ state, x, value }): Point[] => (state === 'unconverged' && value !== undefined ? [[x, value]] : []))
    .sort(([a], [b]) => a - b);
  const rings: Series = { name: 'Not converged', role: 'unconverged', style: 'dots', points: missed };
  const series = [...curves, rings].filter(({ points }) => points.some(([, value]) => value !== null));
  return lineFigure({ kind: 'lines', title, x, y, series, references: [] }, caption);
}

export function mapFigure({ title, x, y, xEdges, yEdges, value, lines }: HeatMap, caption: string): Figure {
  const scale = { name: axisTitle(value), low: value.range[0], high: value.range[1] };
  const cellOf = (edges: number[], place: number) => bisect(edges, place, 1, edges.length - 1) - 1;
  const bitmap = paint(2 * MAP.width, 2 * MAP.height, scale, (across, up) => {
    const dot = lines[cellOf(yEdges, valueAt(y, up))][cellOf(xEdges, valueAt(x, across))];
    return dot.state === 'converged' ? (dot.value ?? NaN) : NaN;
  });
  const content = picture(bitmap, MAP) + axesAround(MAP, x, y) + colourBar(scale, MAP.x + MAP.width, MAP.y, MAP.height);
  return { title, caption, height: MAP.height + 56, content };
}
