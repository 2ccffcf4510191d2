// The simplest surface is tried first: many meshes are spheres or ellipsoids, and those can be had exactly.
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import type { Vector } from '../../../base/values';
import { orientOutward } from '../../measures';
import { mapSurface } from '../../pose';
import { ellipsoidSurface } from '../../round-shapes';
import { add, cross, dot, norm, scale, subtract } from '../../../base/vector';
import { findFeet } from '../nearest';
import { largest } from '../../../base/reals';
import { pointAt } from '../points';
import { inertiaOf, type Mesh } from './mesh';
import type { Candidate } from './search';

const COORDINATE_AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The ellipsoid that lies within `allowed` of every vertex, if there is one. */
export function asEllipsoid(mesh: Mesh, size: number, allowed: number): Candidate | undefined {
  const count = mesh.positions.length / 3;
  const { centroid, spreads } = inertiaOf(mesh);
  // p·Ap - 2 b·p = 1 by least squares, with p from the centroid in sizes
  const terms = Array.from({ length: count }, (_, i) => {
    const [x, y, z] = scale(subtract(pointAt(mesh.positions, i), centroid), 1 / size);
    return [x * x, y * y, z * z, 2 * y * z, 2 * z * x, 2 * x * y, -2 * x, -2 * y, -2 * z];
  });
  const design = new Matrix(terms);
  const [xx, yy, zz, yz, zx, xy, ...b] = solve(
    design.transpose().mmul(design),
    Matrix.columnVector(design.sum('column')),
    true,
  ).to1DArray();
  if (!Number.isFinite(xx + yy + zz + yz + zx + xy)) return undefined;
  const form = [
    [xx, xy, zx],
    [xy, yy, yz],
    [zx, yz, zz],
  ];
  const { realEigenvalues: values, eigenvectorMatrix } = new EigenvalueDecomposition(form, { assumeSymmetric: true });
  let axes = [0, 1, 2].map((i) => eigenvectorMatrix.getColumn(i) as Vector);
  const offset = axes.reduce((sum, axis, i) => add(sum, scale(axis, dot(axis, b as Vector) / values[i])), [0, 0, 0]);
  const level = 1 + dot(offset, b as Vector);
  let semiAxes = values.map((value) => size * Math.sqrt(level / value));
  // The vertices of a cylinder or a cone lie on an ellipsoid too, but the body does not fill it.
  if (!semiAxes.every((length, i) => Math.abs((Math.sqrt(5) * spreads[2 - i]) / length - 1) < 0.08)) return undefined;

  // What differs by less than the data can show is made equal, and what lies along the coordinate axes, exactly so.
  const slight = allowed / 4;
  if (2 * largest([yz, zx, xy]) * semiAxes[0] ** 3 < slight * size * size) {
    axes = COORDINATE_AXES;
    semiAxes = [xx, yy, zz].map((value) => size * Math.sqrt(level / value));
  }
  const even = semiAxes.map((length) => {
    const alike = semiAxes.filter((other) => Math.abs(other - length) < slight);
    return alike.reduce((sum, other) => sum + other) / alike.length;
  }) as Vector;
  const centre = add(centroid, scale(offset, size)).map((x) => (Math.abs(x) < slight / 4 ? 0 : x)) as Vector;
  const frame = [axes[0], axes[1], cross(axes[0], axes[1])];
  const surface = orientOutward(mapSurface(ellipsoidSurface(even), frame, centre));
  for (let i = 0; i < count; i++) {
    const place = subtract(pointAt(mesh.positions, i), centre);
    const stretched = frame.map((axis, k) => dot(place, axis) / even[k]) as Vector;
    if (Math.abs(norm(stretched) - 1) * Math.min(...even) > allowed) return undefined;
  }
  const { distances, feet } = findFeet(surface, mesh.positions);
  return largest(distances) <= allowed ? { surface, distances, feet, error: largest(distances) } : undefined;
}
