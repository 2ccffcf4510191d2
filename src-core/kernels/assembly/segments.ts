// Operators between Fourier coefficients, stored sparsely. A segment is one row's 16 entries for one panel and one mode.
// A record is the row's and the first column's complex index, then the segment in double or single precision.
import { fft } from './fft';
import { add, madd, mul, splat, sub, sumLanes } from './simd';
import { sampleArena } from './workspace';

const DOUBLE_RECORD: usize = 264;
const SINGLE_RECORD: usize = 136;

/** Multiplies the re and im of each of a segment's 16 entries by their own factors. */
export function scaleSegments(segments: usize, count: i32, factors: usize): void {
  for (let at = segments, end = at + 256 * <usize>count; at < end; at += 256) {
    for (let i: usize = 0; i < 256; i += 16) v128.store(at + i, mul(v128.load(at + i), v128.load(factors + i)));
  }
}

/** A symmetry signs cos mθ by `turn`^m, and sin mθ by `mirror` too. */
// @inline
function modeSign(mode: i32, turn: f64, mirror: f64): v128 {
  return splat(((mode + 1) & 2 ? turn : 1) * (mode && !(mode & 1) ? mirror : 1));
}

/** Copies a row to that of the target's image under a symmetry. */
export function copyImageRow(from: usize, to: usize, modes: i32, turn: f64, mirror: f64): void {
  for (let mode = 0; mode < modes; mode++) {
    const sign = modeSign(mode, turn, mirror);
    for (const end = from + 256; from < end; from += 16, to += 16) v128.store(to, mul(sign, v128.load(from)));
  }
}

/**
 * Replaces the blocks of a panel and of its reflection by their sum and difference, each node with its mirror image.
 * For the middle panel, `b` starts as a copy of `a`, and each keeps its own half.
 */
export function foldSegments(a: usize, b: usize, rows: i32, modes: i32, turn: f64, mirror: f64, middle: bool): void {
  for (let i = 0; i < rows * modes; i++, a += 256, b += 256) {
    const sign = modeSign(i % modes, turn, mirror);
    for (let node: usize = 0; node < 256; node += 16) {
      const own = v128.load(a + node), image = mul(sign, v128.load(b + 240 - node)); // prettier-ignore
      const isKept = !middle || node < 128;
      v128.store(a + node, isKept ? add(own, image) : splat(0));
      v128.store(b + 240 - node, isKept ? sub(own, image) : splat(0));
    }
  }
}

/** Turns `count` rows of values at equispaced θ into coefficients of 1, cos θ, sin θ, …, in place. */
export function transformRows(rows: usize, count: i32, rowBytes: usize): void {
  const n = <usize>count, buffer = sampleArena; // prettier-ignore
  // The transform is real, so a strip of eight doubles may pass for four complex numbers.
  for (let strip = rows; strip < rows + rowBytes; strip += 64) {
    for (let from = strip, to = buffer, end = buffer + 64 * n; to < end; from += rowBytes, to += 64) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
    }
    const spectrum = fft(count, buffer, buffer + 64 * n);
    for (let m: usize = 0; m * 2 <= n; m++) {
      const paired = m > 0 && m * 2 < n, scale = splat((paired ? 1.0 : 0.5) / count); // prettier-ignore
      for (let half: usize = 0; half < 64; half += 32) {
        const up = spectrum + 64 * m + half, down = m ? spectrum + 64 * (n - m) + half : up; // prettier-ignore
        const out = strip + (m ? 2 * m - 1 : 0) * rowBytes + half;
        v128.store(out, mul(scale, add(v128.load(up), v128.load(down))));
        v128.store(out, mul(scale, add(v128.load(up, 16), v128.load(down, 16))), 16);
        if (!paired) continue;
        v128.store(out + rowBytes, mul(scale, sub(v128.load(down, 16), v128.load(up, 16))));
        v128.store(out + rowBytes, mul(scale, sub(v128.load(up), v128.load(down))), 16);
      }
    }
  }
}

let singleBytes: usize = 0;

/**
 * Writes records for a block's segments whose norm passes `threshold`, in single precision up to `singleBelow`.
 * Returns the bytes written to `doubles`; `packedSingleBytes` gives those written to `singles`.
 */
export function packSegments(
  block: usize,
  rows: i32,
  modes: i32,
  firstRow: i32,
  firstColumn: i32,
  threshold: f64,
  singleBelow: f64,
  doubles: usize,
  singles: usize,
): usize {
  const least = threshold * threshold;
  let doubleAt = doubles, singleAt = singles; // prettier-ignore
  for (let row = 0; row < rows; row++) {
    for (let mode = 0; mode < modes; mode++, block += 256) {
      let even = splat(0), odd = even; // prettier-ignore
      for (let at = block; at < block + 256; at += 32) {
        even = madd(v128.load(at), v128.load(at), even);
        odd = madd(v128.load(at, 16), v128.load(at, 16), odd);
      }
      const square = sumLanes(add(even, odd));
      if (square < least) continue;
      const isSingle = square < singleBelow * singleBelow, record = isSingle ? singleAt : doubleAt; // prettier-ignore
      store<i32>(record, firstRow + 16 * row);
      store<i32>(record, firstColumn + 16 * mode, 4);
      for (let i: usize = 0; i < 256; i += 16) {
        if (isSingle) v128.store64_lane(record + (i >> 1), f32x4.demote_f64x2_zero(v128.load(block + i)), 0, 8);
        else v128.store(record + i, v128.load(block + i), 8);
      }
      if (isSingle) singleAt += SINGLE_RECORD;
      else doubleAt += DOUBLE_RECORD;
    }
  }
  singleBytes = singleAt - singles;
  return doubleAt - doubles;
}

export function packedSingleBytes(): usize {
  return singleBytes;
}

// A product adds (Σ entry·first, Σ entry·second) to y, both sums over re and im. With first = (re x, -im x) and
// second = (im x, re x) that is the complex product; other pairs apply the real and imaginary parts to different vectors.

/** From the pairs that `multiplyDoubles` takes, those for `multiplySingles`, and the complex vector itself. */
export function layOutPairs(pairs: usize, columns: i32, singles: usize, plain: usize): void {
  for (const end = pairs + 32 * <usize>columns; pairs < end; pairs += 64, singles += 32, plain += 32) {
    for (let i: usize = 0; i < 2; i++) {
      const first = v128.load(pairs + 32 * i), second = v128.load(pairs + 32 * i, 16); // prettier-ignore
      v128.store64_lane(singles + 8 * i, f32x4.demote_f64x2_zero(first), 0);
      v128.store64_lane(singles + 8 * i, f32x4.demote_f64x2_zero(second), 0, 16);
      v128.store(plain + 16 * i, v128.shuffle<f64>(first, second, 0, 2));
    }
  }
}

/** `x` holds, for each column, its two doubles of first and its two of second. */
export function multiplyDoubles(records: usize, bytes: usize, x: usize, y: usize): void {
  for (const end = records + bytes; records < end; records += DOUBLE_RECORD) {
    let re0 = splat(0), re1 = re0, im0 = re0, im1 = re0; // prettier-ignore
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
    const re = add(re0, re1), im = add(im0, im1), out = y + 16 * <usize>load<i32>(records); // prettier-ignore
    v128.store(out, add(v128.load(out), add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3))));
  }
}

/** y = A x for a dense matrix, `x` being as for `multiplyDoubles`. */
export function multiplyPairs(matrix: usize, rows: i32, columns: i32, x: usize, y: usize): void {
  for (const end = y + 16 * <usize>rows; y < end; y += 16) {
    let re0 = splat(0), re1 = re0, im0 = re0, im1 = re0; // prettier-ignore
    for (let from = x; from < x + 32 * <usize>columns; matrix += 32, from += 64) {
      re0 = madd(v128.load(matrix), v128.load(from), re0);
      im0 = madd(v128.load(matrix), v128.load(from, 16), im0);
      re1 = madd(v128.load(matrix, 16), v128.load(from, 32), re1);
      im1 = madd(v128.load(matrix, 16), v128.load(from, 48), im1);
    }
    v128.store(y, f64x2(sumLanes(add(re0, re1)), sumLanes(add(im0, im1))));
  }
}

/** `x` holds, for each two columns, their four floats of first and their four of second. */
export function multiplySingles(records: usize, bytes: usize, x: usize, y: usize): void {
  for (const end = records + bytes; records < end; records += SINGLE_RECORD) {
    let re = f32x4.splat(0), im = re; // prettier-ignore
    for (
      let at = records + 8, from = x + 16 * <usize>load<i32>(records, 4);
      at < records + SINGLE_RECORD;
      at += 32, from += 64
    ) {
      const a = v128.load(at), b = v128.load(at, 16); // prettier-ignore
      re = f32x4.add(re, f32x4.add(f32x4.mul(a, v128.load(from)), f32x4.mul(b, v128.load(from, 32))));
      im = f32x4.add(im, f32x4.add(f32x4.mul(a, v128.load(from, 16)), f32x4.mul(b, v128.load(from, 48))));
    }
    const pairs = f32x4.add(v128.shuffle<f32>(re, im, 0, 4, 1, 5), v128.shuffle<f32>(re, im, 2, 6, 3, 7));
    const sum = f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
    const out = y + 16 * <usize>load<i32>(records);
    v128.store(out, add(v128.load(out), f64x2.promote_low_f32x4(sum)));
  }
}
