// Layer potentials by plain summation. Sources come two at a time, as ten vectors: the position, the unnormalized
// normal N, and the weighted double-layer density u and single-layer density σ (re, im each).
import { add, div, madd, mul, nmadd, splat, sub, sumLanes } from './simd';
import { cosine, exponential, reduceByPi, sinc } from './trig';

// Left by `addWave`, which callers inline.
const SUM = memory.data(32, 16);

/** Adds (re + i im) exp(i(k + iα) path) to `SUM`. */
// @inline
function addWave(re: v128, im: v128, path: v128, halfK: v128, alpha: f64): void {
  const angle = reduceByPi(mul(halfK, path)), square = mul(angle, angle); // prettier-ignore
  const halfSin = mul(angle, sinc(square)), twice = add(halfSin, halfSin); // prettier-ignore
  let sin = mul(twice, cosine(square)), cos = nmadd(twice, halfSin, splat(1)); // prettier-ignore
  if (alpha !== 0) {
    const decay = exponential(mul(splat(-alpha), path));
    sin = mul(sin, decay);
    cos = mul(cos, decay);
  }
  v128.store(SUM, add(v128.load(SUM), nmadd(im, sin, mul(re, cos))));
  v128.store(SUM, add(v128.load(SUM, 16), madd(im, cos, mul(re, sin))), 16);
}

// @inline
function flush(out: usize): void {
  store<f64>(out, sumLanes(v128.load(SUM)) / (4 * Math.PI));
  store<f64>(out, sumLanes(v128.load(SUM, 16)) / (4 * Math.PI), 8);
  v128.store(SUM, splat(0));
  v128.store(SUM, splat(0), 16);
}

// @inline
function project(vector: usize, x: v128, y: v128, z: v128): v128 {
  return madd(x, v128.load(vector), madd(y, v128.load(vector, 16), mul(z, v128.load(vector, 32))));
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
    const x = splat(-load<f64>(directions)), y = splat(-load<f64>(directions, 8)), z = splat(-load<f64>(directions, 16)); // prettier-ignore
    for (let at = sources, end = at + 160 * <usize>pairs; at < end; at += 160) {
      const slant = project(at + 48, x, y, z), a = mul(slant, splat(-alpha)), b = mul(slant, splat(k)); // prettier-ignore
      const re = sub(nmadd(b, v128.load(at, 112), mul(a, v128.load(at, 96))), v128.load(at, 128));
      const im = sub(madd(b, v128.load(at, 96), mul(a, v128.load(at, 112))), v128.load(at, 144));
      addWave(re, im, project(at, x, y, z), splat(k / 2), alpha);
    }
    flush(out);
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
    for (let at = sources, end = at + 160 * <usize>pairs; at < end; at += 160) {
      const dx = sub(v128.load(at), v128.load64_splat(points));
      const dy = sub(v128.load(at, 16), v128.load64_splat(points, 8));
      const dz = sub(v128.load(at, 32), v128.load64_splat(points, 16));
      const distance = f64x2.sqrt(madd(dx, dx, madd(dy, dy, mul(dz, dz)))), inverse = div(splat(1), distance); // prettier-ignore
      const slant = mul(project(at + 48, dx, dy, dz), inverse);
      const a = mul(slant, sub(splat(-alpha), inverse)), b = mul(slant, splat(k)); // prettier-ignore
      const re = sub(nmadd(b, v128.load(at, 112), mul(a, v128.load(at, 96))), v128.load(at, 128));
      const im = sub(madd(b, v128.load(at, 96), mul(a, v128.load(at, 112))), v128.load(at, 144));
      addWave(mul(re, inverse), mul(im, inverse), distance, splat(k / 2), alpha);
    }
    flush(out);
  }
}
