// P A = L U for a complex row-major n × n matrix. Halving the columns recursively leaves nearly all work to multiplyAdd.
import { complexProduct, entry, reciprocal, timesI } from './complex';
import { dot, multiplyAdd } from './matrix';
import { nmadd, sub, sumLanes } from './simd';

/** Blocks up to this size are eliminated row by row. */
const LEAF = 8;

/** About half, in whole leaves. */
// @inline
function split(size: i32): i32 {
  return ((size + LEAF) / (2 * LEAF)) * LEAF;
}

/** y -= factor·x */
// @inline
function subtractMultiple(count: i32, factor: v128, x: usize, y: usize): void {
  const rotated = timesI(factor);
  for (let j = 0; j < count; j++, x += 16, y += 16) {
    const partial = nmadd(v128.load64_splat(x), factor, v128.load(y));
    v128.store(y, nmadd(v128.load64_splat(x, 8), rotated, partial));
  }
}

function exchange(count: i32, x: usize, y: usize): void {
  for (let j = 0; j < count; j++, x += 16, y += 16) {
    const kept = v128.load(x);
    v128.store(x, v128.load(y));
    v128.store(y, kept);
  }
}

/** The row from k down with the largest |re| + |im| in column k, or -1 if that is zero or any is not finite. */
function findPivot(n: i32, a: usize, k: i32): i32 {
  let pivot = -1;
  let largest: f64 = 0;
  for (let i = k; i < n; i++) {
    const size = sumLanes(f64x2.abs(v128.load(entry(a, n, i, k))));
    if (size <= largest) continue;
    if (!isFinite(size)) return -1;
    largest = size;
    pivot = i;
  }
  return pivot;
}

function factorLeaf(n: i32, a: usize, pivots: usize, first: i32, width: i32): i32 {
  const end = first + width;
  for (let k = first; k < end; k++) {
    const pivot = findPivot(n, a, k);
    if (pivot < 0) return k + 1;
    store<i32>(pivots + ((k as usize) << 2), pivot);
    if (pivot !== k) exchange(n, entry(a, n, k, 0), entry(a, n, pivot, 0));
    const diagonal = entry(a, n, k, k);
    const inverse = reciprocal(v128.load(diagonal));
    for (let i = k + 1; i < n; i++) {
      const below = entry(a, n, i, k);
      const factor = complexProduct(v128.load(below), inverse);
      v128.store(below, factor);
      subtractMultiple(end - k - 1, factor, diagonal + 16, below + 16);
    }
  }
  return 0;
}

/** B = L⁻¹ B, for a unit lower triangle L. Both have stride n. */
function solveLower(n: i32, size: i32, columns: i32, l: usize, b: usize): void {
  if (size <= LEAF) {
    for (let i = 1; i < size; i++) {
      for (let k = 0; k < i; k++) {
        subtractMultiple(columns, v128.load(entry(l, n, i, k)), entry(b, n, k, 0), entry(b, n, i, 0));
      }
    }
    return;
  }
  const half = split(size);
  const lower = entry(b, n, half, 0);
  solveLower(n, half, columns, l, b);
  multiplyAdd(size - half, columns, half, entry(l, n, half, 0), n, b, n, lower, n, -1);
  solveLower(n, size - half, columns, entry(l, n, half, half), lower);
}

/** Factors `width` columns from the diagonal entry `first` down, exchanging whole rows. */
function factorColumns(n: i32, a: usize, pivots: usize, first: i32, width: i32): i32 {
  if (width <= LEAF) return factorLeaf(n, a, pivots, first, width);
  const half = split(width);
  const status = factorColumns(n, a, pivots, first, half);
  if (status !== 0) return status;
  const middle = first + half;
  const rest = width - half;
  const upper = entry(a, n, first, middle);
  solveLower(n, half, rest, entry(a, n, first, first), upper);
  multiplyAdd(n - middle, rest, half, entry(a, n, middle, first), n, upper, n, entry(a, n, middle, middle), n, -1);
  return factorColumns(n, a, pivots, middle, rest);
}

/** Step k exchanges rows k and pivots[k]. Returns 0, or stops at a zero or non-finite pivot with 1 + its index. */
export function factorLu(n: i32, a: usize, pivots: usize): i32 {
  return factorColumns(n, a, pivots, 0, n);
}

/** x = A⁻¹ x */
export function solveLu(n: i32, a: usize, pivots: usize, x: usize): void {
  for (let i = 0; i < n; i++) {
    const unknown = entry(x, 1, i, 0);
    exchange(1, unknown, entry(x, 1, load<i32>(pivots + ((i as usize) << 2)), 0));
    v128.store(unknown, sub(v128.load(unknown), dot(i, entry(a, n, i, 0), x)));
  }
  for (let i = n - 1; i >= 0; i--) {
    const unknown = entry(x, 1, i, 0);
    const diagonal = entry(a, n, i, i);
    const remainder = sub(v128.load(unknown), dot(n - 1 - i, diagonal + 16, unknown + 16));
    v128.store(unknown, complexProduct(remainder, reciprocal(v128.load(diagonal))));
  }
}
