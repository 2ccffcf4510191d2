// Numbers and tables for people. No Intl here: loading its data would take a good part of a small solve's time.
import type { Complex, Vector } from '../../src-core/case/values';

export const NONE = '–';

/** Users' text must not drive the terminal. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export const count = (value: number): string => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');

/** To at most this many significant digits. */
export function number(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

export const error = (value: number): string =>
  Number.isFinite(value) ? value.toExponential(1).replace('.0e', 'e') : 'unknown';

export const decibels = (value: number | null | undefined): string =>
  value?.toFixed(2).replace(/^-(0\.00)$/, '$1') ?? NONE;

/** Both parts to the same decimal place, so that rounding noise in the smaller one does not show. */
export function complex({ re, im }: Complex, digits = 6): string {
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size === 0 || !Number.isFinite(size)) return String(size);
  const order = Math.floor(Math.log10(size));
  const power = order < -3 || order >= digits ? order : 0;
  const [x, y] = [re, im].map((part) => (Math.abs(part) / 10 ** power).toFixed(digits - 1 - order + power));
  const text = `${re < 0 && Number(x) ? '-' : ''}${x} ${im < 0 && Number(y) ? '-' : '+'} ${y}i`;
  return power ? `(${text})e${power}` : text;
}

export const vector = (value: Vector): string =>
  `(${value.map((part) => number(Math.abs(part) < 1e-12 * Math.hypot(...value) ? 0 : part)).join(', ')})`;

export function frequency(hertz: number): string {
  if (hertz >= 1e6) return `${number(hertz / 1e6, 6)} MHz`;
  return hertz >= 1e4 ? `${number(hertz / 1e3, 6)} kHz` : `${number(hertz, 6)} Hz`;
}

export function duration(seconds: number): string {
  if (seconds < 100) return `${number(seconds, 2)} s`;
  return seconds < 6000 ? `${number(seconds / 60, 2)} min` : `${number(seconds / 3600, 2)} h`;
}

export const bytes = (value: number): string =>
  value < 2 ** 30 ? `${number(value / 2 ** 20, 2)} MiB` : `${number(value / 2 ** 30, 2)} GiB`;

/** @param alignment a letter for each column: `l` or `r` */
export function table(rows: string[][], alignment = ''): string[] {
  const cells = rows.map((row) => row.map(plain));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const padded = (cell: string, column: number) =>
    alignment[column] === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(padded).join('  ').trimEnd());
}

/** Blocks of lines with a blank line between them; empty ones are left out. */
export const paragraphs = (...blocks: string[][]): string =>
  `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.map(plain).join('\n'))
    .join('\n\n')}\n`;
