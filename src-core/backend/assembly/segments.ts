// Operators between Fourier coefficients, stored sparsely. A segment is one row's 16 entries for one panel and one harmonic.
// A record is the row's and the first column's complex index, then the segment as doubles, as floats, or as 16-bit
// multiples of a quantum.
import { add, madd, mul, splat, sub, sumLanes, widenLow } from './simd';

export const DOUBLE_RECORD: usize = 264;
export const SINGLE_RECORD: usize = 136;
export const SHORT_RECORD: usize = 72;

/** Multiplies the re and im of each of a segment's 16 entries by their own factors. */
export function scaleSegments(segments: usize, count: i32, factors: usize): void {
  for (let at = segments, end = at + 256 * <usize>count; at < end; at += 256) {
    for (let i: usize = 0; i < 256; i += 16) v128.store(at + i, mul(v128.load(at + i), v128.load(factors + i)));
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
    for (const end = from + 256; from < end; from += 16, to += 16) v128.store(to, mul(sign, v128.load(from)));
  }
}

/**
 * Replaces the blocks of a panel and of its reflection by their sum and difference, each node with its mirror image.
 * For the middle panel, `b` starts as a copy of `a`, and each keeps its own half.
 */
export function foldSegments(
  a: usize,
  b: usize,
  rows: i32,
  harmonics: i32,
  turn: f64,
  mirror: f64,
  middle: bool,
): void {
  for (let i = 0; i < rows * harmonics; i++, a += 256, b += 256) {
    const sign = harmonicSign(i % harmonics, turn, mirror);
    for (let node: usize = 0; node < 256; node += 16) {
      const own = v128.load(a + node);
      const image = mul(sign, v128.load(b + 240 - node));
      const isKept = !middle || node < 128;
      v128.store(a + node, isKept ? add(own, image) : splat(0));
      v128.store(b + 240 - node, isKept ? sub(own, image) : splat(0));
    }
  }
}

// A product adds (Σ entry·first, Σ entry·second) to y, both sums over re and im. With first = (re x, -im x) and
// second = (im x, re x) that is the complex product; other pairs apply the real and imaginary parts to different vectors.

/** From the pairs that `multiplyDoubles` takes, those for `multiplySingles`, and the complex vector itself. */
export function layOutPairs(pairs: usize, columns: i32, singles: usize, plain: usize): void {
  for (const end = pairs + 32 * <usize>columns; pairs < end; pairs += 64, singles += 32, plain += 32) {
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
  for (const end = records + bytes; records < end; records += DOUBLE_RECORD) {
    let re0 = splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    for (
      let at = records + 8, from = x + 32 * <usize>load<i32>(records, 4);
      at < records + DOUBLE_RECORD;
      at += 32, from += 64
    ) {
      re0 = madd(v128.load(at), v128.load(from), re0);
      im0 = madd(v128.load(at), v128.load(from, 16), im0);
      re1 = madd(v128.load(at, 16), v128.load(from, 32), re1);
      im1 = madd(v128.load(at, 16), v128.load(from, 48), im1);
    }
    const re = add(re0, re1);
    const im = add(im0, im1);
    const out = y + 16 * <usize>load<i32>(records);
    v128.store(out, add(v128.load(out), add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3))));
  }
}

/** y = A x for a dense matrix, `x` being as for `multiplyDoubles`. */
export function multiplyPairs(matrix: usize, rows: i32, columns: i32, x: usize, y: usize): void {
  for (const end = y + 16 * <usize>rows; y < end; y += 16) {
    let re0 = splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    for (let from = x; from < x + 32 * <usize>columns; matrix += 32, from += 64) {
      re0 = madd(v128.load(matrix), v128.load(from), re0);
      im0 = madd(v128.load(matrix), v128.load(from, 16), im0);
      re1 = madd(v128.load(matrix, 16), v128.load(from, 32), re1);
      im1 = madd(v128.load(matrix, 16), v128.load(from, 48), im1);
    }
    v128.store(y, f64x2(sumLanes(add(re0, re1)), sumLanes(add(im0, im1))));
  }
}

/** Adds `scale` times the sums of the lanes to a record's entry of y. */
// @inline
function addFloatSums(record: usize, re: v128, im: v128, scale: v128, y: usize): void {
  const pairs = add<f32>(v128.shuffle<f32>(re, im, 0, 4, 1, 5), v128.shuffle<f32>(re, im, 2, 6, 3, 7));
  const sum = add<f32>(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
  const out = y + 16 * <usize>load<i32>(record);
  v128.store(out, madd(scale, widenLow(sum), v128.load(out)));
}

/** Four of a segment's parts as floats. */
// @inline
function fourParts<Part>(at: usize): v128 {
  return sizeof<Part>() === 4 ? v128.load(at) : f32x4.convert_i32x4_s(v128.load16x4_s(at));
}

/** `x` holds, for each two columns, their four floats of first and their four of second. */
// @inline
function multiplyAsFloats<Part>(records: usize, bytes: usize, scale: f64, x: usize, y: usize): void {
  const length = 8 + 32 * sizeof<Part>();
  const four = 4 * sizeof<Part>();
  const factor = splat(scale);
  for (const end = records + bytes; records < end; records += length) {
    let re0 = splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    let from = x + 16 * <usize>load<i32>(records, 4);
    for (let at = records + 8; at < records + length; at += 2 * four, from += 64) {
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
