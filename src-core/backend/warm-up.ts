import type { Heap } from './heap';

/** Each call below then runs past V8's tiering budget, which is about 13 MB of baseline code. */
const ORDER = 64;
const SOURCE_PAIRS = 256;
const POINTS = 96;

/**
 * V8 optimizes a function once it is hot, but a call under way stays in the slow baseline code. Most loops are called
 * often and briefly. These may spend seconds in their first call, so they are made hot beforehand, for every thread.
 */
export function warmUp(heap: Heap): void {
  heap.scope(() => {
    const { loops } = heap;
    const input = heap.put(new Float64Array(2 * ORDER ** 2).map((_, i) => 1 + i / ORDER ** 2));
    const output = heap.zeros(16 * ORDER ** 2);
    loops.multiplyAdd(ORDER, ORDER, ORDER, input, ORDER, input, ORDER, output, ORDER, 1);
    loops.farFieldSums(input, SOURCE_PAIRS, 1, 0, input, POINTS, output);
    loops.potentialSums(input, SOURCE_PAIRS, 1, 0, input, POINTS, output);
  });
}
