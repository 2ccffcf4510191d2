// What is read off each solve, and the difference between two solves, measured as the promise is.
import { addScaled, complex, largest, ONE } from '../base/complex';
import type { Vector } from '../base/values';
import { norm } from '../base/vector';
import type { Traces } from '../discretization/space';
import { boxHolds, looseBox } from '../geometry/bounds';
import { closestPoint } from '../geometry/closest-point';
import { roughMeasures } from '../geometry/rough-measures';
import { thickness } from '../geometry/surroundings';
import { packVectors } from '../numerics/directions';
import type { Field } from '../physics/field';
import { sidesOf } from '../physics/sides';
import type { DiscreteSolution } from './discrete-solution';
import { type Integrals, surfaceIntegrals } from './integrals';
import { fadeToPoints, levelProbes, lossFloor, type Scales } from './loss';
import type { Receivers } from './receivers';

/** A check point's error counts for this share: it is near a point asked for, but is not one. */
const CHECK_POINT_WEIGHT = 0.5;

export interface Observables {
  discrete: DiscreteSolution;
  traces: Traces[];
  integrals: Integrals;
  farField: Float64Array;
  probes: Float64Array;
  pressures: Float64Array;
  gradients: Float64Array;
}

async function totalField(
  field: Field,
  points: Vector[],
  regions: (number | null)[],
  gradient: boolean,
): Promise<Float64Array> {
  return addScaled(await field.scattered(points, regions, gradient), ONE, field.incident(points, regions, gradient));
}

/** Beside a soft surface the pressure is a small difference: the error at the foot, where it must be 0, is taken off. */
async function pressuresAt(
  { field, conditions }: DiscreteSolution,
  { points, regions }: Receivers,
): Promise<Float64Array> {
  const { scene } = field;
  const pressures = await totalField(field, points, regions, false);
  for (const [body, { surface }] of scene.bodies.entries()) {
    if (conditions[body].vanishing !== 'pressure') continue;
    const [{ region }] = sidesOf(scene, body);
    const feet = points.flatMap((point, index) => {
      const foot = regions[index] === region && boxHolds(looseBox(surface), point) && closestPoint(surface, point);
      return foot && Math.abs(foot.distance) < 1e-5 * thickness(surface) ? [{ ...foot, index }] : [];
    });
    if (!feet.length) continue;
    const errors = await totalField(
      field,
      feet.map(({ point }) => point),
      feet.map(() => region),
      false,
    );
    feet.forEach(({ index, distance }, i) => {
      const isOn = Math.abs(distance) < 1e-13 * thickness(surface);
      for (let part = 0; part < 2; part++)
        pressures[2 * index + part] = isOn ? 0 : pressures[2 * index + part] - errors[2 * i + part];
    });
  }
  return pressures;
}

export async function observe(
  discrete: DiscreteSolution,
  traces: Traces[],
  receivers: Receivers,
): Promise<Observables> {
  const { field } = discrete;
  const far = await field.farField(packVectors([...receivers.directions, ...receivers.probes]));
  return {
    discrete,
    traces,
    integrals: surfaceIntegrals(discrete, traces),
    farField: far.subarray(0, 2 * receivers.directions.length),
    probes: levelProbes(field.scene, receivers, far.subarray(2 * receivers.directions.length)),
    pressures: receivers.points.length ? await pressuresAt(discrete, receivers) : new Float64Array(),
    gradients: receivers.velocity
      ? await totalField(field, receivers.points, receivers.regions, true)
      : new Float64Array(),
  };
}

export const difference = (a: Float64Array, b: Float64Array): Float64Array => addScaled(a.slice(), complex(-1), b);
export const ratio = (error: number, size: number): number => (error === 0 ? 0 : error / size);

export function surfacePressure({ spaces, values, data, conditions }: DiscreteSolution): number {
  const sizes = spaces.map((space, body) => {
    const pressure = conditions[body].given?.role === 'pressure' ? data[body].prescribed : values[body];
    return pressure ? space.peak(pressure) : 0;
  });
  return Math.max(...sizes);
}

function surfaceDifference(coarse: Observables, fine: Observables): number {
  const heldOn = ({ discrete, traces }: Observables, body: number) => ({
    pressure: traces[body].pressure,
    flux: discrete.spaces[body].toFlux(traces[body].flux),
  });
  let [error, size] = [0, 0];
  fine.discrete.spaces.forEach((space, body) => {
    const [before, after] = [heldOn(coarse, body), heldOn(fine, body)];
    for (const trace of ['pressure', 'flux'] as const) {
      size = Math.max(size, space.peak(after[trace]));
      // What is given is reported as given.
      if (fine.discrete.conditions[body].given?.role === trace) continue;
      const change = difference(after[trace], space.resample(coarse.discrete.spaces[body], before[trace]));
      error = Math.max(error, space.peak(change));
    }
  });
  return ratio(error, size);
}

/** A point on a source has no finite pressure, and no error. */
const largestFinite = (values: Float64Array): number =>
  largest(values.map((value) => (Number.isFinite(value) ? value : 0)));
export const pressureScale = ({ discrete, pressures }: Observables, { judged }: Receivers): number =>
  Math.max(surfacePressure(discrete), largestFinite(pressures.subarray(0, 2 * judged)));

export const slopeScale = (observables: Observables, receivers: Receivers): number =>
  Math.max(
    pressureScale(observables, receivers) * observables.discrete.field.scene.medium.wavenumber.re,
    largestFinite(observables.gradients.subarray(0, 6 * receivers.judged)),
  );
export const farFieldScale = ({ farField, probes }: Observables): number =>
  farField.length ? Math.max(largest(farField), 1e-3 * largest(probes)) : largest(probes);

/** The largest change in the first `judged` doubles, or in the check points' after them. */
function changeWithChecks(coarse: Float64Array, fine: Float64Array, judged: number): number {
  const changes = difference(coarse, fine);
  return Math.max(largest(changes.subarray(0, judged)), CHECK_POINT_WEIGHT * largest(changes.subarray(judged)));
}

/** The relative error that the last bit of a position leaves in a pressure beside a surface. Both solves share it. */
export function roundOffOf(observables: Observables, receivers: Receivers): number {
  const size = receivers.points.length && pressureScale(observables, receivers);
  if (!size) return 0;
  const { spaces, fluxes } = observables.discrete;
  const changes = spaces.map(({ surface, coupling }, body) => {
    const { centre, extent } = roughMeasures(surface);
    return Number.EPSILON * (norm(centre) + extent / 2) * coupling * largest(fluxes[body]);
  });
  const error = Math.max(...changes) / size;
  // Only an error that matters is worth the distances to the points.
  return error > 1e-13 ? error * fadeToPoints(observables.discrete.field.scene, receivers) : error;
}

export const scalesOf = (observables: Observables, receivers: Receivers): Scales => ({
  farField: observables.farField.some(Number.isNaN)
    ? NaN
    : Math.max(largest(observables.farField), 1e-3 * largest(observables.probes)),
  pressure: receivers.points.length && pressureScale(observables, receivers),
});

/** The relative error of the coarser solve, as the finer one shows it; Infinity if either has failed. */
export function compareObservables(coarse: Observables, fine: Observables, receivers: Receivers): number {
  if ([coarse, fine].some(({ discrete }) => discrete.unknowns.some((vector) => !vector.every(Number.isFinite))))
    return Infinity;
  const errors = [lossFloor(fine.discrete, receivers, scalesOf(fine, receivers))];
  const anywhere = Math.max(largest(fine.probes), largest(fine.farField));
  const probeErrors = difference(coarse.probes, fine.probes);
  errors.push(ratio(largest(probeErrors), anywhere));
  if (receivers.directions.length) {
    const typical = Math.hypot(...probeErrors) / Math.sqrt(receivers.probes.length);
    const error = Math.max(largest(difference(coarse.farField, fine.farField)), 0.3 * typical);
    errors.push(ratio(error, farFieldScale(fine)));
  }
  if (receivers.points.length) {
    const size = pressureScale(fine, receivers);
    const { judged } = receivers;
    // Every pressure asked for is exactly 0 when the points lie on a soft surface.
    if (size) errors.push(changeWithChecks(coarse.pressures, fine.pressures, 2 * judged) / size);
    errors.push(ratio(changeWithChecks(coarse.gradients, fine.gradients, 6 * judged), slopeScale(fine, receivers)));
  }
  if (receivers.surface) errors.push(surfaceDifference(coarse, fine));
  return Math.max(...errors);
}
