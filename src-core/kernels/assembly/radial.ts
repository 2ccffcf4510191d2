// The radial parts of the kernels, with z = kρ and E = exp(iz):
//   SINGLE E/ρ    DOUBLE (1 - iz)E/ρ³    HYPER_NORMALS ((1 - iz)E - 1)/ρ³    HYPER_TAUS ((3 - 3iz - z²)E - 3)/ρ⁵
// Their parts that are odd in ρ take the singular weights; the even parts are smooth and take none.
import {
  DISTANCE,
  DOUBLE,
  field,
  fieldBytes,
  HYPER_NORMALS,
  HYPER_TAUS,
  INVERSE,
  SINGLE,
  WEIGHT1,
  WEIGHT3,
} from './samples';
import { add, constant, div, madd, mul, nmadd, one, splat, sub } from './simd';
import { cosine, exponential, floatCosPi, floatSinPi, reduceByPi, sinc } from './trig';
import { LANES } from './workspace';

/** From the sine and cosine of z/2, which give 1 - cos z without cancellation. `first` and `third` are the weights. */
// @inline
function storeRadial<T>(
  out: usize,
  step: usize,
  z: v128,
  halfSin: v128,
  halfCos: v128,
  inverse: v128,
  first: v128,
  third: v128,
  hypersingular: bool,
): void {
  const twice = add<T>(halfSin, halfSin), sin = mul<T>(twice, halfCos), versine = mul<T>(twice, halfSin); // prettier-ignore
  const cos = sub<T>(one<T>(), versine);
  const inverse2 = mul<T>(inverse, inverse), cube = mul<T>(inverse, inverse2); // prettier-ignore
  const smooth = mul<T>(nmadd<T>(z, cos, sin), cube);
  v128.store(out, mul<T>(cos, first));
  v128.store(out, mul<T>(sin, inverse), 16);
  v128.store(out + (DOUBLE - SINGLE) * step, mul<T>(madd<T>(z, sin, cos), third));
  v128.store(out + (DOUBLE - SINGLE) * step, smooth, 16);
  if (hypersingular) {
    const singular = mul<T>(sub<T>(mul<T>(z, sin), versine), third), three = splat<T>(3), z2 = mul<T>(z, z); // prettier-ignore
    v128.store(out + (HYPER_NORMALS - SINGLE) * step, singular);
    v128.store(out + (HYPER_NORMALS - SINGLE) * step, smooth, 16);
    const odd = nmadd<T>(mul<T>(z2, cos), third, mul<T>(three, singular));
    const even = nmadd<T>(mul<T>(z2, sin), cube, mul<T>(three, smooth));
    v128.store(out + (HYPER_TAUS - SINGLE) * step, mul<T>(odd, inverse2));
    v128.store(out + (HYPER_TAUS - SINGLE) * step, mul<T>(even, inverse2), 16);
  }
}

/** k; then k/2π in two parts, so that no error of phase is common to all samples. */
const FLOAT_RATES = memory.data(12, 4);

/** For a real wavenumber under the trapezoid rule, in single precision. */
export function floatRadial(k: f64, hypersingular: bool): void {
  const step = fieldBytes, rate = k / (2 * Math.PI); // prettier-ignore
  store<f32>(FLOAT_RATES, <f32>k);
  store<f32>(FLOAT_RATES, <f32>rate, 4);
  store<f32>(FLOAT_RATES, <f32>(rate - <f32>rate), 8);
  for (let at = field(WEIGHT1), end = at + step - 16, out = field(SINGLE); at < end; at += 16, out += 32) {
    const distance = v128.load(at + (DISTANCE - WEIGHT1) * step);
    const turns = mul<f32>(distance, constant<f32>(FLOAT_RATES, 1));
    const part = madd<f32>(distance, constant<f32>(FLOAT_RATES, 2), sub<f32>(turns, f32x4.nearest(turns)));
    const sin = floatSinPi(part), cos = floatCosPi(part), z = mul<f32>(distance, constant<f32>(FLOAT_RATES, 0)); // prettier-ignore
    const inverse = v128.load(at), cube = v128.load(at + (WEIGHT3 - WEIGHT1) * step); // prettier-ignore
    storeRadial<f32>(out, step, z, sin, cos, inverse, inverse, cube, hypersingular);
  }
}

/** For a real wavenumber. `bytes` of each real field are read. */
export function losslessRadial(k: f64, bytes: usize, hypersingular: bool): void {
  const step = fieldBytes, halfK = splat(k / 2); // prettier-ignore
  for (let at = field(WEIGHT1), end = at + bytes, out = field(SINGLE); at < end; at += 16, out += 32) {
    const half = mul(halfK, v128.load(at + (DISTANCE - WEIGHT1) * step));
    const angle = reduceByPi(half), square = mul(angle, angle); // prettier-ignore
    const sin = mul(angle, sinc(square)), cos = cosine(square); // prettier-ignore
    const inverse = v128.load(at + (INVERSE - WEIGHT1) * step), third = v128.load(at + (WEIGHT3 - WEIGHT1) * step); // prettier-ignore
    storeRadial<f64>(out, step, add(half, half), sin, cos, inverse, v128.load(at), third, hypersingular);
  }
  if (bytes < step) return;
  // The sample at the root has no share in the trapezoid rule.
  for (let i = SINGLE; i <= HYPER_TAUS; i += 2) {
    v128.store(field(i + 2) - 48, splat(0));
    v128.store(field(i + 2) - 16, splat(0));
  }
}

/** Stores odd·weight + i·even·power. */
// @inline
function combine(out: usize, oddRe: v128, oddIm: v128, weight: v128, evenRe: v128, evenIm: v128, power: v128): void {
  v128.store(out, nmadd(evenIm, power, mul(oddRe, weight)));
  v128.store(out, madd(evenRe, power, mul(oddIm, weight)), 16);
}

/** For a wavenumber k + iα. */
export function lossyRadial(k: f64, alpha: f64, bytes: usize): void {
  const step = fieldBytes, unit = splat(1), half = splat(0.5), three = splat(3); // prettier-ignore
  const swapping = bytes === step;
  for (let i: usize = 0, out = field(SINGLE); i < bytes; i += 16, out += 32) {
    const distance = v128.load(field(DISTANCE) + i);
    const zr = mul(splat(k), distance), zi = mul(splat(alpha), distance); // prettier-ignore
    const angle = reduceByPi(mul(half, zr)), y = mul(half, zi); // prettier-ignore
    const s = mul(angle, sinc(mul(angle, angle))), c = cosine(mul(angle, angle)); // prettier-ignore
    let sinh = mul(y, sinc(f64x2.neg(mul(y, y)))), cosh = cosine(f64x2.neg(mul(y, y))), decay = unit; // prettier-ignore
    const damped = f64x2.gt(y, splat(1.5));
    if (v128.any_true(damped)) {
      decay = exponential(f64x2.neg(y));
      sinh = v128.bitselect(mul(half, sub(div(unit, decay), decay)), sinh, damped);
      cosh = v128.bitselect(mul(half, add(div(unit, decay), decay)), cosh, damped);
    }
    const sr = mul(s, cosh), si = mul(c, sinh), cr = mul(c, cosh), ci = f64x2.neg(mul(s, sinh)); // prettier-ignore
    const tr = add(sr, sr), ti = add(si, si); // prettier-ignore
    let sinRe = nmadd(ti, ci, mul(tr, cr)), sinIm = madd(ti, cr, mul(tr, ci)); // prettier-ignore
    let versineRe = nmadd(ti, si, mul(tr, sr)), cosIm = f64x2.neg(mul(tr, ti)), cosRe = sub(unit, versineRe); // prettier-ignore
    if (!swapping) {
      // Under the trapezoid rule the growing wave exp(-iz) cancels between the two parts: leave it out.
      const size = mul(decay, decay), re = mul(size, nmadd(s, s, half)), im = mul(size, mul(s, c)); // prettier-ignore
      cosRe = v128.bitselect(re, cosRe, damped);
      cosIm = v128.bitselect(im, cosIm, damped);
      sinRe = v128.bitselect(im, sinRe, damped);
      sinIm = v128.bitselect(f64x2.neg(re), sinIm, damped);
      versineRe = v128.bitselect(sub(unit, re), versineRe, damped);
    }
    const inverse = v128.load(field(INVERSE) + i), inverse2 = mul(inverse, inverse), third = v128.load(field(WEIGHT3) + i); // prettier-ignore
    const plain = i < step - LANES ? inverse : splat(0), cube = mul(plain, inverse2); // prettier-ignore
    const zSinRe = nmadd(zi, sinIm, mul(zr, sinRe)), zSinIm = madd(zi, sinRe, mul(zr, sinIm)); // prettier-ignore
    const zCosRe = nmadd(zi, cosIm, mul(zr, cosRe)), zCosIm = madd(zi, cosRe, mul(zr, cosIm)); // prettier-ignore
    const oddRe = sub(zSinRe, versineRe), oddIm = add(zSinIm, cosIm); // prettier-ignore
    const evenRe = sub(sinRe, zCosRe), evenIm = sub(sinIm, zCosIm); // prettier-ignore
    combine(out, cosRe, cosIm, v128.load(field(WEIGHT1) + i), sinRe, sinIm, plain);
    combine(out + (DOUBLE - SINGLE) * step, add(zSinRe, cosRe), oddIm, third, evenRe, evenIm, cube);
    combine(out + (HYPER_NORMALS - SINGLE) * step, oddRe, oddIm, third, evenRe, evenIm, cube);
    combine(
      out + (HYPER_TAUS - SINGLE) * step,
      madd(zi, zCosIm, nmadd(zr, zCosRe, mul(three, oddRe))),
      nmadd(zi, zCosRe, nmadd(zr, zCosIm, mul(three, oddIm))),
      mul(third, inverse2),
      madd(zi, zSinIm, nmadd(zr, zSinRe, mul(three, evenRe))),
      nmadd(zi, zSinRe, nmadd(zr, zSinIm, mul(three, evenIm))),
      mul(cube, inverse2),
    );
  }
}
