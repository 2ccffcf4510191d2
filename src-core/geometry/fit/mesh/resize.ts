// Meshes made coarser or finer without changing their topology.
import { add, dot, scale, subtract } from '../../../base/vector';
import { pointAt, quantile } from '../points';
import { areaVector, compact, nextEdge, vertexGap, vertexNormals, type Mesh } from './mesh';

/** An edge costs its length times this plus the turn of the normal along it, so curved parts keep their vertices. */
const FLAT_COST = 0.1;
/** A collapse may turn no triangle further than this. */
const LEAST_COSINE = 0.6;

/** The corners at vertex v are corners[starts[v]] up to corners[starts[v + 1]]. */
function cornersByVertex({ positions, triangles }: Mesh): { starts: Int32Array; corners: Int32Array } {
  const starts = new Int32Array(positions.length / 3 + 1);
  for (let corner = 0; corner < triangles.length; corner++) starts[triangles[corner]]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const corners = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) corners[--starts[triangles[corner]]] = corner;
  return { starts, corners };
}

/** Moves cheap vertices, no two of them neighbours, onto a neighbour. Returns where each vertex went. */
function collapseRound(mesh: Mesh): Int32Array {
  const { positions, triangles } = mesh;
  const { starts, corners } = cornersByVertex(mesh);
  const normals = vertexNormals(mesh);
  const count = positions.length / 3;
  const cost = (a: number, b: number) => vertexGap(positions, a, b) * (FLAT_COST + vertexGap(normals, a, b));
  const neighbour = (at: number) => triangles[nextEdge(corners[at])];
  const probes = Array.from({ length: 2000 }, (_, i) => Math.floor((i * (triangles.length - 1)) / 2000));
  const bar = quantile(
    probes.map((edge) => cost(triangles[edge], triangles[nextEdge(edge)])),
    0.5,
  );
  const homes = new Int32Array(count).map((_, vertex) => vertex);
  const locked = new Uint8Array(count);
  const marks = new Int32Array(count).fill(-1);
  const [before, after] = [new Float64Array(3), new Float64Array(3)];

  const isSafe = (vertex: number, home: number): boolean => {
    if (starts[home + 1] - starts[home] > 1000) return false;
    // The two must share just the two neighbours across their edge, or the surface would pinch.
    let shared = 0;
    for (let at = starts[home]; at < starts[home + 1]; at++) shared += Number(marks[homes[neighbour(at)]] === vertex);
    if (shared !== 2) return false;
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const b = neighbour(at);
      const c = triangles[nextEdge(nextEdge(corners[at]))];
      if (b === home || c === home) continue;
      const [old, area] = [areaVector(positions, vertex, b, c, before), areaVector(positions, home, b, c, after)];
      const along = before[0] * after[0] + before[1] * after[1] + before[2] * after[2];
      if (along < LEAST_COSINE * old * area || area < 0.05 * old) return false;
    }
    return true;
  };

  for (let vertex = 0; vertex < count; vertex++) {
    if (locked[vertex]) continue;
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) marks[neighbour(at)] = vertex;
    for (let at = starts[vertex], least = bar * (1 + 1e-6); at < starts[vertex + 1]; at++) {
      const home = neighbour(at);
      const price = cost(vertex, home);
      if (price > least || locked[home] || !isSafe(vertex, home)) continue;
      least = price;
      homes[vertex] = home;
    }
    if (homes[vertex] !== vertex)
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) locked[neighbour(at)] = 1;
  }
  return homes;
}

/** A mesh on at most about `most` of the vertices, and for each old vertex a new one near it. */
export function coarsen(mesh: Mesh, most: number): { mesh: Mesh; heirs: Int32Array } {
  const rounds: Int32Array[] = [];
  for (let last = Infinity; mesh.positions.length > 3 * most && mesh.positions.length < 0.995 * last;) {
    last = mesh.positions.length;
    const homes = collapseRound(mesh);
    const { triangles } = mesh;
    const kept = new Int32Array(triangles.length);
    let count = 0;
    for (let at = 0; at < triangles.length; at += 3) {
      for (let corner = 0; corner < 3; corner++) kept[count + corner] = homes[triangles[at + corner]];
      if (kept[count] !== kept[count + 1] && kept[count + 1] !== kept[count + 2] && kept[count + 2] !== kept[count])
        count += 3;
    }
    const next = compact({ positions: mesh.positions, triangles: kept.subarray(0, count) });
    rounds.push(homes.map((home) => next.numbers[home]));
    mesh = next.mesh;
  }
  const own = new Int32Array(mesh.positions.length / 3).map((_, vertex) => vertex);
  return { mesh, heirs: rounds.reduceRight((heirs, round) => round.map((vertex) => heirs[vertex]), own) };
}

/** How far a smooth surface with these normals bulges over the middle of the edge from a to b. */
export function edgeSag(positions: ArrayLike<number>, normals: ArrayLike<number>, a: number, b: number): number {
  const along = (values: ArrayLike<number>) => subtract(pointAt(values, b), pointAt(values, a));
  return dot(along(normals), along(positions)) / 8;
}

export interface GuidedMesh extends Mesh {
  /** How far each vertex may be from the true surface: 0 for those of the file. */
  slack: number[];
}

/**
 * Halves edges until none is longer than `longest`, so that a fit has points to hold it on large facets.
 * The old vertices keep their numbers; the new ones lie on the facets or, if `curved`, above them.
 */
export function splitLongEdges(mesh: Mesh, longest: number, curved: boolean): GuidedMesh {
  const positions = Array.from(mesh.positions);
  const normals = Array.from(vertexNormals(mesh));
  const slack = new Array<number>(positions.length / 3).fill(0);
  const middles = new Map<number, number>();
  const middleOf = (a: number, b: number): number => {
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    const known = middles.get(key);
    if (known !== undefined) return known;
    const mean = (values: number[]) => scale(add(pointAt(values, a), pointAt(values, b)), 0.5);
    const sag = curved ? edgeSag(positions, normals, a, b) : 0;
    positions.push(...add(mean(positions), scale(mean(normals), sag)));
    normals.push(...mean(normals));
    middles.set(key, slack.length);
    return slack.push((slack[a] + slack[b]) / 2 + Math.abs(sag)) - 1;
  };
  const triangles: number[] = [];
  // An edge is halved for its own length alone, so the triangles on its two sides agree.
  const split = (corners: number[]): void => {
    const lengths = corners.map((vertex, i) => vertexGap(positions, vertex, corners[(i + 1) % 3]));
    const first = lengths.indexOf(Math.max(...lengths));
    if (lengths[first] <= longest) return void triangles.push(...corners);
    const [a, b, c] = [0, 1, 2].map((i) => corners[(first + i) % 3]);
    split([a, middleOf(a, b), c]);
    split([middleOf(a, b), b, c]);
  };
  for (let at = 0; at < mesh.triangles.length; at += 3) split(Array.from(mesh.triangles.subarray(at, at + 3)));
  return { positions: Float64Array.from(positions), triangles: Int32Array.from(triangles), slack };
}
