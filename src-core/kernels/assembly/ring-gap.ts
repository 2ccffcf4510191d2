// How near a source ring comes to a set of targets, in units of t: this places the singularities of the integral in t.
import { TARGET_BYTES } from './panel-rows';
import { dot, MAX_SERIES_BYTES, MAX_SHAPE_MODES, pointAt, seriesAt, shapeModes } from './surface';
import { circle } from './trig';
import { lane, setLane } from './workspace';

const SERIES = memory.data(3 * MAX_SERIES_BYTES);
const SAMPLES = memory.data(24 * (4 * MAX_SHAPE_MODES + 12));
const VALUE = memory.data(72);
const SLOPE = memory.data(72);

let samples = 0;
let nearestCos = 0.0;
let nearestSin = 0.0;
let bend = 0.0;

function gapTo(target: usize): f64 {
  let nearest = 0, shortest = Infinity; // prettier-ignore
  for (let l = 0, at = SAMPLES; l < samples; l++, at += 24) {
    const x = lane(at, 0) - lane(target, 0), y = lane(at, 1) - lane(target, 1), z = lane(at, 2) - lane(target, 2); // prettier-ignore
    const square = x * x + y * y + z * z;
    nearest = select(l, nearest, square < shortest);
    shortest = select(square, shortest, square < shortest);
  }
  let cos = lane(circle(samples), 4 * nearest), sin = lane(circle(samples), 4 * nearest + 1); // prettier-ignore
  for (let step = 0; ; step++) {
    pointAt(SERIES, 8, cos, sin, VALUE);
    for (let axis = 0; axis < 3; axis++) setLane(VALUE, axis, lane(VALUE, axis) - lane(target, axis));
    const slope = dot(VALUE, VALUE + 24), curve = dot(VALUE + 24, VALUE + 24) + dot(VALUE, VALUE + 48); // prettier-ignore
    if (step === 8 || !(curve > 0) || slope * slope < 0.02 * curve * dot(VALUE, VALUE)) break;
    const w = Math.max(-2.0 / samples, Math.min(2.0 / samples, -slope / (2 * curve)));
    const turnCos = (1 - w * w) / (1 + w * w), turnSin = (2 * w) / (1 + w * w), next = cos * turnCos - sin * turnSin; // prettier-ignore
    sin = sin * turnCos + cos * turnSin;
    cos = next;
  }
  nearestCos = cos;
  nearestSin = sin;
  pointAt(SERIES + MAX_SERIES_BYTES, 8, cos, sin, SLOPE);
  // Only motion across the ring changes the distance.
  const along = dot(SLOPE, VALUE + 24), speed = dot(SLOPE, SLOPE); // prettier-ignore
  const across = speed - (along * along) / (dot(VALUE + 24, VALUE + 24) + 1e-20 * speed + 1e-300);
  return Math.sqrt(dot(VALUE, VALUE) / (Math.max(across, 1e-6 * speed) + 1e-300));
}

/** The least distance over speed. Tries about ten of the targets, then walks to the best among their neighbours. */
export function ringGap(t: f64, targets: usize, count: i32): f64 {
  seriesAt(t, SERIES, SERIES + MAX_SERIES_BYTES, SERIES + 2 * MAX_SERIES_BYTES, 8);
  samples = 4 * shapeModes + 8;
  for (let l = 0, points = circle(samples); l < samples; l++) {
    pointAt(SERIES, 8, lane(points, 4 * l), lane(points, 4 * l + 1), VALUE);
    for (let axis = 0; axis < 3; axis++) setLane(SAMPLES, 3 * l + axis, lane(VALUE, axis));
  }
  const stride = max(1, count / (2 * shapeModes + 6));
  let best = 0, gap = Infinity; // prettier-ignore
  for (let i = 0; i < count; i += stride) {
    const tried = gapTo(targets + TARGET_BYTES * <usize>i);
    if (tried < gap) {
      gap = tried;
      best = i;
    }
  }
  for (let direction = -1; stride > 1 && direction <= 1; direction += 2) {
    for (let step = 1; step < stride; step++) {
      const next = (best + direction + count) % count, tried = gapTo(targets + TARGET_BYTES * <usize>next); // prettier-ignore
      if (!(tried < gap)) break;
      gap = tried;
      best = next;
    }
  }
  if (count > 1) gapTo(targets + TARGET_BYTES * <usize>best);
  pointAt(SERIES + 2 * MAX_SERIES_BYTES, 8, nearestCos, nearestSin, VALUE);
  bend = Math.sqrt(dot(VALUE, VALUE) / (dot(SLOPE, SLOPE) + 1e-300));
  return gap;
}

/** |r_tt|/|r_t| where the last `ringGap` was least. */
export function lastBend(): f64 {
  return bend;
}
