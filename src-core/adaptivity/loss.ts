// What a strong loss does to a solve. Its errors are a share of the largest density, wherever that is. But the field that
// is asked for may have died away by many decades, and in a lossy medium a far field weighs a point y by exp(α e·y).
import type { Shortfall } from '../base/codes/solver';
import { modulus } from '../base/complex';
import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { dot } from '../base/vector';
import { closestPoint } from '../geometry/closest-point';
import { roughMeasures } from '../geometry/rough-measures';
import type { Surface } from '../geometry/surface';
import { spreadPoints, thickness } from '../geometry/surroundings';
import { IncidentField } from '../physics/incident';
import { type Model, modelOf } from '../physics/model';
import { mediumOf, type Side, sidesOf } from '../physics/sides';
import { sceneExtent } from '../scene/extent';
import type { Scene } from '../scene/scene';
import { densitySize, type DiscreteSolution } from './discrete-solution';
import type { Receivers } from './receivers';

/** exp(x cos t) is about as rich in waves as exp(i√(this·x) cos t). */
const DECAY_AS_WAVE = 5;
/** Of exp(-efolds): what is dropped from the operators, or left by GMRES, in one solve as in the next. */
const SHARED_ERROR = 0.1;
/** Up to this magnification, the difference of two solves shows what they might share. */
const SLIGHT = 30;
/** From so many e-folds across the scene on, an integral may want more samples than there can be. */
const STEEP = 200;
/** The most that round-off leaves in the densities of the best solve. */
const ROUND_OFF = 1e-11;
/** The errors of smaller values than this have no squares. */
const FAINTEST = 1e-135;

/** The wavenumber that a body's densities vary with. A kernel's decay leaves no mark on them, but an incident field's does. */
export function densityWavenumber({ scene, sides }: Model, body: number): number {
  const radius = roughMeasures(scene.bodies[body].surface).extent / 2;
  const rates = sides[body].map(({ region, medium: { wavenumber } }) => {
    const isLit = new IncidentField(scene, region).sources.length > 0;
    const decay = Math.min(wavenumber.im, Math.sqrt((DECAY_AS_WAVE * wavenumber.im) / radius));
    return Math.hypot(wavenumber.re, isLit ? decay : 0);
  });
  return Math.max(...rates);
}

const largestLoss = (scene: Scene): number =>
  Math.max(scene.medium.wavenumber.im, ...scene.bodies.map((_, body) => mediumOf(scene, body).wavenumber.im));

/** The most e-folds by which any fluid damps a wave across the scene. */
const lossAcross = (scene: Scene): number => largestLoss(scene) && largestLoss(scene) * sceneExtent(scene);

const outline = memoize((surface: Surface): Vector[] => spreadPoints(surface, 600));

/** The logarithm of the largest far field, in any of the directions, that densities of size 1 could have. */
function farFieldWeight({ bodies, medium }: Scene, directions: Vector[]): number {
  let most = -Infinity;
  for (const { surface } of bodies.filter(({ parent }) => parent < 0)) {
    let reach = medium.wavenumber.im ? -Infinity : 0;
    for (const point of medium.wavenumber.im ? outline(surface) : [])
      for (const direction of directions) reach = Math.max(reach, dot(direction, point));
    most = Math.max(most, Math.log(thickness(surface)) + medium.wavenumber.im * reach);
  }
  return most;
}

/** Scales the far field in the probes' directions, so that none magnifies errors more than a direction asked for does. */
export function levelProbes(scene: Scene, { directions, probes }: Receivers, values: Float64Array): Float64Array {
  if (!scene.medium.wavenumber.im) return values;
  const origins = scene.bodies.map(({ surface }) => Math.hypot(...roughMeasures(surface).centre));
  if (!(scene.medium.wavenumber.im * (sceneExtent(scene) + 2 * Math.min(...origins)) > 1)) return values;
  const weights = probes.map((probe) => farFieldWeight(scene, [probe]));
  const limit = directions.length ? farFieldWeight(scene, directions) : Math.min(...weights);
  return values.map((value, at) =>
    Number.isFinite(value) ? value * Math.exp(Math.min(0, limit - weights[at >> 1])) : 0,
  );
}

/** Each point that the promise is about, with each side that bounds its fluid and the distance to it. */
function pathsToPoints(scene: Scene, { points, regions, judged }: Receivers): (Side & { distance: number })[] {
  return scene.bodies.flatMap(({ surface }, body) =>
    sidesOf(scene, body).flatMap((side) =>
      points
        .filter((_, i) => i < judged && regions[i] === side.region)
        .map((point) => ({ ...side, distance: Math.abs(closestPoint(surface, point).distance) })),
    ),
  );
}

/** The most that a loss leaves of a wave from any surface to any of the points. */
export function fadeToPoints(scene: Scene, receivers: Receivers): number {
  if (lossAcross(scene) < 1) return 1;
  return pathsToPoints(scene, receivers).reduce(
    (most, { medium, distance }) => Math.max(most, Math.exp(-medium.wavenumber.im * distance)),
    0,
  );
}

/** The largest pressure at the points that densities of size 1 could leave, with the error at a soft foot taken off. */
function pointWeight(scene: Scene, receivers: Receivers): number {
  return pathsToPoints(scene, receivers).reduce((most, { body, medium, distance }) => {
    const { surface } = scene.bodies[body];
    const rate = Math.max(modulus(medium.wavenumber), 1 / thickness(surface));
    const spread = Math.min(
      1,
      roughMeasures(surface).extent / distance,
      modelOf(scene).conditions[body].vanishing === 'pressure' ? rate * distance : 1,
    );
    return Math.max(most, spread * Math.exp(-medium.wavenumber.im * distance));
  }, 0);
}

/** What the errors of the far fields and of the pressures are divided by. NaN if a far field is no number. */
export interface Scales {
  farField: number;
  pressure: number;
}

/** Whether a loss has taken the solve, or what is read off it, to where the squares of numbers overflow or vanish. */
function isOutOfRange(discrete: DiscreteSolution, receivers: Receivers, scales: Scales): boolean {
  const { scene } = discrete.field;
  if (!largestLoss(scene)) return false;
  const density = densitySize(discrete);
  if (!(density + scales.farField + scales.pressure < 1 / FAINTEST)) return true;
  if (!density && !scene.sources.some(({ amplitude }) => modulus(amplitude))) return false;
  if (receivers.directions.length && Math.min(density, scales.farField) < FAINTEST) return true;
  // Beside a source, an echo that has vanished does not matter.
  return density < FAINTEST && (receivers.surface || scales.pressure < 1e16 * FAINTEST);
}

/** How many times a loss magnifies the relative error of the densities in what is asked for. */
function magnification(discrete: DiscreteSolution, receivers: Receivers, scales: Scales): number {
  const { scene } = discrete.field;
  if (lossAcross(scene) < 1) return 1;
  const density = densitySize(discrete);
  const gains = [1];
  if (density && receivers.directions.length)
    gains.push((density * Math.exp(farFieldWeight(scene, receivers.directions))) / scales.farField);
  if (receivers.judged && scales.pressure && density > SLIGHT * scales.pressure)
    gains.push((density * pointWeight(scene, receivers)) / scales.pressure);
  return Math.max(...gains);
}

/** The relative error that two solves may share: a coupling too weak for both can be all that reaches a faint place. */
export function lossFloor(discrete: DiscreteSolution, receivers: Receivers, scales: Scales): number {
  if (isOutOfRange(discrete, receivers, scales)) return Infinity;
  const gain = magnification(discrete, receivers, scales);
  return gain > SLIGHT ? SHARED_ERROR * gain * Math.exp(-discrete.resolution.efolds) : 0;
}

/** Why a solve has not converged, if a loss is the cause. */
export function lossShortfall(
  discrete: DiscreteSolution,
  receivers: Receivers,
  scales: Scales,
  tolerance: number,
): Shortfall | undefined {
  if (isOutOfRange(discrete, receivers, scales)) return 'loss-out-of-range';
  if (discrete.undersampled && lossAcross(discrete.field.scene) > STEEP) return 'loss-too-steep';
  const gain = magnification(discrete, receivers, scales);
  return gain > SLIGHT && ROUND_OFF * gain > tolerance ? 'faded-by-loss' : undefined;
}
