import { EigenvalueDecomposition } from 'ml-matrix';
import type { Vector } from '../../../base/values';
import { add, cross, dot, scale, subtract } from '../../../base/vector';
import { pointAt } from '../points';

/** Half-edge h runs from corner h of `triangles` to the next corner of the same triangle. */
export interface Mesh {
  /** x, y, z of each vertex. */
  positions: Float64Array;
  /** Three vertices each. */
  triangles: Int32Array;
}

export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

export const vertexGap = (positions: ArrayLike<number>, a: number, b: number): number =>
  Math.sqrt(
    (positions[3 * a] - positions[3 * b]) ** 2 +
      (positions[3 * a + 1] - positions[3 * b + 1]) ** 2 +
      (positions[3 * a + 2] - positions[3 * b + 2]) ** 2,
  );

/** Writes (b - a) × (c - a) to `out` from index `at`, and returns its length: twice the triangle's area. */
export function areaVector(p: Float64Array, a: number, b: number, c: number, out: Float64Array, at = 0): number {
  const ux = p[3 * b] - p[3 * a];
  const uy = p[3 * b + 1] - p[3 * a + 1];
  const uz = p[3 * b + 2] - p[3 * a + 2];
  const vx = p[3 * c] - p[3 * a];
  const vy = p[3 * c + 1] - p[3 * a + 1];
  const vz = p[3 * c + 2] - p[3 * a + 2];
  out[at] = uy * vz - uz * vy;
  out[at + 1] = uz * vx - ux * vz;
  out[at + 2] = ux * vy - uy * vx;
  return Math.sqrt(out[at] ** 2 + out[at + 1] ** 2 + out[at + 2] ** 2);
}

export function normalizeAll(vectors: Float64Array): Float64Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  }
  return vectors;
}

/** Unit normals, weighted by squared area: the long flat triangles of a CAD export then decide over their fillets. */
export function vertexNormals({ positions, triangles }: Mesh): Float64Array {
  const normals = new Float64Array(positions.length);
  const face = new Float64Array(3);
  for (let at = 0; at < triangles.length; at += 3) {
    const area = areaVector(positions, triangles[at], triangles[at + 1], triangles[at + 2], face);
    for (let corner = at; corner < at + 3; corner++)
      for (let axis = 0; axis < 3; axis++) normals[3 * triangles[corner] + axis] += area * face[axis];
  }
  return normalizeAll(normals);
}

/** The mesh without its unused vertices, and each old vertex's new number, or -1. */
export function compact({ positions, triangles }: Mesh, numbers = new Int32Array(positions.length / 3).fill(-1)) {
  const kept = new Float64Array(Math.min(positions.length, 3 * triangles.length));
  let count = 0;
  const renumbered = triangles.map((vertex) => {
    if (numbers[vertex] < 0) {
      for (let axis = 0; axis < 3; axis++) kept[3 * count + axis] = positions[3 * vertex + axis];
      numbers[vertex] = count++;
    }
    return numbers[vertex];
  });
  return { mesh: { positions: kept.slice(0, 3 * count), triangles: renumbered }, numbers };
}

export interface Inertia {
  centroid: Vector;
  /** Principal axes, and the root mean square reach of the volume along each, rising. */
  axes: Vector[];
  spreads: number[];
}

export function inertiaOf({ positions, triangles }: Mesh): Inertia {
  const origin = pointAt(positions, triangles[0]);
  const second = [0, 1, 2].map(() => [0, 0, 0]);
  let [volume, first]: [number, Vector] = [0, [0, 0, 0]];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => subtract(pointAt(positions, triangles[at + corner]), origin));
    const [part, sum] = [dot(a, cross(b, c)) / 6, add(a, add(b, c))];
    volume += part;
    first = add(first, scale(sum, part / 4));
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++)
        second[i][j] += (part / 20) * (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + sum[i] * sum[j]);
  }
  const mean = scale(first, 1 / volume);
  const covariance = second.map((row, i) => row.map((value, j) => value / volume - mean[i] * mean[j]));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
  return {
    centroid: add(origin, mean),
    axes: [0, 1, 2].map((i) => eigenvectorMatrix.getColumn(i) as Vector),
    spreads: realEigenvalues.map((value) => Math.sqrt(Math.abs(value))),
  };
}

/** The principal axis about which the body could be one of revolution, if there is just one. */
export function distinctAxis({ axes, spreads }: Inertia, within: number): Vector | undefined {
  const [lower, upper] = [spreads[1] / spreads[0] - 1, spreads[2] / spreads[1] - 1];
  if (Math.min(lower, upper) > within || Math.max(lower, upper) < Math.max(1e-4, 3 * Math.min(lower, upper)))
    return undefined;
  return axes[lower < upper ? 2 : 0];
}
