// The source rings of one quadrature rule in t, in batches of four, with their samples made on demand.
import { MAX_RINGS } from '../../rings/layout';
import { madd, mul, narrow, nmadd, splat, sub } from '../simd';
import { seriesAt, seriesLength, shapeHarmonics } from './surface';
import { circle } from './circle';
import { lane, LANES, MAX_SAMPLES, seriesArena, setLane, TABLE_BYTES, tableArena } from './workspace';

/** The sample counts in use; a level is an index into them. */
const LADDER = memory.data<i32>([
  4, 8, 12, 16, 20, 24, 32, 36, 40, 48, 54, 64, 72, 80, 96, 108, 128, 144, 160, 192, 216, 256, 288, 320, 384, 432, 512,
  640, 768, 1024, 1280, 1536, 2048, 3072, 4096, 6144, 8192,
]);
export const TOP_LEVEL = 36;

// @inline
export function samplesAt(level: i32): i32 {
  return load<i32>(LADDER + 4 * <usize>level);
}

export function levelFor(samples: f64): i32 {
  let level = 0;
  while (level < TOP_LEVEL && <f64>samplesAt(level) < samples) level++;
  return level;
}

/** Gauss-Legendre on [0, 1], for the Taylor remainders between a target and a ring very close to it. */
export const REMAINDER_POINTS = 5;
export const REMAINDER_NODES = memory.data<f64>([
  0.046910077030668004, 0.23076534494715845, 0.5, 0.7692346550528415, 0.953089922969332,
]);
export const REMAINDER_WEIGHTS = memory.data<f64>([
  0.11846344252809454, 0.23931433524968324, 0.28444444444444444, 0.23931433524968324, 0.11846344252809454,
]);

/** For each batch and level, where its table lies; then the same for tables of floats. */
const DIRECTORY: usize = 320;
const TABLES = memory.data((MAX_RINGS / 4) * 320);
const CLOSE = memory.data(4 * MAX_RINGS);
export let ringCount = 0;
export let ringOffsets: usize = 0;
export let ringWeights: usize = 0;
let tablesEnd: usize = 0;

/** A batch's series, then those of its derivative in t, the lanes side by side. */
// @inline
export function batchSeries(batch: i32): usize {
  return seriesArena + <usize>batch * 2 * seriesLength * LANES;
}

/**
 * 0, or for a ring very close to the target's: the series of their difference, free of cancellation, and then for each
 * remainder point between them the series and its two derivatives in t.
 */
// @inline
export function closeSeries(ring: i32): usize {
  return load<usize>(CLOSE + 4 * <usize>ring);
}

function dropTables(): void {
  memory.fill(TABLES, 0, <usize>(ringCount >> 2) * DIRECTORY);
  tablesEnd = 0;
}

/** Takes `count` rings, a multiple of 4, at t = origin + offset. Those within `closeBelow` of the origin are close. */
export function selectRings(origin: f64, count: i32, offsets: usize, weights: usize, closeBelow: f64): void {
  ringCount = count;
  ringOffsets = offsets;
  ringWeights = weights;
  dropTables();
  const bytes = 8 * seriesLength;
  let free = batchSeries(count >> 2);
  for (let ring = 0; ring < count; ring++) {
    const offset = lane(offsets, ring);
    const series = batchSeries(ring >> 2) + 8 * <usize>(ring & 3);
    seriesAt(origin + offset, series, series + seriesLength * LANES, 0, LANES);
    const isClose = Math.abs(offset) < closeBelow;
    store<usize>(CLOSE + 4 * <usize>ring, isClose ? free : 0);
    if (!isClose) continue;
    const difference = free;
    memory.fill(difference, 0, bytes);
    free += bytes;
    for (let point = 0; point < REMAINDER_POINTS; point++, free += 3 * bytes) {
      seriesAt(origin + offset * lane(REMAINDER_NODES, point), free, free + bytes, free + 2 * bytes, 8);
      const weight = offset * lane(REMAINDER_WEIGHTS, point);
      for (let i = 0; i < <i32>seriesLength; i++)
        setLane(difference, i, lane(difference, i) + weight * lane(free + bytes, i));
    }
  }
}

/** Position and unnormalized normal r_t × r_θ, 96 bytes for each sample and pair of lanes. Valid until the next call. */
export function ringTable(batch: i32, level: i32): usize {
  const entry = TABLES + <usize>batch * DIRECTORY + 4 * <usize>level;
  if (load<usize>(entry)) return load<usize>(entry);
  if (tablesEnd + 288 * MAX_SAMPLES > TABLE_BYTES) dropTables();
  const count = samplesAt(level);
  const table = tableArena + tablesEnd;
  tablesEnd += 192 * <usize>count;
  store<usize>(entry, table);
  const points = circle(count);
  const slopes = seriesLength * LANES;
  const harmonics = shapeHarmonics;
  const first = batchSeries(batch);
  for (let i = 0, out = table; i < 2 * count; i++, out += 96) {
    let at = first + 16 * <usize>(i & 1);
    let x = v128.load(at);
    let y = v128.load(at, 32);
    let z = v128.load(at, 64);
    let xt = v128.load(at + slopes);
    let yt = v128.load(at + slopes, 32);
    let zt = v128.load(at + slopes, 64);
    let xa = splat(0);
    let ya = xa;
    let za = xa;
    for (let m = 1, turn = 0; m <= harmonics; m++, at += 192) {
      turn += i >> 1;
      if (turn >= count) turn -= count;
      const cos = v128.load64_splat(points + 32 * <usize>turn);
      const sin = v128.load64_splat(points + 32 * <usize>turn, 8);
      x = madd(v128.load(at, 96), cos, madd(v128.load(at, 192), sin, x));
      y = madd(v128.load(at, 128), cos, madd(v128.load(at, 224), sin, y));
      z = madd(v128.load(at, 160), cos, madd(v128.load(at, 256), sin, z));
      xt = madd(v128.load(at + slopes, 96), cos, madd(v128.load(at + slopes, 192), sin, xt));
      yt = madd(v128.load(at + slopes, 128), cos, madd(v128.load(at + slopes, 224), sin, yt));
      zt = madd(v128.load(at + slopes, 160), cos, madd(v128.load(at + slopes, 256), sin, zt));
      const rate = splat(m);
      xa = madd(rate, nmadd(v128.load(at, 96), sin, mul(v128.load(at, 192), cos)), xa);
      ya = madd(rate, nmadd(v128.load(at, 128), sin, mul(v128.load(at, 224), cos)), ya);
      za = madd(rate, nmadd(v128.load(at, 160), sin, mul(v128.load(at, 256), cos)), za);
    }
    v128.store(out, x);
    v128.store(out, y, 16);
    v128.store(out, z, 32);
    v128.store(out, nmadd(zt, ya, mul(yt, za)), 48);
    v128.store(out, nmadd(xt, za, mul(zt, xa)), 64);
    v128.store(out, nmadd(yt, xa, mul(xt, ya)), 80);
  }
  return table;
}

/** Four floats from a coordinate of the batch's lanes, less that of each ring's centre. */
// @inline
export function fromCentres(batch: i32, axis: usize, low: v128, high: v128): v128 {
  const centres = batchSeries(batch) + LANES * axis;
  return narrow(sub(low, v128.load(centres)), sub(high, v128.load(centres, 16)));
}

/** The same table in floats, 96 bytes for each sample, with positions taken from the ring's centre. */
export function floatRingTable(batch: i32, level: i32): usize {
  const entry = TABLES + <usize>batch * DIRECTORY + DIRECTORY / 2 + 4 * <usize>level;
  if (load<usize>(entry)) return load<usize>(entry);
  if (tablesEnd + 288 * MAX_SAMPLES > TABLE_BYTES) dropTables();
  let from = ringTable(batch, level);
  const table = tableArena + tablesEnd;
  tablesEnd += 96 * <usize>samplesAt(level);
  store<usize>(entry, table);
  for (let out = table; out < tableArena + tablesEnd; out += 96, from += 192) {
    for (let axis: usize = 0; axis < 3; axis++) {
      const at = from + 16 * axis;
      v128.store(out + 16 * axis, fromCentres(batch, axis, v128.load(at), v128.load(at, 96)));
      v128.store(out + 16 * axis, narrow(v128.load(at, 48), v128.load(at, 144)), 48);
    }
  }
  return table;
}
