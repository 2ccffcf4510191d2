// Chooses, for one target and one batch of rings, between the trapezoid rule and swapping, and the number of samples.
// A root of ρ² at distance b from the real axis makes Fourier coefficients fall like exp(-bm).
import { TARGET_HALF_COS } from '../../rings/layout';
import { EXCESS, findRoot, HALF_COS, HALF_SIN } from './root';
import { add, div, madd, mul, nmadd, splat, sub } from '../simd';
import { closeSeries, levelFor, ringTable, samplesAt, TOP_LEVEL } from './source-rings';
import { circle } from './circle';
import { lane, LANES, MAX_SAMPLES, sampleArena, setLane } from './workspace';

/** The density's highest harmonics are about as small as the tolerance, and need only this share of its digits. */
const TOP_HARMONIC_SHARE = 0.35;
/** The cost of swapping, in samples of the trapezoid rule: for each sample, and for the root. */
const SWAP_COST = 1.5;
const ROOT_COST = 24.0;

/** What single precision adds to an integral is this times FLOAT_FLOOR + kρ + max ρ/min ρ. */
const FLOAT_ERROR = 3e-8;
const FLOAT_FLOOR = 30.0;
/** Between these distances, in metres, no field leaves the range of a float. */
const FLOAT_NEAREST = 1e-6;
const FLOAT_FURTHEST = 1e6;

/** ln(1/ε) */
export let efolds = 0.0;
let wavenumber = 0.0;
let swapWavenumber = 0.0;
let shapeBandwidth = 0.0;
let topHarmonic = 0.0;
let densityBandwidth = 0.0;
let scanLevel = 0;
let lastStep = 0.0;
let besselTail = 0.0;
let floatRoom = 0.0;

/** The choice. `highestHarmonic` is the last that is not negligible. */
export let level = 0;
export let swapping = false;
export let highestHarmonic = 0;
export let floatsSuffice = false;
/** Counts the batches that wanted more samples than there can be. */
let shortfalls = 0;

export function takeShortfalls(): i32 {
  const count = shortfalls;
  shortfalls = 0;
  return count;
}

/**
 * @param windowedWavenumber the largest of the parts that swapping integrates: with a loss, more than of their sum
 * @param harmonics the shape's harmonics that matter at this accuracy
 * @param rounding the error that single precision may add
 */
export function selectAccuracy(
  logAccuracy: f64,
  largestWavenumber: f64,
  windowedWavenumber: f64,
  harmonics: i32,
  rounding: f64,
): void {
  floatRoom = rounding / FLOAT_ERROR - FLOAT_FLOOR;
  efolds = logAccuracy;
  wavenumber = largestWavenumber;
  swapWavenumber = windowedWavenumber;
  shapeBandwidth = 2 * harmonics;
  scanLevel = levelFor(Math.max(16, 4 * harmonics + 4));
  lastStep = Math.exp(-(efolds + 2) / 3);
  // J_m(x) falls to ε at m = x + 1.04 ln(1/ε)^(2/3) x^(1/3)
  besselTail = 1.04 * Math.cbrt(efolds * efolds);
  // Far into that tail a ring's second wave, however weak, takes over, and lengthens it by 2^(2/3).
  if (harmonics > 1) besselTail *= Math.max(1, efolds / 20);
}

/** The density has harmonics up to `highest`, of full size up to `undamped`. */
export function selectDensity(highest: i32, undamped: f64): void {
  topHarmonic = highest;
  densityBandwidth = Math.min(undamped, highest);
}

/** The largest dρ/dθ, and the largest rate of the phase kρ. */
let steepness = 0.0;
let oscillation = 0.0;
let oscillationTail = 0.0;
/** The least and the greatest ρ among the samples of the scan. */
let shortest = 0.0;
let furthest = 0.0;

function kernelBandwidth(b: f64, logAccuracy: f64, tailShare: f64): f64 {
  const decay = logAccuracy / b;
  return Math.max(oscillation + tailShare * oscillationTail, Math.sqrt(decay * decay + oscillation * oscillation));
}

/** The bandwidth of kernel times density. */
function productBandwidth(b: f64, logAccuracy: f64): f64 {
  const top = topHarmonic + kernelBandwidth(b, TOP_HARMONIC_SHARE * logAccuracy, 0.5);
  return Math.max(top, densityBandwidth + Math.max(shapeBandwidth, kernelBandwidth(b, logAccuracy, 1))) + 1;
}

function setOscillation(k: f64): void {
  oscillation = k * steepness;
  oscillationTail = besselTail * Math.cbrt(oscillation) + 1;
}

/** The same for the parts of the kernel that swapping integrates. */
function swappedBandwidth(b: f64, logAccuracy: f64): f64 {
  if (swapWavenumber === wavenumber) return productBandwidth(b, logAccuracy);
  setOscillation(swapWavenumber);
  const bandwidth = productBandwidth(b, logAccuracy);
  setOscillation(wavenumber);
  return bandwidth;
}

// @inline
export function heightOf(excess: f64): f64 {
  return Math.log1p(excess + Math.sqrt(excess * (excess + 2)));
}

function trapezoidSamples(b: f64): f64 {
  return productBandwidth(b, efolds);
}

// @inline
function largest(a: v128): f64 {
  return Math.max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
}

function sampleSquares(table: usize, count: i32, target: usize): void {
  const x = v128.load64_splat(target);
  const y = v128.load64_splat(target, 8);
  const z = v128.load64_splat(target, 16);
  for (let at = sampleArena, end = at + LANES * <usize>count; at < end; at += 16, table += 96) {
    const dx = sub(v128.load(table), x);
    const dy = sub(v128.load(table, 16), y);
    const dz = sub(v128.load(table, 32), z);
    v128.store(at, madd(dx, dx, madd(dy, dy, mul(dz, dz))));
  }
}

function measureOscillation(count: i32): void {
  let steepest = splat(0);
  const end = sampleArena + LANES * <usize>count;
  for (let at = sampleArena, before = end - LANES; at < end; at += 16) {
    const a = v128.load(at);
    const b = v128.load(before);
    steepest = f64x2.pmax(steepest, div(mul(sub(a, b), sub(a, b)), add(a, b)));
    before = at - 16 < sampleArena ? before + 16 : at - 16;
  }
  steepness = (1.1 * Math.sqrt(largest(steepest) / 2) * count) / (2 * Math.PI);
  setOscillation(wavenumber);
}

/** Below a radian of phase, what is radiated is a small difference of the samples, and they keep all their digits. */
function toleratesFloats(closest: f64): bool {
  const phase = wavenumber * furthest;
  return phase > 1 && phase + furthest / closest < floatRoom && closest > FLOAT_NEAREST && furthest < FLOAT_FURTHEST;
}

function measureDistances(count: i32): void {
  let least = v128.load(sampleArena);
  let most = least;
  for (let at = sampleArena, end = at + LANES * <usize>count; at < end; at += LANES) {
    least = f64x2.pmin(least, f64x2.pmin(v128.load(at), v128.load(at, 16)));
    most = f64x2.pmax(most, f64x2.pmax(v128.load(at), v128.load(at, 16)));
  }
  shortest = Math.sqrt(-largest(f64x2.neg(least)));
  furthest = Math.sqrt(largest(most));
}

/** b of the nearest root of the sampled function, from the curvature of its logarithm; 0 if the samples are too few. */
function nearestRoot(count: i32): f64 {
  let sharpest = splat(1);
  const bytes = LANES * <usize>count;
  v128.store(sampleArena + bytes, v128.load(sampleArena));
  v128.store(sampleArena + bytes, v128.load(sampleArena, 16), 16);
  for (let half = sampleArena; half < sampleArena + LANES; half += 16) {
    let before = v128.load(half + bytes - LANES);
    let here = v128.load(half);
    for (let at = half, end = half + bytes; at < end; at += LANES) {
      const after = v128.load(at, 32);
      sharpest = f64x2.pmax(sharpest, div(mul(before, after), mul(here, here)));
      before = here;
      here = after;
    }
  }
  const step = (2 * Math.PI) / count;
  const b = heightOf((0.5 * step * step) / (Math.sqrt(largest(sharpest)) - 1 + 1e-12));
  // A root between two samples looks further away than it is.
  const corrected = b * b - 0.7 * step * step;
  return corrected > 0.5 * step * step ? Math.sqrt(corrected) : 0;
}

/** s = 2(cosh b - cos(θ - a)) for two lanes; 1 in a lane with no root. */
// @inline
export function swapFactor(point: usize, half: usize): v128 {
  const excess = v128.load(EXCESS + half);
  const cosPart = mul(v128.load64_splat(point, 24), v128.load(HALF_COS + half));
  const sine = nmadd(v128.load64_splat(point, 16), v128.load(HALF_SIN + half), cosPart);
  const twice = add(sine, sine);
  return v128.bitselect(madd(twice, twice, add(excess, excess)), splat(1), f64x2.gt(excess, splat(0)));
}

/** Finds the roots, divides them out of the sampled ρ², and returns the least cosh b - 1. */
function deflate(batch: i32, count: i32, target: usize): f64 {
  const points = circle(count);
  let least = Infinity;
  for (let index = 0; index < 4; index++) {
    // The half angle of a target lies where that of a circle's point does.
    let base = target + 8 * TARGET_HALF_COS - 16;
    if (!closeSeries(4 * batch + index)) {
      let nearest = 0;
      let lowest = Infinity;
      for (let l = 0; l < count; l++) {
        const square = lane(sampleArena, 4 * l + index);
        nearest = select(l, nearest, square < lowest);
        lowest = select(square, lowest, square < lowest);
      }
      base = points + 32 * <usize>nearest;
    }
    findRoot(4 * batch + index, target, load<f64>(base, 16), load<f64>(base, 24), lastStep);
    if (lane(EXCESS, index) > 0) least = Math.min(least, lane(EXCESS, index));
  }
  for (let i: usize = 0; i < 2 * <usize>count; i++) {
    const at = sampleArena + 16 * i;
    v128.store(at, div(v128.load(at), swapFactor(points + 32 * (i >> 1), 16 * (i & 1))));
  }
  return least;
}

function choose(samples: f64, swap: bool, harmonics: f64): void {
  if (!(samples <= MAX_SAMPLES)) shortfalls++;
  level = levelFor(samples);
  swapping = swap;
  floatsSuffice = false;
  highestHarmonic = <i32>Math.min(Math.min(harmonics, topHarmonic), samplesAt(level) - 1);
}

function chooseTrapezoid(b: f64, scanned: i32): void {
  const bandwidth = Math.ceil(Math.max(shapeBandwidth, kernelBandwidth(b, efolds, 1)));
  choose(Math.min(trapezoidSamples(b), 2 * bandwidth + 1), false, bandwidth);
  // The nearest point may lie half a step from the samples.
  const miss = Math.PI / (scanned * b);
  floatsSuffice = floatRoom > 0 && toleratesFloats(shortest / Math.sqrt(1 + miss * miss));
}

export function chooseRingRule(batch: i32, target: usize): void {
  for (let scan = scanLevel; ; scan = min(levelFor(2 * samplesAt(scan)), TOP_LEVEL)) {
    const count = samplesAt(scan);
    sampleSquares(ringTable(batch, scan), count, target);
    if (scan === scanLevel) measureOscillation(count);
    if (floatRoom > 0) measureDistances(count);
    const b = nearestRoot(count);
    if (b > 0 && trapezoidSamples(b) < 2 * SWAP_COST * swappedBandwidth(3, efolds) + ROOT_COST) {
      chooseTrapezoid(b, count);
      return;
    }
    const excess = deflate(batch, count, target);
    let second = nearestRoot(count);
    if (second === 0 && scan < TOP_LEVEL) continue;
    second = Math.max(second, 1e-9);
    const first = Math.min(second, heightOf(Math.min(excess, 10)));
    // The weights of 1/ρ³ magnify aliasing about tenfold.
    const samples = 2 * swappedBandwidth(second, efolds + 2);
    if (trapezoidSamples(first) < Math.min(SWAP_COST * samples, MAX_SAMPLES)) {
      chooseTrapezoid(first, count);
      return;
    }
    choose(samples, true, topHarmonic);
    for (let index = 0; index < 4; index++) {
      const own = lane(EXCESS, index);
      if (own > 1e-4 && trapezoidSamples(heightOf(own)) <= samplesAt(level)) setLane(EXCESS, index, 0);
    }
    return;
  }
}
