// One thread's share of the sparse operators, in as many heaps as it takes.
import { FULL_HEAP_BYTES, Heap, SMALL_HEAP_BYTES } from '../../backend/heap';
import type { Run } from './packing';

/** A vector laid out in a heap for each form, with room for the product. Lives within a scope of its heap. */
export class Multiplier {
  private readonly doubles: number;
  private readonly singles: number;
  private readonly plain: number;
  private readonly product: number;

  constructor(
    private readonly heap: Heap,
    private readonly pairs: Float64Array,
    private readonly y: Float64Array,
  ) {
    this.doubles = heap.put(pairs);
    this.singles = heap.allocate(4 * pairs.length);
    this.plain = heap.allocate(4 * pairs.length);
    this.product = heap.zeros(y.byteLength);
    heap.kernels.layOutPairs(this.doubles, pairs.length / 4, this.singles, this.plain);
  }

  add({ pointer, bytes, form, unit }: Run): void {
    const { heap, product } = this;
    if (form === 'short') return heap.kernels.multiplyShorts(pointer, bytes, unit, this.singles, product);
    if (form === 'single') return heap.kernels.multiplySingles(pointer, bytes, this.singles, product);
    if (form === 'double') return heap.kernels.multiplyDoubles(pointer, bytes, this.doubles, product);
    const [rows, columns] = [this.y.length / 2, this.pairs.length / 4];
    const rank = bytes / 16 / (rows + columns);
    const weights = heap.allocate(16 * rank);
    heap.kernels.multiplyVector(rank, columns, pointer, rows + columns, this.plain, weights);
    heap.kernels.multiplyAdd(1, rows, rank, weights, 0, pointer + 16 * columns, rows + columns, product, 0, 1);
  }

  /** Adds the sum to y. */
  finish(): void {
    const { y } = this;
    const product = this.heap.view(this.product, y.length);
    for (let i = 0; i < y.length; i++) y[i] += product[i];
  }
}

export class SegmentStore {
  bytes = 0;
  private readonly chunks: { heap: Heap; bottom: number; runs: Map<number, Run[]> }[] = [];
  private current = 0;

  /** @param startsSmall whether the first heap is a small one, which makes a small problem quicker */
  constructor(
    private readonly module: WebAssembly.Module,
    private readonly startsSmall: boolean,
  ) {}

  /** Keeps the heaps, whose pages are resident by now, for the next operators. */
  clear(): void {
    for (const chunk of this.chunks) {
      chunk.heap.top = chunk.bottom;
      chunk.runs.clear();
    }
    this.bytes = this.current = 0;
  }

  /** Copies a run out of another heap. */
  keep(key: number, from: Heap, run: Run): void {
    const { pointer, bytes } = run;
    if (this.chunks[this.current]?.heap.top + bytes > this.room) this.current++;
    if (!this.chunks[this.current]) {
      const heap = new Heap(this.module, this.isSmall ? SMALL_HEAP_BYTES : undefined);
      this.chunks.push({ heap, bottom: heap.top, runs: new Map() });
    }
    const { heap, runs } = this.chunks[this.current];
    if (!runs.has(key)) runs.set(key, []);
    runs.get(key)?.push({ ...run, pointer: heap.put(from.view(pointer, bytes / 8)) });
    this.bytes += bytes;
  }

  multiply(key: number, pairs: Float64Array, y: Float64Array): void {
    for (const { heap, runs } of this.chunks) {
      const own = runs.get(key);
      if (!own) continue;
      heap.scope(() => {
        const multiplier = new Multiplier(heap, pairs, y);
        for (const run of own) multiplier.add(run);
        multiplier.finish();
      });
    }
  }

  private get isSmall(): boolean {
    return this.startsSmall && this.current === 0;
  }

  /** Of the current heap, which keeps some for the vectors of a product. */
  private get room(): number {
    return 0.8 * (this.isSmall ? SMALL_HEAP_BYTES : FULL_HEAP_BYTES);
  }
}
