import { Heap, SMALL_HEAP_BYTES } from '../backend/heap';
import { addMultiple, type Complex, projectOut } from './vectors';

/** Orthonormal complex vectors of one length. */
export interface KrylovBasis {
  readonly size: number;
  append(vector: Float64Array): void;
  /** Removes from w its parts along the basis, and adds them to `coefficients`. */
  projectOut(w: Float64Array, coefficients: Float64Array): void;
  /** sum += Σ weightⱼ vectorⱼ */
  addCombination(weights: readonly Complex[], sum: Float64Array): void;
  release(): void;
}

export class PlainBasis implements KrylovBasis {
  private vectors: Float64Array[] = [];

  get size(): number {
    return this.vectors.length;
  }

  append(vector: Float64Array): void {
    this.vectors.push(vector);
  }

  projectOut(w: Float64Array, coefficients: Float64Array): void {
    projectOut(this.vectors, w, coefficients);
  }

  addCombination(weights: readonly Complex[], sum: Float64Array): void {
    weights.forEach((weight, j) => addMultiple(sum, weight, this.vectors[j]));
  }

  release(): void {
    this.vectors = [];
  }
}

/** A heap never shrinks, so only a small one is kept for the next basis. */
const spareHeaps = new WeakMap<WebAssembly.Module, Heap>();
const LARGEST_SPARE_BYTES = 2 ** 25;

/** Takes a heap to itself: the basis grows between products, which may allocate too. */
export class SimdBasis implements KrylovBasis {
  size = 0;
  private readonly heap: Heap;
  private readonly start: number;
  /** Complex entries from one vector to the next: padded with zeros, so that aligned blocks lie end to end. */
  private readonly stride: number;

  constructor(
    private readonly module: WebAssembly.Module,
    unknowns: number,
  ) {
    this.heap = spareHeaps.get(module) ?? new Heap(module, SMALL_HEAP_BYTES);
    spareHeaps.delete(module);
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
      const [vector, parts] = [this.putPadded(w), heap.put(coefficients)];
      heap.kernels.projectOut(this.stride, this.size, this.start, vector, parts);
      w.set(heap.view(vector, w.length));
      coefficients.set(heap.view(parts, coefficients.length));
    });
  }

  addCombination(weights: readonly Complex[], sum: Float64Array): void {
    const { heap, stride } = this;
    heap.scope(() => {
      const [row, result] = [heap.put(Float64Array.from(weights.flat())), this.putPadded(sum)];
      heap.kernels.multiplyAdd(1, stride, weights.length, row, 0, this.start, stride, result, 0, 1);
      sum.set(heap.view(result, sum.length));
    });
  }

  release(): void {
    if (this.heap.top <= LARGEST_SPARE_BYTES) spareHeaps.set(this.module, this.heap);
    this.heap.top = this.start;
  }

  private putPadded(vector: Float64Array): number {
    const pointer = this.heap.put(vector);
    this.heap.view(pointer, 2 * this.stride).fill(0, vector.length);
    return pointer;
  }
}
