import { InputError } from '../../case/errors';
import { orientOutward } from '../measures';
import type { Surface } from '../surface';
import { rounded } from '../where';
import { isFolded } from './adaptive';
import { findFeet } from './nearest';
import { largest, percent } from './points';

/** The closest that a fit goes unasked, relative to the body's size. */
export const FINEST_DEFAULT = 1e-5;

/** A smooth surface and how it lies against its data. Lengths are in the data's unit. */
export interface Fit {
  /** r_t × r_θ points outward. */
  surface: Surface;
  /** The data as x, y, z, and each point's distance from the surface, negative inside. */
  data: Float64Array;
  distances: Float64Array;
  /** The greatest distance between the data and the surface. */
  error: number;
  /** Relative to the body's size: as asked, or as chosen from the data's noise. */
  tolerance: number;
  /** What was done to the data on the way. */
  notes: string[];
  /** What the user must not miss. */
  warnings: string[];
}

/** Orients a fitted surface and measures it against its data. */
export function measureFit(fitted: Surface, data: Float64Array, tolerance: number, notes: string[]): Fit {
  if (!fitted.coefficients.every(Number.isFinite) || isFolded(fitted))
    throw new InputError(
      'no smooth surface follows these data without folding over. Check them for points out of order and for ' +
        `parts thinner than ${percent(tolerance)} of the body's size, or try another fitTolerance.`,
    );
  const surface = orientOutward(fitted);
  const { distances } = findFeet(surface, data);
  return { surface, data, distances, error: largest(distances), tolerance, notes, warnings: [] };
}

/** Adds a warning if the user asked for a closer fit than was reached. */
export function checkTolerance(fit: Fit, size: number, asked: number | undefined): Fit {
  if (asked !== undefined && fit.error > 1.1 * asked * size)
    fit.warnings.push(
      `the smooth surface comes no closer to the data than ${rounded(fit.error / size, 2)} of the body's size, ` +
        `though fitTolerance is ${asked}: the data are too noisy, sharp or fine in detail for that.`,
    );
  return fit;
}
