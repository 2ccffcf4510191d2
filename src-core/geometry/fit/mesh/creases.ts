import type { Vector } from '../../../case/values';
import { add, scale } from '../../vector';
import { pointAt, quantile } from '../points';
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
    const a = triangles[3 * face], b = triangles[3 * face + 1], c = triangles[3 * face + 2]; // prettier-ignore
    const longest = Math.max(vertexGap(positions, a, b), vertexGap(positions, a, c));
    return Number(areaVector(positions, a, b, c, normals, 3 * face) > 1e-6 * size * longest);
  });
  normalizeAll(normals);
  const gentle = new Float32Array(positions.length / 3);
  const folds = new Float32Array(triangles.length).map((_, edge) => {
    const [a, b] = [Math.floor(edge / 3), Math.floor(twins[edge] / 3)];
    const fold = sound[a] && sound[b] ? (360 / Math.PI) * Math.asin(Math.min(1, vertexGap(normals, a, b) / 2)) : 0;
    if (fold < MARKED) gentle[triangles[edge]] = Math.max(gentle[triangles[edge]], fold);
    return fold;
  });
  const stride = Math.ceil(folds.length / 10_000);
  const roughness = folds.length > 3000 ? 12 * quantile(folds.filter((_, i) => i % stride === 0), 0.25) : 0; // prettier-ignore
  // Facets are coarse, not sharp, where the folds of a vertex are alike.
  const marked = new Uint8Array(gentle.length);
  folds.forEach((fold, edge) => (marked[triangles[edge]] += Number(fold >= MARKED)));
  let [length, sharpest] = [0, -1];
  folds.forEach((fold, edge) => {
    if (fold < Math.max(MARKED, roughness)) return;
    const ends = [triangles[edge], triangles[nextEdge(edge)]];
    if (fold < SHARP && ends.some((end) => fold < 2.5 * gentle[end] || (marked[end] > 3 && gentle[end] > 0.1))) return;
    length += vertexGap(positions, ends[0], ends[1]) / 2;
    if (sharpest < 0 || fold > folds[sharpest]) sharpest = edge;
  });
  if (length < LEAST_LENGTH * size) return undefined;
  const [from, to] = [sharpest, nextEdge(sharpest)].map((corner) => pointAt(positions, triangles[corner]));
  return { place: scale(add(from, to), 0.5), degrees: folds[sharpest] };
}
