// The error estimate: the difference between two solves, and the floors under it for errors that both may share.
import type { Shortfall } from '../base/codes/solver';
import { largest } from '../base/complex';
import type { Method } from './method';
import {
  compareObservables,
  farFieldScale,
  pressureScale,
  type Observables,
  ratio,
  roundOffOf,
  slopeScale,
  surfacePressure,
} from './observables';
import type { Receivers } from './receivers';

/** A far field gains more from a finer grid than a near one: its estimate is this share of a difference that suffices. */
const FAR_FIELD_SHARE = 0.5;
/** No estimate is below what round-off leaves of the best solve, nor above "no digit is right". */
const LEAST_ESTIMATE = 2e-15;
export const LARGEST_ESTIMATE = 1e3;

export interface Estimate {
  error: number;
  /** The part that no comparison shows, and its cause if that lies in a boundary value. */
  floor: number;
  cause?: Shortfall;
}

/** The relative errors that rough boundary values leave, with their causes. */
function* roughFloors(method: Method, observables: Observables, receivers: Receivers): Generator<[number, Shortfall]> {
  const { discrete } = observables;
  for (const [body, { given }] of discrete.conditions.entries()) {
    const unseen = method.unseen(discrete, body, receivers.surface);
    if (!unseen) continue;
    const pressure = pressureScale(observables, receivers);
    const isPressure = given?.role === 'pressure';
    // An admittance makes a flux in proportion to the pressure.
    const factor = given?.role === 'admittance' ? surfacePressure(discrete) : 1;
    yield* unseen.floors;
    yield [ratio(isPressure ? unseen.value : factor * unseen.integral, pressure), 'beside-feature'];
    if (receivers.velocity) {
      const { value, integral } = method.unseen(discrete, body, false) ?? unseen;
      const slope = isPressure ? ratio(value ** 2, integral) : factor * value;
      yield [ratio(slope, slopeScale(observables, receivers)), 'beside-feature'];
    }
    if (given?.role !== 'admittance') continue;
    // What the admittance lacks scatters twice, and then radiates like a source of this strength on a baffle.
    const strength = (factor * (discrete.data[body].projected?.unseenEnergy ?? 0)) / (2 * Math.PI);
    if (largest(observables.probes)) yield [ratio(strength, farFieldScale(observables)), 'narrow-impedance'];
    yield [ratio(strength / unseen.clearance, pressure), 'narrow-impedance'];
  }
}

/** Two solves of one question. */
export interface Evidence {
  coarse: Observables;
  fine: Observables;
  receivers: Receivers;
  /** The error is taken to be so many times their difference. */
  safety: number;
  /** The difference at which `fine` is returned. */
  sufficient?: number;
}

/** The seam of estimation: the relative error of what was asked for, as the promise measures it. */
export type Estimator = (method: Method, evidence: Evidence) => Estimate;

export const byDifference: Estimator = (method, { coarse, fine, receivers, safety, sufficient = 0 }) => {
  const { residual, undersampled } = fine.discrete;
  const bound = safety * compareObservables(coarse, fine, receivers);
  const isFar = !receivers.points.length && !receivers.surface;
  const difference = isFar && bound <= sufficient ? FAR_FIELD_SHARE * bound : bound;
  // Integrals with too few samples, or a stalled GMRES, can be wrong alike in both solves.
  let floor = undersampled ? 1 : Math.max(LEAST_ESTIMATE, residual, roundOffOf(fine, receivers));
  let cause: Shortfall | undefined;
  for (const [own, why] of roughFloors(method, fine, receivers)) if (own > floor) [floor, cause] = [own, why];
  if (Number.isNaN(difference + floor)) return { error: LARGEST_ESTIMATE, floor: LARGEST_ESTIMATE };
  return { error: Math.min(LARGEST_ESTIMATE, Math.max(difference, floor)), floor, cause };
};
