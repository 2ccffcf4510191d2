// From a block's rows at equispaced θ to records of the coefficients of 1, cos θ, sin θ, …, a column of tiles at a time.
import {
  DOUBLE_CURSOR,
  DOUBLE_RECORD_BYTES,
  NODES,
  RECORD_COLUMN_BYTE,
  RECORD_PARTS_BYTE,
  RECORD_ROW_BYTE,
  SHORT_CURSOR,
  SHORT_RECORD_BYTES,
  SINGLE_CURSOR,
  SINGLE_RECORD_BYTES,
  TILE_BYTES,
  TILE_LENGTH,
} from '../../rings/layout';
import { fft } from './fft';
import { add, constant, isFloat32, madd, mul, narrow, splat, sub, sumLanes, widenHigh, widenLow } from '../simd';
import { lane, sampleArena, setLane } from './workspace';

/** The squared norms below which a tile is dropped, and below which it may be held in single precision. */
let least = 0.0;
let leastDouble = 0.0;
let perQuantum = 0.0;
/** Where the next record of doubles, of floats and of shorts goes. */
let doublesEnd: usize = 0;
let singlesEnd: usize = 0;
let shortsEnd: usize = 0;

/** @param quantum the unit of 16-bit records; 0 for none */
export function selectPacking(threshold: f64, singleBelow: f64, quantum: f64): void {
  least = threshold * threshold;
  leastDouble = singleBelow * singleBelow;
  perQuantum = 1 / quantum;
}

/** Copies a column to the workspace, each double times its factor. Returns the mean of its tiles' squared norms. */
function gather<T>(column: usize, count: i32, rowBytes: usize, factors: usize): f64 {
  let even = splat(0);
  let odd = even;
  for (let to = sampleArena, row = 0; row < count; row++, column += rowBytes) {
    for (let i: usize = 0; i < <usize>TILE_BYTES; i += 32, to += 4 * sizeof<T>()) {
      const a = mul(v128.load(column + i), v128.load(factors + i));
      const b = mul(v128.load(column + i, 16), v128.load(factors + i, 16));
      even = madd(a, a, even);
      odd = madd(b, b, odd);
      v128.store(to, isFloat32<T>() ? narrow(a, b) : a);
      if (!isFloat32<T>()) v128.store(to, b, 16);
    }
  }
  return sumLanes(add(even, odd)) / count;
}

/** Transforms the gathered column, and returns where its coefficients are. Being real, it takes two vectors as one. */
function transform<T>(count: i32): usize {
  const width = TILE_LENGTH * sizeof<T>();
  const n = <usize>count;
  const spare = sampleArena + width * n;
  const spectrum = fft<T>(count, sampleArena, spare, width);
  const coefficients = spectrum === spare ? sampleArena : spare;
  for (let m: usize = 0; m * 2 <= n; m++) {
    const paired = m > 0 && m * 2 < n;
    const scale = splat<T>((paired ? 1.0 : 0.5) / count);
    let up = spectrum + width * m;
    let down = m ? spectrum + width * (n - m) : up;
    for (let out = coefficients + width * (m ? 2 * m - 1 : 0), end = out + width; out < end; out += 32) {
      const upRe = v128.load(up);
      const upIm = v128.load(up, 16);
      const downRe = v128.load(down);
      const downIm = v128.load(down, 16);
      up += 32;
      down += 32;
      v128.store(out, mul<T>(scale, add<T>(upRe, downRe)));
      v128.store(out, mul<T>(scale, add<T>(upIm, downIm)), 16);
      if (!paired) continue;
      v128.store(out + width, mul<T>(scale, sub<T>(downIm, upIm)));
      v128.store(out + width, mul<T>(scale, sub<T>(upRe, downRe)), 16);
    }
  }
  return coefficients;
}

/** Replaces `count` tiles of values by their coefficients. */
export function transformTiles(tiles: usize, count: i32): void {
  memory.copy(sampleArena, tiles, TILE_BYTES * <usize>count);
  memory.copy(tiles, transform<f64>(count), TILE_BYTES * <usize>count);
}

// @inline
function squaredNorm<T>(tile: usize): f64 {
  let even = splat(0);
  let odd = even;
  for (let at = tile; at < tile + TILE_LENGTH * sizeof<T>(); at += 32) {
    even = madd<T>(v128.load(at), v128.load(at), even);
    odd = madd<T>(v128.load(at, 16), v128.load(at, 16), odd);
  }
  const sum = add<T>(even, odd);
  return sumLanes(isFloat32<T>() ? add(widenLow(sum), widenHigh(sum)) : sum);
}

/** Four of a tile's parts, from the `index`-th. */
// @inline
function asFloats<T>(tile: usize, index: usize): v128 {
  const at = tile + index * sizeof<T>();
  return isFloat32<T>() ? v128.load(at) : narrow(v128.load(at), v128.load(at, 16));
}

/** 1.5·2²³, in whose sum with a float the low bits count units; and the greatest short. */
const ROUNDING = memory.data<f32>([12582912, 32767]);

// @inline
function nearestIntegers(floats: v128): v128 {
  return i32x4.sub(add<f32>(floats, constant<f32>(ROUNDING, 0)), constant<f32>(ROUNDING, 0));
}

/** Writes a tile as multiples of the quantum. Returns whether they fit in 16 bits. */
// @inline
function writeShorts<T>(tile: usize, out: usize): bool {
  const scale = splat<f32>(perQuantum);
  let most = splat(0);
  for (let i: usize = 0; i < <usize>TILE_LENGTH; i += 8) {
    const a = mul<f32>(scale, asFloats<T>(tile, i));
    const b = mul<f32>(scale, asFloats<T>(tile, i + 4));
    most = f32x4.pmax(most, f32x4.pmax(f32x4.abs(a), f32x4.abs(b)));
    v128.store(out + 2 * i, i16x8.narrow_i32x4_s(nearestIntegers(a), nearestIntegers(b)));
  }
  return i32x4.all_true(f32x4.lt(most, constant<f32>(ROUNDING, 1)));
}

function writeRecords<T>(tile: usize, count: i32, firstRow: i32, column: i32): void {
  // Above this, the largest of the 32 parts cannot fit.
  const mostShort = (32 * 32767.0 * 32767.0) / (perQuantum * perQuantum);
  for (let row = 0; row < count; row++, tile += TILE_LENGTH * sizeof<T>()) {
    const square = squaredNorm<T>(tile);
    if (square < least) continue;
    let record = doublesEnd;
    if (!isFloat32<T>() && !(square < leastDouble)) {
      for (let i: usize = 0; i < <usize>TILE_BYTES; i += 16)
        v128.store(record + i, v128.load(tile + i), RECORD_PARTS_BYTE);
      doublesEnd += DOUBLE_RECORD_BYTES;
    } else if (square < mostShort && writeShorts<T>(tile, shortsEnd + RECORD_PARTS_BYTE)) {
      record = shortsEnd;
      shortsEnd += SHORT_RECORD_BYTES;
    } else {
      record = singlesEnd;
      for (let i: usize = 0; i < <usize>TILE_LENGTH; i += 4)
        v128.store(record + 4 * i, asFloats<T>(tile, i), RECORD_PARTS_BYTE);
      singlesEnd += SINGLE_RECORD_BYTES;
    }
    store<i32>(record, firstRow + NODES * row, RECORD_ROW_BYTE);
    store<i32>(record, column, RECORD_COLUMN_BYTE);
  }
}

/**
 * Writes the records of block[row][harmonic], each double times its factor, and the tiles whose row is their harmonic to
 * `diagonal`. `cursors` holds where the records of doubles, floats and shorts go, as three doubles that it moves on.
 */
export function packBlock(
  block: usize,
  rows: i32,
  harmonics: i32,
  factors: usize,
  firstRow: i32,
  firstColumn: i32,
  diagonal: usize,
  cursors: usize,
): void {
  doublesEnd = <usize>lane(cursors, DOUBLE_CURSOR);
  singlesEnd = <usize>lane(cursors, SINGLE_CURSOR);
  shortsEnd = <usize>lane(cursors, SHORT_CURSOR);
  for (
    let harmonic = 0, rowBytes = TILE_BYTES * <usize>harmonics;
    harmonic < harmonics;
    harmonic++, block += TILE_BYTES, diagonal += TILE_BYTES
  ) {
    // No coefficient's squared norm is above this, by Parseval.
    const most = 2 * gather<f32>(block, rows, rowBytes, factors);
    if (most < least) memory.fill(diagonal, 0, TILE_BYTES);
    else if (most < leastDouble) {
      const coefficients = transform<f32>(rows);
      for (let i: usize = 0; harmonic < rows && i < <usize>TILE_BYTES / 2; i += 16) {
        const floats = v128.load(coefficients + (TILE_BYTES / 2) * <usize>harmonic + i);
        v128.store(diagonal + 2 * i, widenLow(floats));
        v128.store(diagonal + 2 * i, widenHigh(floats), 16);
      }
      writeRecords<f32>(coefficients, rows, firstRow, firstColumn + NODES * harmonic);
    } else {
      gather<f64>(block, rows, rowBytes, factors);
      const coefficients = transform<f64>(rows);
      if (harmonic < rows) memory.copy(diagonal, coefficients + TILE_BYTES * <usize>harmonic, TILE_BYTES);
      writeRecords<f64>(coefficients, rows, firstRow, firstColumn + NODES * harmonic);
    }
  }
  setLane(cursors, DOUBLE_CURSOR, <f64>doublesEnd);
  setLane(cursors, SINGLE_CURSOR, <f64>singlesEnd);
  setLane(cursors, SHORT_CURSOR, <f64>shortsEnd);
}
