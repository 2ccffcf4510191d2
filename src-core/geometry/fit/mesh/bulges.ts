// A surface through a mesh's vertices is judged over the facets too.
import type { Vector } from '../../../base/values';
import { closestPoint } from '../../closest-point';
import { add, scale } from '../../../base/vector';
import type { Bulge } from '../between';
import type { Fit } from '../fit';
import { pointAt, quantile } from '../points';
import { nextEdge, vertexGap, type Mesh } from './mesh';

/** An edge over this share of the size may hide a bulge. */
const LONG_EDGE = 1 / 8;
/** Meshers keep the facets' depth about even, so a surface that stands so many depths off a facet is not meant. */
const DEPTHS_ALLOWED = 4;
/** Edges probed, at most. */
const PROBES = 1500;

interface Edge {
  ends: Vector[];
  length: number;
}

/** Each edge once, the longest first. */
function edgesOf({ positions, triangles }: Mesh): Edge[] {
  return Array.from(triangles)
    .flatMap((from, edge) => {
      const to = triangles[nextEdge(edge)];
      const ends = [pointAt(positions, from), pointAt(positions, to)];
      return from < to ? [{ ends, length: vertexGap(positions, from, to) }] : [];
    })
    .sort((a, b) => b.length - a.length);
}

function bulgeAt({ surface }: Fit, { ends }: Edge, share: number, guessed: boolean): Bulge {
  const point = add(scale(ends[0], 1 - share), scale(ends[1], share));
  return { height: -closestPoint(surface, point).distance, point, guessed };
}

const highest = (bulges: Bulge[], bar: number): Bulge | undefined =>
  bulges.filter(({ height }) => Math.abs(height) > bar).sort((a, b) => Math.abs(b.height) - Math.abs(a.height))[0];

/** Of a mesh with sharp edges, whose facets are the shape. */
export function bulgeOverFlats(fit: Fit, mesh: Mesh, size: number): Bulge | undefined {
  const edges = edgesOf(mesh).filter(({ length }, i) => i < PROBES && length > size / 100);
  return highest(
    edges.map((edge) => bulgeAt(fit, edge, 0.5, false)),
    fit.error,
  );
}

/** Of a mesh whose vertices sample a smooth body. */
export function bulgeOverFacets(fit: Fit, mesh: Mesh, size: number): Bulge | undefined {
  const edges = edgesOf(mesh);
  const long = edges.filter(({ length }, i) => i < PROBES / 3 && length > LONG_EDGE * size);
  if (long.length === 0) return undefined;
  const shorter = edges.slice(Math.min(long.length, Math.floor((2 * edges.length) / 3)));
  const sample = shorter.filter((_, i) => i % Math.ceil(shorter.length / 200) === 0);
  const depths = sample.map((edge) => Math.abs(bulgeAt(fit, edge, 0.5, true).height));
  const bulges = long.flatMap((edge) => [0.25, 0.5, 0.75].map((share) => bulgeAt(fit, edge, share, true)));
  return highest(bulges, Math.max(fit.error, DEPTHS_ALLOWED * quantile(depths, 0.75)));
}
