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
import { add, div, madd, mul, nmadd, splat, sub } from './simd';
import { cosine, exponential, reduceByPi, sinc } from './trig';
import { LANES } from './workspace';

/** For a real wavenumber. `bytes` of each real field are read. */
export function losslessRadial(k: f64, bytes: usize, hypersingular: bool): void {
  const step = fieldBytes, halfK = splat(k / 2), one = splat(1); // prettier-ignore
  for (let at = field(WEIGHT1), end = at + bytes, out = field(SINGLE); at < end; at += 16, out += 32) {
    const half = mul(halfK, v128.load(at + (DISTANCE - WEIGHT1) * step)), z = add(half, half); // prettier-ignore
    // The half angle gives 1 - cos z without cancellation.
    const angle = reduceByPi(half), square = mul(angle, angle); // prettier-ignore
    const halfSin = mul(angle, sinc(square)), twice = add(halfSin, halfSin); // prettier-ignore
    const sin = mul(twice, cosine(square)), versine = mul(twice, halfSin), cos = sub(one, versine); // prettier-ignore
    const inverse = v128.load(at + (INVERSE - WEIGHT1) * step), inverse2 = mul(inverse, inverse); // prettier-ignore
    const third = v128.load(at + (WEIGHT3 - WEIGHT1) * step);
    const smooth = mul(nmadd(z, cos, sin), mul(inverse, inverse2));
    v128.store(out, mul(cos, v128.load(at)));
    v128.store(out, mul(sin, inverse), 16);
    v128.store(out + (DOUBLE - SINGLE) * step, mul(madd(z, sin, cos), third));
    v128.store(out + (DOUBLE - SINGLE) * step, smooth, 16);
    if (hypersingular) {
      const singular = mul(sub(mul(z, sin), versine), third), three = splat(3), z2 = mul(z, z); // prettier-ignore
      v128.store(out + (HYPER_NORMALS - SINGLE) * step, singular);
      v128.store(out + (HYPER_NORMALS - SINGLE) * step, smooth, 16);
      v128.store(out + (HYPER_TAUS - SINGLE) * step, mul(nmadd(mul(z2, cos), third, mul(three, singular)), inverse2));
      const last = mul(mul(z2, sin), mul(inverse, inverse2));
      v128.store(out + (HYPER_TAUS - SINGLE) * step, mul(sub(mul(three, smooth), last), inverse2), 16);
    }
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
  const step = fieldBytes, one = splat(1), half = splat(0.5), three = splat(3); // prettier-ignore
  const swapping = bytes === step;
  for (let i: usize = 0, out = field(SINGLE); i < bytes; i += 16, out += 32) {
    const distance = v128.load(field(DISTANCE) + i);
    const zr = mul(splat(k), distance), zi = mul(splat(alpha), distance); // prettier-ignore
    const angle = reduceByPi(mul(half, zr)), y = mul(half, zi); // prettier-ignore
    const s = mul(angle, sinc(mul(angle, angle))), c = cosine(mul(angle, angle)); // prettier-ignore
    let sinh = mul(y, sinc(f64x2.neg(mul(y, y)))), cosh = cosine(f64x2.neg(mul(y, y))), decay = one; // prettier-ignore
    const damped = f64x2.gt(y, splat(1.5));
    if (v128.any_true(damped)) {
      decay = exponential(f64x2.neg(y));
      sinh = v128.bitselect(mul(half, sub(div(one, decay), decay)), sinh, damped);
      cosh = v128.bitselect(mul(half, add(div(one, decay), decay)), cosh, damped);
    }
    const sr = mul(s, cosh), si = mul(c, sinh), cr = mul(c, cosh), ci = f64x2.neg(mul(s, sinh)); // prettier-ignore
    const tr = add(sr, sr), ti = add(si, si); // prettier-ignore
    let sinRe = nmadd(ti, ci, mul(tr, cr)), sinIm = madd(ti, cr, mul(tr, ci)); // prettier-ignore
    let versineRe = nmadd(ti, si, mul(tr, sr)), cosIm = f64x2.neg(mul(tr, ti)), cosRe = sub(one, versineRe); // prettier-ignore
    if (!swapping) {
      // Under the trapezoid rule the growing wave exp(-iz) cancels between the two parts: leave it out.
      const size = mul(decay, decay), re = mul(size, nmadd(s, s, half)), im = mul(size, mul(s, c)); // prettier-ignore
      cosRe = v128.bitselect(re, cosRe, damped);
      cosIm = v128.bitselect(im, cosIm, damped);
      sinRe = v128.bitselect(im, sinRe, damped);
      sinIm = v128.bitselect(f64x2.neg(re), sinIm, damped);
      versineRe = v128.bitselect(sub(one, re), versineRe, damped);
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
