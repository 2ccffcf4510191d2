// Solves one system for many right sides. Those of a sweep span few dimensions, so that after some of them the solutions
// found so far combine into the next.
import type { Heap } from '../kernels/heap';
import { addScaled, complex } from './complex';
import { divided, norm } from './vectors';

/** Holds vectors X and their orthonormal images Q = A X. Takes its heap to itself. */
export class Recycler {
  private count = 0;
  private readonly images: number;
  private readonly vectors: number;

  /** @param length doubles in a vector, a multiple of 8 */
  constructor(
    private readonly heap: Heap,
    private readonly length: number,
    private readonly capacity: number,
  ) {
    this.images = heap.allocate(8 * length * capacity);
    this.vectors = heap.allocate(8 * length * capacity);
  }

  /** The x in the span of X that leaves the least of b - A x, and what it leaves. */
  project(b: Float64Array): { x: Float64Array; rest: Float64Array } {
    const { heap, length, count } = this;
    return heap.scope(() => {
      const [rest, weights, x] = [heap.put(b), heap.zeros(16 * count), heap.zeros(8 * length)];
      if (count) {
        heap.kernels.projectOut(length / 2, count, this.images, rest, weights);
        heap.kernels.multiplyAdd(1, length / 2, count, weights, 0, this.vectors, length / 2, x, 0, 1);
      }
      return { x: heap.view(x, length).slice(), rest: heap.view(rest, length).slice() };
    });
  }

  add(vector: Float64Array, image: Float64Array): void {
    const { heap, length, count } = this;
    const { x, rest } = this.project(image);
    const size = norm(rest);
    if (count === this.capacity || !(size > 0.1 * norm(image))) return;
    heap.view(this.images + 8 * length * count, length).set(divided(rest, size));
    heap.view(this.vectors + 8 * length * count, length).set(divided(addScaled(vector.slice(), complex(-1), x), size));
    this.count++;
  }
}
