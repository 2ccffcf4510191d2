// The error estimate: the difference between two solves, and the floors under it for errors that both may share.
import { largest } from '../base/complex';
import { jointError } from '../discretization/rings/joints';
import type { Model } from './model';
import {
  compareObservables,
  farFieldScale,
  pressureScale,
  type Observables,
  roundOffOf,
  slopeScale,
  surfacePressure,
} from './observables';
import type { Shortfall } from './shortfalls';
import type { Receivers } from './receivers';
import { unseenBesideFeatures, unseenEnergy } from './rings/unseen';

/** A far field gains more from a finer grid than a near one: its estimate is this share of a difference that suffices. */
const FAR_FIELD_SHARE = 0.5;
/** No estimate is below what round-off leaves of the best solve, nor above "no digit is right". */
export const [LEAST_ESTIMATE, LARGEST_ESTIMATE] = [2e-15, 1e3];

export interface Estimate {
  error: number;
  /** The part that no comparison shows, and its cause if that lies in a boundary value. */
  floor: number;
  cause?: Shortfall;
}

const ratio = (error: number, size: number): number => error && error / size;

/** The relative errors that rough boundary values leave, with their causes. */
function* roughFloors(model: Model, observables: Observables, receivers: Receivers): Generator<[number, Shortfall]> {
  const { bodies, data } = observables.discrete;
  for (const [body, { rough }] of model.data.entries()) {
    if (!rough) continue;
    const { type } = model.scene.bodies[body].boundary;
    const pressure = pressureScale(observables, receivers);
    // An admittance makes a flux in proportion to the pressure.
    const factor = type === 'impedance' ? surfacePressure(observables.discrete) : 1;
    const { value, integral } = unseenBesideFeatures(bodies[body], data[body], receivers.surface);
    yield [rough.detail.unexplained, 'intricate'];
    if (!rough.graded && type !== 'impedance')
      yield [jointError(rough.jointOrders, type !== 'pressure') / bodies[body].ringPoints.length ** 2, 'roughDrive'];
    yield [ratio(type === 'pressure' ? value : factor * integral, pressure), 'besideFeature'];
    if (receivers.velocity) {
      const beside = unseenBesideFeatures(bodies[body], data[body], false);
      const slope = type === 'pressure' ? ratio(beside.value ** 2, beside.integral) : factor * beside.value;
      yield [ratio(slope, slopeScale(observables, receivers)), 'besideFeature'];
    }
    if (type !== 'impedance') continue;
    // What the admittance lacks scatters twice, and then radiates like a source of this strength on a baffle.
    const strength = (factor * unseenEnergy(bodies[body], data[body])) / (2 * Math.PI);
    const nearest = rough.nearPoints.reduce((least, { clearance }) => Math.min(least, clearance), Infinity);
    if (largest(observables.probes)) yield [ratio(strength, farFieldScale(observables)), 'narrowImpedance'];
    yield [ratio(strength / nearest, pressure), 'narrowImpedance'];
  }
}

/** @param sufficient the difference at which `fine` is returned */
export function estimateError(
  model: Model,
  [coarse, fine]: [Observables, Observables],
  receivers: Receivers,
  safety: number,
  sufficient = 0,
): Estimate {
  const { residual, assembled } = fine.discrete;
  const bound = safety * compareObservables(coarse, fine, receivers);
  const isFar = !receivers.points.length && !receivers.surface;
  const difference = isFar && bound <= sufficient ? FAR_FIELD_SHARE * bound : bound;
  // Rings with too few samples, or a stalled GMRES, can be wrong alike in both solves.
  let floor = assembled.report.undersampled ? 1 : Math.max(LEAST_ESTIMATE, residual, roundOffOf(fine, receivers));
  let cause: Shortfall | undefined;
  for (const [own, why] of roughFloors(model, fine, receivers)) if (own > floor) [floor, cause] = [own, why];
  if (Number.isNaN(difference + floor)) return { error: LARGEST_ESTIMATE, floor: LARGEST_ESTIMATE };
  return { error: Math.min(LARGEST_ESTIMATE, Math.max(difference, floor)), floor, cause };
}
