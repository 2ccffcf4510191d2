// 2π kernel = τ/ρ³ + f/ρ + i g, with f and g real and entire in φ:
//   single layer:   τ = 0,  f = cos kρ,                         g = sin kρ/ρ
//   double layers:          f = τ (cos kρ + kρ sin kρ - 1)/ρ²,  g = τ (sin kρ - kρ cos kρ)/ρ³
import FFT from 'fft.js';
import type { AnchoredPolynomial } from './anchored-polynomial';
import { scratch } from './scratch';

/** A coefficient below this share of the largest sample is dropped. Just above the noise of the transform. */
const NEGLIGIBLE = 2e-15;
const MAX_SAMPLES = 1 << 16;

/** Fourier coefficients 0 … bandwidth as re, im pairs; valid until the next call. */
export interface SmoothFactors {
  bandwidth: number;
  f: Float64Array;
  g: Float64Array;
}

const grids = new Map<number, { fft: FFT; cosines: Float64Array; sines: Float64Array }>();
const sampleSpace = scratch();
const spectrumSpace = scratch();
const fSpace = scratch();
const gSpace = scratch();

function gridOf(count: number) {
  let grid = grids.get(count);
  if (!grid) {
    const angles = Float64Array.from(
      { length: count },
      (_, j) => (2 * Math.PI * (2 * j > count ? j - count : j)) / count,
    );
    grids.set(count, (grid = { fft: new FFT(count), cosines: angles.map(Math.cos), sines: angles.map(Math.sin) }));
  }
  return grid;
}

function transform(
  count: number,
  k: number,
  squared: AnchoredPolynomial,
  numerator?: AnchoredPolynomial,
): SmoothFactors {
  const { fft, cosines, sines } = gridOf(count);
  // f and g share one complex transform, so g is first given the dimension of f.
  const length = Math.sqrt(squared.coefficients[0]) / (1 + k * Math.sqrt(squared.coefficients[0]));
  const samples = sampleSpace(2 * count);
  let largest = 0;
  for (let j = 0; j < count; j++) {
    const square = squared.at(cosines[j], sines[j]);
    const rho = Math.sqrt(square);
    const cos = Math.cos(k * rho);
    const sin = Math.sin(k * rho);
    const ratio = numerator ? numerator.at(cosines[j], sines[j]) / square : 0;
    // cos - 1 by way of the sine, which keeps its digits at small kρ
    const f = numerator ? ratio * (k * rho * sin - (sin * sin + (1 - cos) * (1 - cos)) / 2) : cos;
    const g = (length * (numerator ? ratio * (sin - k * rho * cos) : sin)) / rho;
    samples[2 * j] = f;
    samples[2 * j + 1] = g;
    largest = Math.max(largest, Math.abs(f), Math.abs(g), Math.abs(ratio));
  }
  const spectrum = spectrumSpace(2 * count);
  fft.transform(spectrum, samples);
  // The rounding of the phase kρ adds to the noise.
  const floor = NEGLIGIBLE * largest * (1 + (k * Math.sqrt(squared.coefficients[0])) / Math.sqrt(count));
  const factors = { bandwidth: 0, f: fSpace(count), g: gSpace(count) };
  const { f, g } = factors;
  for (let n = 0; 2 * n < count; n++) {
    const mirror = 2 * ((count - n) % count);
    f[2 * n] = (spectrum[2 * n] + spectrum[mirror]) / (2 * count);
    f[2 * n + 1] = (spectrum[2 * n + 1] - spectrum[mirror + 1]) / (2 * count);
    g[2 * n] = (spectrum[2 * n + 1] + spectrum[mirror + 1]) / (2 * count * length);
    g[2 * n + 1] = (spectrum[mirror] - spectrum[2 * n]) / (2 * count * length);
    const size = Math.abs(f[2 * n]) + Math.abs(f[2 * n + 1]) + length * (Math.abs(g[2 * n]) + Math.abs(g[2 * n + 1]));
    if (size > floor) factors.bandwidth = n;
  }
  return factors;
}

/** Doubles the samples until the spectrum ends in a gap wider than the band of ρ², which no symmetry can leave. */
export function smoothFactors(k: number, squared: AnchoredPolynomial, numerator?: AnchoredPolynomial): SmoothFactors {
  const least = Math.max(64, 4 * (squared.degree + (numerator?.degree ?? 0)));
  for (let count = 2 ** Math.ceil(Math.log2(least)); count <= MAX_SAMPLES; count *= 2) {
    const factors = transform(count, k, squared, numerator);
    if (factors.bandwidth + squared.degree + 1 < count / 2) return factors;
  }
  throw new RangeError(`A ring is too many wavelengths long at wavenumber ${k}`);
}
