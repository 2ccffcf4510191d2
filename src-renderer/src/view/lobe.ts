// The far field as a surface whose distance from the centre grows with the level.
import type { Vector } from '../../../src-core/base/values';
import { cross, norm, scale, subtract } from '../../../src-core/base/vector';
import { partOf, type ColourScale } from './colours';
import { vertexOf, type Tessellation } from './tessellation';

export interface Lobe {
  rows: number;
  columns: number;
  directions: Float64Array;
  /** |f| and 0 for each direction: its phase turns too fast to be interpolated. */
  values: Float32Array;
}

/** Finer for a larger scene, whose side lobes are narrower. Over a ground, the upper half only. */
export function lobeDirections(wavelengths: number, overGround: boolean): Omit<Lobe, 'values'> {
  const columns = 4 * Math.round(Math.min(60, 30 + 6 * wavelengths));
  const rows = columns / (overGround ? 4 : 2) + 1;
  const directions = new Float64Array(3 * rows * columns);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const [polar, azimuth] = [(2 * Math.PI * row) / columns, (2 * Math.PI * column) / columns];
      const z = overGround ? Math.max(0, Math.cos(polar)) : Math.cos(polar);
      directions.set(
        [Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), z],
        3 * (row * columns + column),
      );
    }
  return { rows, columns, directions };
}

/** The radius is 1 at the top of the scale and nearly 0 at its foot. */
export function lobeTessellation(
  { rows, columns, directions, values }: Lobe,
  { low, high, quantity }: ColourScale,
): Tessellation {
  const positions = Float32Array.from(directions, (part, i) => {
    const level = partOf(values[2 * Math.floor(i / 3)], 0, 'level', quantity.reference);
    return part * Math.max(0.01, (level - low) / (high - low) || 0);
  });
  const at = (row: number, column: number): Vector =>
    vertexOf(positions, Math.max(0, Math.min(rows - 1, row)) * columns + ((column + columns) % columns));
  const normals = new Float32Array(positions.length);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const vertex = row * columns + column;
      const normal = cross(
        subtract(at(row + 1, column), at(row - 1, column)),
        subtract(at(row, column + 1), at(row, column - 1)),
      );
      normals.set(norm(normal) > 1e-12 ? scale(normal, 1 / norm(normal)) : vertexOf(directions, vertex), 3 * vertex);
    }
  return { topology: 'sphere', rows, columns, positions, normals };
}
