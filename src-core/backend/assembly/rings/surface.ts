// The source surface, laid out as in geometry/surface.ts. A series is the Fourier series of one ring.
import { lane } from './workspace';

let breaks: usize = 0;
let coefficients: usize = 0;
let pieces = 0;
let terms = 0;
let periodic = false;
export let shapeHarmonics = 0;
/** Doubles in a series. */
export let seriesLength: usize = 0;

export const MAX_SHAPE_HARMONICS = 256;
export const MAX_SERIES_BYTES = 24 * (2 * MAX_SHAPE_HARMONICS + 1);
const CHEBYSHEV = memory.data(24 * 1024);

export function selectSurface(
  breaksAt: usize,
  coefficientsAt: usize,
  pieceCount: i32,
  termCount: i32,
  harmonics: i32,
  isTorus: bool,
): void {
  breaks = breaksAt;
  coefficients = coefficientsAt;
  pieces = pieceCount;
  terms = termCount;
  shapeHarmonics = harmonics;
  periodic = isTorus;
  seriesLength = 3 * (2 * harmonics + 1);
}

/** Writes the series at t and its derivative in t, `stride` bytes between doubles; the second too, unless `curve` is 0. */
export function seriesAt(t: f64, value: usize, slope: usize, curve: usize, stride: usize): void {
  if (periodic) t -= 2 * Math.PI * Math.floor(t / (2 * Math.PI));
  let piece = 0;
  for (let high = pieces - 1; piece < high;) {
    const middle = (piece + high + 1) >> 1;
    if (lane(breaks, middle) <= t) piece = middle;
    else high = middle - 1;
  }
  const stretch = 2 / (lane(breaks, piece + 1) - lane(breaks, piece));
  const x = (t - lane(breaks, piece)) * stretch - 1;
  const end = CHEBYSHEV + 24 * <usize>terms;
  let t0 = 1.0;
  let t1 = 0.0;
  let t2 = 0.0;
  let last0 = x;
  let last1 = 1.0;
  let last2 = 0.0;
  for (let at = CHEBYSHEV; at < end; at += 24) {
    store<f64>(at, t0);
    store<f64>(at, t1, 8);
    store<f64>(at, t2, 16);
    const next0 = 2 * x * t0 - last0;
    const next1 = 2 * x * t1 + (2 * t0 - last1);
    const next2 = 2 * x * t2 + (4 * t1 - last2);
    last0 = t0;
    last1 = t1;
    last2 = t2;
    t0 = next0;
    t1 = next1;
    t2 = next2;
  }
  const step = 8 * seriesLength;
  for (let i: usize = 0; i < seriesLength; i++) {
    let sum0 = 0.0;
    let sum1 = 0.0;
    let sum2 = 0.0;
    for (
      let at = CHEBYSHEV, from = coefficients + <usize>(piece * terms) * step + 8 * i;
      at < end;
      at += 24, from += step
    ) {
      const coefficient = load<f64>(from);
      sum0 += coefficient * load<f64>(at);
      sum1 += coefficient * load<f64>(at, 8);
      sum2 += coefficient * load<f64>(at, 16);
    }
    store<f64>(value + i * stride, sum0);
    store<f64>(slope + i * stride, sum1 * stretch);
    if (curve) store<f64>(curve + i * stride, sum2 * stretch * stretch);
  }
}

/** Writes three vectors: the series at θ, and its first and second derivatives in θ. */
export function pointAt(series: usize, stride: usize, cos1: f64, sin1: f64, out: usize): void {
  for (let axis: usize = 0; axis < 3; axis++) {
    let at = series + axis * stride;
    let value = load<f64>(at);
    let slope = 0.0;
    let curve = 0.0;
    for (let m = 1, cos = cos1, sin = sin1; m <= shapeHarmonics; m++, at += 6 * stride) {
      const a = load<f64>(at + 3 * stride);
      const b = load<f64>(at + 6 * stride);
      const wave = a * cos + b * sin;
      value += wave;
      slope += m * (b * cos - a * sin);
      curve -= m * m * wave;
      const next = cos * cos1 - sin * sin1;
      sin = sin * cos1 + cos * sin1;
      cos = next;
    }
    store<f64>(out + 8 * axis, value);
    store<f64>(out + 8 * axis, slope, 24);
    store<f64>(out + 8 * axis, curve, 48);
  }
}

// @inline
export function dot(a: usize, b: usize): f64 {
  return lane(a, 0) * lane(b, 0) + lane(a, 1) * lane(b, 1) + lane(a, 2) * lane(b, 2);
}

// @inline
export function cross(a: usize, b: usize, out: usize): void {
  store<f64>(out, lane(a, 1) * lane(b, 2) - lane(a, 2) * lane(b, 1));
  store<f64>(out, lane(a, 2) * lane(b, 0) - lane(a, 0) * lane(b, 2), 8);
  store<f64>(out, lane(a, 0) * lane(b, 1) - lane(a, 1) * lane(b, 0), 16);
}
