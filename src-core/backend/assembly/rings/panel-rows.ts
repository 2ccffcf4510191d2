// Integrates the selected rings against each harmonic of the density, and gathers them onto a panel's 16 nodes.
import { MAX_RINGS, NODES, TARGET_BYTES, TARGET_ROW, TILE_BYTES } from '../../rings/layout';
import { kernelSums, sampleKernelSums } from './kernel-sums';
import { fft } from './fft';
import { chooseRingRule, highestHarmonic, level, swapping } from './ring-order';
import { KERNEL_SUMS, field, PHASES, SPARE } from './samples';
import { add, madd, mul, narrow, splat, sub, widenHigh, widenLow } from '../simd';
import { ringCount, ringOffsets, ringWeights, samplesAt } from './source-rings';
import { lane, LANES, setLane } from './workspace';

const INTERPOLATION = memory.data(128 * MAX_RINGS, 16);

/** Adds two lanes of a complex value, as re, im pairs. */
// @inline
function addPair(at: usize, re: v128, im: v128): void {
  v128.store(at, add(v128.load(at), v128.shuffle<f64>(re, im, 0, 2)));
  v128.store(at, add(v128.load(at, 16), v128.shuffle<f64>(re, im, 1, 3)), 16);
}

/** Adds a kernel sum's integrals against 1, cos θ, sin θ, cos 2θ, …, `stride` bytes apart. */
function addMoments(kernelSum: i32, batch: i32, count: i32, harmonics: i32, out: usize, stride: usize): void {
  const samples = field(KERNEL_SUMS + 2 * kernelSum);
  const root = samples + 64 * <usize>count;
  const phases = field(PHASES);
  const spectrum = fft<f64>(count, samples, field(SPARE), 64);
  const highest = <usize>highestHarmonic;
  const withRoot = swapping;
  for (let half: usize = 0; half < 64; half += 32) {
    const weight = mul(v128.load(ringWeights + LANES * <usize>batch + (half >> 1)), splat(0.5 / count));
    const rootRe = add(v128.load(root + half), v128.load(root + half));
    const rootIm = add(v128.load(root + half, 16), v128.load(root + half, 16));
    for (let m: usize = 0; m <= highest; m++) {
      const up = spectrum + 64 * m + half;
      const down = m ? spectrum + 64 * (<usize>count - m) + half : up;
      let cosRe = add(v128.load(up), v128.load(down));
      let cosIm = add(v128.load(up, 16), v128.load(down, 16));
      let sinRe = sub(v128.load(down, 16), v128.load(up, 16));
      let sinIm = sub(v128.load(up), v128.load(down));
      if (withRoot) {
        const cos = v128.load(phases + 64 * m + half);
        const sin = v128.load(phases + 64 * m + half, 16);
        cosRe = madd(cos, rootRe, cosRe);
        cosIm = madd(cos, rootIm, cosIm);
        sinRe = madd(sin, rootRe, sinRe);
        sinIm = madd(sin, rootIm, sinIm);
      }
      addPair(out + (m ? 2 * m - 1 : 0) * stride + half, mul(weight, cosRe), mul(weight, cosIm));
      if (m && m * 2 < <usize>harmonics) addPair(out + 2 * m * stride + half, mul(weight, sinRe), mul(weight, sinIm));
    }
  }
}

// @inline
function addFloatPairs(at: usize, re: v128, im: v128): void {
  const low = v128.shuffle<f32>(re, im, 0, 4, 1, 5);
  const high = v128.shuffle<f32>(re, im, 2, 6, 3, 7);
  v128.store(at, add(v128.load(at), widenLow(low)));
  v128.store(at, add(v128.load(at, 16), widenHigh(low)), 16);
  v128.store(at, add(v128.load(at, 32), widenLow(high)), 32);
  v128.store(at, add(v128.load(at, 48), widenHigh(high)), 48);
}

/** The same from samples in single precision, which have no root. */
function addFloatMoments(kernelSum: i32, batch: i32, count: i32, harmonics: i32, out: usize, stride: usize): void {
  const spectrum = fft<f32>(count, field(KERNEL_SUMS + 2 * kernelSum), field(SPARE), 32);
  const weights = ringWeights + LANES * <usize>batch;
  const share = splat(0.5 / count);
  const weight = narrow(mul(v128.load(weights), share), mul(v128.load(weights, 16), share));
  for (let m: usize = 0, highest = <usize>highestHarmonic; m <= highest; m++) {
    const up = spectrum + 32 * m;
    const down = m ? spectrum + 32 * (<usize>count - m) : up;
    const upRe = mul<f32>(weight, v128.load(up));
    const upIm = mul<f32>(weight, v128.load(up, 16));
    const downRe = mul<f32>(weight, v128.load(down));
    const downIm = mul<f32>(weight, v128.load(down, 16));
    addFloatPairs(out + (m ? 2 * m - 1 : 0) * stride, add<f32>(upRe, downRe), add<f32>(upIm, downIm));
    if (m && m * 2 < <usize>harmonics)
      addFloatPairs(out + 2 * m * stride, sub<f32>(downIm, upIm), sub<f32>(upRe, downRe));
  }
}

/** Lagrange's basis at the selected rings. `nodes` holds the panel's 16 on [-1, 1], then their barycentric weights. */
export function selectInterpolation(nodes: usize, centre: f64, halfLength: f64): void {
  for (let ring = 0; ring < ringCount; ring++) {
    const x = (lane(ringOffsets, ring) - centre) / halfLength;
    const row = INTERPOLATION + 128 * <usize>ring;
    let sum = 0.0;
    for (let node = 0; node < NODES; node++) {
      setLane(row, node, lane(nodes, NODES + node) / (x - lane(nodes, node) + 1e-100));
      sum += lane(row, node);
    }
    for (let node = 0, scale = 1 / sum; node < NODES; node++) setLane(row, node, lane(row, node) * scale);
  }
}

/** row[harmonic][node] += Σ moments[harmonic][ring] · interpolation[ring][node] */
function gatherOnNodes(moments: usize, harmonics: i32, row: usize): void {
  const bytes = 16 * <usize>ringCount;
  for (let part: usize = 0; part < <usize>harmonics * 2; part++) {
    const out = row + 128 * part;
    let s0 = v128.load(out);
    let s1 = v128.load(out, 16);
    let s2 = v128.load(out, 32);
    let s3 = v128.load(out, 48);
    let s4 = v128.load(out, 64);
    let s5 = v128.load(out, 80);
    let s6 = v128.load(out, 96);
    let s7 = v128.load(out, 112);
    let basis = INTERPOLATION + 64 * (part & 1);
    for (let at = moments + (part >> 1) * bytes, end = at + bytes; at < end; at += 16, basis += 128) {
      const moment = v128.load(at);
      s0 = madd(moment, v128.load64_splat(basis), s0);
      s1 = madd(moment, v128.load64_splat(basis, 8), s1);
      s2 = madd(moment, v128.load64_splat(basis, 16), s2);
      s3 = madd(moment, v128.load64_splat(basis, 24), s3);
      s4 = madd(moment, v128.load64_splat(basis, 32), s4);
      s5 = madd(moment, v128.load64_splat(basis, 40), s5);
      s6 = madd(moment, v128.load64_splat(basis, 48), s6);
      s7 = madd(moment, v128.load64_splat(basis, 56), s7);
    }
    v128.store(out, s0);
    v128.store(out, s1, 16);
    v128.store(out, s2, 32);
    v128.store(out, s3, 48);
    v128.store(out, s4, 64);
    v128.store(out, s5, 80);
    v128.store(out, s6, 96);
    v128.store(out, s7, 112);
  }
}

/**
 * Adds to rows[kernel sum][target's row][harmonic][node]. `moments` is scratch for kernel sums × harmonics × rings complex values,
 * or 0 when the rings are the panel's own nodes.
 */
export function addPanelRows(
  targets: usize,
  targetCount: i32,
  harmonics: i32,
  rows: usize,
  kernelSumBytes: usize,
  moments: usize,
): void {
  const stride = 16 * <usize>ringCount;
  const momentBytes = stride * <usize>harmonics;
  for (let target = targets, end = targets + TARGET_BYTES * <usize>targetCount; target < end; target += TARGET_BYTES) {
    const row = rows + <usize>lane(target, TARGET_ROW) * TILE_BYTES * <usize>harmonics;
    if (moments) memory.fill(moments, 0, momentBytes * <usize>kernelSums);
    let reached = 0;
    for (let batch = 0; 4 * batch < ringCount; batch++) {
      chooseRingRule(batch, target);
      const count = samplesAt(level);
      const inFloats = sampleKernelSums(batch, target);
      for (let kernelSum = 0; kernelSum < kernelSums; kernelSum++) {
        const out = moments ? moments + <usize>kernelSum * momentBytes : row + <usize>kernelSum * kernelSumBytes;
        if (inFloats) addFloatMoments(kernelSum, batch, count, harmonics, out + 64 * <usize>batch, stride);
        else addMoments(kernelSum, batch, count, harmonics, out + 64 * <usize>batch, stride);
      }
      reached = max(reached, min(harmonics, 2 * highestHarmonic + 1));
    }
    for (let kernelSum: usize = 0; moments && kernelSum < <usize>kernelSums; kernelSum++) {
      gatherOnNodes(moments + kernelSum * momentBytes, reached, row + kernelSum * kernelSumBytes);
    }
  }
}
