// A fitted surface that is one of revolution but for the fit's own error is made exactly so.
import { InputError } from '../../../base/errors';
import type { Vector } from '../../../base/values';
import { closestPoint } from '../../closest-point';
import { surfaceMeasures } from '../../measures';
import { mapSurface } from '../../pose';
import { pointOnRing, ringAt, type Surface } from '../../surface';
import { add, cross, dot, norm, normalize, scale, subtract } from '../../../base/vector';
import { findFeet, gridPoints, rowsOf } from '../nearest';
import { largest } from '../../../base/reals';
import { fitProfile, type ProfilePoint } from '../profile';
import { distinctAxis, inertiaOf, type Mesh } from './mesh';
import type { Candidate } from './search';

const COLUMNS = 64;

function gridMesh(surface: Surface): Mesh {
  const closed = surface.topology === 'torus';
  const rows = closed ? rowsOf(surface, 96) : [0, ...rowsOf(surface, 96), Math.PI];
  const triangles: number[] = [];
  const at = (row: number, column: number) => (row % rows.length) * COLUMNS + (column % COLUMNS);
  for (let i = 0; i < rows.length - (closed ? 0 : 1); i++)
    for (let j = 0; j < COLUMNS; j++)
      triangles.push(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1));
  return { positions: gridPoints(surface, rows, COLUMNS), triangles: Int32Array.from(triangles) };
}

function meridianOf(surface: Surface, centre: Vector, axis: Vector): ProfilePoint[] {
  const flatten = (point: Vector): ProfilePoint => {
    const offset = subtract(point, centre);
    return [dot(offset, axis), norm(cross(offset, axis))];
  };
  const pointOf = (t: number, theta = 0) => pointOnRing(ringAt(surface, t), theta);
  const line = rowsOf(surface, 200).map((t) => flatten(pointOf(t)));
  if (surface.topology === 'torus') {
    const ring = Array.from({ length: 200 }, (_, j) => flatten(pointOf(0, (Math.PI * j) / 100)));
    const spread = (path: ProfilePoint[]) => largest(path.map(([z, r]) => Math.hypot(z - path[0][0], r - path[0][1])));
    return spread(ring) > spread(line) ? ring : line;
  }
  // The poles may lie a little off the axis: the line is cut short of them, and led to where the axis leaves the body.
  const [first, last] = [0, Math.PI].map((t) => {
    const pole = flatten(pointOf(t));
    let z = pole[0];
    for (let step = 0; step < 4; step++) [z] = flatten(closestPoint(surface, add(centre, scale(axis, z))).point);
    return { apex: [z, 0] as ProfilePoint, clear: ([, r]: ProfilePoint) => r > 1.5 * pole[1] };
  });
  return [first.apex, ...line.slice(line.findIndex(first.clear), line.findLastIndex(last.clear) + 1), last.apex];
}

/** The surface of revolution that lies within `allowed` of the points, if there is one. */
export function asRevolution(
  surface: Surface,
  points: Float64Array,
  size: number,
  allowed: number,
): Candidate | undefined {
  const inertia = inertiaOf(gridMesh(surface));
  const [top, bottom] = [0, Math.PI].map((t) => pointOnRing(ringAt(surface, t), 0));
  const round = surface.topology === 'sphere' && inertia.spreads[2] < 1.02 * inertia.spreads[0];
  const own = distinctAxis(inertia, 0.02) ?? (round ? normalize(subtract(top, bottom)) : undefined);
  if (!own) return undefined;
  const { centroid } = surfaceMeasures(surface);
  let upright: Surface;
  try {
    upright = fitProfile(meridianOf(surface, centroid, own), (0.3 * allowed) / size).surface;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  // A coordinate axis is preferred, for then bodies on one axis share it exactly.
  const nearest = own.map((x) => (Math.abs(x) === largest(own) ? Math.sign(x) : 0)) as Vector;
  const centre = centroid.map((x) => (Math.abs(x) < 0.05 * allowed ? 0 : x)) as Vector;
  for (const axis of norm(nearest) === 1 ? [nearest, own] : [own]) {
    const across = normalize(cross(Math.abs(axis[1]) < 0.7 ? [0, 1, 0] : [0, 0, 1], axis));
    const placed = mapSurface(upright, [across, cross(axis, across), axis], centre);
    const probes = points.filter((_, at) => Math.floor(at / 3) % 16 === 0);
    if (largest(findFeet(placed, probes).distances) > allowed) continue;
    const { distances, feet } = findFeet(placed, points);
    if (largest(distances) <= allowed) return { surface: placed, distances, feet, error: largest(distances) };
  }
  return undefined;
}
