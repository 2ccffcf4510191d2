import type { Case } from './schema';

/** ω in rad/s. A `wavenumber` is ω/c in the case's medium. */
export const angularFrequencyOf = ({ frequency, wavenumber, medium }: Case): number =>
  frequency === undefined ? (wavenumber ?? NaN) * medium.soundSpeed : 2 * Math.PI * frequency;
