// Under a limit on address space a heap grows by moving to a new instance, and nothing must notice.
import { expect, it, vi } from 'vitest';
import { Heap } from '../../src-core/backend/heap';
import { MovingMemory } from '../../src-core/backend/memory';
import { sphereTrial } from '../support/exact-cases';
import { backend } from '../support/backend';
import { expectExact, FAR_FIELD, PATHS } from '../support/solving';

vi.mock('../../src-core/backend/host', async (original) => ({ ...(await original()), IS_ADDRESS_LIMITED: true }));

it('calls the new instance through a loop that was taken before the move', () => {
  const heap = new Heap(backend, 2 ** 20);
  const { squaredNorm } = heap.loops;
  const early = heap.put(Float64Array.of(1, 2));
  heap.allocate(2 ** 21);
  heap.f64[early / 8] = 3;
  expect([squaredNorm(early, 1), squaredNorm(heap.put(Float64Array.of(3, 4)), 1)]).toEqual([13, 25]);
});

it.each(PATHS)('solves $path though its heaps move again and again', async ({ form, options }) => {
  const { allocate } = Heap.prototype;
  let calls = 0;
  const moves = vi.spyOn(MovingMemory.prototype, 'grow');
  const spy = vi.spyOn(Heap.prototype, 'allocate').mockImplementation(function (bytes) {
    // At the 1st, 8th, 27th, … allocation, so in every stage of the solve.
    if (Number.isInteger(Math.cbrt(++calls))) {
      this.memory.grow(1);
      this.views = this.createViews();
    }
    return allocate.call(this, bytes);
  });
  const layers = [[1, { type: 'hard' }]];
  await expectExact(sphereTrial({ layers, form, wavenumber: 2, outputs: { farField: FAR_FIELD } }), options);
  expect(moves.mock.calls.length).toBeGreaterThan(5);
  spy.mockRestore();
  moves.mockRestore();
});
