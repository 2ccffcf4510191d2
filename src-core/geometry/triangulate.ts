import { Frame, NORMAL, R } from './frame';
import { surfaceSamples } from './samples';
import type { Surface } from './surface';

export interface Triangulation {
  /** x, y, z a vertex. */
  positions: Float32Array;
  normals: Float32Array;
  /** Three vertices a triangle, anticlockwise seen from outside in a right-handed frame. */
  indices: Uint32Array;
}

/** `count` + 1 values spread as the edges are. */
function resample(edges: number[], count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => {
    const place = (i * (edges.length - 1)) / count;
    const cell = Math.min(Math.floor(place), edges.length - 2);
    return edges[cell] + (place - cell) * (edges[cell + 1] - edges[cell]);
  });
}

/** A closed mesh for drawing, finest where the surface bends most. A pole is one vertex. */
export function triangulate(surface: Surface, maxVertices = 12_000): Triangulation {
  const { tEdges, thetaEdges } = surfaceSamples(surface);
  const hasPoles = surface.topology === 'sphere';
  const density = Math.sqrt(maxVertices / ((tEdges.length - 1) * (thetaEdges.length - 1)));
  const divide = (edges: number[]) => resample(edges, Math.max(3, Math.floor(density * (edges.length - 1))));
  const ts = divide(tEdges).slice(0, hasPoles ? undefined : -1);
  const thetas = divide(thetaEdges).slice(0, -1);

  const frame = new Frame(surface);
  const positions: number[] = [];
  const normals: number[] = [];
  const rings = ts.map((t, row) => {
    const first = positions.length / 3;
    const isPole = hasPoles && (row === 0 || row === ts.length - 1);
    frame.ring(t);
    for (const theta of isPole ? [0] : thetas) {
      positions.push(...frame.at(theta).vector(R));
      normals.push(...frame.vector(NORMAL));
    }
    return (column: number) => first + (isPole ? 0 : column % thetas.length);
  });

  const indices: number[] = [];
  for (let row = 0; row < ts.length - Number(hasPoles); row++) {
    const [upper, lower] = [rings[row], rings[(row + 1) % ts.length]];
    for (let column = 0; column < thetas.length; column++) {
      if (lower(column) !== lower(column + 1)) indices.push(upper(column), lower(column), lower(column + 1));
      if (upper(column) !== upper(column + 1)) indices.push(upper(column), lower(column + 1), upper(column + 1));
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    indices: Uint32Array.from(indices),
  };
}
