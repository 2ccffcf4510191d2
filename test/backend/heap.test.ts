import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap, OutOfMemoryError } from '../../src-core/backend/heap';
import { backend } from '../support/backend';

test('blocks are aligned, disjoint and inside the memory', () => {
  const heap = new Heap(backend);
  const property = fc.property(fc.array(fc.nat(2 ** 24)), (sizes) => {
    let end = heap.loops.heapBase();
    heap.scope(() => {
      for (const bytes of sizes) {
        const pointer = heap.allocate(bytes);
        expect(pointer % 64).toBe(0);
        expect(pointer).toBeGreaterThanOrEqual(end);
        end = pointer + bytes;
        expect(end).toBeLessThanOrEqual(heap.f64.byteLength);
      }
    });
  });
  fc.assert(property, { seed: 4 });
});

test('data and views survive growth, at any address', () => {
  const heap = new Heap(backend);
  const doubles = heap.put(Float64Array.of(0, 1.5, -2).subarray(1));
  heap.allocate(3 * 2 ** 30);
  const floats = heap.put(Float32Array.of(0.25));
  const integers = heap.put(Int32Array.of(7, -8, 9));
  expect(floats).toBeGreaterThan(2 ** 31);
  expect([...heap.view(doubles, 2), heap.f32[floats / 4], heap.i32[integers / 4 + 1]]).toEqual([1.5, -2, 0.25, -8]);
});

test('put copies a view of the same heap even when that makes it grow', () => {
  const heap = new Heap(backend);
  const original = heap.put(Float64Array.of(1, 2, 3));
  heap.allocate(heap.f64.byteLength - heap.top);
  expect([...heap.view(heap.put(heap.view(original, 3)), 3)]).toEqual([1, 2, 3]);
});

test('zeros clears a block that is used again', () => {
  const heap = new Heap(backend);
  const first = heap.scope(() => heap.put(Int32Array.of(1, 2, 3)));
  expect(heap.zeros(12)).toBe(first);
  expect([...heap.i32.subarray(first / 4, first / 4 + 3)]).toEqual([0, 0, 0]);
});

test('scope frees when the work throws', () => {
  const heap = new Heap(backend);
  const top = heap.top;
  expect(() => heap.scope(() => [heap.allocate(100), heap.allocate(NaN)])).toThrow('Cannot allocate NaN bytes');
  expect(heap.top).toBe(top);
});

test('fills to nearly 4 GiB, then refuses and stays usable', () => {
  const heap = new Heap(backend);
  heap.allocate(2 ** 32 - 2 ** 24);
  expect(() => heap.allocate(2 ** 24)).toThrow(OutOfMemoryError);
  expect(() => heap.allocate(Infinity)).toThrow(/less than 4096 MiB/);
  expect(heap.f64[heap.put(Float64Array.of(5)) / 8]).toBe(5);
});

test('heaps do not share memory', () => {
  const one = new Heap(backend);
  const other = new Heap(backend);
  const pointer = one.put(Float64Array.of(1));
  expect(other.put(Float64Array.of(2))).toBe(pointer);
  expect(one.f64[pointer / 8]).toBe(1);
});
