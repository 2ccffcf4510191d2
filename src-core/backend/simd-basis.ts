import type { Backend } from './backend';
import { Heap, SMALL_HEAP_BYTES } from './heap';

/** A heap never shrinks, so only a small one is kept for the next basis. */
const spareHeaps = new WeakMap<Backend, Heap>();
const LARGEST_SPARE_BYTES = 2 ** 25;

/** A Krylov basis of linear/. It takes a heap to itself: the basis grows between products, which may allocate too. */
export class SimdBasis {
  size = 0;
  private readonly heap: Heap;
  private readonly start: number;
  /** Complex entries from one vector to the next: padded with zeros, so that aligned blocks lie end to end. */
  private readonly stride: number;

  constructor(
    private readonly backend: Backend,
    unknowns: number,
  ) {
    this.heap = spareHeaps.get(backend) ?? new Heap(backend, SMALL_HEAP_BYTES);
    spareHeaps.delete(backend);
    this.start = this.heap.top;
    this.stride = 4 * Math.ceil(unknowns / 4);
  }

  append(vector: Float64Array): void {
    this.putPadded(vector);
    this.size++;
  }

  projectOut(w: Float64Array, coefficients: Float64Array): void {
    const { heap } = this;
    heap.scope(() => {
      const vector = this.putPadded(w);
      const parts = heap.put(coefficients);
      heap.loops.projectOut(this.stride, this.size, this.start, vector, parts);
      w.set(heap.view(vector, w.length));
      coefficients.set(heap.view(parts, coefficients.length));
    });
  }

  addCombination(weights: readonly (readonly [re: number, im: number])[], sum: Float64Array): void {
    const { heap, stride } = this;
    heap.scope(() => {
      const row = heap.put(Float64Array.from(weights.flat()));
      const result = this.putPadded(sum);
      heap.loops.multiplyAdd(1, stride, weights.length, row, 0, this.start, stride, result, 0, 1);
      sum.set(heap.view(result, sum.length));
    });
  }

  release(): void {
    if (this.heap.top <= LARGEST_SPARE_BYTES) spareHeaps.set(this.backend, this.heap);
    this.heap.top = this.start;
  }

  private putPadded(vector: Float64Array): number {
    const pointer = this.heap.put(vector);
    this.heap.view(pointer, 2 * this.stride).fill(0, vector.length);
    return pointer;
  }
}
