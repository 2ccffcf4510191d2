// CAD programs export a turned part with vertices only where its profile bends. Such a mesh is fitted as that profile.
import { InputError } from '../../../base/errors';
import type { Vector } from '../../../base/values';
import { mapSurface } from '../../pose';
import { add, cross, dot, normalize, scale, subtract } from '../../../base/vector';
import type { Fit } from '../fit';
import { findFeet } from '../nearest';
import { largest } from '../../../base/reals';
import { pointAt } from '../points';
import { fitProfile, type ProfilePoint } from '../profile';
import { inertiaOf, nextEdge, type Mesh } from './mesh';

/** Vertices this close in both position and radius, relative to the size, lie on one circle. */
const SAME_CIRCLE = 2e-5;
/** With a wider gap between its vertices, a circle is a polygon, and the body a prism. */
const WIDEST_GAP = (31 * Math.PI) / 180;
const MAX_CIRCLES = 200;
const MAX_VERTICES = 40_000;

interface Circle {
  place: ProfilePoint;
  angles: number[];
  neighbours: Set<Circle>;
}

/** The circles about frame[2] on which the vertices lie, if they all do. */
function circlesOf({ positions, triangles }: Mesh, centre: Vector, frame: Vector[], gap: number): Circle[] | undefined {
  const circles: Circle[] = [];
  const homes: Circle[] = [];
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    const [x, y, z] = frame.map((axis) => dot(subtract(pointAt(positions, vertex), centre), axis));
    const radius = Math.hypot(x, y) < gap ? 0 : Math.hypot(x, y);
    let home = circles.find(({ place }) => Math.hypot(place[0] - z, place[1] - radius) < gap);
    if (!home && circles.length === MAX_CIRCLES) return undefined;
    if (!home) circles.push((home = { place: [z, radius], angles: [], neighbours: new Set() }));
    home.angles.push(Math.atan2(y, x));
    homes.push(home);
  }
  triangles.forEach((from, edge) => {
    const to = triangles[nextEdge(edge)];
    if (homes[from] !== homes[to]) homes[from].neighbours.add(homes[to]);
  });
  const isRound = ({ place, angles }: Circle) =>
    place[1] === 0 ||
    angles.sort((a, b) => a - b).every((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle < WIDEST_GAP);
  return circles.every((circle) => isRound(circle) && circle.neighbours.size <= 2) ? circles : undefined;
}

/** The circles in order; a flat end that has no vertex on the axis is led there. */
function profileOf(circles: Circle[]): ProfilePoint[] {
  const end = circles.find(({ neighbours }) => neighbours.size < 2);
  const path = new Set([end ?? circles[0]]);
  for (const { neighbours } of path) path.add([...neighbours].find((next) => !path.has(next)) ?? [...path][0]);
  const points = [...path].map(({ place }) => place);
  const [first, last] = [points[0], points[points.length - 1]];
  return end ? [[first[0], 0], ...points, [last[0], 0]] : [...points, first];
}

/** The fit of a turned part's profile, if the mesh is one and has edges or straight runs that meet at an angle. */
export function asLathe(mesh: Mesh, size: number, creased: boolean, fitTolerance?: number): Fit | undefined {
  if (mesh.positions.length > 3 * MAX_VERTICES) return undefined;
  const { centroid, axes } = inertiaOf(mesh);
  const gap = SAME_CIRCLE * size;
  const centre = centroid.map((x) => (Math.abs(x) < 0.05 * gap ? 0 : x)) as Vector;
  const coordinateAxes = [2, 0, 1].map((i) => [0, 0, 0].with(i, 1) as Vector);
  for (const axis of [...coordinateAxes, ...axes]) {
    const across = normalize(cross(Math.abs(axis[1]) < 0.7 ? [0, 1, 0] : [0, 0, 1], axis));
    const frame = [across, cross(axis, across), axis];
    const circles = circlesOf(mesh, centre, frame, gap);
    if (!circles) continue;
    const points = profileOf(circles);
    const place = ([radius, , z]: Vector) => add(centre, add(scale(across, radius), scale(axis, z)));
    try {
      const upright = fitProfile(points, fitTolerance, place);
      if (!creased && upright.corners === 0) return undefined;
      const surface = mapSurface(upright.surface, frame, centre);
      const { distances } = findFeet(surface, mesh.positions);
      return {
        ...upright,
        surface,
        data: mesh.positions,
        distances,
        error: Math.max(upright.error, largest(distances)),
      };
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
  return undefined;
}
