// One thread's share of the sparse and low-rank operators, in as many heaps as it takes, and the products with them.
import type { Backend } from '../backend';
import { FULL_HEAP_BYTES, HEAP, Heap, POINTER, SMALL_HEAP_BYTES } from '../heap';
import { PAIR_LENGTH } from '../layout';
import { type OperatorPart, partOf } from './packing';

/** A vector, as the pairs of ../layout.ts, made ready for the parts of an operator that lie in the same workspace. */
export class Multiplier {
  private readonly heap: Heap;
  private readonly doubles: number;
  private readonly singles: number;
  private readonly plain: number;
  private readonly product: number;

  constructor(
    workspace: { readonly [HEAP]: Heap },
    private readonly pairs: Float64Array,
    private readonly y: Float64Array,
  ) {
    const heap = workspace[HEAP];
    this.heap = heap;
    this.doubles = heap.put(pairs);
    this.singles = heap.allocate(4 * pairs.length);
    this.plain = heap.allocate(4 * pairs.length);
    this.product = heap.zeros(y.byteLength);
    heap.loops.layOutPairs(this.doubles, pairs.length / PAIR_LENGTH, this.singles, this.plain);
  }

  add({ [POINTER]: pointer, bytes, form, unit }: OperatorPart): void {
    const { heap, product } = this;
    if (form === 'short') return heap.loops.multiplyShorts(pointer, bytes, unit, this.singles, product);
    if (form === 'single') return heap.loops.multiplySingles(pointer, bytes, this.singles, product);
    if (form === 'double') return heap.loops.multiplyDoubles(pointer, bytes, this.doubles, product);
    const rows = this.y.length / 2;
    const columns = this.pairs.length / PAIR_LENGTH;
    const rank = bytes / 16 / (rows + columns);
    const weights = heap.allocate(16 * rank);
    heap.loops.multiplyVector(rank, columns, pointer, rows + columns, this.plain, weights);
    heap.loops.multiplyAdd(1, rows, rank, weights, 0, pointer + 16 * columns, rows + columns, product, 0, 1);
  }

  /** Adds the sum to y. */
  finish(): void {
    const { y } = this;
    const product = this.heap.view(this.product, y.length);
    for (let i = 0; i < y.length; i++) y[i] += product[i];
  }
}

export class OperatorStore {
  bytes = 0;
  private readonly chunks: { heap: Heap; bottom: number; parts: Map<number, OperatorPart[]> }[] = [];
  private current = 0;

  /** @param startsSmall whether the first heap is a small one, which makes a small problem quicker */
  constructor(
    private readonly backend: Backend,
    private readonly startsSmall: boolean,
  ) {}

  /** Keeps the heaps, whose pages are resident by now, for the next operators. */
  clear(): void {
    for (const chunk of this.chunks) {
      chunk.heap.top = chunk.bottom;
      chunk.parts.clear();
    }
    this.bytes = this.current = 0;
  }

  /** Copies a part out of its workspace. */
  keep(key: number, part: OperatorPart): void {
    const { bytes, form, unit } = part;
    if (this.chunks[this.current]?.heap.top + bytes > this.room) this.current++;
    if (!this.chunks[this.current]) {
      const heap = new Heap(this.backend, this.isSmall ? SMALL_HEAP_BYTES : undefined);
      this.chunks.push({ heap, bottom: heap.top, parts: new Map() });
    }
    const { heap, parts } = this.chunks[this.current];
    if (!parts.has(key)) parts.set(key, []);
    const pointer = heap.put(part[HEAP].view(part[POINTER], bytes / 8));
    parts.get(key)?.push(partOf(heap, pointer, bytes, form, unit));
    this.bytes += bytes;
  }

  multiply(key: number, pairs: Float64Array, y: Float64Array): void {
    for (const { heap, parts } of this.chunks) {
      const own = parts.get(key);
      if (!own) continue;
      heap.scope(() => {
        const multiplier = new Multiplier({ [HEAP]: heap }, pairs, y);
        for (const part of own) multiplier.add(part);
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
