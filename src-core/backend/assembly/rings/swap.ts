// Singularity swapping as weights. With s = 2(cosh b - cos(θ - a)), the ratio s/ρ² is smooth, and
// A_m, B_m, C_m = (1/2π) ∫ cos m(θ - a) s^(-1/2, -3/2, -5/2) dθ integrate its Fourier series exactly.
// Small-b form: the coefficient at N = samples/2, which holds all that grows as b → 0, is taken out of every other
// and given to one more sample at θ = a, where τ is computed without cancellation.
import {
  BOTH_TAUS,
  DOUBLE,
  HYPER_NORMALS,
  HYPER_TAUS,
  NORMALS,
  SINGLE,
  SOURCE_TAU,
  TARGET_NORMAL,
  TARGET_TAU,
  WEIGHT1,
  WEIGHT3,
  WEIGHT5,
} from '../../rings/layout';
import { fft } from './fft';
import { efolds, heightOf, swapFactor } from './ring-order';
import { BASE_COS, BASE_SIN, CHORD, chordAt, EXCESS, HALF_COS, HALF_SIN, TANGENT } from './root';
import { DISTANCE, field, INVERSE, PHASES, SPARE } from './samples';
import { add, madd, mul, nmadd, splat, sub } from '../simd';
import {
  batchSeries,
  closeSeries,
  REMAINDER_NODES,
  REMAINDER_POINTS,
  REMAINDER_WEIGHTS,
  ringOffsets,
} from './source-rings';
import { cross, dot, pointAt, seriesLength } from './surface';
import { circle } from './circle';
import { lane, LANES, setLane } from './workspace';

/** From this accuracy on, the round-off in τ shows. */
const ROUND_OFF_EFOLDS = 27.0;

// For each lane: A_N, B_N, C_N, and for wB·s and wC·s the shift of every coefficient and the one at N.
const LAST_A = memory.data(32, 16);
const LAST_B = memory.data(32, 16);
const LAST_C = memory.data(32, 16);
const SHIFT_B = memory.data(32, 16);
const SHIFT_C = memory.data(32, 16);
const EDGE_B = memory.data(32, 16);
const EDGE_C = memory.data(32, 16);

const VALUE = memory.data(72);
const SLOPE = memory.data(72);
const CURVE = memory.data(72);
const NORMAL = memory.data(24);
const VECTOR = memory.data(24);

/** Writes A_0 … A_N, `LANES` bytes apart, and returns A_{N+1} - A_N. Recurs on g_m = (2m - 1)(A_m - A_{m-1}). */
function inverseRootCoefficients(excess: f64, last: i32, out: usize): f64 {
  let mean = Math.sqrt(2 * excess + 4);
  let geometric = Math.sqrt(2 * excess);
  let sum = 0.0;
  for (let power = 0.5; ; power *= 2) {
    const gap = (mean - geometric) / 2;
    sum += power * gap * gap;
    geometric = Math.sqrt(mean * geometric);
    mean -= gap;
    if (gap < 1e-8 * mean) break;
  }
  const first = 1 / mean;
  // Going up, round-off grows like exp(bm).
  const room = Math.max(2, 30 - efolds);
  if (2 * excess * last * last < room * room) {
    let a = first;
    let g = first * (sum - 1);
    store<f64>(out, a);
    for (let m = 1; m <= last; m++) {
      a += g * (1 / <f64>(2 * m - 1));
      g += 4 * m * excess * a;
      store<f64>(out + LANES * <usize>m, a);
    }
    return g / (2 * last + 1);
  }
  const b = heightOf(excess);
  const start = last + 2 + <i32>(19 / b);
  let a = 1e-100;
  let g = (-a * (2 * start + 1) * b) / (1 + b);
  let lastG = 0.0;
  for (let m = start; m > 0; m--) {
    if (m === last) lastG = g;
    if (m <= last) store<f64>(out + LANES * <usize>m, a);
    g -= 4 * m * excess * a;
    a -= g * (1 / <f64>(2 * m - 1));
  }
  const scale = first / a;
  store<f64>(out, first);
  for (let m = 1; m <= last; m++) setLane(out, 4 * m, lane(out, 4 * m) * scale);
  return (lastG * scale) / (2 * last + 1);
}

/** A_m into `SINGLE`; with `fifth`, B_m into `DOUBLE`. A lane with no root has s = 1. */
function laneCoefficients(index: i32, last: i32, fifth: bool): void {
  const excess = lane(EXCESS, index);
  const a = field(SINGLE) + 8 * <usize>index;
  const b = field(DOUBLE) + 8 * <usize>index;
  let lastA = 0.0;
  let lastB = 0.0;
  let lastC = 0.0;
  if (excess > 0) {
    const difference = inverseRootCoefficients(excess, last, a);
    const sinhSquare = excess * (excess + 2);
    lastA = lane(a, 4 * last);
    lastB = ((last + 0.5) * (excess * lastA - difference)) / sinhSquare;
    if (fifth) {
      const rise = excess * lastB - (last + 0.5) * lastA;
      lastC = (lastB * (excess * (last / 3.0 + 0.5) + 2 / 3.0) - (last / 3.0 - 1 / 6.0) * rise) / sinhSquare;
      for (let m = last, value = lastB; m >= 0; m--) {
        setLane(b, 4 * m, value);
        value += excess * value + (m - 0.5) * lane(a, 4 * m);
      }
    }
  } else {
    for (let m = 0; m <= last; m++) {
      setLane(a, 4 * m, m ? 0 : 1);
      if (fifth) setLane(b, 4 * m, m ? 0 : 1);
    }
  }
  setLane(LAST_A, index, lastA);
  setLane(LAST_B, index, lastB);
  setLane(LAST_C, index, lastC);
  setLane(SHIFT_B, index, 2 * excess * lastB);
  setLane(SHIFT_C, index, 2 * excess * lastC);
  setLane(EDGE_B, index, -2 * (excess * lastB + (last - 0.5) * lastA));
  setLane(EDGE_C, index, -2 * (excess * lastC + (last / 3.0 - 0.5) * lastB));
}

function fillPhases(last: i32): void {
  for (let half: usize = 0; half < LANES; half += 16) {
    const c = v128.load(HALF_COS + half);
    const s = v128.load(HALF_SIN + half);
    const cos1 = mul(sub(c, s), add(c, s));
    const sin1 = mul(add(c, c), s);
    let cos = splat(1);
    let sin = splat(0);
    for (let at = field(PHASES) + 2 * half, end = at + 64 * <usize>last; at <= end; at += 64) {
      v128.store(at, cos);
      v128.store(at, sin, 16);
      const next = nmadd(sin, sin1, mul(cos, cos1));
      sin = madd(cos, sin1, mul(sin, cos1));
      cos = next;
    }
  }
}

/** Σ_{|m|<N} ((c_m - realShift) + i(c_m - shift)) e^{im(a - θ)} + i edge cos N(a - θ) at every sample. */
function synthesize(coefficients: usize, realShift: usize, shift: usize, edge: usize, count: i32, out: usize): usize {
  const last = (<usize>count) >> 1;
  const phases = field(PHASES);
  for (let half: usize = 0; half < LANES; half += 16) {
    const reShift = v128.load(realShift + half);
    const imShift = v128.load(shift + half);
    for (let m: usize = 0; m < last; m++) {
      const value = v128.load(coefficients + LANES * m + half);
      const at = 64 * m + 2 * half;
      const re = sub(value, reShift);
      const im = sub(value, imShift);
      const cos = v128.load(phases + at);
      const sin = v128.load(phases + at, 16);
      const reCos = mul(re, cos);
      const imCos = mul(im, cos);
      const mirror = out + 64 * (<usize>count - m) + 2 * half;
      v128.store(mirror, madd(im, sin, reCos));
      v128.store(mirror, nmadd(re, sin, imCos), 16);
      v128.store(out + at, nmadd(im, sin, reCos));
      v128.store(out + at, madd(re, sin, imCos), 16);
    }
    const at = 64 * last + 2 * half;
    v128.store(out + at, splat(0));
    v128.store(out + at, mul(v128.load(edge + half), v128.load(phases + at)), 16);
  }
  return fft<f64>(count, out, field(SPARE), 64);
}

/** τ = N·d at both ends from Taylor's remainder, for the tangent part of d would cancel. */
function closeTaus(ring: i32, target: usize, slot: i32): void {
  const index = ring & 3;
  const bytes = 8 * seriesLength;
  const h = lane(ringOffsets, ring);
  const phi = 2 * Math.atan(lane(TANGENT, index));
  const base = 2 * Math.atan2(lane(BASE_SIN, index), lane(BASE_COS, index));
  let sourceTau = 0.0;
  let targetTau = 0.0;
  for (let point = 0, series = closeSeries(ring) + bytes; point < REMAINDER_POINTS; point++, series += 3 * bytes) {
    const node = lane(REMAINDER_NODES, point);
    const weight = lane(REMAINDER_WEIGHTS, point);
    const cos = Math.cos(base + node * phi);
    const sin = Math.sin(base + node * phi);
    pointAt(series, 8, cos, sin, VALUE);
    pointAt(series + bytes, 8, cos, sin, SLOPE);
    pointAt(series + 2 * bytes, 8, cos, sin, CURVE);
    for (let i = 0; i < 3; i++) {
      setLane(VECTOR, i, h * h * lane(CURVE, i) + 2 * h * phi * lane(SLOPE, 3 + i) + phi * phi * lane(VALUE, 6 + i));
    }
    sourceTau -= weight * node * dot(NORMAL, VECTOR);
    targetTau += weight * (1 - node) * dot(target + 8 * TARGET_NORMAL, VECTOR);
  }
  setLane(field(SOURCE_TAU), slot, sourceTau);
  setLane(field(TARGET_TAU), slot, targetTau);
}

function rootSample(ring: i32, target: usize, count: i32): void {
  const index = ring & 3;
  const slot = 4 * count + index;
  const excess = lane(EXCESS, index);
  if (excess === 0) {
    for (let i = 0; i <= INVERSE; i++) setLane(field(i), slot, i < DISTANCE ? 0 : lane(field(i), index));
    return;
  }
  const distance = Math.sqrt(chordAt(index, f64x2(lane(TANGENT, index), 0)));
  const c = lane(HALF_COS, index);
  const s = lane(HALF_SIN, index);
  const series = batchSeries(ring >> 2) + 8 * <usize>index;
  pointAt(series, LANES, (c - s) * (c + s), 2 * c * s, VALUE);
  pointAt(series + seriesLength * LANES, LANES, (c - s) * (c + s), 2 * c * s, SLOPE);
  cross(SLOPE, VALUE + 24, NORMAL);
  if (closeSeries(ring)) closeTaus(ring, target, slot);
  else {
    for (let i = 0; i < 3; i++) setLane(VECTOR, i, lane(CHORD, 2 * i));
    setLane(field(SOURCE_TAU), slot, dot(NORMAL, VECTOR));
    setLane(field(TARGET_TAU), slot, dot(target + 8 * TARGET_NORMAL, VECTOR));
  }
  const ratio = Math.sqrt(2 * excess) / distance;
  const cube = ratio * ratio * ratio;
  setLane(field(NORMALS), slot, dot(NORMAL, target + 8 * TARGET_NORMAL));
  setLane(field(BOTH_TAUS), slot, lane(field(SOURCE_TAU), slot) * lane(field(TARGET_TAU), slot));
  setLane(field(WEIGHT1), slot, count * lane(LAST_A, index) * ratio);
  setLane(field(WEIGHT3), slot, count * lane(LAST_B, index) * cube);
  setLane(field(WEIGHT5), slot, count * lane(LAST_C, index) * cube * ratio * ratio);
  setLane(field(DISTANCE), slot, distance);
  setLane(field(INVERSE), slot, 1 / distance);
}

/** The index of the sample nearest a lane's root, plus `count` or more. */
function nearestSample(index: i32, count: i32): i32 {
  return <i32>Math.round((Math.atan2(lane(HALF_SIN, index), lane(HALF_COS, index)) / Math.PI + 2) * count);
}

/** Beside a very low root s and ρ² are both tiny, so they must come from the same w. Leaves the chord. */
function mendSample(index: i32, count: i32, l: i32): void {
  const point = circle(count) + 32 * <usize>l;
  const cos = load<f64>(point, 16);
  const sin = load<f64>(point, 24);
  const baseCos = lane(BASE_COS, index);
  const baseSin = lane(BASE_SIN, index);
  const root = lane(TANGENT, index);
  const w = (sin * baseCos - cos * baseSin) / (cos * baseCos + sin * baseSin);
  const factor = 2 * lane(EXCESS, index) + (4 * (w - root) * (w - root)) / ((1 + w * w) * (1 + root * root));
  const distance = Math.sqrt(chordAt(index, f64x2(w, 0)));
  setLane(field(DISTANCE), 4 * l + index, distance);
  setLane(field(INVERSE), 4 * l + index, 1 / distance);
  setLane(field(WEIGHT1), 4 * l + index, Math.sqrt(factor) / distance);
}

/** A difference of positions leaves τ an error of 1e-16·|x|, which 1/ρ³ magnifies; the chord leaves 1e-16·ρ. */
function mendTaus(index: i32, count: i32, table: usize, target: usize): void {
  const nearest = nearestSample(index, count);
  for (let i = nearest - (count >> 3); i <= nearest + (count >> 3); i++) {
    const l = i % count;
    const slot = 4 * l + index;
    mendSample(index, count, l);
    const normal = table + 96 * <usize>(slot >> 1) + 48 + 8 * <usize>(index & 1);
    for (let axis = 0; axis < 3; axis++) {
      setLane(VECTOR, axis, lane(CHORD, 2 * axis));
      setLane(NORMAL, axis, lane(normal, 2 * axis));
    }
    setLane(field(SOURCE_TAU), slot, dot(NORMAL, VECTOR));
    setLane(field(TARGET_TAU), slot, dot(target + 8 * TARGET_NORMAL, VECTOR));
    setLane(field(BOTH_TAUS), slot, lane(field(SOURCE_TAU), slot) * lane(field(TARGET_TAU), slot));
  }
}

/** Replaces the trapezoid weights of a sampled batch. `fifth` asks for those of 1/ρ⁵ too. */
export function swapWeights(batch: i32, table: usize, target: usize, count: i32, fifth: bool): void {
  const points = circle(count);
  const bytes = LANES * <usize>count;
  const inverses = field(INVERSE);
  const first = field(WEIGHT1);
  const third = field(WEIGHT3);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(first + i, mul(f64x2.sqrt(swapFactor(points + (i & ~31), i & 16)), v128.load(inverses + i)));
  }
  for (let index = 0; index < 4; index++) {
    const excess = lane(EXCESS, index);
    if (excess === 0) {
      setLane(HALF_COS, index, 1);
      setLane(HALF_SIN, index, 0);
    } else if (efolds > ROUND_OFF_EFOLDS && closeSeries(4 * batch + index)) mendTaus(index, count, table, target);
    else if (excess < 1e-5) mendSample(index, count, nearestSample(index, count) % count);
    laneCoefficients(index, count >> 1, fifth);
    rootSample(4 * batch + index, target, count);
  }
  fillPhases(count >> 1);
  // The weights of s^(-3/2) and s^(-5/2) are formed times s, where they are no larger than those of the power before.
  if (fifth) {
    const weights = synthesize(field(DOUBLE), LAST_B, SHIFT_C, EDGE_C, count, field(HYPER_TAUS));
    for (let i: usize = 0, out = field(WEIGHT5); i < bytes; i += 16) {
      const ratio = v128.load(first + i);
      const scaled = mul(ratio, v128.load(inverses + i));
      v128.store(out + i, mul(mul(v128.load(weights + 2 * i, 16), ratio), mul(scaled, scaled)));
    }
  }
  const weights = synthesize(field(SINGLE), LAST_A, SHIFT_B, EDGE_B, count, field(HYPER_NORMALS));
  for (let i: usize = 0; i < bytes; i += 16) {
    const ratio = v128.load(first + i);
    const inverse = v128.load(inverses + i);
    v128.store(first + i, mul(v128.load(weights + 2 * i), ratio));
    v128.store(third + i, mul(mul(v128.load(weights + 2 * i, 16), ratio), mul(inverse, inverse)));
  }
}
