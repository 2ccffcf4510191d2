// Where a scene is sliced.
import type { Result, SurfacePlot } from '../../../src-core/case/result';
import type { Case } from '../../../src-core/case/schema';
import { METRES_PER_UNIT } from '../../../src-core/base/length-units';
import type { Vector } from '../../../src-core/base/values';
import { add, cross, dot, norm, normalize, scale, subtract } from '../../../src-core/base/vector';
import type { SliceRequest } from '../../contracts/slice';
import { reachOf } from './mesh';

export const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const [X, Y, Z] = AXES;

/** Two unit vectors at right angles: across the picture, and up it. */
export type Plane = [Vector, Vector];
export const COORDINATE_PLANES: Plane[] = [
  [X, Z],
  [X, Y],
  [Y, Z],
];

const SAMPLES_PER_WAVELENGTH = 10;
/** An exterior slice reaches this many times as far as the bodies do. */
const MARGIN = 2;

const centreOf = (plots: SurfacePlot[]): Vector =>
  AXES.map((axis) => reachOf(plots, axis).reduce((least, most) => (least + most) / 2)) as Vector;

function spanOf(plots: SurfacePlot[], direction: Vector): number {
  const [least, most] = reachOf(plots, direction);
  return most - least;
}

/** The way in which the first source's sound reaches the bodies, if there is one. */
export function incidenceOf({ sources: [source], lengthUnit }: Case, plots: SurfacePlot[]): Vector | undefined {
  if (!source) return undefined;
  if (source.type === 'plane') return normalize(source.direction);
  const way = subtract(centreOf(plots), scale(source.position, METRES_PER_UNIT[lengthUnit]));
  return norm(way) > 1e-4 * spanOf(plots, Z) ? normalize(way) : undefined;
}

/** Of the planes that hold the incidence: the coordinate plane that shows most of the bodies, or else the upright one. */
export function mainPlane(problem: Case, plots: SurfacePlot[]): Plane {
  const way = incidenceOf(problem, plots) ?? [0, 0, 0];
  // A point source's sound comes from no one direction.
  const slack = problem.sources[0]?.type === 'point' ? 0.2 : 1e-4;
  // Sizes that differ only by sampling must not decide.
  const area = ([u, v]: Plane) => Math.round(20 * Math.log(spanOf(plots, u) * spanOf(plots, v)));
  const holding = COORDINATE_PLANES.filter(
    ([u, v]) => Math.abs(dot(cross(u, v), way)) < slack && (!problem.ground || v === Z),
  );
  return holding.sort((a, b) => area(b) - area(a))[0] ?? [normalize([way[0], way[1], 0]), Z];
}

/**
 * Through the middle of the bodies: all of a cavity, or else the bodies and their surroundings above the ground.
 * @param samples the least and the most along the longer side
 * @param aspect the width over the height, outside a cavity
 */
export function sliceIn(
  [u, v]: Plane,
  problem: Case,
  { wavenumber }: Result,
  plots: SurfacePlot[],
  samples: [number, number],
  aspect = 1,
): SliceRequest {
  const normal = cross(u, v);
  const middle = (direction: Vector) => reachOf(plots, direction).reduce((least, most) => (least + most) / 2);
  let [width, height] = [spanOf(plots, u), spanOf(plots, v)].map((span) => 1.04 * span);
  let bottom = middle(v) - height / 2;
  if (problem.domain === 'exterior') {
    const isOnGround = problem.ground && v === Z;
    const top = reachOf(plots, v)[1];
    height = Math.max(isOnGround ? top + height / 2 : MARGIN * height, (0.75 * MARGIN * width) / aspect);
    [width, bottom] = [aspect * height, isOnGround ? 0 : middle(v) - height / 2];
  }
  const longer = Math.max(width, height);
  const wanted = (SAMPLES_PER_WAVELENGTH * longer * wavenumber) / (2 * Math.PI);
  const step = longer / Math.min(samples[1], Math.max(samples[0], wanted));
  const [columns, rows] = [width, height].map((side) => 1 + Math.max(8, Math.round(side / step)));
  const origin = add(
    add(scale(u, middle(u) - width / 2), scale(v, bottom)),
    scale(normal, dot(centreOf(plots), normal)),
  );
  return { origin, u: scale(u, width), v: scale(v, height), columns, rows };
}
