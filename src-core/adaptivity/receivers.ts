// Where the fields of each solve are read. Probes and check points are there for an error that happens to vanish, or to be
// the same in two solves, just where the field is asked for.
import type { Vector } from '../base/values';
import { distance, scale } from '../base/vector';
import type { Case } from '../case/schema';
import { distanceToBox, looseBox } from '../geometry/bounds';
import { closestPoint } from '../geometry/closest-point';
import { roughMeasures } from '../geometry/rough-measures';
import type { Surface } from '../geometry/surface';
import { pointsBeside, pointsWithin, thickness } from '../geometry/surroundings';
import { spiralDirections } from '../numerics/directions';
import { fluidAt } from '../physics/field';
import { planeWaveOf } from '../physics/incident';
import type { Scene } from '../scene/scene';

const PROBE_DIRECTIONS = 32;
/** Within this share of a body's thickness, a point sees the local errors of the density. */
const NEAR = 0.3;
/** So many points about a body check each other. */
const CROWD = 32;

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

const cavityCheckPoints = (surface: Surface): Vector[] => pointsWithin(surface, NEAR * thickness(surface));

/** Beside the nearest of the points, at its height. */
function nearCheckPoints(surface: Surface, points: Vector[]): Vector[] {
  const { centre, extent } = roughMeasures(surface);
  const about = points.filter((point) => distance(point, centre) < extent);
  const near = about.filter((point) => distanceToBox(looseBox(surface), point) <= NEAR * thickness(surface));
  if (!near.length || about.length > CROWD) return [];
  const foot = near
    .map((point) => closestPoint(surface, point))
    .reduce((a, b) => (Math.abs(b.distance) < Math.abs(a.distance) ? b : a));
  return Math.abs(foot.distance) > NEAR * thickness(surface) ? [] : pointsBeside(surface, foot);
}

/** @param rough for each body, whether its boundary value is: a check point there might land on a step */
export function placeReceivers(scene: Scene, { outputs }: Case, rough: unknown[]): Receivers {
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
