// Surfaces as the view draws them: a grid of vertices, `rows` in t (both ends included) by `columns` in θ (closed).
import type { SurfacePlot } from '../../../src-core/case/result';
import type { Vector } from '../../../src-core/base/values';

export type Tessellation = Pick<SurfacePlot, 'topology' | 'rows' | 'columns' | 'positions' | 'normals'>;

export interface Box {
  centre: Vector;
  half: Vector;
}

export const vertexOf = (packed: ArrayLike<number>, vertex: number): Vector => [
  packed[3 * vertex],
  packed[3 * vertex + 1],
  packed[3 * vertex + 2],
];

/** The four vertices around each cell. */
export function quadsOf({ rows, columns }: Pick<Tessellation, 'rows' | 'columns'>): number[][] {
  return Array.from({ length: (rows - 1) * columns }, (_, vertex) => {
    const next = (vertex + 1) % columns ? vertex + 1 : vertex + 1 - columns;
    return [vertex, vertex + columns, next + columns, next];
  });
}

export function trianglesOf(tessellation: Pick<Tessellation, 'rows' | 'columns'>): Uint32Array {
  const quads = quadsOf(tessellation);
  const triangles = new Uint32Array(6 * quads.length);
  quads.forEach(([a, b, c, d], quad) => triangles.set([a, b, c, a, c, d], 6 * quad));
  return triangles;
}

/** Around points packed x, y, z; the unit box if there are none. */
export function boxOf(clouds: ArrayLike<number>[]): Box {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const cloud of clouds)
    for (let i = 0; i < cloud.length; i++) {
      low[i % 3] = Math.min(low[i % 3], cloud[i]);
      high[i % 3] = Math.max(high[i % 3], cloud[i]);
    }
  if (!low.some((bound, axis) => bound < high[axis])) return { centre: [0, 0, 0], half: [1, 1, 1] };
  return {
    centre: low.map((bound, axis) => (high[axis] + bound) / 2) as Vector,
    half: low.map((bound, axis) => (high[axis] - bound) / 2) as Vector,
  };
}
