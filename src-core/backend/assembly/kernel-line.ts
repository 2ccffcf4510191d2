// One row or column of a kernel between points that lie well apart.
import {
  FIELD_BYTES,
  LINE_BOTH_SLOPES,
  LINE_FIXED_SLOPE,
  LINE_RUNNING_SLOPE,
  LINE_VALUE,
  POINT_LENGTH,
  POINT_NORMAL,
  POINT_POSITION,
  POINT_WEIGHT,
} from '../layout';
import { add, div, madd, mul, nmadd, splat, sub } from './simd';
import { cosine, exponential, reduceByPi, sinc } from './trig';

// @inline
function along(vector: usize, x: v128, y: v128, z: v128): v128 {
  return madd(
    x,
    v128.load64_splat(vector),
    madd(y, v128.load64_splat(vector, 8), mul(z, v128.load64_splat(vector, 16))),
  );
}

/**
 * Adds c₀G + c₁∂G/∂m + c₂∂G/∂n + c₃∂²G/∂m∂n, with G = exp(i(k + iα)ρ)/2πρ, times the weights of both points.
 * @param fixed a point, its normal m and its weight
 * @param running the points with normals n, two at a time
 * @param factors c₀ to c₃, complex
 */
export function addKernelLine(
  fixed: usize,
  running: usize,
  pairs: i32,
  k: f64,
  alpha: f64,
  factors: usize,
  out: usize,
): void {
  const one = splat(1);
  const three = splat(3);
  const scale = splat(load<f64>(fixed, 8 * POINT_WEIGHT) / (2 * Math.PI));
  for (
    let at = running, end = at + FIELD_BYTES * POINT_LENGTH * <usize>pairs;
    at < end;
    at += FIELD_BYTES * POINT_LENGTH, out += 32
  ) {
    const dx = sub(v128.load(at, FIELD_BYTES * POINT_POSITION), v128.load64_splat(fixed, 8 * POINT_POSITION));
    const dy = sub(
      v128.load(at, FIELD_BYTES * (POINT_POSITION + 1)),
      v128.load64_splat(fixed, 8 * (POINT_POSITION + 1)),
    );
    const dz = sub(
      v128.load(at, FIELD_BYTES * (POINT_POSITION + 2)),
      v128.load64_splat(fixed, 8 * (POINT_POSITION + 2)),
    );
    const distance = f64x2.sqrt(madd(dx, dx, madd(dy, dy, mul(dz, dz))));
    const inverse = div(one, distance);
    const nx = v128.load(at, FIELD_BYTES * POINT_NORMAL);
    const ny = v128.load(at, FIELD_BYTES * (POINT_NORMAL + 1));
    const nz = v128.load(at, FIELD_BYTES * (POINT_NORMAL + 2));
    const m = mul(along(fixed + 8 * POINT_NORMAL, dx, dy, dz), inverse);
    const n = mul(madd(nx, dx, madd(ny, dy, mul(nz, dz))), inverse);
    // G'/G = g, and ∂²G/∂m∂n over G is h = -(g (m·n - 3mn)/ρ - (k + iα)² mn), m and n being the slants.
    const gRe = sub(splat(-alpha), inverse);
    const gIm = splat(k);
    const both = mul(m, n);
    const turn = mul(nmadd(three, both, along(fixed + 8 * POINT_NORMAL, nx, ny, nz)), inverse);
    const hRe = nmadd(gRe, turn, mul(splat(k * k - alpha * alpha), both));
    const hIm = nmadd(gIm, turn, mul(splat(2 * k * alpha), both));
    const slantRe = nmadd(
      v128.load64_splat(factors, 8 * LINE_FIXED_SLOPE),
      m,
      mul(v128.load64_splat(factors, 8 * LINE_RUNNING_SLOPE), n),
    );
    const slantIm = nmadd(
      v128.load64_splat(factors, 8 * (LINE_FIXED_SLOPE + 1)),
      m,
      mul(v128.load64_splat(factors, 8 * (LINE_RUNNING_SLOPE + 1)), n),
    );
    const lastRe = v128.load64_splat(factors, 8 * LINE_BOTH_SLOPES);
    const lastIm = v128.load64_splat(factors, 8 * (LINE_BOTH_SLOPES + 1));
    let re = nmadd(slantIm, gIm, madd(slantRe, gRe, v128.load64_splat(factors, 8 * LINE_VALUE)));
    let im = madd(slantIm, gRe, madd(slantRe, gIm, v128.load64_splat(factors, 8 * (LINE_VALUE + 1))));
    re = nmadd(lastIm, hIm, madd(lastRe, hRe, re));
    im = madd(lastIm, hRe, madd(lastRe, hIm, im));

    let size = mul(mul(scale, inverse), v128.load(at, FIELD_BYTES * POINT_WEIGHT));
    if (alpha !== 0) size = mul(size, exponential(mul(splat(-alpha), distance)));
    const angle = reduceByPi(mul(splat(k / 2), distance));
    const square = mul(angle, angle);
    const halfSin = mul(angle, sinc(square));
    const twice = add(halfSin, halfSin);
    const sin = mul(size, mul(twice, cosine(square)));
    const cos = mul(size, nmadd(twice, halfSin, one));
    const outRe = nmadd(im, sin, mul(re, cos));
    const outIm = madd(im, cos, mul(re, sin));
    v128.store(out, add(v128.load(out), v128.shuffle<f64>(outRe, outIm, 0, 2)));
    v128.store(out, add(v128.load(out, 16), v128.shuffle<f64>(outRe, outIm, 1, 3)), 16);
  }
}
