import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { surfaceSamples } from './samples';
import type { Surface } from './surface';

const LEAF_SAMPLES = 8;

/** A box round a block of a surface's samples. */
export interface SampleNode {
  low: Vector;
  high: Vector;
  /** The largest reach of its samples: the surface stays within this of the box. */
  reach: number;
  /** A leaf has samples, any other node two children. */
  samples: number[];
  children: SampleNode[];
}

export const sampleTree = memoize((surface: Surface): SampleNode => {
  const { ts, thetas, points, reaches } = surfaceSamples(surface);
  const columns = thetas.length;
  const gap = (a: number, b: number) =>
    Math.hypot(
      points[3 * a] - points[3 * b],
      points[3 * a + 1] - points[3 * b + 1],
      points[3 * a + 2] - points[3 * b + 2],
    );

  const build = (top: number, bottom: number, left: number, right: number): SampleNode => {
    const low: Vector = [Infinity, Infinity, Infinity];
    const high: Vector = [-Infinity, -Infinity, -Infinity];
    const node: SampleNode = { low, high, reach: 0, samples: [], children: [] };
    const include = (coordinates: ArrayLike<number>, at: number, reach: number) => {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], coordinates[at + axis]);
        high[axis] = Math.max(high[axis], coordinates[at + axis]);
      }
      node.reach = Math.max(node.reach, reach);
    };
    if ((bottom - top) * (right - left) <= LEAF_SAMPLES) {
      for (let row = top; row < bottom; row++)
        for (let sample = row * columns + left; sample < row * columns + right; sample++) {
          node.samples.push(sample);
          include(points, 3 * sample, reaches[sample]);
        }
      return node;
    }
    const row = (top + bottom) >> 1;
    const column = (left + right) >> 1;
    const centre = row * columns + column;
    const taller = gap(centre, top * columns + column) > gap(centre, row * columns + left);
    node.children =
      taller || column === left
        ? [build(top, row, left, right), build(row, bottom, left, right)]
        : [build(top, bottom, left, column), build(top, bottom, column, right)];
    for (const child of node.children) {
      include(child.low, 0, child.reach);
      include(child.high, 0, child.reach);
    }
    return node;
  };
  return build(0, ts.length, 0, columns);
});

export function squaredDistanceToBox({ low, high }: SampleNode, point: Vector): number {
  const x = Math.max(low[0] - point[0], 0, point[0] - high[0]);
  const y = Math.max(low[1] - point[1], 0, point[1] - high[1]);
  const z = Math.max(low[2] - point[2], 0, point[2] - high[2]);
  return x * x + y * y + z * z;
}
