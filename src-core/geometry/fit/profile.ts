// Bodies of revolution about z, from a table of axial position and radius.
import { InputError } from '../../base/errors';
import type { DataPlace } from '../../base/codes/fit';
import type { Vector } from '../../base/values';
import { judgeBetween } from './between';
import { angleBetween, heading, noiseOf, thin } from './curve';
import { askedTip } from './ends';
import { checkTolerance, FINEST_DEFAULT, measureFit, type Fit, type Judging } from './fit';
import { largest } from '../../base/reals';
import { sizeOf } from './points';
import { readRows, SHARP_TURN } from './reading';
import { ellipseRing, ringDistance, type Ring } from './rings';
import { causeOfMiss, cornerNotes, distinctSections, fitStations } from './stations';

export type ProfilePoint = [axial: number, radius: number];

const DEGREE = Math.PI / 180;
/** A turn over the first is an edge; so is one over the second that stands alone. */
const EDGE_TURNS = [SHARP_TURN, 25 * DEGREE];
/** Of the tip that replaces a point, relative to the size. */
const TIP_RADIUS = 2e-3;
/** In a table shorter than this, what looks like noise is mostly shape between the rows. */
const SHORT_TABLE = { rows: 40, tolerance: 1e-4 };

export const circleAt = ([z, radius]: ProfilePoint): Ring => ellipseRing([0, 0, z], [radius, 0, 0], [0, radius, 0]);
const onProfile = (point: Vector): DataPlace => ({ point, isOnProfile: true });
const placeOf = (ring: Ring): DataPlace => onProfile([ring[3], 0, ring[2]]);

/** The rings at which the profile has an edge, with its angle. Turns are measured over `reach`, clear of the noise. */
function findEdges(rings: Ring[], closed: boolean, reach: number): Map<Ring, number> {
  const count = rings.length;
  const neighbour = (i: number, side: number): number | undefined => {
    for (let step = 1; step < Math.min(count, 2000); step++) {
      const j = closed ? (i + side * step + count) % count : i + side * step;
      if (!rings[j]) break;
      if (ringDistance(rings[i], rings[j]) > reach) return j;
    }
    return undefined;
  };
  const around = rings.map((_, i) => [neighbour(i, -1), neighbour(i, 1)]);
  const turns = around.map(([a, b], i) =>
    a === undefined || b === undefined ? NaN : angleBetween(heading(rings[a], rings[i]), heading(rings[i], rings[b])),
  );
  const edges = new Map<Ring, number>();
  turns.forEach((turn, i) => {
    const alone = around[i].every((j) => j !== undefined && turns[j] < turn / 4);
    const peak = [-1, 1].every((side) => {
      const j = (i + side + count) % count;
      return ringDistance(rings[i], rings[j]) > reach || !(turns[j] > turn);
    });
    if (peak && turn > EDGE_TURNS[alone ? 1 : 0]) edges.set(rings[i], turn);
  });
  return edges;
}

function refuseCrossing(rings: Ring[], closed: boolean): void {
  const side = (a: Ring, b: Ring, c: Ring) => (b[2] - a[2]) * (c[3] - a[3]) - (b[3] - a[3]) * (c[2] - a[2]);
  const path = closed ? [...rings, rings[0]] : rings;
  for (let i = 1; i < path.length; i++)
    for (let j = i + 2; j < path.length; j++) {
      const a = path[i - 1];
      const b = path[i];
      const c = path[j - 1];
      const d = path[j];
      if (Math.max(a[2], b[2]) < Math.min(c[2], d[2]) || Math.min(a[2], b[2]) > Math.max(c[2], d[2])) continue;
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0)
        throw new InputError({ code: 'profile-crosses-itself', ...placeOf(b) });
    }
}

/** Radii without their sign; a few that dip below the axis by no more than noise lie on it. */
function upperHalf(points: ProfilePoint[]): ProfilePoint[] {
  const sign = points.reduce((sum, [, radius]) => sum + radius, 0) < 0 ? -1 : 1;
  const widest = largest(points.map(([, radius]) => radius));
  const below = points.find(([, radius]) => sign * radius < -0.02 * widest);
  if (below) throw new InputError({ code: 'profile-changes-sign', axial: below[0], radius: below[1] });
  return points.map(([z, radius]) => [z, Math.max(0, sign * radius)]);
}

/** A profile is a ring if it keeps off the axis, turns back along it, and ends about a step from its start. */
function isClosed(rings: Ring[]): boolean {
  const [first, last] = [rings[0], rings[rings.length - 1]];
  const steps = rings.slice(1).map((ring, i) => ringDistance(ring, rings[i]));
  const reach = largest(rings.map((ring) => ring[2] - first[2]));
  const travel = rings.slice(1).reduce((sum, ring, i) => sum + Math.abs(ring[2] - rings[i][2]), 0);
  return Math.min(first[3], last[3]) > 0 && travel > 1.2 * reach && ringDistance(first, last) <= 1.5 * largest(steps);
}

/** Whether many rows are joined by long cylinders, as on a grooved shaft, whose corners would pass for noise. */
function isStepped(rings: Ring[], size: number): boolean {
  const cylinders = rings
    .slice(1)
    .filter((ring, i) => ring[3] === rings[i][3] && Math.abs(ring[2] - rings[i][2]) > size / 200);
  return cylinders.length > rings.length / 3;
}

/** @param inMesh for the profile of a mesh: where a point about the z axis lies in that mesh */
export function fitProfile(
  points: ProfilePoint[],
  fitTolerance?: number,
  inMesh?: (point: Vector) => Vector,
): Fit & { corners: number } {
  const upper = upperHalf(points);
  const size = sizeOf(upper.flatMap(([z, radius]) => [radius, 0, z, -radius, 0, z]));
  if (!upper.some(([z]) => Math.abs(z - upper[0][0]) > 1e-9 * size))
    throw new InputError({ code: 'profile-without-length' });
  const rings = distinctSections(upper.map(circleAt), size);
  const closed = isClosed(rings);
  if (closed && ringDistance(rings[0], rings[rings.length - 1]) < 1e-6 * size) rings.pop();

  const scatter = noiseOf(rings, size) / size;
  const drawn = scatter > 3 * (fitTolerance ?? 0.01) && isStepped(rings, size);
  const noise = drawn ? 0 : rings.length < SHORT_TABLE.rows ? Math.min(scatter, SHORT_TABLE.tolerance) : scatter;
  if (noise > 0.05) throw new InputError({ code: 'profile-disordered' });
  const tolerance = fitTolerance ?? Math.max(FINEST_DEFAULT, noise);
  refuseCrossing(thin(rings, 3 * noise * size, 1000), closed);
  const widest = largest(rings.map((ring) => ring[3]));
  const edges = findEdges(rings, closed, 6 * noise * size);
  for (const [ring, turn] of fitTolerance === undefined ? edges : [])
    throw new InputError({
      code: 'profile-edge',
      degrees: turn / DEGREE,
      fitTolerance: Math.min(0.001, (0.02 * widest) / size),
      ...placeOf(ring),
    });

  const slight = Math.max(0.25 * tolerance, noise) * size;
  const { chords, rows, corners, arcs } = readRows(rings, { closed, size, slight, edges: new Set(edges.keys()) });
  const { surface, notes } = fitStations(rows, {
    closed,
    size,
    tolerance: tolerance * size,
    tipRadius: Math.min(
      size * (fitTolerance === undefined ? Math.max(TIP_RADIUS, tolerance) : askedTip(tolerance)),
      0.3 * widest,
    ),
    corners,
    arcs,
    inMesh,
    spreadKinks: fitTolerance === undefined,
  });
  if (closed) notes.push({ code: 'profile-closed' });
  notes.push(...cornerNotes(corners));
  const data = Float64Array.from(rings.flatMap((ring) => [ring[3], 0, ring[2]]));
  const judging: Judging = inMesh
    ? { size, asked: fitTolerance, data: 'vertices', placeOf: (point) => ({ point: inMesh(point) }) }
    : { size, asked: fitTolerance, data: 'rows', placeOf: onProfile };
  const causeAt = (row: number) => causeOfMiss(rings, row, corners, closed);
  const fit = checkTolerance(measureFit(surface, data, tolerance, notes), judging, causeAt);
  return { ...judgeBetween(fit, chords, 1, judging), corners: corners.size };
}
