import type { Complex } from '../../base/values';

/**
 * Adds p = A·spread·exp(ik·path), and its gradient spread·(ik - spreading)·p·(x, y, z).
 * @param spreading 1/path for a spherical wave, and 0 for a plane one
 */
export function addRay(
  values: Float64Array,
  amplitude: Complex,
  k: Complex,
  path: number,
  spreading: number,
  x: number,
  y: number,
  z: number,
): void {
  const spread = spreading || 1;
  const size = spread * (k.im ? Math.exp(-k.im * path) : 1);
  const cos = size * Math.cos(k.re * path);
  const sin = size * Math.sin(k.re * path);
  const re = amplitude.re * cos - amplitude.im * sin;
  const im = amplitude.re * sin + amplitude.im * cos;
  const decay = k.im + spreading;
  const slopeRe = spread * (-decay * re - k.re * im);
  const slopeIm = spread * (k.re * re - decay * im);
  values[0] += re;
  values[1] += im;
  values[2] += x * slopeRe;
  values[3] += x * slopeIm;
  values[4] += y * slopeRe;
  values[5] += y * slopeIm;
  values[6] += z * slopeRe;
  values[7] += z * slopeIm;
}
