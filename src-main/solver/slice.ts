import type { SliceRequest } from '../service/api';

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
