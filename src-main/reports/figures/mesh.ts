// A surface plot as triangles, and where it lies.
import type { SurfacePlot } from '../../../src-core/case/result';
import type { Vector } from '../../../src-core/base/values';
import { dot } from '../../../src-core/base/vector';

/**
 * A closed mesh: a pole is one vertex, and a torus's last ring is its first. `vertices` are indices into the plot, and
 * `triangles` indices into `vertices`, anticlockwise from outside.
 */
export function meshOf({ topology, rows, columns }: SurfacePlot): { vertices: number[]; triangles: number[] } {
  const isSphere = topology === 'sphere';
  const count = isSphere ? (rows - 2) * columns + 2 : (rows - 1) * columns;
  const vertices = Array.from({ length: count }, (_, i) => (isSphere && i > 0 ? i + columns - 1 : i));
  const at = (row: number, column: number) => {
    const index = row * columns + (column % columns);
    return isSphere ? Math.min(count - 1, Math.max(0, index - columns + 1)) : index % count;
  };
  const triangles: number[] = [];
  for (let row = 0; row + 1 < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [a, b, c, d] = [at(row, column), at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)];
      if (b !== c) triangles.push(a, b, c);
      if (a !== d) triangles.push(a, c, d);
    }
  }
  return { vertices, triangles };
}

export const vectorAt = (packed: Float32Array, i: number): Vector => [
  packed[3 * i],
  packed[3 * i + 1],
  packed[3 * i + 2],
];

/** The least and the greatest of r·direction over the surfaces. */
export function reachOf(plots: SurfacePlot[], direction: Vector): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const { positions } of plots) {
    for (let i = 0; 3 * i < positions.length; i++) {
      const along = dot(vectorAt(positions, i), direction);
      [least, most] = [Math.min(least, along), Math.max(most, along)];
    }
  }
  return [least, most];
}

/** The segments in which the plane r·normal = offset cuts a surface. */
export function sectionOf(plot: SurfacePlot, normal: Vector, offset: number): Vector[][] {
  const { vertices, triangles } = meshOf(plot);
  const points = vertices.map((vertex) => vectorAt(plot.positions, vertex));
  const heights = points.map((point) => dot(point, normal) - offset);
  const segments: Vector[][] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const ends = [0, 1, 2].flatMap((corner) => {
      const [a, b] = [triangles[first + corner], triangles[first + ((corner + 1) % 3)]];
      if (heights[a] > 0 === heights[b] > 0) return [];
      const share = heights[a] / (heights[a] - heights[b]);
      return [points[a].map((part, axis) => part + share * (points[b][axis] - part)) as Vector];
    });
    if (ends.length > 0) segments.push(ends);
  }
  return segments;
}
