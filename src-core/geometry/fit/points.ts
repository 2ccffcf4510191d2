// Points packed as x, y, z, x, y, z, …
import type { Vector } from '../../base/values';

export const pointAt = (points: ArrayLike<number>, index: number): Vector => [
  points[3 * index],
  points[3 * index + 1],
  points[3 * index + 2],
];

export function joinPoints(parts: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** A body's size, to which `fitTolerance` refers: the distance between two of its points that lie farthest apart. */
export function sizeOf(points: ArrayLike<number>): number {
  let square = 0;
  for (let sweep = 0, from = 0; sweep < 3; sweep++) {
    const [x, y, z] = pointAt(points, from);
    for (let i = 0; 3 * i < points.length; i++) {
      const next = (points[3 * i] - x) ** 2 + (points[3 * i + 1] - y) ** 2 + (points[3 * i + 2] - z) ** 2;
      if (next > square) [square, from] = [next, i];
    }
  }
  return Math.sqrt(square);
}

export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted.length > 0 ? sorted[Math.floor(share * (sorted.length - 1))] : 0;
}
