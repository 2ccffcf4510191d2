// Numbers that are given or counted, for people; those of an answer go through digits.ts.
// No Intl here: loading its data would take a good part of a small solve's time.

export const NONE = '–';
export const UNKNOWN = 'unknown';

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

export const count = (value: number): string => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');

/** The power of ten of the first digit; -Infinity for 0. */
export const orderOf = (value: number): number =>
  value === 0 ? -Infinity : Number(value.toExponential().split('e')[1]);

export const needsExponent = (order: number): boolean => order < -3 || order >= 7;

/** To at most this many significant digits. */
export function number(value: number, digits = 4): string {
  const short = rounded(value, digits);
  return short !== 0 && needsExponent(orderOf(short)) ? short.toExponential().replace('+', '') : String(short);
}

/** An error or a tolerance, with an exponent unless that is 0. */
export function error(value: number): string {
  if (!Number.isFinite(value)) return UNKNOWN;
  const text = rounded(value, 2).toExponential();
  return text.replace(/e\+0$|\+/, '');
}

export function vector(parts: number[], digits = 4): string {
  const noise = 1e-12 * Math.hypot(...parts);
  return `(${parts.map((part) => number(Math.abs(part) < noise ? 0 : part, digits)).join(', ')})`;
}

export const withUnit = (text: string, unit: string): string => `${text}${unit && unit !== '°' ? ' ' : ''}${unit}`;

/** It is used from `least` up, or else from its size up. */
type Unit = [size: number, name: string, least?: number];

const LENGTHS: Unit[] = [
  [1e-6, 'µm'],
  [1e-3, 'mm'],
  [1, 'm'],
  [1e3, 'km'],
];
const FREQUENCIES: Unit[] = [
  [1, 'Hz'],
  [1e3, 'kHz', 1e4],
  [1e6, 'MHz'],
];
const DURATIONS: Unit[] = [
  [1e-3, 'ms'],
  [1, 's'],
  [60, 'min'],
  [3600, 'h'],
];
const SIZES: Unit[] = [
  [2 ** 10, 'KiB'],
  [2 ** 20, 'MiB'],
  [2 ** 30, 'GiB'],
];

const unitFor = (value: number, units: Unit[]): Unit =>
  units.findLast(([size, , least = size]) => Math.abs(value) >= least) ?? units[0];

function inUnits(value: number, digits: number, units: Unit[]): string {
  const [size, name] = unitFor(Math.max(Math.abs(value), Math.abs(rounded(value, digits))), units);
  return `${number(value / size, digits)} ${name}`;
}

export const unitOfLength = (metres: number): Unit => unitFor(metres, LENGTHS);
export const length = (metres: number, digits = 3): string => inUnits(metres, digits, LENGTHS);
export const frequency = (hertz: number): string => inUnits(hertz, 6, FREQUENCIES);
export const duration = (seconds: number): string => (seconds < 1e-3 ? '< 1 ms' : inUnits(seconds, 2, DURATIONS));
export const bytes = (value: number): string => inUnits(value, 2, SIZES);
