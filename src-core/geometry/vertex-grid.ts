import { cross, normalize } from '../base/vector';
import { parameterLength, pointOnRing, ringAt, type Surface } from './surface';

/** A surface to draw: `rows` of vertices, both ends included, by `columns`, which close up. A cell is two triangles. */
export interface VertexGrid {
  topology: Surface['topology'];
  rows: number;
  columns: number;
  /** x, y, z a vertex. */
  positions: Float32Array;
  normals: Float32Array;
}

/** The normal at a pole is taken this far from it, where the ring has not yet shrunk to a point. */
const POLE_MARGIN = 1e-4;

/** At least `detail` cells each way, and more for an intricate surface. */
export function vertexGrid(surface: Surface, detail: number): VertexGrid {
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
