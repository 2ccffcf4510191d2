// The absolute error of each number in a result.
import { largest } from '../base/reals';
import type { Result, Uncertainty } from '../case/result';
import type { Complex } from '../base/values';

export type Derived = Exclude<keyof Uncertainty, 'farField' | 'pressure'>;

/** The promise measures far fields against at least this share of the largest anywhere. */
const FAR_FIELD_FLOOR = 1e-3;

/** Slices and surface pictures are no better than this, whatever the tolerance. */
const PICTURE_ERROR = 1e-3;

export const sizeOf = ({ re, im }: { re: number | null; im: number | null }): number => Math.hypot(re ?? 0, im ?? 0);

/** An estimate of 1 or more vouches for nothing. JSON has null for an infinite one. */
export const usable = (estimate: number | null): number => (estimate !== null && estimate < 1 ? estimate : Infinity);

const scaled = (relative: number, size: number) => (relative === Infinity ? Infinity : relative * size);

export const relativeTo = (size: number, error: number): number => (error === 0 ? 0 : error / Math.abs(size));

/** |A| of the one plane wave, from TS = 20 log10(|f| / |A|); 0 without one. */
function incidentAmplitude({ backscatter }: Result): number {
  if (!backscatter || backscatter.targetStrength === null) return 0;
  return sizeOf(backscatter) / 10 ** (backscatter.targetStrength / 20);
}

/** The largest on the surfaces. A result stored without its uncertainties mostly leaves it to be inferred. */
function surfacePressure(result: Result): number {
  const { surface, crossSections, radiation, bodies } = result;
  if (surface) {
    const sizesOf = (pairs: number[]) => pairs.flatMap((re, i) => (i % 2 ? [] : Math.hypot(re, pairs[i + 1])));
    return largest(surface.flatMap(({ pressure }) => sizesOf(pressure)));
  }
  const area = bodies.reduce((sum, body) => sum + body.area, 0);
  // A wall doubles a wave, and a resonant body must hold the pressure that it scatters.
  const gain = Math.max(2, Math.sqrt(Math.abs(crossSections?.scattering ?? 0) / area));
  const { power = 0, impedance } = radiation ?? {};
  // |p| reaches |Z| times the root mean square of v, and ∫ |v|² dS = 2W / Re Z.
  const driven = impedance?.re ? sizeOf(impedance) * Math.sqrt(Math.abs((2 * power) / impedance.re) / area) : 0;
  return Math.max(gain * incidentAmplitude(result), driven);
}

/** Of every f, in Pa·m. */
export function farFieldError(result: Result): number {
  const { farField, backscatter, crossSections, errorEstimate, uncertainty } = result;
  if (uncertainty?.farField && usable(errorEstimate) < Infinity) return uncertainty.farField;
  const asked = largest([...farField, ...(backscatter ? [backscatter] : [])].map(sizeOf));
  const rootMeanSquare =
    incidentAmplitude(result) * Math.sqrt(Math.abs(crossSections?.scattering ?? 0) / (4 * Math.PI));
  return scaled(usable(errorEstimate), Math.max(asked, FAR_FIELD_FLOOR * rootMeanSquare));
}

/** Of every point's pressure, in Pa. */
export function pressureError(result: Result): number {
  const { errorEstimate, uncertainty, points } = result;
  if (uncertainty?.pressure && usable(errorEstimate) < Infinity) return uncertainty.pressure;
  return scaled(usable(errorEstimate), Math.max(surfacePressure(result), largest(points.map(sizeOf))));
}

/** Of every part of a point's velocity, in m/s. `impedance` is the medium's ρc. */
export function velocityError(result: Result, impedance: number): number {
  const parts = result.points.flatMap(({ velocity }): Complex[] => velocity ?? []);
  return Math.max(pressureError(result) / impedance, scaled(usable(result.errorEstimate), largest(parts.map(sizeOf))));
}

/** Of a picture's values, relative to the largest. */
export const pictureError = (errorEstimate = 0): number => Math.max(PICTURE_ERROR, usable(errorEstimate));

/** Of the backscatter's f, relative to itself. */
export const backscatterError = (result: Result): number | undefined =>
  result.backscatter && relativeTo(sizeOf(result.backscatter), farFieldError(result));

/** For a result stored without estimates: what would follow from fields that are right to the tolerance. */
function presumedErrors({ crossSections, radiation, tolerance, errorEstimate }: Result): Record<Derived, number> {
  const relative = Math.max(tolerance, errorEstimate);
  const { absorption = 0, extinction = 0 } = crossSections ?? {};
  const { power = 0, directivityIndex = null, impedance } = radiation ?? {};
  const area = 2 * relative * Math.abs(extinction);
  // With no far field to take it from, the power is the real part of a product that may be far larger.
  const cancellation = directivityIndex === null && impedance?.re ? sizeOf(impedance) / Math.abs(impedance.re) : 1;
  return {
    scattering: area,
    absorption: absorption === 0 ? 0 : area,
    extinction: area,
    power: 2 * relative * cancellation * Math.abs(power),
    directivityIndex: (40 / Math.LN10) * relative,
    impedance: 2 * relative * (impedance ? sizeOf(impedance) : 0),
  };
}

export function derivedError(result: Result, quantity: Derived): number {
  if (usable(result.errorEstimate) === Infinity) return Infinity;
  const stated = result.uncertainty?.[quantity];
  return stated === undefined ? presumedErrors(result)[quantity] : (stated ?? Infinity);
}

/** The absorption cross-section for a curve, where noise is 0. */
export function absorptionOf(result: Result): number {
  const absorption = result.crossSections?.absorption ?? 0;
  return Math.abs(absorption) > derivedError(result, 'absorption') ? absorption : 0;
}
