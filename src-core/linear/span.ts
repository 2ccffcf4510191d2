// The right sides of a sweep span few dimensions: it is enough to solve for a basis of them.
import type { Heap } from '../backend/heap';
import { norm } from './vectors';

export interface Span {
  /** Orthonormal. */
  basis: Float64Array[];
  /** Row j has the weight of basis vector j in each of the vectors, as re, im pairs. */
  weights: Float64Array[];
  /** For each basis vector, its greatest weight in any vector, as a share of that vector's norm. */
  shares: number[];
}

/** Gram-Schmidt with pivoting, until each vector is matched to `tolerance`. Vectors are complex, in multiples of four. */
export function spanOf(heap: Heap, vectors: Float64Array[], tolerance: number): Span {
  const { length } = vectors[0];
  const [count, sizes] = [vectors.length, vectors.map(norm)];
  const span: Span = { basis: [], weights: [], shares: [] };
  return heap.scope(() => {
    const [rests, basis] = [heap.allocate(8 * length * count), heap.allocate(8 * length * count)];
    const [conjugate, weights] = [heap.allocate(8 * length), heap.allocate(16 * count)];
    const rest = (i: number) => heap.view(rests + 8 * length * i, length);
    vectors.forEach((vector, i) => rest(i).set(vector));
    for (let rank = 0; rank < count; rank++) {
      const left = sizes.map(
        (size, i) => Math.sqrt(heap.kernels.squaredNorm(rests + 8 * length * i, length / 2)) / size || 0,
      );
      const share = Math.max(...left);
      if (!(share > tolerance)) break;
      const pointer = basis + 8 * length * rank;
      const vector = heap.view(pointer, length);
      vector.set(rest(left.indexOf(share)));
      // Rounding has left it a little of the earlier ones.
      if (rank) heap.kernels.projectOut(length / 2, rank, basis, pointer, weights);
      const [size, other] = [norm(vector), heap.view(conjugate, length)];
      for (let i = 0; i < length; i++) other[i] = (i % 2 ? -1 : 1) * (vector[i] /= size);
      heap.kernels.multiplyVector(count, length / 2, rests, length / 2, conjugate, weights);
      heap.kernels.multiplyAdd(count, length / 2, 1, weights, 1, pointer, 0, rests, length / 2, -1);
      span.basis.push(vector.slice());
      span.weights.push(heap.view(weights, 2 * count).slice());
      span.shares.push(share);
    }
    return span;
  });
}

/** For each of the vectors of a span, its weights applied to `images` in place of the basis. */
export function combine(
  heap: Heap,
  { weights }: Span,
  images: Float64Array[],
  count: number,
  length: number,
): Float64Array[] {
  const rank = images.length;
  return heap.scope(() => {
    const [left, right, out] = [
      heap.allocate(16 * rank * count),
      heap.allocate(8 * length * rank),
      heap.zeros(8 * length * count),
    ];
    images.forEach((image, j) => {
      heap.view(right + 8 * length * j, length).set(image);
      for (let i = 0; i < count; i++)
        heap.f64.set(weights[j].subarray(2 * i, 2 * i + 2), left / 8 + 2 * (i * rank + j));
    });
    if (rank) heap.kernels.multiplyAdd(count, length / 2, rank, left, rank, right, length / 2, out, length / 2, 1);
    return Array.from({ length: count }, (_, i) => heap.view(out + 8 * length * i, length).slice());
  });
}
