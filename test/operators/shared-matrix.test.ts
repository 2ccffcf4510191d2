// With buffers of 4 KiB and full heaps of 64 KiB, small cases are split as cases of many GiB are.
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createSharedMatrices, indexInSlab, slabOf } from '../../src-core/operators/rings/shared-matrix';
import * as way from '../../src-core/operators/rings/way';
import { sphereTrial } from '../support/exact-cases';
import { engine, expectExact, FAR_FIELD } from '../support/solving';

vi.mock('../../src-core/backend/host', async (original) => ({ ...(await original()), LARGEST_BUFFER_BYTES: 4096 }));
vi.mock('../../src-core/backend/heap', async (original) => ({ ...(await original()), FULL_HEAP_BYTES: 2 ** 16 }));

it('gives every entry a place of its own, in no buffer that is too large', () => {
  const shape = fc.record({ rows: fc.nat(40), columns: fc.nat(40) });
  fc.assert(
    fc.property(fc.array(shape, { maxLength: 5 }), fc.constantFrom(Float32Array, Float64Array), (shapes, Type) => {
      const matrices = createSharedMatrices(shapes, Type);
      const places = shapes.flatMap(({ rows, columns }, i) =>
        Array.from({ length: rows * columns }, (_, entry) => {
          const row = Math.floor(entry / columns);
          return [slabOf(matrices[i], row), indexInSlab(matrices[i], row, entry % columns)];
        }),
      );
      places.forEach(([slab, at], n) => slab.set([n, n + 0.5], at));
      expect(places.every(([slab, at], n) => slab[at] === n && slab[at + 1] === n + 0.5)).toBe(true);
      expect(matrices.flatMap(({ slabs }) => slabs).filter(({ buffer }) => buffer.byteLength > 4096)).toEqual([]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

async function blocksOf(trial, options?) {
  const run = vi.spyOn(engine.threads, 'run');
  const result = await expectExact(trial, options);
  const blocks = run.mock.calls.flatMap(([job, input]) => (job === 'assemble' ? input.blocks : []));
  run.mockRestore();
  return { blocks, result };
}

it('solves a body of revolution from split harmonic blocks', async () => {
  const { blocks } = await blocksOf(
    sphereTrial({ layers: [[1, { type: 'hard' }]], wavenumber: 3, outputs: { farField: FAR_FIELD } }),
  );
  expect(blocks[0].waves[0].matrices[0].slabs.length).toBeGreaterThan(1);
});

it('solves a cavity from split dense blocks', async () => {
  const { chooseWay } = way;
  const spy = vi.spyOn(way, 'chooseWay').mockImplementation((outline, ...rest) => ({
    ...chooseWay(outline, ...rest),
    preconditioned: true,
    denseOrders: outline.bodies.map(({ ringPoints }) => Math.max(...ringPoints) >> 1),
  }));
  onTestFinished(() => spy.mockRestore());
  const cavity = sphereTrial({
    layers: [[1, { type: 'soft' }]],
    form: 'uneven',
    domain: 'interior',
    wavenumber: 2,
    tolerance: 1e-3,
    sources: [{ type: 'point', position: [0.1, 0.2, 0.3] }],
    outputs: { points: [[0.5, 0, 0]] },
  });
  const { blocks, result } = await blocksOf(cavity, { symmetry: false });
  expect(blocks[0].dense.entries[0][0].slabs.length).toBeGreaterThan(1);
  // Blocks that hold every wave leave GMRES nothing to do.
  expect(result.refinement[0].residuals.length).toBeLessThanOrEqual(3);
});
