// The level curves of a latitude, as a grid of points on the mesh's edges.
import type { Vector } from '../../../base/values';
import { parameterLength, type Surface } from '../../surface';
import { add, distance, scale } from '../../../base/vector';
import { alignLoop, evenShares, pointsAlong, twistBetween } from '../loop';
import { pointAt } from '../points';
import type { Latitude } from './latitude';
import { nextEdge, vertexGap, type Mesh } from './mesh';

export const COLUMNS = 96;
const MAX_ROWS = 1000;

/** One level curve: it crosses half-edge edges[i] at the share shares[i] of its length. */
interface Curve {
  edges: number[];
  shares: number[];
  polygon: Float64Array;
  centre: Vector;
  radius: number;
}

/** COLUMNS points round a level curve, each in a triangle, with its weights on that triangle's corners. */
export interface Row {
  t: number;
  /** The share of t that the row stands for. */
  weight: number;
  points: Float64Array;
  faces: Int32Array;
  barycentric: Float64Array;
}

/** The longest curve on which the latitude is `level`, with the higher side to its right as seen from outside. */
function levelCurve({ positions, triangles }: Mesh, twins: Int32Array, { values, jumps }: Latitude, level: number) {
  const bands = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) bands[i] = Math.floor(values[i] - level);
  const rise = (edge: number) => bands[triangles[twins[edge]]] + jumps[edge] - bands[triangles[edge]];
  const seen = new Set<number>();
  let longest: Curve | undefined;
  for (let start = 0; start < triangles.length; start++) {
    if (rise(start) <= 0 || seen.has(start)) continue;
    const edges: number[] = [];
    for (let edge = start; !seen.has(edge);) {
      seen.add(edge);
      edges.push(edge);
      edge = twins[rise(nextEdge(edge)) < 0 ? nextEdge(edge) : nextEdge(nextEdge(edge))];
    }
    const polygon = new Float64Array(3 * edges.length);
    const shares = edges.map((edge, i) => {
      const [a, b] = [triangles[edge], triangles[nextEdge(edge)]];
      const share = (bands[a] + 1 + level - values[a]) / (values[b] + jumps[edge] - values[a]);
      for (let axis = 0; axis < 3; axis++)
        polygon[3 * i + axis] = (1 - share) * positions[3 * a + axis] + share * positions[3 * b + axis];
      return share;
    });
    let [length, sum]: [number, Vector] = [0, [0, 0, 0]];
    edges.forEach((_, i) => {
      const step = vertexGap(polygon, i, (i + 1) % edges.length);
      length += step;
      sum = add(sum, scale(add(pointAt(polygon, i), pointAt(polygon, (i + 1) % edges.length)), step / 2));
    });
    const radius = length / (2 * Math.PI);
    if (radius > (longest?.radius ?? 0)) longest = { edges, shares, polygon, centre: scale(sum, 1 / length), radius };
  }
  return longest;
}

function rowOn(curve: Curve, twins: Int32Array, places: Float64Array): Row {
  const faces = new Int32Array(COLUMNS);
  const barycentric = new Float64Array(3 * COLUMNS);
  places.forEach((place, j) => {
    const [from, part] = [Math.floor(place), place % 1];
    const to = (from + 1) % curve.edges.length;
    const [entry, exit] = [curve.edges[from], twins[curve.edges[to]]];
    faces[j] = Math.floor(entry / 3);
    barycentric[3 * j + (entry % 3)] += (1 - part) * (1 - curve.shares[from]);
    barycentric[3 * j + (nextEdge(entry) % 3)] += (1 - part) * curve.shares[from];
    barycentric[3 * j + (exit % 3)] += part * curve.shares[to];
    barycentric[3 * j + (nextEdge(exit) % 3)] += part * (1 - curve.shares[to]);
  });
  return { t: 0, weight: 0, points: pointsAlong(curve.polygon, places), faces, barycentric };
}

/** Rows about `step` apart, closer at the poles, with t the mean arc length across them. */
export function sliceMesh(
  mesh: Mesh,
  twins: Int32Array,
  latitude: Latitude,
  topology: Surface['topology'],
  step: number,
): Row[] {
  const closed = topology === 'torus';
  const curveAt = (level: number) => ({ level, curve: levelCurve(mesh, twins, latitude, level) });
  let cuts = Array.from({ length: 17 }, (_, i) => curveAt(closed ? i / 16 + 1e-3 : Math.min(1 - 1e-7, i / 16 + 1e-7)));
  for (let count = 0, depth = 0; cuts.length > count && 2 * cuts.length < MAX_ROWS && depth < 20; depth++) {
    count = cuts.length;
    cuts = cuts.flatMap((cut, i, all) => {
      const [a, b] = [all[i - 1]?.curve, cut.curve];
      const gap = a && b ? Math.hypot(distance(a.centre, b.centre), a.radius - b.radius) : 0;
      const wide = a && b && gap > Math.min(step, step / 8 + Math.min(a.radius, b.radius) / 3);
      return wide ? [curveAt((all[i - 1].level + cut.level) / 2), cut] : [cut];
    });
  }
  const curves = cuts.flatMap(({ curve }) => (curve ? [{ ...curve, angles: evenShares(curve.polygon) }] : []));
  const align = (twists: number[]) => {
    let last: Row | undefined;
    return curves.map(
      (curve, i) =>
        (last = rowOn(curve, twins, alignLoop(curve.polygon, curve.angles, COLUMNS, last?.points, twists[i]))),
    );
  };
  const gapsOf = (rows: Row[]) =>
    rows.map(({ points }, i) => {
      const before = rows[Math.max(0, i - 1)].points;
      return Math.sqrt(points.reduce((sum, value, at) => sum + (value - before[at]) ** 2, 0) / COLUMNS);
    });
  let rows = align([]);
  const total = (gaps: number[]) => gaps.reduce((sum, gap) => sum + gap);
  if (closed) {
    // Carried once round without twist, a ring comes back turned; the turn is spread along the tube.
    const [{ angle }, gaps] = [twistBetween(rows[rows.length - 1].points, rows[0].points), gapsOf(rows)];
    const length = total(gaps);
    rows = align(gaps.map((gap) => (angle * gap) / length));
  }
  const gaps = gapsOf(rows);
  const perLength = parameterLength({ topology }) / total(gaps);
  rows.forEach((row, i) => {
    row.t = (rows[i - 1]?.t ?? 0) + perLength * gaps[i];
    row.weight = gaps[i] + (gaps[i + 1] ?? 0) + (closed && i === 0 ? gaps[rows.length - 1] : 0);
  });
  return closed ? rows.slice(0, -1) : rows;
}
