// Integrates the selected rings against each Fourier mode of the density, and gathers them onto a panel's 16 nodes.
// A channel is one operator; all channels share the geometry, the roots and the weights.
import { fft } from './fft';
import { losslessRadial, lossyRadial } from './radial';
import { chooseRingRule, highestMode, level, swapping } from './ring-order';
import { CHANNELS, field, NORMALS, PHASES, sampleGeometry, SINGLE, SPARE, WEIGHT5 } from './samples';
import { add, madd, mul, nmadd, splat, sub } from './simd';
import { ringCount, ringOffsets, ringTable, ringWeights, samplesAt } from './source-rings';
import { swapWeights } from './swap';
import { lane, LANES, MAX_RINGS, setLane } from './workspace';

export const TARGET_BYTES: usize = 72;
const TERM_BYTES: usize = 56;
const INTERPOLATION = memory.data(128 * MAX_RINGS, 16);

let terms: usize = 0;
let termsEnd: usize = 0;
let channels = 0;
let hypersingular = false;
let fifth = false;

/**
 * A term adds coefficient × factor × radial to a channel. It is seven doubles: the channel, the fields of the radial
 * part and the factor (-1: none), the coefficient, and the wavenumber. Terms of one wavenumber stand together.
 */
export function selectKernel(termsAt: usize, termCount: i32, channelCount: i32): void {
  terms = termsAt;
  termsEnd = termsAt + TERM_BYTES * <usize>termCount;
  channels = channelCount;
  hypersingular = fifth = false;
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    if (lane(term, 2) >= NORMALS) hypersingular = true;
    if (lane(term, 1) === WEIGHT5) fifth = true;
  }
}

// @inline
function addTerm(
  out: usize,
  radial: usize,
  factor: usize,
  term: usize,
  bytes: usize,
  isReal: bool,
  scaled: bool,
  first: bool,
): void {
  const re = v128.load64_splat(term, 24), im = v128.load64_splat(term, 32); // prettier-ignore
  for (let i: usize = 0; i < bytes; i += 16, out += 32) {
    const a = scaled ? mul(re, v128.load(factor + i)) : re, b = scaled ? mul(im, v128.load(factor + i)) : im; // prettier-ignore
    const x = v128.load(isReal ? radial + i : radial + 2 * i);
    let sumRe = first ? mul(a, x) : madd(a, x, v128.load(out));
    let sumIm = first ? mul(b, x) : madd(b, x, v128.load(out, 16));
    if (!isReal) {
      const y = v128.load(radial + 2 * i, 16);
      sumRe = nmadd(b, y, sumRe);
      sumIm = madd(a, y, sumIm);
    }
    v128.store(out, sumRe);
    v128.store(out, sumIm, 16);
  }
}

function sampleChannels(bytes: usize): void {
  let k = 0.0, alpha = 0.0, started = 0; // prettier-ignore
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    const channel = <i32>lane(term, 0), part = <i32>lane(term, 1), scale = <i32>lane(term, 2); // prettier-ignore
    const out = field(CHANNELS + 2 * channel), radial = field(part), factor = field(scale); // prettier-ignore
    const first = !(started & (1 << channel));
    started |= 1 << channel;
    if (part < SINGLE) {
      if (first) memory.fill(out, 0, 2 * bytes);
      if (scale < 0) addTerm(out, radial, 0, term, bytes, true, false, false);
      else addTerm(out, radial, factor, term, bytes, true, true, false);
      continue;
    }
    if (k !== lane(term, 5) || alpha !== lane(term, 6)) {
      k = lane(term, 5);
      alpha = lane(term, 6);
      if (alpha === 0) losslessRadial(k, bytes, hypersingular);
      else lossyRadial(k, alpha, bytes);
    }
    if (scale < 0 && first) addTerm(out, radial, 0, term, bytes, false, false, true);
    else if (scale < 0) addTerm(out, radial, 0, term, bytes, false, false, false);
    else if (first) addTerm(out, radial, factor, term, bytes, false, true, true);
    else addTerm(out, radial, factor, term, bytes, false, true, false);
  }
}

/** Adds two lanes of a complex value, as re, im pairs. */
// @inline
function addPair(at: usize, re: v128, im: v128): void {
  v128.store(at, add(v128.load(at), v128.shuffle<f64>(re, im, 0, 2)));
  v128.store(at, add(v128.load(at, 16), v128.shuffle<f64>(re, im, 1, 3)), 16);
}

/** Adds a channel's integrals against 1, cos θ, sin θ, cos 2θ, …, `stride` bytes apart. */
function addMoments(channel: i32, batch: i32, count: i32, modes: i32, out: usize, stride: usize): void {
  const samples = field(CHANNELS + 2 * channel), root = samples + 64 * <usize>count, phases = field(PHASES); // prettier-ignore
  const spectrum = fft(count, samples, field(SPARE));
  const highest = <usize>highestMode, withRoot = swapping; // prettier-ignore
  for (let half: usize = 0; half < 64; half += 32) {
    const weight = mul(v128.load(ringWeights + LANES * <usize>batch + (half >> 1)), splat(0.5 / count));
    const rootRe = add(v128.load(root + half), v128.load(root + half));
    const rootIm = add(v128.load(root + half, 16), v128.load(root + half, 16));
    for (let m: usize = 0; m <= highest; m++) {
      const up = spectrum + 64 * m + half, down = m ? spectrum + 64 * (<usize>count - m) + half : up; // prettier-ignore
      let cosRe = add(v128.load(up), v128.load(down)), cosIm = add(v128.load(up, 16), v128.load(down, 16)); // prettier-ignore
      let sinRe = sub(v128.load(down, 16), v128.load(up, 16)), sinIm = sub(v128.load(up), v128.load(down)); // prettier-ignore
      if (withRoot) {
        const cos = v128.load(phases + 64 * m + half), sin = v128.load(phases + 64 * m + half, 16); // prettier-ignore
        cosRe = madd(cos, rootRe, cosRe);
        cosIm = madd(cos, rootIm, cosIm);
        sinRe = madd(sin, rootRe, sinRe);
        sinIm = madd(sin, rootIm, sinIm);
      }
      addPair(out + (m ? 2 * m - 1 : 0) * stride + half, mul(weight, cosRe), mul(weight, cosIm));
      if (m && m * 2 < <usize>modes) addPair(out + 2 * m * stride + half, mul(weight, sinRe), mul(weight, sinIm));
    }
  }
}

/** Lagrange's basis at the selected rings. `nodes` holds the panel's 16 on [-1, 1], then their barycentric weights. */
export function selectInterpolation(nodes: usize, centre: f64, halfLength: f64): void {
  for (let ring = 0; ring < ringCount; ring++) {
    const x = (lane(ringOffsets, ring) - centre) / halfLength, row = INTERPOLATION + 128 * <usize>ring; // prettier-ignore
    let sum = 0.0;
    for (let node = 0; node < 16; node++) {
      setLane(row, node, lane(nodes, 16 + node) / (x - lane(nodes, node) + 1e-100));
      sum += lane(row, node);
    }
    for (let node = 0, scale = 1 / sum; node < 16; node++) setLane(row, node, lane(row, node) * scale);
  }
}

/** row[mode][node] += Σ moments[mode][ring] · interpolation[ring][node] */
function gatherOnNodes(moments: usize, modes: i32, row: usize): void {
  const bytes = 16 * <usize>ringCount;
  for (let part: usize = 0; part < <usize>modes * 2; part++) {
    const out = row + 128 * part;
    let s0 = v128.load(out), s1 = v128.load(out, 16), s2 = v128.load(out, 32), s3 = v128.load(out, 48); // prettier-ignore
    let s4 = v128.load(out, 64), s5 = v128.load(out, 80), s6 = v128.load(out, 96), s7 = v128.load(out, 112); // prettier-ignore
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
 * Adds to rows[channel][target's row][mode][node]. `moments` is scratch for channels × modes × rings complex values,
 * or 0 when the rings are the panel's own nodes.
 */
export function addPanelRows(
  targets: usize,
  targetCount: i32,
  modes: i32,
  rows: usize,
  channelBytes: usize,
  moments: usize,
): void {
  const stride = 16 * <usize>ringCount, momentBytes = stride * <usize>modes; // prettier-ignore
  for (let target = targets, end = targets + TARGET_BYTES * <usize>targetCount; target < end; target += TARGET_BYTES) {
    const row = rows + <usize>lane(target, 8) * 256 * <usize>modes;
    if (moments) memory.fill(moments, 0, momentBytes * <usize>channels);
    let reached = 0;
    for (let batch = 0; 4 * batch < ringCount; batch++) {
      chooseRingRule(batch, target);
      const count = samplesAt(level);
      const table = ringTable(batch, level);
      sampleGeometry(table, count, target, hypersingular);
      if (swapping) swapWeights(batch, table, target, count, fifth);
      sampleChannels(LANES * <usize>(swapping ? count + 1 : count));
      for (let channel = 0; channel < channels; channel++) {
        const out = moments ? moments + <usize>channel * momentBytes : row + <usize>channel * channelBytes;
        addMoments(channel, batch, count, modes, out + 64 * <usize>batch, stride);
      }
      reached = max(reached, min(modes, 2 * highestMode + 1));
    }
    for (let channel: usize = 0; moments && channel < <usize>channels; channel++) {
      gatherOnNodes(moments + channel * momentBytes, reached, row + channel * channelBytes);
    }
  }
}
