// A value to the digits that its error allows: one unit of the last digit is at least the error.
// Where that would leave too little to read, the error is written out, as in 15 ± 2 or 0 ± 3e-8.
import type { Complex } from '../base/values';
import { needsExponent, NONE, orderOf, UNKNOWN } from './numbers';

const MOST_DIGITS = 7;
const LEVEL_DECIMALS = 2;
const PHASE_DECIMALS = 1;
/** Smaller powers of ten lose digits as doubles. */
const LEAST_PLACE = -300;
/** From this relative error on, a level may lie so far lower that only its upper bound says anything. */
const BOUND_ONLY = 0.5;

const tenTo = (place: number) => Number(`1e${place}`);

/** The least power of ten that reaches the error. */
function placeFor(error: number): number {
  const order = orderOf(error);
  return error > tenTo(order) ? order + 1 : order;
}

/** units · 10^place, with its trailing zeros. */
function decimal(units: number, place: number): string {
  if (place >= 0) return String(units * tenTo(place) || 0);
  const digits = String(Math.abs(units)).padStart(1 - place, '0');
  return `${units < 0 ? '-' : ''}${digits.slice(0, place)}.${digits.slice(place)}`;
}

/** One real part, or two parts of a complex value, in units of one place; then the half-width, if it is to be shown. */
function written([re, im]: number[], place: number, halfWidth?: number): string {
  const order = place + orderOf(Math.max(Math.abs(re), Math.abs(im ?? 0), halfWidth ?? 0));
  // Zeros before the point would pass for digits, unless a half-width stands beside them.
  const power = needsExponent(order) || (place > 0 && halfWidth === undefined) ? order : 0;
  const text = (units: number) => decimal(units, place - power);
  const exponent = power ? `e${power}` : '';
  if (halfWidth !== undefined && !re && !im) return `0 ± ${text(halfWidth)}${exponent}`;
  const imaginary = im === undefined ? '' : ` ${im < 0 ? '-' : '+'} ${text(Math.abs(im))}i`;
  const rest = imaginary + (halfWidth === undefined ? '' : ` ± ${text(halfWidth)}`);
  return power && rest ? `(${text(re)}${rest})${exponent}` : text(re) + rest + exponent;
}

/** To the error's first digit. The half-width takes in the rounding, so it holds all that the estimate allows. */
function interval(parts: number[], error: number, place = Math.max(LEAST_PLACE, orderOf(error))): string {
  const isNoise = Math.hypot(...parts) <= error;
  const exact = parts.map((part) => part / tenTo(place));
  const units = exact.map((part) => (isNoise ? 0 : Math.round(part)));
  const rounding = Math.hypot(...exact.map((part, i) => part - units[i]));
  const halfWidth = Math.max(1, Math.ceil(error / tenTo(place) + rounding - 1e-9));
  return halfWidth < 10 ? written(units, place, halfWidth) : interval(parts, error, place + 1);
}

function significant(parts: number[], error: number, most: number): string {
  if (![...parts, error].every(Number.isFinite)) return UNKNOWN;
  const size = Math.max(...parts.map(Math.abs));
  if (size === 0 && error === 0) return '0';
  const place = Math.max(LEAST_PLACE, placeFor(error), orderOf(size) + 1 - most);
  const units = parts.map((part) => Math.round(part / tenTo(place)));
  return units.some((part) => Math.abs(part) >= 10) ? written(units, place) : interval(parts, error);
}

function fixed(value: number, error: number, decimals: number): string {
  if (![value, error].every(Number.isFinite)) return UNKNOWN;
  const place = Math.max(-decimals, placeFor(error));
  return place > 0 ? interval([value], error) : decimal(Math.round(value / tenTo(place)), place);
}

/** @param error absolute, as in `complex` and `decibels` */
export const real = (value: number, error: number, most = MOST_DIGITS): string => significant([value], error, most);

/** Both parts to the same place. */
export const complex = ({ re, im }: Complex, error: number, most = MOST_DIGITS): string =>
  significant([re, im], error, most);

export const decibels = (value: number, error: number, decimals = LEVEL_DECIMALS): string =>
  fixed(value, error, decimals);

/** Decibels for each factor of ten. */
export const AMPLITUDE = 20;
export const POWER = 10;

/** In dB, downwards, where it is larger; Infinity if the amplitude or the power may be 0. */
export const levelError = (relativeError: number, perDecade = AMPLITUDE): number =>
  relativeError < 1 ? (-perDecade * Math.log1p(-relativeError)) / Math.LN10 : Infinity;

/** @param relativeError of the amplitude or the power whose level it is */
export function level(
  value: number | null | undefined,
  relativeError: number,
  perDecade = AMPLITUDE,
  decimals = LEVEL_DECIMALS,
): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return NONE;
  if (!Number.isFinite(relativeError)) return UNKNOWN;
  if (relativeError < BOUND_ONLY) return decibels(value, levelError(relativeError, perDecade), decimals);
  return `< ${Math.ceil(value + perDecade * Math.log10(1 + relativeError))}`;
}

/** In degrees. */
export const angle = (degrees: number, relativeError: number): string =>
  relativeError < 1 ? fixed(degrees, (Math.asin(relativeError) * 180) / Math.PI, PHASE_DECIMALS) : UNKNOWN;

export const phase = ({ re, im }: Complex, error: number): string =>
  re || im ? angle((Math.atan2(im, re) * 180) / Math.PI, error / Math.hypot(re, im)) : NONE;
