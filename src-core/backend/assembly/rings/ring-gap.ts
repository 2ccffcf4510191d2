// How near a source ring comes to a set of targets, in units of t: this places the singularities of the integral in t.
import { TARGET_BYTES } from '../../rings/layout';
import { dot, MAX_SERIES_BYTES, MAX_SHAPE_HARMONICS, pointAt, seriesAt, shapeHarmonics } from './surface';
import { circle } from './circle';
import { lane, setLane } from './workspace';

const SERIES = memory.data(3 * MAX_SERIES_BYTES);
const MOST_SAMPLES = 4 * MAX_SHAPE_HARMONICS + 12;
const SAMPLES = memory.data(24 * MOST_SAMPLES);
const VALUE = memory.data(72);
const SLOPE = memory.data(72);

let samples = 0;
let nearestCos = 0.0;
let nearestSin = 0.0;
let bend = 0.0;

// @inline
function squareBetween(a: usize, b: usize): f64 {
  const x = lane(a, 0) - lane(b, 0);
  const y = lane(a, 1) - lane(b, 1);
  const z = lane(a, 2) - lane(b, 2);
  return x * x + y * y + z * z;
}

function sampleRing(count: i32): void {
  samples = count;
  for (let l = 0, points = circle(count); l < count; l++) {
    pointAt(SERIES, 8, lane(points, 4 * l), lane(points, 4 * l + 1), VALUE);
    for (let axis = 0; axis < 3; axis++) setLane(SAMPLES, 3 * l + axis, lane(VALUE, axis));
  }
}

/** From sample l to the next. */
function spacing(l: i32): f64 {
  return Math.sqrt(squareBetween(SAMPLES + 24 * <usize>l, SAMPLES + 24 * <usize>((l + 1) % samples)));
}

/** Samples crowd at the sharp bends of a thin ring. */
function isThin(): bool {
  let least = Infinity;
  let most = 0.0;
  for (let l = 0; l < samples; l++) {
    const length = spacing(l);
    least = Math.min(least, length);
    most = Math.max(most, length);
  }
  return most > 3 * least;
}

/** Leaves the chord from the target, and the ring's derivatives, in `VALUE`. */
function chordTo(target: usize, cos: f64, sin: f64): void {
  pointAt(SERIES, 8, cos, sin, VALUE);
  for (let axis = 0; axis < 3; axis++) setLane(VALUE, axis, lane(VALUE, axis) - lane(target, axis));
}

/** Newton's method from sample l to a least distance; returns its square, and leaves the chord in `VALUE`. */
function descend(target: usize, l: i32): f64 {
  let cos = lane(circle(samples), 4 * l);
  let sin = lane(circle(samples), 4 * l + 1);
  for (let step = 0; ; step++) {
    chordTo(target, cos, sin);
    const slope = dot(VALUE, VALUE + 24);
    const curve = dot(VALUE + 24, VALUE + 24) + dot(VALUE, VALUE + 48);
    if (step === 8 || !(curve > 0) || slope * slope < 0.02 * curve * dot(VALUE, VALUE)) break;
    const w = Math.max(-2.0 / samples, Math.min(2.0 / samples, -slope / (2 * curve)));
    const turnCos = (1 - w * w) / (1 + w * w);
    const turnSin = (2 * w) / (1 + w * w);
    const next = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = next;
  }
  nearestCos = cos;
  nearestSin = sin;
  return dot(VALUE, VALUE);
}

/** @param thorough also from other samples: on a thin ring, the nearest one may lie on the far side */
function gapTo(target: usize, thorough: bool): f64 {
  let nearest = 0;
  let shortest = Infinity;
  for (let l = 0, at = SAMPLES; l < samples; l++, at += 24) {
    const square = squareBetween(at, target);
    nearest = select(l, nearest, square < shortest);
    shortest = select(square, shortest, square < shortest);
  }
  shortest = descend(target, nearest);
  let last = nearest;
  for (let l = 0, at = SAMPLES; thorough && l < samples; l++, at += 24) {
    const reach = spacing(l) + 0.7 * Math.sqrt(shortest);
    if (l === nearest || squareBetween(at, target) > reach * reach) continue;
    const square = descend(target, (last = l));
    nearest = select(l, nearest, square < shortest);
    shortest = Math.min(square, shortest);
  }
  if (last !== nearest) descend(target, nearest);
  pointAt(SERIES + MAX_SERIES_BYTES, 8, nearestCos, nearestSin, SLOPE);
  // Only motion across the ring changes the distance.
  const along = dot(SLOPE, VALUE + 24);
  const speed = dot(SLOPE, SLOPE);
  const across = speed - (along * along) / (dot(VALUE + 24, VALUE + 24) + 1e-20 * speed + 1e-300);
  return Math.sqrt(dot(VALUE, VALUE) / (Math.max(across, 1e-6 * speed) + 1e-300));
}

/** Leaves the chord to sample l in `VALUE`, and r_t there in `SLOPE`. */
function motionAt(target: usize, l: i32): void {
  const cos = lane(circle(samples), 4 * l);
  const sin = lane(circle(samples), 4 * l + 1);
  chordTo(target, cos, sin);
  pointAt(SERIES + MAX_SERIES_BYTES, 8, cos, sin, SLOPE);
}

/**
 * Where the speed varies round the ring, as at the pole of a flat body, a faster part can be the nearer in t.
 * The speed is |r_t - ω r_θ|, ω being the mean rate at which the ring slides along itself.
 */
function leastSampledGap(target: usize): f64 {
  let slide = 0.0;
  let weight = 1e-300;
  let steepest = 1e-300;
  for (let l = 0; l < samples; l++) {
    motionAt(target, l);
    slide += dot(SLOPE, VALUE + 24);
    weight += dot(VALUE + 24, VALUE + 24);
  }
  const rate = slide / weight;
  for (let l = 0; l < samples; l++) {
    motionAt(target, l);
    const speed = dot(SLOPE, SLOPE) - rate * (2 * dot(SLOPE, VALUE + 24) - rate * dot(VALUE + 24, VALUE + 24));
    steepest = Math.max(steepest, speed / (dot(VALUE, VALUE) + 1e-300));
  }
  return 1 / Math.sqrt(steepest);
}

/** The least distance over speed. Tries about ten of the targets, then walks to the best among their neighbours. */
export function ringGap(t: f64, targets: usize, count: i32, offSurface: bool): f64 {
  seriesAt(t, SERIES, SERIES + MAX_SERIES_BYTES, SERIES + 2 * MAX_SERIES_BYTES, 8);
  sampleRing(4 * shapeHarmonics + 8);
  if (offSurface && isThin()) sampleRing(min(6 * samples, MOST_SAMPLES));
  const stride = max(1, count / (2 * shapeHarmonics + 6));
  let best = 0;
  let gap = Infinity;
  for (let i = 0; count > 1 && i < count; i += stride) {
    const tried = gapTo(targets + TARGET_BYTES * <usize>i, false);
    if (tried < gap) {
      gap = tried;
      best = i;
    }
  }
  for (let direction = -1; stride > 1 && direction <= 1; direction += 2) {
    for (let step = 1; step < stride; step++) {
      const next = (best + direction + count) % count;
      const tried = gapTo(targets + TARGET_BYTES * <usize>next, false);
      if (!(tried < gap)) break;
      gap = tried;
      best = next;
    }
  }
  const target = targets + TARGET_BYTES * <usize>best;
  gap = gapTo(target, offSurface);
  pointAt(SERIES + 2 * MAX_SERIES_BYTES, 8, nearestCos, nearestSin, VALUE);
  bend = Math.sqrt(dot(VALUE, VALUE) / (dot(SLOPE, SLOPE) + 1e-300));
  return offSurface ? Math.min(gap, leastSampledGap(target)) : gap;
}

/** |r_tt|/|r_t| where the last `ringGap` was least. */
export function lastBend(): f64 {
  return bend;
}
