// Plain twins of the hot loops in src-core/backend/assembly, on the same data layouts.
// Those of the matrix loops, which also check the products of tiles, are in complex-matrix.ts.
import { addScaled, complex, entry, times } from '../../src-core/base/complex';
import type { Complex } from '../../src-core/base/values';

/** Doubles in the record of two sources: position, N, u and σ, each value beside that of the other source. */
const PAIR_LENGTH = 20;

/**
 * Σ (u ∂G/∂N - σ G) at points, with G = exp(ikρ)/4πρ, or with `farField` its amplitude in unit directions.
 * The twin of `sumLayers`, with the same arguments but the workspace.
 */
export function plainLayerSums(records: Float64Array, k: Complex, at: Float64Array, farField: boolean): Float64Array {
  const sums = new Float64Array((2 * at.length) / 3);
  for (let target = 0; 3 * target < at.length; target++) {
    const x = at[3 * target];
    const y = at[3 * target + 1];
    const z = at[3 * target + 2];
    let sumRe = 0;
    let sumIm = 0;
    for (let source = 0; 10 * source < records.length; source++) {
      const i = PAIR_LENGTH * (source >> 1) + (source & 1);
      // G is spread·exp(ik·path), and `slant` is the derivative of the path along N.
      let path;
      let slant;
      let spread;
      if (farField) {
        path = -(x * records[i] + y * records[i + 2] + z * records[i + 4]);
        slant = -(x * records[i + 6] + y * records[i + 8] + z * records[i + 10]);
        spread = 1;
      } else {
        const dx = records[i] - x;
        const dy = records[i + 2] - y;
        const dz = records[i + 4] - z;
        path = Math.sqrt(dx * dx + dy * dy + dz * dz);
        spread = 1 / path;
        slant = spread * (dx * records[i + 6] + dy * records[i + 8] + dz * records[i + 10]);
      }
      const rateRe = -slant * (k.im + (farField ? 0 : spread));
      const rateIm = slant * k.re;
      const re = rateRe * records[i + 12] - rateIm * records[i + 14] - records[i + 16];
      const im = rateRe * records[i + 14] + rateIm * records[i + 12] - records[i + 18];
      const size = k.im ? spread * Math.exp(-k.im * path) : spread;
      const cos = size * Math.cos(k.re * path);
      const sin = size * Math.sin(k.re * path);
      sumRe += re * cos - im * sin;
      sumIm += re * sin + im * cos;
    }
    sums[2 * target] = sumRe / (4 * Math.PI);
    sums[2 * target + 1] = sumIm / (4 * Math.PI);
  }
  return sums;
}

/** The twin of `transformTiles`: from `count` rows of values at equispaced θ to coefficients of 1, cos θ, sin θ, … */
export function plainTransformRows(rows: Float64Array, count: number): Float64Array {
  const width = rows.length / count;
  const coefficients = new Float64Array(rows.length);
  for (let harmonic = 0; harmonic < count; harmonic++) {
    const wave = (harmonic + 1) >> 1;
    const basis = harmonic > 0 && harmonic % 2 === 0 ? Math.sin : Math.cos;
    const share = (wave === 0 || 2 * wave === count ? 1 : 2) / count;
    for (let j = 0; j < count; j++) {
      const weight = share * basis((2 * Math.PI * ((wave * j) % count)) / count);
      for (let i = 0; i < width; i++) coefficients[harmonic * width + i] += weight * rows[j * width + i];
    }
  }
  return coefficients;
}

/**
 * The twin of `addKernelLine`: c₀G + c₁∂G/∂m + c₂∂G/∂n + c₃∂²G/∂m∂n times both weights, with G = exp(ikρ)/2πρ.
 * A point is its position, its normal and its weight; m is the fixed one's normal.
 */
export function plainKernelLine(k: Complex, coefficients: Float64Array, fixed: Float64Array, running: Float64Array) {
  const dot = (a: Float64Array, b: Float64Array) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const line = new Float64Array((2 * running.length) / 7);
  for (let i = 0; 7 * i < running.length; i++) {
    const point = running.subarray(7 * i, 7 * i + 7);
    const chord = point.slice(0, 3).map((x, axis) => x - fixed[axis]);
    const distance = Math.hypot(...chord);
    // The derivatives of ρ.
    const byM = -dot(fixed.subarray(3), chord) / distance;
    const byN = dot(point.subarray(3), chord) / distance;
    const byBoth = -(dot(fixed.subarray(3), point.subarray(3)) + byM * byN) / distance;
    // G'/G and G''/G
    const slope = complex(-k.im - 1 / distance, k.re);
    const curve = complex(slope.re ** 2 - slope.im ** 2 + distance ** -2, 2 * slope.re * slope.im);
    const ratios = [
      [1, 0],
      [slope.re * byM, slope.im * byM],
      [slope.re * byN, slope.im * byN],
      [curve.re * byM * byN + slope.re * byBoth, curve.im * byM * byN + slope.im * byBoth],
    ];
    const size = (fixed[6] * point[6] * Math.exp(-k.im * distance)) / (2 * Math.PI * distance);
    const green = complex(size * Math.cos(k.re * distance), size * Math.sin(k.re * distance));
    ratios.forEach((ratio, j) =>
      addScaled(line.subarray(2 * i, 2 * i + 2), times(green, entry(coefficients, j)), Float64Array.from(ratio)),
    );
  }
  return line;
}

interface Symmetry {
  turn: number;
  mirror: number;
}

/** Doubles in a tile, which has an entry for each of a panel's 16 nodes. */
const TILE = 32;

/** What θ ↦ mirror·θ, plus π if `turn` is -1, does to the harmonic: found by trying it at one angle. */
function signOf(harmonic: number, { turn, mirror }: Symmetry): number {
  const basis = harmonic > 0 && harmonic % 2 === 0 ? Math.sin : Math.cos;
  const order = Math.ceil(harmonic / 2);
  return Math.round(basis(order * (mirror + (turn < 0 ? Math.PI : 0))) / basis(order));
}

/** The twin of `copyImageRow`. */
export const plainImageRow = (row: Float64Array, symmetry: Symmetry): Float64Array =>
  row.map((value, at) => value * signOf(Math.floor(at / TILE), symmetry));

/** The twin of `foldTiles`. Without an image the panel is its own, and each part keeps one half of the nodes. */
export function plainFold(own: Float64Array, image: Float64Array | undefined, harmonics: number, symmetry: Symmetry) {
  const even = new Float64Array(own.length);
  const odd = new Float64Array(own.length);
  for (let tile = 0; TILE * tile < own.length; tile++) {
    const sign = signOf(tile % harmonics, symmetry);
    for (let node = 0; node < (image ? 16 : 8); node++) {
      for (const part of [0, 1]) {
        const here = TILE * tile + 2 * node + part;
        const there = TILE * tile + 2 * (15 - node) + part;
        even[here] = own[here] + sign * (image ?? own)[there];
        odd[there] = own[here] - sign * (image ?? own)[there];
      }
    }
  }
  return { even, odd };
}

/** The twin of `multiplyPairs`: for each row (Σ entry·first, Σ entry·second), both sums over re and im. */
export function plainMultiplyPairs(matrix: Float64Array, pairs: Float64Array): Float64Array {
  const columns = pairs.length / 4;
  const product = new Float64Array(matrix.length / columns);
  for (let at = 0; at < matrix.length; at++) {
    const row = Math.floor(at / (2 * columns));
    const first = 4 * ((at >> 1) % columns) + (at & 1);
    product[2 * row] += matrix[at] * pairs[first];
    product[2 * row + 1] += matrix[at] * pairs[first + 2];
  }
  return product;
}
