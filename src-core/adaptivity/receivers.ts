// Where the fields of each solve are read. Probes and check points are there for an error that happens to vanish, or to be
// the same in two solves, just where the field is asked for.
import type { Scene } from '../scene/scene';
import type { Case } from '../case/schema';
import type { Vector } from '../base/values';
import { distanceToBox, looseBox } from '../geometry/bounds';
import { closestPoint } from '../geometry/closest-point';
import { Frame, NORMAL, R } from '../geometry/frame';
import { roughMeasures } from '../geometry/rough-measures';
import { parameterLength, type Surface } from '../geometry/surface';
import { add, distance, scale } from '../base/vector';
import { spiralDirections } from '../numerics/directions';
import { fluidAt } from './field';
import { thickness } from './model';

const PROBE_DIRECTIONS = 32;
/** Within this share of a body's thickness, a point sees the local errors of the density. */
const NEAR = 0.3;
/** So many points about a body guard each other. */
const CROWD = 32;
/** Steps in t and θ from a near point to its check points: a few nodes each way. */
const CHECK_POINT_STEPS = [[0.11, 0.2], [-0.07, 0.45], [0.04, -0.3], [-0.15, -0.1]]; // prettier-ignore

export interface Receivers {
  /** Those asked for, then the backscatter if there is one. */
  directions: Vector[];
  /** The forward direction, if there is one, comes first. */
  probes: Vector[];
  /** Those asked for, then the check points. */
  points: Vector[];
  regions: (number | null)[];
  /** How many of the points the promise is about: those asked for, or in a cavity where none is, the check points. */
  judged: number;
  velocity: boolean;
  surface: boolean;
}

/** The source, if it is one plane wave. */
export const planeWaveOf = ({ sources }: Scene) =>
  sources.length === 1 && sources[0].type === 'plane' ? sources[0] : undefined;

function pointOver(surface: Surface, t: number, theta: number, height: number): Vector {
  const frame = new Frame(surface).ring(t).at(theta);
  return add(frame.vector(R), scale(frame.vector(NORMAL), height));
}

const cavityCheckPoints = (surface: Surface): Vector[] =>
  Array.from({ length: 8 }, (_, i) =>
    pointOver(surface, (parameterLength(surface) * (i + 0.6)) / 8.3, 2.4 * i, -NEAR * thickness(surface)),
  );

/** Beside the nearest of the points, at its height. */
function nearCheckPoints(surface: Surface, points: Vector[]): Vector[] {
  const { centre, extent } = roughMeasures(surface);
  const about = points.filter((point) => distance(point, centre) < extent);
  const near = about.filter((point) => distanceToBox(looseBox(surface), point) <= NEAR * thickness(surface));
  if (!near.length || about.length > CROWD) return [];
  const foot = near
    .map((point) => closestPoint(surface, point))
    .reduce((a, b) => (Math.abs(b.distance) < Math.abs(a.distance) ? b : a));
  if (Math.abs(foot.distance) > NEAR * thickness(surface)) return [];
  return CHECK_POINT_STEPS.map(([along, around]) => {
    const leaves = surface.topology === 'sphere' && Math.abs(foot.t + along - Math.PI / 2) > Math.PI / 2 - 0.01;
    return pointOver(surface, foot.t + (leaves ? -along : along), foot.theta + around, foot.distance);
  });
}

/** @param rough for each body, whether its boundary value is: a check point there might land on a step */
export function placeReceivers(scene: Scene, { outputs }: Case, rough: boolean[]): Receivers {
  const wave = planeWaveOf(scene);
  const interior = scene.domain === 'interior';
  const asked = scene.points.map((point) => fluidAt(scene, point));
  const wet = scene.points.filter((_, i) => asked[i] !== null);
  const checkPoints = [
    ...(interior && wet.length < CROWD ? cavityCheckPoints(scene.bodies[0].surface) : []),
    ...scene.bodies.flatMap(({ surface }, body) => (rough[body] ? [] : nearCheckPoints(surface, wet))),
  ];
  return {
    directions: [...scene.directions, ...(wave ? [scale(wave.direction, -1)] : [])],
    probes: interior ? [] : [...(wave ? [wave.direction] : []), ...spiralDirections(PROBE_DIRECTIONS, !!scene.ground)],
    points: [...scene.points, ...checkPoints],
    regions: [...asked, ...checkPoints.map((point) => fluidAt(scene, point))],
    judged: scene.points.length + (wet.length ? 0 : checkPoints.length),
    velocity: outputs.velocity,
    surface: outputs.surface,
  };
}
