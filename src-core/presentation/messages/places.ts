// Places and amounts as messages give them.
import type { Vector } from '../../base/values';

export const rounded = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

export const percent = (share: number): string => `${rounded(100 * share, 2)}%`;

export function describeParameters(t: number, theta?: number): string {
  const angle = (value: number) => String(Number(value.toFixed(3)));
  return `t = ${angle(t)}` + (theta === undefined ? '' : `, theta = ${angle(theta)}`);
}

/** Coordinates that are round-off beside the largest show as 0. */
export function describePoint(point: Vector): string {
  const largest = Math.max(...point.map(Math.abs));
  return `(${point.map((x) => rounded(Math.abs(x) < 1e-6 * largest || Math.abs(x) < 1e-14 ? 0 : x)).join(', ')})`;
}
