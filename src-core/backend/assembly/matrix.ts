// Complex products. Matrices are row-major, re and im interleaved, with strides in complex elements.
import { PAIR_BYTES } from '../layout';
import { entry, swapParts, timesI } from './complex';
import { add, madd, mul, splat, sumLanes } from './simd';

// A block of B stays in the second-level cache while pairs of rows of A pass over it.
const BLOCK_INNER = 192;
const BLOCK_COLUMNS = 64;
const PACKED = memory.data(BLOCK_INNER * BLOCK_COLUMNS * 16, 16);

/** Lays a block of B out as strips two columns wide. An odd last column is doubled. */
function pack(inner: i32, columns: i32, b: usize, bStride: i32): void {
  const stripBytes = (inner as usize) << 5;
  for (let k = 0; k < inner; k++) {
    let target = PACKED + ((k as usize) << 5);
    for (let j = 0; j < columns; j += 2, target += stripBytes) {
      const source = entry(b, bStride, k, j);
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(j + 1 < columns ? source + 16 : source), 16);
    }
  }
}

/** c += sign·(Σ Re(a) b + i Σ Im(a) b) */
// @inline
function accumulate(c: usize, byReal: v128, byImaginary: v128, sign: f64): void {
  v128.store(c, madd(splat(sign), add(byReal, timesI(byImaginary)), v128.load(c)));
}

/**
 * Two rows of A times the packed block, in 2 × 2 squares: eight sums and six operands fill the sixteen registers of x64.
 * For a single row, pass it twice.
 */
function multiplyRowPair(columns: i32, inner: i32, a0: usize, a1: usize, c0: usize, c1: usize, sign: f64): void {
  const rowBytes = (inner as usize) << 4;
  let b = PACKED;
  for (let j = 0; j < columns; j += 2, c0 += 32, c1 += 32) {
    let re00 = splat(0);
    let im00 = splat(0);
    let re01 = splat(0);
    let im01 = splat(0);
    let re10 = splat(0);
    let im10 = splat(0);
    let re11 = splat(0);
    let im11 = splat(0);
    let upper = a0;
    let lower = a1;
    const end = a0 + rowBytes;
    do {
      const b0 = v128.load(b);
      const b1 = v128.load(b, 16);
      const re0 = v128.load64_splat(upper);
      re00 = madd(re0, b0, re00);
      re01 = madd(re0, b1, re01);
      const im0 = v128.load64_splat(upper, 8);
      im00 = madd(im0, b0, im00);
      im01 = madd(im0, b1, im01);
      const re1 = v128.load64_splat(lower);
      re10 = madd(re1, b0, re10);
      re11 = madd(re1, b1, re11);
      const im1 = v128.load64_splat(lower, 8);
      im10 = madd(im1, b0, im10);
      im11 = madd(im1, b1, im11);
      b += 32;
      upper += 16;
      lower += 16;
    } while (upper !== end);
    accumulate(c0, re00, im00, sign);
    if (j + 1 < columns) accumulate(c0 + 16, re01, im01, sign);
    if (c1 === c0) continue;
    accumulate(c1, re10, im10, sign);
    if (j + 1 < columns) accumulate(c1 + 16, re11, im11, sign);
  }
}

/** c += sign·Σ aₖ·(row k of B), reading each row once. */
function addRows(columns: i32, inner: i32, a: usize, b: usize, bStride: i32, c: usize, sign: f64): void {
  for (let k = 0; k < inner; k += 2, a += 32) {
    const upper = entry(b, bStride, k, 0);
    const lower = entry(b, bStride, min(k + 1, inner - 1), 0);
    const first = mul(splat(sign), v128.load(a));
    const second = k + 1 < inner ? mul(splat(sign), v128.load(a, 16)) : splat(0);
    const firstTurned = timesI(first);
    const secondTurned = timesI(second);
    for (let at: usize = 0; at < 16 * <usize>columns; at += 16) {
      let sum = madd(v128.load64_splat(upper + at), first, v128.load(c + at));
      sum = madd(v128.load64_splat(upper + at, 8), firstTurned, sum);
      sum = madd(v128.load64_splat(lower + at), second, sum);
      v128.store(c + at, madd(v128.load64_splat(lower + at, 8), secondTurned, sum));
    }
  }
}

/** C += sign·A·B */
export function multiplyAdd(
  rows: i32,
  columns: i32,
  inner: i32,
  a: usize,
  aStride: i32,
  b: usize,
  bStride: i32,
  c: usize,
  cStride: i32,
  sign: f64,
): void {
  if (rows === 1) {
    addRows(columns, inner, a, b, bStride, c, sign);
    return;
  }
  for (let k = 0; k < inner; k += BLOCK_INNER) {
    const depth = min(BLOCK_INNER, inner - k);
    for (let j = 0; j < columns; j += BLOCK_COLUMNS) {
      const width = min(BLOCK_COLUMNS, columns - j);
      pack(depth, width, entry(b, bStride, k, j), bStride);
      for (let i = 0; i < rows; i += 2) {
        const next = min(i + 1, rows - 1);
        const a0 = entry(a, aStride, i, k);
        const a1 = entry(a, aStride, next, k);
        multiplyRowPair(width, depth, a0, a1, entry(c, cStride, i, j), entry(c, cStride, next, j), sign);
      }
    }
  }
}

/** Σ a x, from the lane-wise sums of a·x and of a·swapParts(x). */
// @inline
function combine(straight: v128, crossed: v128): v128 {
  return f64x2(f64x2.extract_lane(straight, 0) - f64x2.extract_lane(straight, 1), sumLanes(crossed));
}

/** Σ aⱼ xⱼ, with no conjugate. */
export function dot(count: i32, a: usize, x: usize): v128 {
  let straight = splat(0);
  let crossed = splat(0);
  for (let j = 0; j < count; j++, a += 16, x += 16) {
    const factor = v128.load(a);
    const value = v128.load(x);
    straight = madd(factor, value, straight);
    crossed = madd(factor, swapParts(value), crossed);
  }
  return combine(straight, crossed);
}

/** y = A x, four rows at a time. */
export function multiplyVector(rows: i32, columns: i32, a: usize, aStride: i32, x: usize, y: usize): void {
  const rowBytes = (columns as usize) << 4;
  let i = 0;
  for (; i + 4 <= rows; i += 4, y += 64) {
    const row0 = entry(a, aStride, i, 0);
    const row1 = entry(a, aStride, i + 1, 0);
    const row2 = entry(a, aStride, i + 2, 0);
    const row3 = entry(a, aStride, i + 3, 0);
    let straight0 = splat(0);
    let crossed0 = splat(0);
    let straight1 = splat(0);
    let crossed1 = splat(0);
    let straight2 = splat(0);
    let crossed2 = splat(0);
    let straight3 = splat(0);
    let crossed3 = splat(0);
    for (let offset: usize = 0; offset < rowBytes; offset += 16) {
      const value = v128.load(x + offset);
      const swapped = swapParts(value);
      const a0 = v128.load(row0 + offset);
      straight0 = madd(a0, value, straight0);
      crossed0 = madd(a0, swapped, crossed0);
      const a1 = v128.load(row1 + offset);
      straight1 = madd(a1, value, straight1);
      crossed1 = madd(a1, swapped, crossed1);
      const a2 = v128.load(row2 + offset);
      straight2 = madd(a2, value, straight2);
      crossed2 = madd(a2, swapped, crossed2);
      const a3 = v128.load(row3 + offset);
      straight3 = madd(a3, value, straight3);
      crossed3 = madd(a3, swapped, crossed3);
    }
    v128.store(y, combine(straight0, crossed0));
    v128.store(y, combine(straight1, crossed1), 16);
    v128.store(y, combine(straight2, crossed2), 32);
    v128.store(y, combine(straight3, crossed3), 48);
  }
  for (; i < rows; i++, y += 16) v128.store(y, dot(columns, entry(a, aStride, i, 0), x));
}

/** y = (Σ entry·first, Σ entry·second) along each row, for an even number of columns; `x` holds their pairs. */
export function multiplyPairs(matrix: usize, rows: i32, columns: i32, x: usize, y: usize): void {
  for (const end = y + 16 * <usize>rows; y < end; y += 16) {
    let re0 = splat(0);
    let re1 = re0;
    let im0 = re0;
    let im1 = re0;
    for (let from = x; from < x + PAIR_BYTES * <usize>columns; matrix += 32, from += 64) {
      re0 = madd(v128.load(matrix), v128.load(from), re0);
      im0 = madd(v128.load(matrix), v128.load(from, 16), im0);
      re1 = madd(v128.load(matrix, 16), v128.load(from, 32), re1);
      im1 = madd(v128.load(matrix, 16), v128.load(from, 48), im1);
    }
    v128.store(y, f64x2(sumLanes(add(re0, re1)), sumLanes(add(im0, im1))));
  }
}
