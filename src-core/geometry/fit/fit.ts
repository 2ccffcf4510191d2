import { InputError } from '../../base/errors';
import type { DataKind, DataPlace, FitRemark, MissCause } from '../../base/codes/fit';
import type { Vector } from '../../base/values';
import { orientOutward } from '../measures';
import type { Surface } from '../surface';
import { checkSurface } from '../validity';
import { isFolded } from './adaptive';
import { findFeet } from './nearest';
import { largest } from '../../base/reals';
import { pointAt } from './points';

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
  notes: FitRemark[];
  /** What the user must not miss. */
  warnings: FitRemark[];
}

/** Orients a fitted surface and measures it against its data. */
export function measureFit(fitted: Surface, data: Float64Array, tolerance: number, notes: FitRemark[]): Fit {
  if (!fitted.coefficients.every(Number.isFinite) || isFolded(fitted))
    throw new InputError({ code: 'fit-folds', fitTolerance: tolerance });
  const surface = orientOutward(fitted);
  const { distances } = findFeet(surface, data);
  return { surface, data, distances, error: largest(distances), tolerance, notes, warnings: [] };
}

/** Refuses a fitted surface that is unsound, with a cure that suits data rather than formulas. */
export function checkFitted({ surface }: Pick<Fit, 'surface'>): void {
  try {
    checkSurface(surface);
  } catch (error) {
    if (!(error instanceof InputError && 'point' in error.fault && error.fault.point)) throw error;
    throw new InputError({ code: 'fit-pinched', point: error.fault.point });
  }
}

/** How a fit is held to its data, and spoken of. */
export interface Judging {
  size: number;
  /** The `fitTolerance` that was set. */
  asked?: number;
  data: DataKind;
  /** Where a point of the surface lies among the data. */
  placeOf?: (point: Vector) => DataPlace;
}

export const placeAmong = ({ placeOf }: Judging, point: Vector): DataPlace => placeOf?.(point) ?? { point };

/** Adds a warning if the user asked for a closer fit than was reached. `causeAt` takes a data point's index. */
export function checkTolerance(fit: Fit, judging: Judging, causeAt: (index: number) => MissCause | undefined): Fit {
  const { size, asked, data } = judging;
  if (asked === undefined || fit.error <= 1.1 * asked * size) return fit;
  const worst = fit.distances.findIndex((distance) => Math.abs(distance) === fit.error);
  const warning: FitRemark = {
    code: 'fit-falls-short',
    data,
    share: fit.error / size,
    fitTolerance: asked,
    cause: causeAt(worst) ?? 'scatter',
    ...placeAmong(judging, pointAt(fit.data, worst)),
  };
  return { ...fit, warnings: [...fit.warnings, warning] };
}
