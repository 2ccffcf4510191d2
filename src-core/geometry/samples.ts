import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { Frame, NORMAL, R, R_H, R_HH, R_T, R_TT } from './frame';
import { parameterLength, type Surface } from './surface';

/** Radians that the normal or a tangent may turn from one sample to the next. */
export const MAX_TURN = 0.4;
const MAX_ROWS = 768;
const MAX_COLUMNS = 384;
const MAX_SAMPLES = 24_000;

/** A grid on which a surface is nearly flat from cell to cell. Samples lie at the cells' centres, row after row. */
export interface Samples {
  /** Edges of the cells, and their centres. */
  tEdges: number[];
  thetaEdges: number[];
  ts: number[];
  thetas: number[];
  /** x, y, z a sample. */
  points: Float64Array;
  normals: Float64Array;
  /** |r_t × r_θ| */
  jacobians: Float64Array;
  /** No point of a sample's cell is farther from it than this. */
  reaches: Float64Array;
}

const centres = (edges: number[]): number[] => edges.slice(1).map((edge, i) => (edge + edges[i]) / 2);

const evenEdges = (length: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => (length * i) / count);

/** Halves the cells that turn too far, the worst first, up to `limit` cells. */
function refine(edges: number[], turns: Float64Array, limit: number): number[] {
  const worst = centres(edges)
    .map((centre, cell) => ({ centre, turn: turns[cell] }))
    .filter(({ turn }) => turn > MAX_TURN)
    .sort((a, b) => b.turn - a.turn)
    .slice(0, Math.max(0, limit + 1 - edges.length));
  return [...edges, ...worst.map(({ centre }) => centre)].sort((a, b) => a - b);
}

function sampleCells(frame: Frame, tEdges: number[], thetaEdges: number[]) {
  const [ts, thetas] = [centres(tEdges), centres(thetaEdges)];
  const [rows, columns] = [ts.length, thetas.length];
  const points = new Float64Array(3 * rows * columns);
  const normals = new Float64Array(3 * rows * columns);
  const jacobians = new Float64Array(rows * columns);
  const reaches = new Float64Array(rows * columns);
  const rowTurns = new Float64Array(rows);
  const columnTurns = new Float64Array(columns);
  for (let row = 0, at = 0; row < rows; row++) {
    frame.ring(ts[row]);
    const height = tEdges[row + 1] - tEdges[row];
    for (let column = 0; column < columns; column++, at++) {
      const { values } = frame.at(thetas[column]);
      jacobians[at] = frame.jacobian;
      const width = thetaEdges[column + 1] - thetaEdges[column];
      for (let axis = 0; axis < 3; axis++) {
        points[3 * at + axis] = values[R + axis];
        normals[3 * at + axis] = values[NORMAL + axis];
      }
      const along = Math.sqrt(frame.dot(R_T, R_T));
      const around = Math.sqrt(frame.dot(R_H, R_H));
      reaches[at] = 0.65 * (along * height + around * width);
      // |r''| / |r'| also sees a sharp bend from afar, where the curve slows down towards it.
      rowTurns[row] = Math.max(rowTurns[row], (height * Math.sqrt(frame.dot(R_TT, R_TT))) / along || 0);
      columnTurns[column] = Math.max(columnTurns[column], (width * Math.sqrt(frame.dot(R_HH, R_HH))) / around || 0);
    }
  }
  return { samples: { tEdges, thetaEdges, ts, thetas, points, normals, jacobians, reaches }, rowTurns, columnTurns };
}

export const surfaceSamples = memoize((surface: Surface): Samples => {
  const frame = new Frame(surface);
  const length = parameterLength(surface);
  // Every piece gets its share of rows, so that none of its features falls between two.
  const { breaks } = surface;
  const share = Math.max(1, Math.min(8, Math.floor(MAX_ROWS / 4 / (breaks.length - 1))));
  let tEdges = [0];
  for (let piece = 0; piece + 1 < breaks.length; piece++) {
    const span = breaks[piece + 1] - breaks[piece];
    const count = Math.max(share, Math.ceil((16 * span) / length));
    for (let row = 1; row <= count; row++) tEdges.push(breaks[piece] + (span * row) / count);
  }
  let thetaEdges = evenEdges(2 * Math.PI, Math.min(MAX_COLUMNS, Math.max(16, 4 * Math.ceil(surface.modes / 2))));
  for (let pass = 0; ; pass++) {
    const { samples, rowTurns, columnTurns } = sampleCells(frame, tEdges, thetaEdges);
    const growth = Math.sqrt(MAX_SAMPLES / samples.reaches.length);
    tEdges = refine(tEdges, rowTurns, Math.min(MAX_ROWS, growth * rowTurns.length));
    thetaEdges = refine(thetaEdges, columnTurns, Math.min(MAX_COLUMNS, growth * columnTurns.length));
    const settled = tEdges.length === samples.tEdges.length && thetaEdges.length === samples.thetaEdges.length;
    if (settled || pass === 10) return samples;
  }
});

/** Whether none of the eight samples round `sample` has a lower value. */
export function isLocalMinimum(surface: Surface, samples: Samples, sample: number, value: (sample: number) => number) {
  const [rows, columns] = [samples.ts.length, samples.thetas.length];
  const row = Math.floor(sample / columns);
  const own = value(sample);
  for (let i = row - 1; i <= row + 1; i++) {
    if (surface.topology === 'sphere' && (i < 0 || i === rows)) continue;
    for (let j = -1; j <= 1; j++)
      if (value(((i + rows) % rows) * columns + ((sample + columns + j) % columns)) < own) return false;
  }
  return true;
}

export function sampleParameters({ ts, thetas }: Samples, sample: number): { t: number; theta: number } {
  return { t: ts[Math.floor(sample / thetas.length)], theta: thetas[sample % thetas.length] };
}

export function samplePoint({ points }: Samples, sample: number): Vector {
  return [points[3 * sample], points[3 * sample + 1], points[3 * sample + 2]];
}

/** The function that gives a sample's squared distance from `point`. */
export const squaredDistanceFrom =
  ({ points }: Samples, point: Vector) =>
  (sample: number): number => {
    const x = points[3 * sample] - point[0];
    const y = points[3 * sample + 1] - point[1];
    const z = points[3 * sample + 2] - point[2];
    return x * x + y * y + z * z;
  };
