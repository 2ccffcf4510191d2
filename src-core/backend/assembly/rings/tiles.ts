// Operators between Fourier coefficients, stored sparsely as records of tiles.
import { PAIR_BYTES } from '../../layout';
import {
  DOUBLE_RECORD_BYTES,
  RECORD_COLUMN_BYTE,
  RECORD_PARTS_BYTE,
  RECORD_ROW_BYTE,
  TILE_BYTES,
  TILE_LENGTH,
} from '../../rings/layout';
import { add, madd, mul, splat, sub, widenLow } from '../simd';

/** Multiplies the re and im of each of a tile's 16 entries by their own factors. */
export function scaleTiles(tiles: usize, count: i32, factors: usize): void {
  for (let at = tiles, end = at + TILE_BYTES * <usize>count; at < end; at += TILE_BYTES) {
    for (let i: usize = 0; i < <usize>TILE_BYTES; i += 16)
      v128.store(at + i, mul(v128.load(at + i), v128.load(factors + i)));
  }
}

/** A symmetry signs cos mθ by `turn`^m, and sin mθ by `mirror` too. */
// @inline
function harmonicSign(harmonic: i32, turn: f64, mirror: f64): v128 {
  return splat(((harmonic + 1) & 2 ? turn : 1) * (harmonic && !(harmonic & 1) ? mirror : 1));
}

/** Copies a row to that of the target's image under a symmetry. */
export function copyImageRow(from: usize, to: usize, harmonics: i32, turn: f64, mirror: f64): void {
  for (let harmonic = 0; harmonic < harmonics; harmonic++) {
    const sign = harmonicSign(harmonic, turn, mirror);
    for (const end = from + TILE_BYTES; from < end; from += 16, to += 16) v128.store(to, mul(sign, v128.load(from)));
  }
}

/**
 * Replaces the blocks of a panel and of its reflection by their sum and difference, each node with its mirror image.
 * For the middle panel, `b` starts as a copy of `a`, and each keeps its own half.
 */
export function foldTiles(a: usize, b: usize, rows: i32, harmonics: i32, turn: f64, mirror: f64, middle: bool): void {
  for (let i = 0; i < rows * harmonics; i++, a += TILE_BYTES, b += TILE_BYTES) {
    const sign = harmonicSign(i % harmonics, turn, mirror);
    for (let node: usize = 0; node < <usize>TILE_BYTES; node += 16) {
      const own = v128.load(a + node);
      const image = mul(sign, v128.load(b + (TILE_BYTES - 16) - node));
      const isKept = !middle || node < <usize>TILE_BYTES / 2;
      v128.store(a + node, isKept ? add(own, image) : splat(0));
      v128.store(b + (TILE_BYTES - 16) - node, isKept ? sub(own, image) : splat(0));
    }
  }
}

/** From the pairs that `multiplyDoubles` takes, those for `multiplySingles`, and the complex vector itself. */
export function layOutPairs(pairs: usize, columns: i32, singles: usize, plain: usize): void {
  for (const end = pairs + PAIR_BYTES * <usize>columns; pairs < end; pairs += 64, singles += 32, plain += 32) {
    for (let i: usize = 0; i < 2; i++) {
      const first = v128.load(pairs + 32 * i);
      const second = v128.load(pairs + 32 * i, 16);
      v128.store64_lane(singles + 8 * i, f32x4.demote_f64x2_zero(first), 0);
      v128.store64_lane(singles + 8 * i, f32x4.demote_f64x2_zero(second), 0, 16);
      v128.store(plain + 16 * i, v128.shuffle<f64>(first, second, 0, 2));
    }
  }
}

/** `x` holds, for each column, its two doubles of first and its two of second. */
export function multiplyDoubles(records: usize, bytes: usize, x: usize, y: usize): void {
  for (const end = records + bytes; records < end; records += DOUBLE_RECORD_BYTES) {
    let re0 = splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    for (
      let at = records + RECORD_PARTS_BYTE, from = x + PAIR_BYTES * <usize>load<i32>(records, RECORD_COLUMN_BYTE);
      at < records + DOUBLE_RECORD_BYTES;
      at += 32, from += 64
    ) {
      re0 = madd(v128.load(at), v128.load(from), re0);
      im0 = madd(v128.load(at), v128.load(from, 16), im0);
      re1 = madd(v128.load(at, 16), v128.load(from, 32), re1);
      im1 = madd(v128.load(at, 16), v128.load(from, 48), im1);
    }
    const re = add(re0, re1);
    const im = add(im0, im1);
    const out = y + 16 * <usize>load<i32>(records, RECORD_ROW_BYTE);
    v128.store(out, add(v128.load(out), add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3))));
  }
}

/** Adds `scale` times the sums of the lanes to a record's entry of y. */
// @inline
function addFloatSums(record: usize, re: v128, im: v128, scale: v128, y: usize): void {
  const pairs = add<f32>(v128.shuffle<f32>(re, im, 0, 4, 1, 5), v128.shuffle<f32>(re, im, 2, 6, 3, 7));
  const sum = add<f32>(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
  const out = y + 16 * <usize>load<i32>(record, RECORD_ROW_BYTE);
  v128.store(out, madd(scale, widenLow(sum), v128.load(out)));
}

/** Four of a tile's parts as floats. */
// @inline
function fourParts<Part>(at: usize): v128 {
  return sizeof<Part>() === 4 ? v128.load(at) : f32x4.convert_i32x4_s(v128.load16x4_s(at));
}

/** `x` holds, for each two columns, their four floats of first and their four of second. */
// @inline
function multiplyAsFloats<Part>(records: usize, bytes: usize, scale: f64, x: usize, y: usize): void {
  const length = RECORD_PARTS_BYTE + TILE_LENGTH * sizeof<Part>();
  const four = 4 * sizeof<Part>();
  const factor = splat(scale);
  for (const end = records + bytes; records < end; records += length) {
    let re0 = splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    let from = x + 16 * <usize>load<i32>(records, RECORD_COLUMN_BYTE);
    for (let at = records + RECORD_PARTS_BYTE; at < records + length; at += 2 * four, from += 64) {
      const a = fourParts<Part>(at);
      const b = fourParts<Part>(at + four);
      re0 = madd<f32>(a, v128.load(from), re0);
      im0 = madd<f32>(a, v128.load(from, 16), im0);
      re1 = madd<f32>(b, v128.load(from, 32), re1);
      im1 = madd<f32>(b, v128.load(from, 48), im1);
    }
    addFloatSums(records, add<f32>(re0, re1), add<f32>(im0, im1), factor, y);
  }
}

export function multiplySingles(records: usize, bytes: usize, x: usize, y: usize): void {
  multiplyAsFloats<f32>(records, bytes, 1, x, y);
}

export function multiplyShorts(records: usize, bytes: usize, quantum: f64, x: usize, y: usize): void {
  multiplyAsFloats<i16>(records, bytes, quantum, x, y);
}
