// The radial parts of radial.ts at a wavenumber k + iα. cos z and sin z hold the wave exp(-iz), which grows like exp(αρ)
// and cancels in cos z + i sin z. It is needed only to make both even about ρ = 0, so a window takes it away further out.
import { DOUBLE, HYPER_NORMALS, HYPER_TAUS, SINGLE, WEIGHT1, WEIGHT3 } from '../../rings/layout';
import { DISTANCE, field, fieldBytes, INVERSE } from './samples';
import { add, constant, madd, mul, nmadd, one, splat, sub } from '../simd';
import { cosine, exponential, reduceByPi, sinc } from '../trig';
import { LANES, setLane } from './workspace';

const MAX_WINDOW_ORDER = 24;
/** 1/j! */
const WINDOW_TERMS = memory.data(8 * MAX_WINDOW_ORDER, 8);
let windowOrder: usize = 0;
let windowRate = 0.0;

/** The window is exp(-x) Σ x^j/j! over j < `order`, with x = (αρ/width)²: see quadrature/loss-window.ts. */
export function selectWindow(order: i32, width: f64): void {
  windowOrder = min(order, MAX_WINDOW_ORDER);
  windowRate = 1 / (width * width);
  for (let j = 0, term = 1.0; j < <i32>windowOrder; term /= ++j) setLane(WINDOW_TERMS, j, term);
}

/** exp(αρ) times the window. */
// @inline
function windowedGrowth(loss: v128): v128 {
  const x = mul(mul(loss, loss), splat(windowRate));
  let sum = splat(0);
  for (let j = windowOrder; j > 0; j--) sum = madd(sum, x, constant(WINDOW_TERMS, j - 1));
  return mul(sum, exponential(sub(loss, x)));
}

/** Stores odd·weight + i·even·power. */
// @inline
function combine(out: usize, oddRe: v128, oddIm: v128, weight: v128, evenRe: v128, evenIm: v128, power: v128): void {
  v128.store(out, nmadd(evenIm, power, mul(oddRe, weight)));
  v128.store(out, madd(evenRe, power, mul(oddIm, weight)), 16);
}

/**
 * Leaves cos z in `SINGLE`, sin z in `DOUBLE` and the real part of 1 - cos z in `HYPER_NORMALS`.
 * The trapezoid rule weighs both alike, and needs none of the growing wave.
 */
function splitWave(k: f64, alpha: f64, bytes: usize, swapping: bool): void {
  const step = fieldBytes;
  const unit = one<f64>();
  const half = splat(0.5);
  for (let at = field(DISTANCE), end = at + bytes, out = field(SINGLE); at < end; at += 16, out += 32) {
    const angle = reduceByPi(mul(splat(k / 2), v128.load(at)));
    const square = mul(angle, angle);
    const halfSin = mul(angle, sinc(square));
    const sin = mul(add(halfSin, halfSin), cosine(square));
    const versine = mul(add(halfSin, halfSin), halfSin);
    const cos = sub(unit, versine);
    const loss = mul(splat(alpha), v128.load(at));
    const damped = f64x2.gt(loss, unit);
    // sinh αρ and cosh αρ - 1. Up to αρ = 1 the window is 1, and series keep their digits.
    let sinh = splat(0);
    let excess = splat(0);
    if (!i64x2.all_true(damped)) {
      const halfSquare = mul(mul(loss, loss), splat(-0.25));
      const twiceSinh = mul(loss, sinc(halfSquare));
      sinh = mul(twiceSinh, cosine(halfSquare));
      excess = mul(half, mul(twiceSinh, twiceSinh));
    }
    let cosh = add(unit, excess);
    if (v128.any_true(damped)) {
      const decay = exponential(f64x2.neg(loss));
      const growth = swapping ? windowedGrowth(loss) : splat(0);
      sinh = v128.bitselect(mul(half, sub(growth, decay)), sinh, damped);
      cosh = v128.bitselect(mul(half, add(growth, decay)), cosh, damped);
      excess = v128.bitselect(sub(cosh, unit), excess, damped);
    }
    v128.store(out, mul(cos, cosh));
    v128.store(out, f64x2.neg(mul(sin, sinh)), 16);
    v128.store(out + (DOUBLE - SINGLE) * step, mul(sin, cosh));
    v128.store(out + (DOUBLE - SINGLE) * step, mul(cos, sinh), 16);
    v128.store(out + (HYPER_NORMALS - SINGLE) * step, nmadd(cos, excess, versine));
  }
}

/** `bytes` of each real field are read. */
export function lossyRadial(k: f64, alpha: f64, bytes: usize, hypersingular: bool): void {
  const step = fieldBytes;
  const three = splat(3);
  splitWave(k, alpha, bytes, bytes === step);
  for (let i: usize = 0, out = field(SINGLE); i < bytes; i += 16, out += 32) {
    const zr = mul(splat(k), v128.load(field(DISTANCE) + i));
    const zi = mul(splat(alpha), v128.load(field(DISTANCE) + i));
    const cosRe = v128.load(out);
    const cosIm = v128.load(out, 16);
    const sinRe = v128.load(out + (DOUBLE - SINGLE) * step);
    const sinIm = v128.load(out + (DOUBLE - SINGLE) * step, 16);
    const inverse = v128.load(field(INVERSE) + i);
    const inverse2 = mul(inverse, inverse);
    const third = v128.load(field(WEIGHT3) + i);
    // The sample at the root has no share in the trapezoid rule.
    const plain = i < step - LANES ? inverse : splat(0);
    const cube = mul(plain, inverse2);
    const zSinRe = nmadd(zi, sinIm, mul(zr, sinRe));
    const zSinIm = madd(zi, sinRe, mul(zr, sinIm));
    const zCosRe = nmadd(zi, cosIm, mul(zr, cosRe));
    const zCosIm = madd(zi, cosRe, mul(zr, cosIm));
    const oddIm = add(zSinIm, cosIm);
    const evenRe = sub(sinRe, zCosRe);
    const evenIm = sub(sinIm, zCosIm);
    combine(out, cosRe, cosIm, v128.load(field(WEIGHT1) + i), sinRe, sinIm, plain);
    combine(out + (DOUBLE - SINGLE) * step, add(zSinRe, cosRe), oddIm, third, evenRe, evenIm, cube);
    if (!hypersingular) continue;
    const oddRe = sub(zSinRe, v128.load(out + (HYPER_NORMALS - SINGLE) * step));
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
