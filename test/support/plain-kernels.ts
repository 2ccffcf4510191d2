// Plain twins of the hot loops in src-core/backend/assembly, on the same data layouts.
// Those of the matrix kernels, which also check the products of segments, are in complex-matrix.ts.
import type { Complex } from '../../src-core/base/values';

/** Doubles in the record of two sources: position, N, u and σ, each value beside that of the other source. */
const PAIR_LENGTH = 20;

/**
 * Σ (u ∂G/∂N - σ G) at points, with G = exp(ikρ)/4πρ, or with `farField` its amplitude in unit directions.
 * The twin of `sumLayers`, with the same arguments but the heap.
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

/** The twin of `transformSegments`: from `count` rows of values at equispaced θ to coefficients of 1, cos θ, sin θ, … */
export function plainTransformRows(rows: Float64Array, count: number): Float64Array {
  const width = rows.length / count;
  const coefficients = new Float64Array(rows.length);
  for (let mode = 0; mode < count; mode++) {
    const wave = (mode + 1) >> 1;
    const basis = mode > 0 && mode % 2 === 0 ? Math.sin : Math.cos;
    const share = (wave === 0 || 2 * wave === count ? 1 : 2) / count;
    for (let j = 0; j < count; j++) {
      const weight = share * basis((2 * Math.PI * ((wave * j) % count)) / count);
      for (let i = 0; i < width; i++) coefficients[mode * width + i] += weight * rows[j * width + i];
    }
  }
  return coefficients;
}
