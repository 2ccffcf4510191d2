import { scale } from '../base/vector';
import { describePoint } from '../base/where';
import type { Case } from './schema';
import type { Vector } from '../base/values';

export const METRES_PER_UNIT: Record<Case['lengthUnit'], number> = {
  m: 1,
  cm: 0.01,
  mm: 0.001,
  in: 0.0254,
  ft: 0.3048,
};

/** ω in rad/s. A `wavenumber` is ω/c in the case's medium. */
export const angularFrequencyOf = ({ frequency, wavenumber, medium }: Case): number =>
  frequency === undefined ? (wavenumber ?? NaN) * medium.soundSpeed : 2 * Math.PI * frequency;

/** A point in metres, as a message gives it: in the case's own unit. */
export const describePlace = (point: Vector, { lengthUnit }: Case): string =>
  `${describePoint(scale(point, 1 / METRES_PER_UNIT[lengthUnit]))} ${lengthUnit}`;
