import type { Vector } from '../../../base/values';
import { add, scale } from '../../../base/vector';
import { pointAt } from '../points';
import { areaVector, nextEdge, normalizeAll, vertexGap, type Mesh } from './mesh';
import { twinEdges } from './topology';

/** Degrees. A fold over the first is sharp; so is one over the second between parts that are flat beside it. */
const SHARP = 65;
const MARKED = 28;
/** Sharp edges shorter than this in all, relative to the size, are blemishes of the mesh. */
const LEAST_LENGTH = 0.4;

/** The sharpest edge of a mesh that has true edges, as opposed to the folds of coarse or noisy facets. */
export function findCrease(
  { positions, triangles }: Mesh,
  size: number,
): { place: Vector; degrees: number } | undefined {
  const twins = twinEdges(triangles);
  const normals = new Float64Array(triangles.length);
  // The normal of a needle is all rounding.
  const sound = new Uint8Array(triangles.length / 3).map((_, face) => {
    const a = triangles[3 * face];
    const b = triangles[3 * face + 1];
    const c = triangles[3 * face + 2];
    const longest = Math.max(vertexGap(positions, a, b), vertexGap(positions, a, c));
    return Number(areaVector(positions, a, b, c, normals, 3 * face) > 1e-6 * size * longest);
  });
  normalizeAll(normals);
  const apexOf = (edge: number) => triangles[nextEdge(nextEdge(edge))];
  // Degrees, negative in a valley; and the highest ridge and deepest valley at each vertex
  const [ridges, valleys] = [0, 1].map(() => new Float32Array(positions.length / 3));
  const folds = new Float32Array(triangles.length).map((_, edge) => {
    const a = Math.floor(edge / 3);
    const b = Math.floor(twins[edge] / 3);
    const start = triangles[edge];
    const fold = sound[a] && sound[b] ? (360 / Math.PI) * Math.asin(Math.min(1, vertexGap(normals, a, b) / 2)) : 0;
    let rise = 0;
    for (let axis = 0; axis < 3; axis++)
      rise += normals[3 * a + axis] * (positions[3 * apexOf(twins[edge]) + axis] - positions[3 * start + axis]);
    const most = rise > 0 ? valleys : ridges;
    most[start] = Math.max(most[start], fold);
    return rise > 0 ? -fold : fold;
  });
  let [length, sharpest] = [0, -1];
  folds.forEach((signed, edge) => {
    const fold = Math.abs(signed);
    if (fold < MARKED) return;
    const ends = [triangles[edge], triangles[nextEdge(edge)]];
    const span = vertexGap(positions, ends[0], ends[1]);
    // Noise folds both ways at one vertex; coarse facets fold alike at the next vertices.
    const noisy = span < 0.05 * size && ends.some((end) => (signed > 0 ? valleys : ridges)[end] > fold / 3);
    const coarse = [edge, twins[edge]].map(apexOf).some((apex) => Math.max(ridges[apex], valleys[apex]) > fold / 3);
    if (noisy || (coarse && fold < SHARP)) return;
    length += span / 2;
    if (sharpest < 0 || fold > Math.abs(folds[sharpest])) sharpest = edge;
  });
  if (length < LEAST_LENGTH * size) return undefined;
  const [from, to] = [sharpest, nextEdge(sharpest)].map((corner) => pointAt(positions, triangles[corner]));
  return { place: scale(add(from, to), 0.5), degrees: Math.abs(folds[sharpest]) };
}
