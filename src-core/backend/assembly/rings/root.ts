// The root a + ib of ρ²(θ) nearest the real axis, for each lane. With φ = θ - base the unknown is w = tan(φ/2), so the
// iteration needs no trigonometry, and cos mφ - 1 and sin mφ come without cancellation. A v128 is one complex number here.
import { add, div, madd, mul, nmadd, splat, sub, sumLanes } from '../simd';
import { batchSeries, closeSeries } from './source-rings';
import { MAX_SERIES_BYTES, pointAt, shapeHarmonics } from './surface';
import { lane, LANES, setLane } from './workspace';

/** For each lane: the chord at the base, then the waves of the ring turned to the base. */
const LOCAL = memory.data(4 * MAX_SERIES_BYTES);
const POINT = memory.data(72);
const SIGNS = memory.data<f64>([-1, 1]);

/** cosh b - 1; 0 in a lane that has no root to swap. */
export const EXCESS = memory.data(32, 16);
/** cos(a/2) and sin(a/2). */
export const HALF_COS = memory.data(32, 16);
export const HALF_SIN = memory.data(32, 16);
/** tan((a - base)/2), and the cosine and sine of base/2. */
export const TANGENT = memory.data(32);
export const BASE_COS = memory.data(32);
export const BASE_SIN = memory.data(32);
/** Left by `chordAt`: source less target, as three complex numbers. */
export const CHORD = memory.data(48, 16);

// ρ² and its derivatives in θ, left by `chordAt`
let square = splat(0);
let squareSlope = splat(0);
let squareCurve = splat(0);

// @inline
function real(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

// @inline
function imaginary(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

// @inline
function times(a: v128, b: v128): v128 {
  const turned = mul(v128.shuffle<f64>(b, b, 1, 0), v128.load(SIGNS));
  return madd(v128.shuffle<f64>(a, a, 0, 0), b, mul(v128.shuffle<f64>(a, a, 1, 1), turned));
}

// @inline
function over(a: v128, b: v128): v128 {
  return div(times(a, mul(b, v128.load(SIGNS))), splat(-sumLanes(mul(b, b))));
}

/** tan(x + y) from tan x and tan y. */
// @inline
function tangentSum(a: v128, b: v128): v128 {
  return over(add(a, b), sub(f64x2(1, 0), times(a, b)));
}

/** Evaluates the chord at w, and returns the real part of ρ². */
export function chordAt(index: i32, w: v128): f64 {
  const one = f64x2(1, 0);
  const v1 = over(add(w, w), add(one, times(w, w)));
  const u1 = f64x2.neg(times(v1, w));
  let at = LOCAL + <usize>index * MAX_SERIES_BYTES;
  let x = v128.load64_zero(at);
  let y = v128.load64_zero(at, 8);
  let z = v128.load64_zero(at, 16);
  let x1 = splat(0);
  let y1 = x1;
  let z1 = x1;
  let x2 = x1;
  let y2 = x1;
  let z2 = x1;
  for (let m = 1, u = u1, v = v1; m <= shapeHarmonics; m++, at += 48) {
    if (m > 1) {
      const next = add(add(u, u1), sub(times(u, u1), times(v, v1)));
      v = add(add(v, v1), add(times(u, v1), times(v, u1)));
      u = next;
    }
    const rate = splat(m);
    const cos = mul(rate, add(one, u));
    const sin = mul(rate, v);
    let a = v128.load64_splat(at, 24);
    let b = v128.load64_splat(at, 48);
    x = madd(a, u, madd(b, v, x));
    x1 = nmadd(a, sin, madd(b, cos, x1));
    x2 = nmadd(rate, madd(a, cos, mul(b, sin)), x2);
    a = v128.load64_splat(at, 32);
    b = v128.load64_splat(at, 56);
    y = madd(a, u, madd(b, v, y));
    y1 = nmadd(a, sin, madd(b, cos, y1));
    y2 = nmadd(rate, madd(a, cos, mul(b, sin)), y2);
    a = v128.load64_splat(at, 40);
    b = v128.load64_splat(at, 64);
    z = madd(a, u, madd(b, v, z));
    z1 = nmadd(a, sin, madd(b, cos, z1));
    z2 = nmadd(rate, madd(a, cos, mul(b, sin)), z2);
  }
  v128.store(CHORD, x);
  v128.store(CHORD, y, 16);
  v128.store(CHORD, z, 32);
  square = add(add(times(x, x), times(y, y)), times(z, z));
  const slope = add(add(times(x, x1), times(y, y1)), times(z, z1));
  const speed = add(add(times(x1, x1), times(y1, y1)), times(z1, z1));
  const curve = add(speed, add(add(times(x, x2), times(y, y2)), times(z, z2)));
  squareSlope = add(slope, slope);
  squareCurve = add(curve, curve);
  return real(square);
}

function turnToBase(ring: i32, target: usize, halfCos: f64, halfSin: f64): void {
  const local = LOCAL + <usize>(ring & 3) * MAX_SERIES_BYTES;
  const series = batchSeries(ring >> 2) + 8 * <usize>(ring & 3);
  const cos1 = (halfCos - halfSin) * (halfCos + halfSin);
  const sin1 = 2 * halfCos * halfSin;
  for (let axis = 0; axis < 3; axis++) setLane(local, axis, lane(series, 4 * axis) - lane(target, axis));
  for (let m = 1, cos = cos1, sin = sin1; m <= shapeHarmonics; m++) {
    for (let axis = 0, i = 6 * m - 3; axis < 3; axis++, i++) {
      const a = load<f64>(series + <usize>i * LANES);
      const b = load<f64>(series + <usize>(i + 3) * LANES);
      setLane(local, i, a * cos + b * sin);
      setLane(local, i + 3, b * cos - a * sin);
      setLane(local, axis, lane(local, axis) + lane(local, i));
    }
    const next = cos * cos1 - sin * sin1;
    sin = sin * cos1 + cos * sin1;
    cos = next;
  }
  if (closeSeries(ring)) {
    pointAt(closeSeries(ring), 8, cos1, sin1, POINT);
    for (let axis = 0; axis < 3; axis++) setLane(local, axis, lane(POINT, axis));
  }
}

/** Walks along the ring until the root of the osculating circle's ρ² lies nearly overhead. 0 if there is none. */
function firstGuess(index: i32): v128 {
  let w = 0.0;
  for (let step = 0; step < 16; step++) {
    const f = chordAt(index, f64x2(w, 0));
    const slope = real(squareSlope);
    const lead = f + 2 * real(squareCurve);
    if (!(lead > 0)) break;
    const height = f * lead - slope * slope;
    if (height > 4 * slope * slope) return tangentSum(f64x2(w, 0), f64x2(-slope / lead, Math.sqrt(height) / lead));
    const move = Math.max(-0.25, Math.min(0.25, -slope / lead));
    w = (w + move) / (1 - w * move);
  }
  return splat(0);
}

/**
 * Finds a ring's root by Newton's method with Halley's correction, from the base angle (the target's own, for a close
 * ring). Stops at a step of `lastStep` times b.
 */
export function findRoot(ring: i32, target: usize, halfCos: f64, halfSin: f64, lastStep: f64): void {
  const index = ring & 3;
  setLane(EXCESS, index, 0);
  setLane(BASE_COS, index, halfCos);
  setLane(BASE_SIN, index, halfSin);
  turnToBase(ring, target, halfCos, halfSin);
  let w = firstGuess(index);
  for (let step = 0; ; step++) {
    if (step === 12 || imaginary(w) === 0 || !(sumLanes(mul(w, w)) < 0.6)) return;
    chordAt(index, w);
    const denominator = nmadd(splat(2), times(squareSlope, squareSlope), times(square, squareCurve));
    const move = over(times(square, squareSlope), denominator);
    w = tangentSum(w, move);
    const allowed = lastStep * imaginary(w);
    // A wild step can land far up the imaginary axis, where any step looks small.
    if (sumLanes(mul(move, move)) < allowed * allowed && sumLanes(mul(w, w)) < 0.6) break;
  }
  const size = sumLanes(mul(w, w));
  const height = 2 * Math.abs(imaginary(w));
  const scale = Math.sqrt((1 + size - height) * (1 + size + height));
  const tangent = (2 * real(w)) / (scale + 1 - size);
  const cos = 1 / Math.sqrt(1 + tangent * tangent);
  setLane(EXCESS, index, (height * height) / (scale * (1 + size + scale)));
  setLane(TANGENT, index, tangent);
  setLane(HALF_COS, index, cos * (halfCos - tangent * halfSin));
  setLane(HALF_SIN, index, cos * (halfSin + tangent * halfCos));
}
