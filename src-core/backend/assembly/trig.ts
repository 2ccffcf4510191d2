import { add, constant, madd, mul, nmadd } from './simd';

// Constants are read from memory: the engine would rebuild a vector literal on every use.
// prettier-ignore
const SINE = memory.data<f64>([
  -1 / 121645100408832000.0, 1 / 355687428096000.0, -1 / 1307674368000.0, 1 / 6227020800.0, -1 / 39916800.0,
  1 / 362880.0, -1 / 5040.0, 1 / 120.0, -1 / 6.0, 1,
]);
// prettier-ignore
const COSINE = memory.data<f64>([
  1 / 2432902008176640000.0, -1 / 6402373705728000.0, 1 / 20922789888000.0, -1 / 87178291200.0, 1 / 479001600.0,
  -1 / 3628800.0, 1 / 40320.0, -1 / 720.0, 1 / 24.0, -0.5, 1,
]);
/** 1/π, and π in two parts of which the first has 33 bits. */
const PI_PARTS = memory.data<f64>([1 / Math.PI, 3.1415926534682512, 1.2154201013012384e-10]);

/** x less the nearest multiple of π. Its sine and cosine are those of x, but for a common sign. */
// @inline
export function reduceByPi(x: v128): v128 {
  const turns = f64x2.nearest(mul(x, constant(PI_PARTS, 0)));
  return nmadd(turns, constant(PI_PARTS, 2), nmadd(turns, constant(PI_PARTS, 1), x));
}

// @inline
function tenTerms(table: usize, square: v128): v128 {
  let sum = madd(constant(table, 0), square, constant(table, 1));
  sum = madd(madd(sum, square, constant(table, 2)), square, constant(table, 3));
  sum = madd(madd(sum, square, constant(table, 4)), square, constant(table, 5));
  sum = madd(madd(sum, square, constant(table, 6)), square, constant(table, 7));
  return madd(madd(sum, square, constant(table, 8)), square, constant(table, 9));
}

/** sin(x)/x from x², for |x| ≤ π/2; sinh(x)/x from -x². */
// @inline
export function sinc(square: v128): v128 {
  return tenTerms(SINE, square);
}

/** cos x from x², for |x| ≤ π/2; cosh x from -x². */
// @inline
export function cosine(square: v128): v128 {
  return madd(tenTerms(COSINE, square), square, constant(COSINE, 10));
}

const EXPONENTIAL = memory.data<f64>([
  1 / 6227020800.0,
  1 / 479001600.0,
  1 / 39916800.0,
  1 / 3628800.0,
  1 / 362880.0,
  1 / 40320.0,
  1 / 5040.0,
  1 / 720.0,
  1 / 120.0,
  1 / 24.0,
  1 / 6.0,
  0.5,
  1,
  1,
]);
/** 1/ln 2, and ln 2 in two parts of which the first has 32 bits. */
const LN2_PARTS = memory.data<f64>([Math.LOG2E, 0.6931471803691238, 1.9082149292705877e-10]);
/** The powers whose bits read as 0 and as infinity; then 2⁵² + 1023, which leaves a biased exponent in the low bits. */
const POWERS = memory.data<f64>([-1023 * Math.LN2, 1024 * Math.LN2, 4503599627371519.0]);

/** 0 below exp(-708.7), and infinite above exp(709.4). */
// @inline
export function exponential(x: v128): v128 {
  const bounded = f64x2.pmin(f64x2.pmax(x, constant(POWERS, 0)), constant(POWERS, 1));
  const power = f64x2.nearest(mul(bounded, constant(LN2_PARTS, 0)));
  const rest = nmadd(power, constant(LN2_PARTS, 2), nmadd(power, constant(LN2_PARTS, 1), bounded));
  let sum = tenTerms(EXPONENTIAL, rest);
  sum = madd(madd(sum, rest, constant(EXPONENTIAL, 10)), rest, constant(EXPONENTIAL, 11));
  sum = madd(madd(sum, rest, constant(EXPONENTIAL, 12)), rest, constant(EXPONENTIAL, 13));
  return mul(sum, i64x2.shl(add(power, constant(POWERS, 2)), 52));
}

/** Minimax on |x| ≤ 1/2, in powers of x²: sin(πx)/x and cos πx. */
const FLOAT_SINE = memory.data<f32>([0.077560387, -0.598242126, 2.55006973, -5.16770968, 3.14159264]);
const FLOAT_COSINE = memory.data<f32>([0.219696799, -1.33188016, 4.05841191, -4.93479286, 0.999999953]);

// @inline
function fiveFloatTerms(table: usize, square: v128): v128 {
  let sum = madd<f32>(constant<f32>(table, 0), square, constant<f32>(table, 1));
  sum = madd<f32>(madd<f32>(sum, square, constant<f32>(table, 2)), square, constant<f32>(table, 3));
  return madd<f32>(sum, square, constant<f32>(table, 4));
}

/** sin πx of four floats with |x| ≤ 1/2. */
// @inline
export function floatSinPi(x: v128): v128 {
  return mul<f32>(x, fiveFloatTerms(FLOAT_SINE, mul<f32>(x, x)));
}

// @inline
export function floatCosPi(x: v128): v128 {
  return fiveFloatTerms(FLOAT_COSINE, mul<f32>(x, x));
}
