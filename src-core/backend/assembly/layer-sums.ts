// Layer potentials by plain summation. A source has the normal N, and the densities u and σ of the two layers.
import { FIELD_BYTES, SOURCE_DOUBLE, SOURCE_LENGTH, SOURCE_NORMAL, SOURCE_POSITION, SOURCE_SINGLE } from '../layout';
import { add, div, madd, mul, nmadd, splat, sub, sumLanes } from './simd';
import { cosine, exponential, reduceByPi, sinc } from './trig';

/** Terms are prepared in batches: two short loops overlap their iterations, where one long one waits on itself. */
const BATCH_BYTES = 48 * 64;
/** For each pair: re, im, path. */
const TERMS = memory.data(BATCH_BYTES, 16);

// @inline
function putTerm(term: usize, re: v128, im: v128, path: v128): void {
  v128.store(term, re);
  v128.store(term, im, 16);
  v128.store(term, path, 32);
}

/** Adds Σ (re + i im) exp(i(k + iα) path)/4π over the terms before `end` to the complex value at `out`. */
function addWaves(end: usize, k: f64, alpha: f64, out: usize): void {
  for (let term = TERMS; alpha !== 0 && term < end; term += 48) {
    const path = v128.load(term, 32);
    const decay = exponential(mul(splat(-alpha), path));
    putTerm(term, mul(v128.load(term), decay), mul(v128.load(term, 16), decay), path);
  }
  const halfK = splat(k / 2);
  const one = splat(1);
  for (let term = TERMS; term < end; term += 48) v128.store(term, reduceByPi(mul(halfK, v128.load(term, 32))), 32);
  let sumRe = splat(0);
  let sumIm = splat(0);
  for (let term = TERMS; term < end; term += 48) {
    const angle = v128.load(term, 32);
    const square = mul(angle, angle);
    const halfSin = mul(angle, sinc(square));
    const twice = add(halfSin, halfSin);
    const sin = mul(twice, cosine(square));
    const cos = nmadd(twice, halfSin, one);
    const re = v128.load(term);
    const im = v128.load(term, 16);
    sumRe = add(sumRe, nmadd(im, sin, mul(re, cos)));
    sumIm = add(sumIm, madd(im, cos, mul(re, sin)));
  }
  store<f64>(out, load<f64>(out) + sumLanes(sumRe) / (4 * Math.PI));
  store<f64>(out, load<f64>(out, 8) + sumLanes(sumIm) / (4 * Math.PI), 8);
}

// @inline
function project(vector: usize, x: v128, y: v128, z: v128): v128 {
  return madd(x, v128.load(vector), madd(y, v128.load(vector, 16), mul(z, v128.load(vector, 32))));
}

/** The real part of (a + ib) u - σ, for the pair of sources at `at`. */
// @inline
function strengthRe(at: usize, a: v128, b: v128): v128 {
  const uRe = v128.load(at, FIELD_BYTES * SOURCE_DOUBLE);
  const uIm = v128.load(at, FIELD_BYTES * (SOURCE_DOUBLE + 1));
  return sub(nmadd(b, uIm, mul(a, uRe)), v128.load(at, FIELD_BYTES * SOURCE_SINGLE));
}

// @inline
function strengthIm(at: usize, a: v128, b: v128): v128 {
  const uRe = v128.load(at, FIELD_BYTES * SOURCE_DOUBLE);
  const uIm = v128.load(at, FIELD_BYTES * (SOURCE_DOUBLE + 1));
  return sub(madd(b, uRe, mul(a, uIm)), v128.load(at, FIELD_BYTES * (SOURCE_SINGLE + 1)));
}

/** f(e) = Σ (-ik e·N u - σ) exp(-ik e·y)/4π for each direction e. */
export function farFieldSums(
  sources: usize,
  pairs: i32,
  k: f64,
  alpha: f64,
  directions: usize,
  count: i32,
  out: usize,
): void {
  for (let i = 0; i < count; i++, directions += 24, out += 16) {
    const x = splat(-load<f64>(directions));
    const y = splat(-load<f64>(directions, 8));
    const z = splat(-load<f64>(directions, 16));
    v128.store(out, splat(0));
    for (let at = sources, end = at + FIELD_BYTES * SOURCE_LENGTH * <usize>pairs; at < end;) {
      let term = TERMS;
      for (; at < end && term < TERMS + BATCH_BYTES; at += FIELD_BYTES * SOURCE_LENGTH, term += 48) {
        const slant = project(at + FIELD_BYTES * SOURCE_NORMAL, x, y, z);
        const a = mul(slant, splat(-alpha));
        const b = mul(slant, splat(k));
        const re = strengthRe(at, a, b);
        const im = strengthIm(at, a, b);
        putTerm(term, re, im, project(at + FIELD_BYTES * SOURCE_POSITION, x, y, z));
      }
      addWaves(term, k, alpha, out);
    }
  }
}

/** Σ (u ∂G/∂N - σ G) at each point, G being exp(ikρ)/4πρ. */
export function potentialSums(
  sources: usize,
  pairs: i32,
  k: f64,
  alpha: f64,
  points: usize,
  count: i32,
  out: usize,
): void {
  for (let i = 0; i < count; i++, points += 24, out += 16) {
    v128.store(out, splat(0));
    for (let at = sources, end = at + FIELD_BYTES * SOURCE_LENGTH * <usize>pairs; at < end;) {
      let term = TERMS;
      for (; at < end && term < TERMS + BATCH_BYTES; at += FIELD_BYTES * SOURCE_LENGTH, term += 48) {
        const dx = sub(v128.load(at, FIELD_BYTES * SOURCE_POSITION), v128.load64_splat(points));
        const dy = sub(v128.load(at, FIELD_BYTES * (SOURCE_POSITION + 1)), v128.load64_splat(points, 8));
        const dz = sub(v128.load(at, FIELD_BYTES * (SOURCE_POSITION + 2)), v128.load64_splat(points, 16));
        const distance = f64x2.sqrt(madd(dx, dx, madd(dy, dy, mul(dz, dz))));
        const inverse = div(splat(1), distance);
        const slant = mul(project(at + FIELD_BYTES * SOURCE_NORMAL, dx, dy, dz), inverse);
        const a = mul(slant, sub(splat(-alpha), inverse));
        const b = mul(slant, splat(k));
        const re = strengthRe(at, a, b);
        const im = strengthIm(at, a, b);
        putTerm(term, mul(re, inverse), mul(im, inverse), distance);
      }
      addWaves(term, k, alpha, out);
    }
  }
}
