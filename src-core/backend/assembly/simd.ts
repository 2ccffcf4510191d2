// Two doubles at a time or, with <f32>, four floats. Pointers are byte offsets into the instance's memory.

// @inline
export function isFloat32<T>(): bool {
  return sizeof<T>() === 4;
}

/** a·b + c, fused where the build has relaxed SIMD. */
// @inline
export function madd<T = f64>(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return v128.relaxed_madd<T>(a, b, c);
  return v128.add<T>(v128.mul<T>(a, b), c);
}

/** c - a·b */
// @inline
export function nmadd<T = f64>(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return v128.relaxed_nmadd<T>(a, b, c);
  return v128.sub<T>(c, v128.mul<T>(a, b));
}

// @inline
export function add<T = f64>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

// @inline
export function sub<T = f64>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

// @inline
export function mul<T = f64>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

// @inline
export function div<T = f64>(a: v128, b: v128): v128 {
  return v128.div<T>(a, b);
}

// @inline
export function splat<T = f64>(a: f64): v128 {
  return isFloat32<T>() ? f32x4.splat(<f32>a) : f64x2.splat(a);
}

/** Entry `index` of a table, in every lane. */
// @inline
export function constant<T = f64>(table: usize, index: usize): v128 {
  return v128.load_splat<T>(table + sizeof<T>() * index);
}

const ONE = memory.data<f64>([1]);
const FLOAT_ONE = memory.data<f32>([1]);

// @inline
export function one<T>(): v128 {
  return constant<T>(isFloat32<T>() ? FLOAT_ONE : ONE, 0);
}

/** Four floats from two pairs of doubles. */
// @inline
export function narrow(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

// @inline
export function widenLow(floats: v128): v128 {
  return f64x2.promote_low_f32x4(floats);
}

// @inline
export function widenHigh(floats: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(floats, floats, 1, 1));
}

// @inline
export function sumLanes(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}
