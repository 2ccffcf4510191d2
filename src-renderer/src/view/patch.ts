// Surfaces as the view draws them: a grid of vertices, `rows` in t (both ends included) by `columns` in θ (closed).
import type { SurfacePlot } from '../../../src-core/case/result';
import type { Vector } from '../../../src-core/base/values';
import { parameterLength, pointOnRing, ringAt, type Surface } from '../../../src-core/geometry/surface';
import { cross, normalize } from '../../../src-core/base/vector';

export type Patch = Pick<SurfacePlot, 'topology' | 'rows' | 'columns' | 'positions' | 'normals'>;

export interface Box {
  centre: Vector;
  half: Vector;
}

/** The normal at a pole is taken this far from it, where the ring has not yet shrunk to a point. */
const POLE_MARGIN = 1e-4;

export const vertexOf = (packed: ArrayLike<number>, vertex: number): Vector => [
  packed[3 * vertex],
  packed[3 * vertex + 1],
  packed[3 * vertex + 2],
];

/** At least `detail` cells each way, and more for an intricate surface. */
export function sampleSurface(surface: Surface, detail: number): Patch {
  const columns = Math.min(3 * detail, Math.max(1.5 * detail, 4 * surface.modes));
  const rows = Math.min(3 * detail, Math.max(detail, 2 * surface.terms * (surface.breaks.length - 1))) + 1;
  const length = parameterLength(surface);
  const positions = new Float32Array(3 * rows * columns);
  const normals = new Float32Array(positions.length);
  for (let row = 0; row < rows; row++) {
    const t = (length * row) / (rows - 1);
    const inner = Math.min(length - POLE_MARGIN, Math.max(POLE_MARGIN, t));
    const [ring, innerRing, slope] = [ringAt(surface, t), ringAt(surface, inner), ringAt(surface, inner, 1)];
    for (let column = 0; column < columns; column++) {
      const theta = (2 * Math.PI * column) / columns;
      const at = 3 * (row * columns + column);
      positions.set(pointOnRing(ring, theta), at);
      normals.set(normalize(cross(pointOnRing(slope, theta), pointOnRing(innerRing, theta, 1))), at);
    }
  }
  return { topology: surface.topology, rows, columns, positions, normals };
}

/** The four vertices around each cell. */
export function quadsOf({ rows, columns }: Pick<Patch, 'rows' | 'columns'>): number[][] {
  return Array.from({ length: (rows - 1) * columns }, (_, vertex) => {
    const next = (vertex + 1) % columns ? vertex + 1 : vertex + 1 - columns;
    return [vertex, vertex + columns, next + columns, next];
  });
}

export function trianglesOf(patch: Pick<Patch, 'rows' | 'columns'>): Uint32Array {
  const quads = quadsOf(patch);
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
