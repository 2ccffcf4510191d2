// Samples the kernels on a batch of rings. A kernel sum is one operator; all share the geometry, the roots and the weights.
import { lossyRadial } from './lossy-radial';
import { floatRadial, losslessRadial } from './radial';
import { floatsSuffice, level, swapping } from './ring-order';
import { AIM, aimAt, KERNEL_SUMS, field, NORMALS, sampleGeometry, SINGLE, WEIGHT5 } from './samples';
import { isFloat32, madd, mul, nmadd, splat } from './simd';
import { floatRingTable, fromCentres, ringTable, samplesAt } from './source-rings';
import { swapWeights } from './swap';
import { lane, LANES } from './workspace';

const TERM_BYTES: usize = 56;

let terms: usize = 0;
let termsEnd: usize = 0;
export let kernelSums = 0;
let hypersingular = false;
let fifth = false;
/** The wavenumber, if it is real and the only one but 0; else 0. */
let soleWavenumber = 0.0;

/**
 * A term adds coefficient × factor × radial to a kernel sum. It is seven doubles: the kernel sum, the fields of the radial
 * part and the factor (-1: none), the coefficient, and the wavenumber. Terms of one wavenumber stand together.
 */
export function selectKernel(termsAt: usize, termCount: i32, kernelSumCount: i32): void {
  terms = termsAt;
  termsEnd = termsAt + TERM_BYTES * <usize>termCount;
  kernelSums = kernelSumCount;
  hypersingular = fifth = false;
  soleWavenumber = lane(terms, 5);
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    if (lane(term, 2) >= NORMALS) hypersingular = true;
    if (lane(term, 1) === WEIGHT5) fifth = true;
    if (lane(term, 1) >= SINGLE && (lane(term, 5) !== soleWavenumber || lane(term, 6) !== 0)) soleWavenumber = 0;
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
  const re = splat<T>(lane(term, 3));
  const im = splat<T>(lane(term, 4));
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
    const kernelSum = <i32>lane(term, 0);
    const part = <i32>lane(term, 1);
    const scale = <i32>lane(term, 2);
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
    if (!isFloat32<T>() && (k !== lane(term, 5) || alpha !== lane(term, 6))) {
      k = lane(term, 5);
      alpha = lane(term, 6);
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
      const x = v128.load64_splat(target + 8 * axis);
      v128.store(AIM + 16 * axis, fromCentres(batch, axis, x, x));
      v128.store(AIM + 16 * axis, splat<f32>(load<f64>(target + 8 * axis, 24)), 48);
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
