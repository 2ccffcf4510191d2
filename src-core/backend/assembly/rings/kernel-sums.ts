// Samples the kernels on a batch of rings. A kernel sum is one operator; all share the geometry, the roots and the weights.
import {
  NORMALS,
  SINGLE,
  TARGET_NORMAL,
  TARGET_POSITION,
  TERM_COEFFICIENT,
  TERM_FACTOR,
  TERM_KERNEL_SUM,
  TERM_LENGTH,
  TERM_RADIAL,
  TERM_WAVENUMBER,
  WEIGHT5,
} from '../../rings/layout';
import { lossyRadial } from './lossy-radial';
import { floatRadial, losslessRadial } from './radial';
import { floatsSuffice, level, swapping } from './ring-order';
import { AIM, aimAt, KERNEL_SUMS, field, sampleGeometry } from './samples';
import { isFloat32, madd, mul, nmadd, splat } from '../simd';
import { floatRingTable, fromCentres, ringTable, samplesAt } from './source-rings';
import { swapWeights } from './swap';
import { lane, LANES } from './workspace';

const TERM_BYTES: usize = 8 * TERM_LENGTH;

let terms: usize = 0;
let termsEnd: usize = 0;
export let kernelSums = 0;
let hypersingular = false;
let fifth = false;
/** The wavenumber, if it is real and the only one but 0; else 0. */
let soleWavenumber = 0.0;

export function selectKernel(termsAt: usize, termCount: i32, kernelSumCount: i32): void {
  terms = termsAt;
  termsEnd = termsAt + TERM_BYTES * <usize>termCount;
  kernelSums = kernelSumCount;
  hypersingular = fifth = false;
  soleWavenumber = lane(terms, TERM_WAVENUMBER);
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    if (lane(term, TERM_FACTOR) >= NORMALS) hypersingular = true;
    if (lane(term, TERM_RADIAL) === WEIGHT5) fifth = true;
    if (
      lane(term, TERM_RADIAL) >= SINGLE &&
      (lane(term, TERM_WAVENUMBER) !== soleWavenumber || lane(term, TERM_WAVENUMBER + 1) !== 0)
    )
      soleWavenumber = 0;
  }
}

// @inline
function addTerm<T>(
  out: usize,
  radial: usize,
  factor: usize,
  term: usize,
  bytes: usize,
  isReal: bool,
  scaled: bool,
  first: bool,
): void {
  const re = splat<T>(lane(term, TERM_COEFFICIENT));
  const im = splat<T>(lane(term, TERM_COEFFICIENT + 1));
  for (let i: usize = 0; i < bytes; i += 16, out += 32) {
    const a = scaled ? mul<T>(re, v128.load(factor + i)) : re;
    const b = scaled ? mul<T>(im, v128.load(factor + i)) : im;
    const x = v128.load(isReal ? radial + i : radial + 2 * i);
    let sumRe = first ? mul<T>(a, x) : madd<T>(a, x, v128.load(out));
    let sumIm = first ? mul<T>(b, x) : madd<T>(b, x, v128.load(out, 16));
    if (!isReal) {
      const y = v128.load(radial + 2 * i, 16);
      sumRe = nmadd<T>(b, y, sumRe);
      sumIm = madd<T>(a, y, sumIm);
    }
    v128.store(out, sumRe);
    v128.store(out, sumIm, 16);
  }
}

/** In single precision the radial parts are there already. */
function sumTerms<T>(bytes: usize): void {
  let k = 0.0;
  let alpha = 0.0;
  let started = 0;
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    const kernelSum = <i32>lane(term, TERM_KERNEL_SUM);
    const part = <i32>lane(term, TERM_RADIAL);
    const scale = <i32>lane(term, TERM_FACTOR);
    const out = field(KERNEL_SUMS + 2 * kernelSum);
    const radial = field(part);
    const factor = field(scale);
    const first = !(started & (1 << kernelSum));
    started |= 1 << kernelSum;
    if (part < SINGLE) {
      if (first) memory.fill(out, 0, 2 * bytes);
      if (scale < 0) addTerm<T>(out, radial, 0, term, bytes, true, false, false);
      else addTerm<T>(out, radial, factor, term, bytes, true, true, false);
      continue;
    }
    if (!isFloat32<T>() && (k !== lane(term, TERM_WAVENUMBER) || alpha !== lane(term, TERM_WAVENUMBER + 1))) {
      k = lane(term, TERM_WAVENUMBER);
      alpha = lane(term, TERM_WAVENUMBER + 1);
      if (alpha === 0) losslessRadial(k, bytes, hypersingular);
      else lossyRadial(k, alpha, bytes, hypersingular);
    }
    if (scale < 0 && first) addTerm<T>(out, radial, 0, term, bytes, false, false, true);
    else if (scale < 0) addTerm<T>(out, radial, 0, term, bytes, false, false, false);
    else if (first) addTerm<T>(out, radial, factor, term, bytes, false, true, true);
    else addTerm<T>(out, radial, factor, term, bytes, false, true, false);
  }
}

/** By the rule that was chosen. Returns whether the samples are floats. */
export function sampleKernelSums(batch: i32, target: usize): bool {
  const count = samplesAt(level);
  // The kernels of two fluids nearly cancel, and so stay in double precision.
  if (floatsSuffice && soleWavenumber > 0) {
    for (let axis: usize = 0; axis < 3; axis++) {
      const x = v128.load64_splat(target + 8 * axis, 8 * TARGET_POSITION);
      v128.store(AIM + 16 * axis, fromCentres(batch, axis, x, x));
      v128.store(AIM + 16 * axis, splat<f32>(load<f64>(target + 8 * axis, 8 * TARGET_NORMAL)), 48);
    }
    sampleGeometry<f32>(floatRingTable(batch, level), count, hypersingular);
    floatRadial(soleWavenumber, hypersingular);
    sumTerms<f32>(16 * <usize>count);
    return true;
  }
  const table = ringTable(batch, level);
  aimAt(target);
  sampleGeometry<f64>(table, count, hypersingular);
  if (swapping) swapWeights(batch, table, target, count, fifth);
  sumTerms<f64>(LANES * <usize>(swapping ? count + 1 : count));
  return false;
}
