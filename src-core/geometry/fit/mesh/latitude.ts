// A function on a mesh whose level curves will be the rings.
import type { Vector } from '../../../base/values';
import { cross, dot, norm, normalize, subtract } from '../../../base/vector';
import { pointAt } from '../points';
import { inner } from '../spline';
import { areaVector, distinctAxis, inertiaOf, nextEdge, type Mesh } from './mesh';

/** A body counts as star-shaped if its surface faces the rays from its centre at least so squarely. */
const LEAST_FACING = 0.35;

/** From 0 at one pole to 1 at the other; on a tube it gains 1 on the way round. */
export interface Latitude {
  values: Float64Array;
  /** Whole turns to add to the difference of `values` along each half-edge. */
  jumps: Int32Array;
}

const indexOfMost = (values: Float64Array, sign = 1): number =>
  values.reduce((best, value, i) => (sign * value > sign * values[best] ? i : best), 0);

function fromPoleToPole(mesh: Mesh, values: Float64Array): Latitude {
  const [low, high] = [values[indexOfMost(values, -1)], values[indexOfMost(values)]];
  return { values: values.map((value) => (value - low) / (high - low)), jumps: new Int32Array(mesh.triangles.length) };
}

/** The polar angle once the body is stretched to be round, which cuts an ellipsoid in ellipses. Star-shaped only. */
export function polarLatitude(mesh: Mesh): Latitude | undefined {
  const inertia = inertiaOf(mesh);
  const { centroid, axes, spreads } = inertia;
  const stretch = (vector: Vector) => axes.map((axis, i) => dot(vector, axis) / spreads[i]) as Vector;
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, i) =>
    stretch(subtract(pointAt(mesh.positions, i), centroid)),
  );
  let [area, askew] = [0, 0];
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => points[mesh.triangles[at + corner]]);
    const normal = cross(subtract(b, a), subtract(c, a));
    area += norm(normal);
    if (dot(axes[0], cross(axes[1], axes[2])) * dot(normal, normalize(a)) < LEAST_FACING * norm(normal))
      askew += norm(normal);
  }
  if (!(askew < 0.005 * area)) return undefined;
  const pole = stretch(distinctAxis(inertia, 0.02) ?? (spreads[2] < 1.02 * spreads[0] ? [0, 0, 1] : axes[2]));
  const heights = Float64Array.from(points, (point) => dot(normalize(point), pole));
  const [top, bottom] = [points[indexOfMost(heights)], points[indexOfMost(heights, -1)]];
  const axis = normalize(subtract(top, bottom));
  const angle = (point: Vector) => Math.atan2(norm(cross(subtract(point, top), axis)), dot(point, axis));
  return fromPoleToPole(mesh, Float64Array.from(points, angle));
}

/** Linear finite elements for the surface's Laplacian. */
function laplacian({ positions, triangles }: Mesh) {
  const ends = triangles.map((_, edge) => triangles[nextEdge(edge)]);
  const diagonal = new Float64Array(positions.length / 3);
  const areas = new Float64Array(diagonal.length);
  const weights = Float64Array.from(triangles, (a, edge) => {
    const apex = ends[nextEdge(edge)];
    const [u, v] = [a, ends[edge]].map((vertex) => subtract(pointAt(positions, vertex), pointAt(positions, apex)));
    const area = areaVector(positions, apex, a, ends[edge], new Float64Array(3));
    areas[a] += area;
    // Half the cotangent of the angle opposite, kept finite on needles
    const weight = dot(u, v) / (2 * area + 2e-4 * (dot(u, u) + dot(v, v) - dot(u, v)));
    diagonal[a] += weight;
    diagonal[ends[edge]] += weight;
    return weight;
  });
  /** What flows out of each vertex for the given rise along each half-edge. */
  const outflow = (values: Float64Array, jumps?: Int32Array): Float64Array => {
    const out = new Float64Array(values.length);
    for (let edge = 0; edge < ends.length; edge++) {
      const flow = weights[edge] * (values[ends[edge]] - values[triangles[edge]] + (jumps ? jumps[edge] : 0));
      out[triangles[edge]] -= flow;
      out[ends[edge]] += flow;
    }
    return out;
  };
  /** Conjugate gradients; the sources must add up to 0. */
  const solve = (sources: Float64Array): Float64Array => {
    const [solution, residual, direction] = [
      new Float64Array(sources.length),
      sources.slice(),
      new Float64Array(sources.length),
    ];
    for (let step = 0, last = Infinity, first = 0; step < 6000; step++) {
      let square = 0;
      for (let i = 0; i < residual.length; i++) square += residual[i] ** 2 / diagonal[i];
      first ||= square;
      if (!(square > 1e-14 * first)) break;
      for (let i = 0; i < residual.length; i++)
        direction[i] = residual[i] / diagonal[i] + (square / last) * direction[i];
      const image = outflow(direction);
      const length = square / inner(direction, image);
      for (let i = 0; i < residual.length; i++) {
        solution[i] += length * direction[i];
        residual[i] -= length * image[i];
      }
      last = square;
    }
    return solution;
  };
  const rises = ({ values, jumps }: Latitude) =>
    weights.map((_, edge) => values[ends[edge]] - values[triangles[edge]] + jumps[edge]);
  const energy = (a: Latitude, b: Latitude) =>
    inner(
      rises(a),
      rises(b).map((rise, edge) => rise * weights[edge]),
    );
  return { areas, outflow, solve, energy };
}

/** The potential of a flow from one end of the body to the other. Its level curves follow any bend. */
export function harmonicLatitude(mesh: Mesh): Latitude {
  const { areas, solve } = laplacian(mesh);
  const total = areas.reduce((sum, area) => sum + area);
  // With a source at one vertex and a sink spread over the surface, the potential is lowest at the far end.
  const farEnd = (from: number) => indexOfMost(solve(areas.map((area, i) => Number(i === from) - area / total)), -1);
  const first = farEnd(farEnd(0));
  const second = farEnd(first);
  return fromPoleToPole(mesh, solve(areas.map((_, i) => Number(i === first) - Number(i === second))));
}

/** The same from face to face of a flat body, such as a dish, or along the axis of one that may be of revolution. */
export function axialLatitude(mesh: Mesh): Latitude | undefined {
  const inertia = inertiaOf(mesh);
  const { centroid, axes, spreads } = inertia;
  const isFlat = spreads[1] / spreads[0] > Math.max(1.3, spreads[2] / spreads[1]);
  const axis = distinctAxis(inertia, 0.02) ?? (isFlat ? axes[0] : undefined);
  if (!axis) return undefined;
  // Where the axis pierces the surface, the flow enters or leaves by the three corners in their barycentric shares.
  const crossings = new Map<number, Float64Array>();
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const corners = mesh.triangles.subarray(at, at + 3);
    const points = Array.from(corners, (vertex) => subtract(pointAt(mesh.positions, vertex), centroid));
    const parts = points.map((_, i) => dot(axis, cross(points[(i + 1) % 3], points[(i + 2) % 3])));
    const whole = parts[0] + parts[1] + parts[2];
    if (!parts.every((part) => part / whole > -1e-9)) continue;
    const shares = new Float64Array(mesh.positions.length / 3);
    corners.forEach((vertex, i) => (shares[vertex] = parts[i] / whole));
    crossings.set(Math.sign(whole), shares);
  }
  const [inlet, outlet] = [crossings.get(1), crossings.get(-1)];
  return inlet && outlet && fromPoleToPole(mesh, laplacian(mesh).solve(inlet.map((share, i) => share - outlet[i])));
}

/** On a tube, jumps across each of two cuts that together open it, found from a spanning tree and its cotree. */
function cutJumps({ positions, triangles }: Mesh, twins: Int32Array): Int32Array[] {
  const roots = new Int32Array(positions.length / 3).map((_, i) => i);
  const rootOf = (vertex: number): number => {
    while (roots[vertex] !== vertex) vertex = roots[vertex] = roots[roots[vertex]];
    return vertex;
  };
  const used = new Uint8Array(triangles.length);
  const entries = [0];
  const reached = new Uint8Array(triangles.length / 3).fill(1, 0, 1);
  const parents = new Int32Array(reached.length).fill(-1);
  for (const face of entries)
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
      const other = Math.floor(twins[edge] / 3);
      if (reached[other]) continue;
      reached[other] = used[edge] = used[twins[edge]] = 1;
      parents[other] = twins[edge];
      entries.push(other);
    }
  const cuts: Int32Array[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    if (used[edge] || twins[edge] < edge) continue;
    const [a, b] = [rootOf(triangles[edge]), rootOf(triangles[twins[edge]])];
    roots[a] = b;
    if (a !== b) continue;
    // The cut crosses this edge, and returns through the triangles' tree by way of its root.
    const jumps = new Int32Array(triangles.length);
    for (const [start, sign] of [
      [edge, 1],
      [twins[edge], -1],
    ]) {
      jumps[start] += sign;
      for (let up = parents[Math.floor(start / 3)]; up >= 0; up = parents[Math.floor(twins[up] / 3)]) {
        jumps[up] -= sign;
        jumps[twins[up]] += sign;
      }
    }
    cuts.push(jumps);
  }
  return cuts;
}

/** The potential of a flow round a tube the long way, which is the circulation of least energy. */
export function tubeLatitude(mesh: Mesh, twins: Int32Array): Latitude {
  const { areas, outflow, solve, energy } = laplacian(mesh);
  const level = new Float64Array(areas.length);
  let [a, b] = cutJumps(mesh, twins).map((jumps) => ({ values: solve(outflow(level, jumps).map((x) => -x)), jumps }));
  // Gauss's reduction of the lattice of flows
  for (let step = 0; step < 30; step++) {
    if (energy(b, b) < energy(a, a)) [a, b] = [b, a];
    const times = Math.round(energy(a, b) / energy(a, a));
    if (times === 0) break;
    b = {
      values: b.values.map((x, i) => x - times * a.values[i]),
      jumps: b.jumps.map((x, i) => x - times * a.jumps[i]),
    };
  }
  return a;
}
