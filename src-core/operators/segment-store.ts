// One thread's share of the sparse operators, in as many heaps as it takes.
import { Heap } from '../kernels/heap';

const CHUNK_BYTES = 2 ** 31;

/** Records of one precision, side by side in a heap. */
export interface Run {
  pointer: number;
  bytes: number;
  single: boolean;
}

/** A vector laid out in a heap for both precisions, with room for the product. Lives within a scope of its heap. */
export class Multiplier {
  private readonly doubles: number;
  private readonly singles: number;
  private readonly product: number;

  constructor(
    private readonly heap: Heap,
    pairs: Float64Array,
    private readonly y: Float64Array,
  ) {
    this.doubles = heap.put(pairs);
    this.singles = heap.allocate(4 * pairs.length);
    this.product = heap.zeros(y.byteLength);
    const { f32 } = heap;
    for (let i = 0, at = this.singles / 4; i < pairs.length; i += 8, at += 8) {
      f32[at] = pairs[i];
      f32[at + 1] = pairs[i + 1];
      f32[at + 2] = pairs[i + 4];
      f32[at + 3] = pairs[i + 5];
      f32[at + 4] = pairs[i + 2];
      f32[at + 5] = pairs[i + 3];
      f32[at + 6] = pairs[i + 6];
      f32[at + 7] = pairs[i + 7];
    }
  }

  add({ pointer, bytes, single }: Run): void {
    if (single) this.heap.kernels.multiplySingles(pointer, bytes, this.singles, this.product);
    else this.heap.kernels.multiplyDoubles(pointer, bytes, this.doubles, this.product);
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

  constructor(private readonly module: WebAssembly.Module) {}

  /** Keeps the heaps, whose pages are resident by now, for the next operators. */
  clear(): void {
    for (const chunk of this.chunks) {
      chunk.heap.top = chunk.bottom;
      chunk.runs.clear();
    }
    this.bytes = this.current = 0;
  }

  /** Copies a run out of another heap. */
  keep(key: number, from: Heap, { pointer, bytes, single }: Run): void {
    if (this.chunks[this.current] && this.chunks[this.current].heap.top + bytes > CHUNK_BYTES) this.current++;
    if (!this.chunks[this.current]) {
      const heap = new Heap(this.module);
      this.chunks.push({ heap, bottom: heap.top, runs: new Map() });
    }
    const { heap, runs } = this.chunks[this.current];
    if (!runs.has(key)) runs.set(key, []);
    runs.get(key)?.push({ pointer: heap.put(from.view(pointer, bytes / 8)), bytes, single });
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
}
