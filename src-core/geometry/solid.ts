// The seam of geometry: what may be asked of a body, whatever the form of its surface.
import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { looseBox, type Box } from './bounds';
import { closestPoint } from './closest-point';
import { Frame, R } from './frame';
import { extremePoint, greatestExtent, surfaceMeasures } from './measures';
import { surfaceSamples } from './samples';
import { sideOf, type Side } from './side';
import type { Surface } from './surface';
import { vertexGrid, type VertexGrid } from './vertex-grid';

/** Lengths are in the surface's own unit. Nothing is worked out before it is asked for. */
export interface Solid {
  /** Holds the body, and may be some tens of percent too large. */
  box(): Box;
  /** The greatest distance between two of its points, to about three digits. */
  extent(): number;
  measures(): { volume: number; area: number; centroid: Vector };
  farthestAlong(direction: Vector): Vector;
  sideOf(point: Vector): Side;
  /** From the surface; negative inside. */
  distanceTo(point: Vector): number;
  /** One point of the surface. */
  somePoint(): Vector;
  /** Points between which the surface is nearly flat, and their outward unit normals, packed x, y, z. */
  samples(): { points: Float64Array; normals: Float64Array };
  /** At least `detail` cells each way. */
  drawing(detail: number): VertexGrid;
}

export const solidOf = memoize((surface: Surface): Solid => ({
  box: () => looseBox(surface),
  extent: () => greatestExtent(surface),
  measures: () => surfaceMeasures(surface),
  farthestAlong: (direction) => extremePoint(surface, direction).point,
  sideOf: (point) => sideOf(surface, point),
  distanceTo: (point) => closestPoint(surface, point).distance,
  somePoint: () => new Frame(surface).ring(1).at(1).vector(R),
  samples: () => surfaceSamples(surface),
  drawing: (detail) => vertexGrid(surface, detail),
}));

/** For each of some solids whose surfaces do not meet, the innermost other that holds it, or -1. */
export function innermostHolders(solids: Solid[]): number[] {
  if (solids.length === 1) return [-1];
  const holders = solids.map((solid, index) => {
    const point = solid.somePoint();
    return [...solids.keys()].filter((other) => other !== index && solids[other].sideOf(point) === 'inside');
  });
  return holders.map((own) => own.find((holder) => holders[holder].length === own.length - 1) ?? -1);
}
