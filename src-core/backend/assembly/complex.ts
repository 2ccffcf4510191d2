// One complex number a vector: lane 0 is the real part, lane 1 the imaginary.
import { madd, mul } from './simd';

// @inline
export function swapParts(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

// @inline
export function timesI(z: v128): v128 {
  return mul(swapParts(z), f64x2(-1, 1));
}

// @inline
export function complexProduct(a: v128, b: v128): v128 {
  return madd(v128.shuffle<f64>(a, a, 0, 0), b, mul(v128.shuffle<f64>(a, a, 1, 1), timesI(b)));
}

/** 1/z, scaled so that |z|² neither overflows nor underflows. */
export function reciprocal(z: v128): v128 {
  const size = abs(f64x2.extract_lane(z, 0)) + abs(f64x2.extract_lane(z, 1));
  const re = f64x2.extract_lane(z, 0) / size;
  const im = f64x2.extract_lane(z, 1) / size;
  const scale = 1 / (re * re + im * im) / size;
  return f64x2(re * scale, -im * scale);
}

/** Address of an entry of a row-major complex matrix. */
// @inline
export function entry(matrix: usize, stride: i32, row: i32, column: i32): usize {
  return matrix + (((row as usize) * (stride as usize) + (column as usize)) << 4);
}
