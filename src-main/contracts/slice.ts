// A plane of points in the field.
import type { Vector } from '../../src-core/base/values';

/** Points origin + u·column/(columns - 1) + v·row/(rows - 1), in metres; the column varies fastest. */
export interface SliceRequest {
  origin: Vector;
  u: Vector;
  v: Vector;
  columns: number;
  rows: number;
}

/** Pressures as re, im pairs; NaN where there is no fluid. */
export interface Slice {
  total: Float32Array;
  scattered: Float32Array;
}

/** The slice's points, packed x, y, z; the column varies fastest. */
export function slicePoints({ origin, u, v, columns, rows }: SliceRequest): Float64Array {
  const points = new Float64Array(3 * columns * rows);
  for (let row = 0, index = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      for (let axis = 0; axis < 3; axis++) {
        points[index++] = origin[axis] + (u[axis] * column) / (columns - 1) + (v[axis] * row) / (rows - 1);
      }
    }
  }
  return points;
}
