import { InputError } from '../../base/errors';
import type { Vector } from '../../base/values';
import { orientOutward } from '../measures';
import type { Surface } from '../surface';
import { checkSurface } from '../validity';
import { describePoint, rounded } from '../../base/where';
import { isFolded } from './adaptive';
import { findFeet } from './nearest';
import { largest, percent, pointAt } from './points';

/** The closest that a fit goes unasked, relative to the body's size. */
export const FINEST_DEFAULT = 1e-5;

/** A smooth surface and how it lies against its data. Lengths are in the data's unit. */
export interface Fit {
  /** r_t × r_θ points outward. */
  surface: Surface;
  /** The data as x, y, z, and each point's distance from the surface, negative inside. */
  data: Float64Array;
  distances: Float64Array;
  /** The greatest distance between the data and the surface: at the points, and between them where no curve shows. */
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
      `no smooth surface follows these data without folding over. If a part is thinner than ${percent(tolerance)} of ` +
        "the body's size, give a smaller fitTolerance; otherwise look for points out of order.",
    );
  const surface = orientOutward(fitted);
  const { distances } = findFeet(surface, data);
  return { surface, data, distances, error: largest(distances), tolerance, notes, warnings: [] };
}

/** Refuses a fitted surface that is unsound, in words that suit data rather than formulas. */
export function checkFitted({ surface }: Pick<Fit, 'surface'>): void {
  try {
    checkSurface(surface);
  } catch (error) {
    const place = error instanceof InputError && /the point (\(.*?\))/.exec(error.message);
    if (!place) throw error;
    throw new InputError(
      `the fitted surface is pinched, or crosses itself, at ${place[1]}. If a wall or a gap there is thinner than ` +
        'fitTolerance allows for, give a smaller one; otherwise thicken or remove that part.',
    );
  }
}

/** How a fit is held to its data, and spoken of. */
export interface Judging {
  size: number;
  /** The `fitTolerance` that was set. */
  asked?: number;
  /** What the data are called, and a place among them. */
  data: string;
  placeOf?: (point: Vector) => string;
}

/** Adds a warning if the user asked for a closer fit than was reached. `causeAt` takes a data point's index. */
export function checkTolerance(fit: Fit, judging: Judging, causeAt: (index: number) => string | undefined): Fit {
  const { size, asked, data, placeOf = describePoint } = judging;
  if (asked === undefined || fit.error <= 1.1 * asked * size) return fit;
  const worst = fit.distances.findIndex((distance) => Math.abs(distance) === fit.error);
  const cause = causeAt(worst) ?? `the ${data} there scatter, or hold finer detail than the surface can follow`;
  const warning =
    `the smooth surface comes no closer to the data than ${rounded(fit.error / size, 2)} of the body's size, ` +
    `at ${placeOf(pointAt(fit.data, worst))}, though fitTolerance is ${asked}: ${cause}.`;
  return { ...fit, warnings: [...fit.warnings, warning] };
}
