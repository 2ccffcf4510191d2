// Complex vectors of `count` entries; a basis holds its vectors end to end.
import { entry, swapParts, timesI } from './complex';
import { add, madd, nmadd, splat, sumLanes } from './simd';

/** w -= factor·x, then returns Σ conj(next) w. One pass over w does both. */
function subtractThenProject(count: i32, w: usize, factor: v128, x: usize, next: usize): v128 {
  const rotated = timesI(factor);
  let straight = splat(0);
  let crossed = splat(0);
  for (let offset: usize = 0, end = (count as usize) << 4; offset < end; offset += 16) {
    const partial = nmadd(v128.load64_splat(x + offset), factor, v128.load(w + offset));
    const value = nmadd(v128.load64_splat(x + offset, 8), rotated, partial);
    v128.store(w + offset, value);
    const direction = v128.load(next + offset);
    straight = madd(direction, value, straight);
    crossed = madd(direction, swapParts(value), crossed);
  }
  return f64x2(sumLanes(straight), f64x2.extract_lane(crossed, 0) - f64x2.extract_lane(crossed, 1));
}

/** Modified Gram-Schmidt: removes from w its parts along an orthonormal basis, and adds them to `coefficients`. */
export function projectOut(count: i32, vectors: i32, basis: usize, w: usize, coefficients: usize): void {
  let part = splat(0);
  let previous = basis;
  for (let j = 0; j < vectors; j++, coefficients += 16) {
    const next = entry(basis, count, j, 0);
    part = subtractThenProject(count, w, part, previous, next);
    v128.store(coefficients, add(v128.load(coefficients), part));
    previous = next;
  }
  subtractThenProject(count, w, part, previous, previous);
}

/** Of an even number of complex entries. */
export function squaredNorm(vector: usize, count: i32): f64 {
  let even = splat(0);
  let odd = even;
  for (const end = vector + 16 * <usize>count; vector < end; vector += 32) {
    even = madd(v128.load(vector), v128.load(vector), even);
    odd = madd(v128.load(vector, 16), v128.load(vector, 16), odd);
  }
  return sumLanes(even) + sumLanes(odd);
}
