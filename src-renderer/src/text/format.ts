// Numbers for reading. Fields that are edited use `editText`, which drops no digit.
import type { Complex } from '../../../src-core/case/values';

export const NONE = '—';

const withMinus = (text: string): string => text.replaceAll('-', '−');

export const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return NONE;
  const short = rounded(value, digits);
  const plain = short === 0 || (Math.abs(short) >= 1e-3 && Math.abs(short) < 1e6);
  return withMinus(plain ? String(short) : short.toExponential().replace('+', ''));
}

/** Errors and tolerances, with an exponent unless it is 0. */
export const formatError = (value: number | null): string =>
  value === null || !Number.isFinite(value)
    ? NONE
    : value === 0
      ? '0'
      : withMinus(
          rounded(value, 2)
            .toExponential()
            .replace(/e\+0$|\+/, ''),
        );

export const formatLevel = (decibels: number | null): string =>
  decibels === null || !Number.isFinite(decibels)
    ? NONE
    : `${withMinus(decibels.toFixed(2).replace(/^-(0\.00)$/, '$1'))} dB`;

export const formatCount = (count: number): string => Math.round(count).toLocaleString('en').replaceAll(',', '\u202f');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** Both parts to `digits` of `size`, so that a part which is only rounding error shows as 0. */
export function formatComplex(
  { re, im }: Complex,
  digits: number,
  size = Math.max(Math.abs(re), Math.abs(im)),
): string {
  const quantum = 10 ** (Math.floor(Math.log10(size || 1)) + 1 - digits);
  const [real, imaginary] = [re, im].map((part) => Math.round(part / quantum) * quantum);
  return `${formatNumber(real, digits)} ${imaginary < 0 ? '−' : '+'} ${formatNumber(Math.abs(imaginary), digits)}i`;
}

export const formatVector = (vector: number[], digits = 3): string =>
  `(${vector.map((part) => formatNumber(Math.abs(part) < 1e-12 * Math.hypot(...vector) ? 0 : part, digits)).join(', ')})`;

type Unit = [size: number, name: string];

// prettier-ignore
const LENGTHS: Unit[] = [[1e-6, 'µm'], [1e-3, 'mm'], [1, 'm'], [1e3, 'km']];

/** The largest of the rising `units` that the value reaches. */
const unitFor = (value: number, units: Unit[]): Unit => units.findLast(([size]) => Math.abs(value) >= size) ?? units[0];

export const unitOfLength = (metres: number): Unit => unitFor(metres, LENGTHS);

function inUnits(value: number, digits: number, units: Unit[]): string {
  const [size, name] = unitFor(rounded(value, digits), units);
  return `${formatNumber(value / size, digits)} ${name}`;
}

export const formatLength = (metres: number, digits = 3): string => inUnits(metres, digits, LENGTHS);
// prettier-ignore
export const formatFrequency = (hertz: number): string => inUnits(hertz, 5, [[1, 'Hz'], [1e3, 'kHz'], [1e6, 'MHz']]);
// prettier-ignore
export const formatSeconds = (seconds: number): string => seconds < 1e-3 ? '< 1 ms' : inUnits(seconds, 2, [[1e-3, 'ms'], [1, 's'], [60, 'min'], [3600, 'h']]);
// prettier-ignore
export const formatBytes = (bytes: number): string => inUnits(bytes, 2, [[2 ** 10, 'KiB'], [2 ** 20, 'MiB'], [2 ** 30, 'GiB']]);

export const formatTime = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Messages of the solver are written to follow a key's name; standing alone they want a capital. */
export const sentence = (text: string): string =>
  text.replace(/^(a(?= )|[a-z](?=[a-z]+[ ,:]))/, (first) => first.toUpperCase());

/** A name that every file system takes. */
export const fileStem = (name: string): string =>
  name
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 80)
    .replace(/^-|-$/g, '')
    .toLowerCase() || 'case';
