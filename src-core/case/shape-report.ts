// How far the bodies that were fitted to data lie from those data.
import { FINEST_DEFAULT } from '../geometry/fit/fit';
import { smoothingError } from '../geometry/fit/parametric';
import { solidOf } from '../geometry/solid';
import { profileFit, shapeSurface } from './shapes';
import type { Surface } from '../geometry/surface';
import type { Notice } from '../base/codes';
import { recentValues } from '../base/memo';
import type { Body, Medium } from '../scene/scene';
import type { BodyInput, Case } from './schema';
import { METRES_PER_UNIT } from '../base/length-units';

/** Radians by which a fit may shift the phase of an echo without a warning, if the tolerance is less. */
export const HARMLESS_PHASE = 0.02;

export interface ShapeSummary {
  name: string;
  /** m³, m², and the greatest distance in m between the data and the surface. */
  volume: number;
  area: number;
  fitError: number;
}

/** With `error` in metres, after the pose; undefined for a shape that has no data. */
function fitOf({ shape, scale }: BodyInput, lengthUnit: Case['lengthUnit']) {
  const stretch = Math.max(...[scale].flat());
  if (shape.type === 'fitted')
    return { ...shape, error: shape.fitError * stretch * METRES_PER_UNIT[shape.unit ?? lengthUnit] };
  if (shape.type !== 'profile') return undefined;
  const fit = profileFit(shape);
  return { ...fit, error: fit.error * stretch * METRES_PER_UNIT[lengthUnit] };
}

const smoothings = recentValues<ReturnType<typeof smoothingError>>(16);

/** As `fitOf`, for a built-in shape that is smoothed. */
function smoothingOf({ shape, scale }: BodyInput, lengthUnit: Case['lengthUnit']) {
  if (shape.type !== 'capsule' && shape.type !== 'roundedCylinder' && shape.type !== 'superellipsoid') return undefined;
  const asked = shape.fitTolerance ?? FINEST_DEFAULT;
  const { error, place, size } = smoothings(shape, () => smoothingError(shape, shapeSurface(shape)));
  const fallsShort = error > 1.1 * asked * size && shape.fitTolerance !== undefined;
  return {
    error: error * Math.max(...[scale].flat()) * METRES_PER_UNIT[lengthUnit],
    shortfall: fallsShort ? { share: error / size, point: place, fitTolerance: asked } : undefined,
  };
}

export function summarizeShapes(problem: Case, bodies: { name: string; surface: Surface }[]): ShapeSummary[] {
  return bodies.flatMap(({ name, surface }, i) => {
    const fit = fitOf(problem.bodies[i], problem.lengthUnit);
    if (!fit) return [];
    const { volume, area } = solidOf(surface).measures();
    return [{ name, volume, area, fitError: fit.error }];
  });
}

export function fitNotices(problem: Case, bodies: Body[], medium: Medium): Notice[] {
  return bodies.flatMap(({ name: body, parent }, i) => {
    const fitted = fitOf(problem.bodies[i], problem.lengthUnit);
    const smoothed = smoothingOf(problem.bodies[i], problem.lengthUnit);
    const distance = (fitted ?? smoothed)?.error;
    if (distance === undefined) return [];
    const remarks = fitted ? [...fitted.notes, ...fitted.warnings] : [];
    const notices = remarks.map((remark): Notice => ({ code: 'fit-remark', body, remark }));
    if (smoothed?.shortfall) notices.push({ code: 'smoothing-falls-short', body, ...smoothed.shortfall });
    const around = bodies[parent]?.boundary;
    const wavenumber = (around?.type === 'fluid' ? around.medium : medium).wavenumber.re;
    const phase = 2 * wavenumber * distance;
    // A fit that warns has named its own cause, which a smaller tolerance does not remove.
    const improvable = !fitted?.warnings.length && !smoothed?.shortfall;
    if (phase > Math.max(HARMLESS_PHASE, problem.tolerance))
      notices.push({ code: 'fit-shifts-echo', body, from: fitted ? 'data' : 'shape', distance, phase, improvable });
    return notices;
  });
}
