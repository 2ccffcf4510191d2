// Meshes on a grid in t and θ. Typed, since the benchmarks use them too.
import type { Mesh } from '../../src-core/geometry/fit/mesh/mesh';

type Point = (t: number, theta: number) => number[];

const { sin, cos, PI } = Math;

/** A small seeded generator, uniform on [0, 1). */
export function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** point(t, θ) on a grid from pole to pole, or round a tube; `jitter` moves the vertices along the surface. */
export function gridMesh(point: Point, rows: number, columns: number, { tube = false, jitter = 0 } = {}): Mesh {
  const random = seeded(7);
  const positions = [];
  const triangles = [];
  const shift = () => jitter * (random() - 0.5);
  for (let i = tube ? 0 : 1; i < rows; i++)
    for (let j = 0; j < columns; j++)
      positions.push(...point(((tube ? 2 : 1) * PI * (i + shift())) / rows, (2 * PI * (j + shift())) / columns));
  const top = positions.length / 3;
  if (!tube) positions.push(...point(0, 0), ...point(PI, 0));
  const at = (i: number, j: number) =>
    tube
      ? (i % rows) * columns + (j % columns)
      : i === 0
        ? top
        : i === rows
          ? top + 1
          : (i - 1) * columns + (j % columns);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) {
      if (tube || i < rows - 1) triangles.push(at(i, j), at(i + 1, j), at(i + 1, j + 1));
      if (tube || i > 0) triangles.push(at(i, j), at(i + 1, j + 1), at(i, j + 1));
    }
  return { positions: Float64Array.from(positions), triangles: Int32Array.from(triangles) };
}

export const ellipsoid =
  (a: number, b: number, c: number): Point =>
  (t, theta) => [a * sin(t) * cos(theta), b * sin(t) * sin(theta), c * cos(t)];

export function withMixedWinding({ positions, triangles }: Mesh): Mesh {
  const random = seeded(3);
  const mixed = triangles.slice();
  for (let at = 0; at < mixed.length; at += 3) if (random() < 0.5) mixed.subarray(at, at + 2).reverse();
  return { positions, triangles: mixed };
}

export function binaryStl({ positions, triangles }: Mesh): Buffer {
  const bytes = Buffer.alloc(84 + (50 * triangles.length) / 3);
  bytes.write('solid, though binary');
  bytes.writeUInt32LE(triangles.length / 3, 80);
  triangles.forEach((vertex, at) => {
    for (let axis = 0; axis < 3; axis++)
      bytes.writeFloatLE(positions[3 * vertex + axis], 96 + 50 * Math.floor(at / 3) + 12 * (at % 3) + 4 * axis);
  });
  return bytes;
}
