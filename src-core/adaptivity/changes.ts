// Estimates of the absolute errors of what the derived quantities are made of, from two solves.
import { largest, minus, modulus } from '../base/complex';
import { difference, type Observables } from './observables';

/** One number may agree in two solves by chance: it is taken to have changed by this share of the far field's change. */
const LEAST_SHARE = 0.3;

export interface Changes {
  /** In any direction. */
  farField: number;
  /** The least relative error of anything. */
  relative: number;
  /** See `Integrals`. The active work is the real part. */
  inflow: number;
  work: number;
  activeWork: number;
  motion: number;
}

/** @param floor the relative error that both solves may share */
export function changesBetween(own: Observables, other: Observables, safety: number, floor: number): Changes {
  const [a, b] = [own.integrals, other.integrals];
  const size = largest(own.probes);
  const change = (key: 'probes' | 'farField' | 'pressures') => largest(difference(own[key], other[key]));
  const farField = Math.max(safety * Math.max(change('probes'), change('farField')), floor * size);
  const ofField = size ? farField / size : (safety * change('pressures')) / largest(own.pressures) || 0;
  const relative = Math.max(
    floor,
    Math.exp(-Math.max(own.discrete.resolution.efolds, other.discrete.resolution.efolds)) / 3,
    1e-14,
  );
  const least = Math.max(relative, LEAST_SHARE * ofField);
  const guarded = (gap: number, scale: number) => Math.max(safety * Math.abs(gap), least * scale);
  return {
    farField,
    relative,
    inflow: guarded(a.inflow - b.inflow, a.exchange),
    work: guarded(modulus(minus(a.work, b.work)), a.grossWork),
    activeWork: guarded(a.work.re - b.work.re, a.grossWork),
    motion: guarded(a.motion - b.motion, a.grossMotion),
  };
}

/** The relative error of the radiation impedance, as far as finer grids can lower it. */
export const impedanceError = ({ integrals: { work, motion, unseenWork } }: Observables, changes: Changes): number =>
  motion > 0 && unseenWork < Infinity ? changes.work / modulus(work) + changes.motion / motion : 0;
