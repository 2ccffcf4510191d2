// Speed of the dense loops and of GMRES itself, on one thread. RINGWAVE_SIMD=strict measures the plain build.
import type { Backend } from '../src-core/backend/backend';
import { Heap } from '../src-core/backend/heap';
import { loadBackend } from '../src-core/backend/module';
import { gmres } from '../src-core/linear/gmres';

/** The least time of a call in seconds, over 0.3 s of calls. `prepare` is not timed. */
export function fastest(work: () => void, prepare?: () => void): number {
  let least = Infinity;
  for (const end = performance.now() + 300; least === Infinity || performance.now() < end;) {
    prepare?.();
    const start = performance.now();
    work();
    least = Math.min(least, performance.now() - start);
  }
  return least / 1000;
}

function randomMatrix(heap: Heap, n: number): number {
  const pointer = heap.allocate(16 * n * n);
  const entries = heap.view(pointer, 2 * n * n);
  for (let i = 0; i < entries.length; i++) entries[i] = Math.random() - 0.5;
  return pointer;
}

function productRate(heap: Heap, n: number): number {
  const [a, b, c] = [randomMatrix(heap, n), randomMatrix(heap, n), randomMatrix(heap, n)];
  return (8 * n ** 3) / fastest(() => heap.loops.multiplyAdd(n, n, n, a, n, b, n, c, n, 1));
}

function luRate(heap: Heap, n: number): number {
  const [original, a, pivots] = [randomMatrix(heap, n), heap.allocate(16 * n * n), heap.allocate(4 * n)];
  const restore = () => heap.f64.set(heap.view(original, 2 * n * n), a / 8);
  return ((8 / 3) * n ** 3) / fastest(() => heap.loops.factorLu(n, a, pivots), restore);
}

function vectorRate(heap: Heap, n: number): number {
  const [a, y] = [randomMatrix(heap, n), heap.allocate(16 * n)];
  const x = heap.put(heap.view(a, 2 * n));
  return (16 * n * n) / fastest(() => heap.loops.multiplyVector(n, n, a, n, x, y));
}

/** A diagonal operator costs next to nothing, which leaves the time of the orthogonalization. */
async function gmresSeconds(backend: Backend, unknowns: number, iterations: number): Promise<number> {
  const rhs = Float64Array.from({ length: 2 * unknowns }, Math.random);
  const apply = async (x: Float64Array) => {
    const y = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) y[i] = x[i] * (1 + (i >> 1)) ** 2;
    return y;
  };
  const start = performance.now();
  const { residuals } = await gmres({ apply, rhs, tolerance: 1e-8, maxIterations: iterations, backend });
  if (residuals.length !== iterations) throw new Error(`GMRES stopped after ${residuals.length} iterations.`);
  return (performance.now() - start) / 1000;
}

export async function printRates(): Promise<void> {
  const backend = loadBackend('dist');
  const heap = new Heap(backend);
  const loops = [
    { name: 'matrix product', rate: productRate, unit: 'GFLOP/s', sizes: [16, 64, 256, 1000] },
    { name: 'LU', rate: luRate, unit: 'GFLOP/s', sizes: [64, 256, 1000] },
    { name: 'matrix times vector', rate: vectorRate, unit: 'GB/s', sizes: [256, 1000, 4000] },
  ];
  for (const { name, rate, unit, sizes } of loops) {
    for (const n of sizes) {
      console.log(`${name}, n = ${n}: ${(heap.scope(() => rate(heap, n)) / 1e9).toFixed(1)} ${unit}`);
    }
  }
  for (const [unknowns, iterations] of [
    [500, 30],
    [5000, 300],
    [100_000, 50],
  ]) {
    const seconds = await gmresSeconds(backend, unknowns, iterations);
    console.log(`GMRES without products, ${unknowns} unknowns, ${iterations} iterations: ${seconds.toFixed(3)} s`);
  }
}
