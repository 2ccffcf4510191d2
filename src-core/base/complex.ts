import type { Complex } from './values';

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO = complex(0);
export const ONE = complex(1);
export const I = complex(0, 1);

export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const scaled = (a: Complex, factor: number): Complex => ({ re: a.re * factor, im: a.im * factor });
export const modulus = (a: Complex): number => Math.hypot(a.re, a.im);

export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

export const over = (a: Complex, b: Complex): Complex =>
  scaled(times(a, { re: b.re, im: -b.im }), 1 / (b.re * b.re + b.im * b.im));

/** Entry `index` of an array of re, im pairs. */
export const entry = (pairs: ArrayLike<number>, index: number): Complex => ({
  re: pairs[2 * index],
  im: pairs[2 * index + 1],
});

/** y += factor·x, on re, im pairs. */
export function addScaled(y: Float64Array, { re, im }: Complex, x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i += 2) {
    y[i] += re * x[i] - im * x[i + 1];
    y[i + 1] += re * x[i + 1] + im * x[i];
  }
  return y;
}

/** The entrywise product. */
export function timesEach(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length);
  for (let i = 0; i < a.length; i += 2) {
    product[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
    product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return product;
}

/** The largest modulus, passing over NaN. */
export function largest(pairs: Float64Array): number {
  let square = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    const own = pairs[i] * pairs[i] + pairs[i + 1] * pairs[i + 1];
    if (own > square) square = own;
  }
  return Math.sqrt(square);
}

/** exp(ik·path) */
export function wave(k: Complex, path: number): Complex {
  const size = k.im ? Math.exp(-k.im * path) : 1;
  return { re: size * Math.cos(k.re * path), im: size * Math.sin(k.re * path) };
}
