import type { Vector } from '../../src-core/base/values';
import { distance, dot, scale } from '../../src-core/base/vector';
import { I, ONE, Wide, ZERO } from './wide-complex';

/** A radial function f_n(kr) and its derivative in r. */
export interface Radial {
  value: Wide;
  slope: Wide;
}

/** f_n' = (n/z) f_n - f_{n+1}; the last order is used up. */
const withSlopes = (values: Wide[], k: Wide, r: number): Radial[] =>
  values.slice(0, -1).map((value, n) => ({ value, slope: value.times(n / r).minus(values[n + 1].times(k)) }));

/** h_0(z), …, h_last(z) of the first kind, by upward recurrence. */
function hankelValues(z: Wide, last: number): Wide[] {
  const wave = Wide.cis(z).over(z);
  const h = [wave.over(I), wave.times(-1).times(ONE.plus(I.over(z)))];
  for (let n = 1; n < last; n++)
    h.push(
      h[n]
        .times(2 * n + 1)
        .over(z)
        .minus(h[n - 1]),
    );
  return h;
}

/** j_0(z), …, j_last(z), by downward recurrence, scaled so that j_1 h_0 - j_0 h_1 = i/z². */
function besselValues(z: Wide, last: number): Wide[] {
  const start = Math.ceil(Math.max(last, z.abs()) + 8 * Math.cbrt(z.abs()) + 20);
  const j = new Array<Wide>(start + 2).fill(ZERO);
  j[start] = ONE;
  for (let n = start; n > 0; n--)
    j[n - 1] = j[n]
      .times(2 * n + 1)
      .over(z)
      .minus(j[n + 1]);
  const [h0, h1] = hankelValues(z, 1);
  const factor = I.over(z.times(z).times(j[1].times(h0).minus(j[0].times(h1))));
  return j.slice(0, last + 1).map((value) => value.times(z.im === 0 ? factor.realPart() : factor));
}

/** j_n(kr) for n < count; Im k ≥ 0. */
export const bessel = (k: Wide, r: number, count: number): Radial[] =>
  withSlopes(besselValues(k.times(r), count), k, r);

/** h_n(kr) for n < count; Im k ≥ 0. */
export function hankel(k: Wide, r: number, count: number): Radial[] {
  const z = k.times(r);
  const h = hankelValues(z, count);
  if (z.im !== 0 || z.abs() > count) return withSlopes(h, k, r);
  // Upward recurrence loses the small real part j_n, on which the extinction of a small sphere rests.
  const mended = besselValues(z, count).map((j, n) => j.plus(new Wide(0, h[n].im, h[n].exponent)));
  return withSlopes(mended, k, r);
}

/** P_n(μ) and P_n'(μ) for n < count, μ being the cosine between two unit vectors. Recurs in 1 - |μ|, to be exact near ±1. */
export function legendre(a: Vector, b: Vector, count: number): { value: number; slope: number }[] {
  const sign = dot(a, b) < 0 ? -1 : 1;
  const gap = distance(a, scale(b, sign)) ** 2 / 2;
  const terms = [];
  for (let n = 0, value = 1, step = 0, slope = 0, parity = 1; n < count; n++, parity *= sign) {
    terms.push({ value: parity * value, slope: parity * sign * slope });
    slope = (n + 1) * value + (1 - gap) * slope;
    step = (n * step - (2 * n + 1) * gap * value) / (n + 1);
    value += step;
  }
  return terms;
}
