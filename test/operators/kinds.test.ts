import { expect, it, onTestFinished } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { predict } from '../../src-core/analyses';
import { KINDS } from '../../src-core/operators/rings/kinds';
import { entryCount } from '../../src-core/discretization/rings/panels';
import { engine, expectAlike, solved } from '../support/solving';
import { workOf } from '../support/work';

it('a new kind of operator needs only its line in the table', async () => {
  const bodies = [0, 2.3].map((x) => ({
    shape: { type: 'ellipsoid', semiAxes: [1, 0.8, 0.6] },
    boundary: { type: 'soft' },
    position: [x, 0, 0],
  }));
  const input = { wavenumber: 1, tolerance: 1e-3, sources: [{ type: 'plane', direction: [0, 0, 1] }] };
  const outputs = { farField: { directions: [[0, 0, -1]] } };
  const alone = await solved({ ...input, outputs, bodies: [bodies[0]] });
  // It leaves out what one body sends to another.
  KINDS.unshift({
    suits: (_, { target, source }) => target !== source,
    cost: () => ({ seconds: 1000, storedBytes: 0, blockBytes: 0 }),
    tasks: 'none',
    diagonalBlocks: () => ({}),
    apply: async ({ system }, products) =>
      products.map(({ matrix }) => {
        const { target } = system.interactions[matrix.interaction];
        return new Float64Array(2 * entryCount(system.bodies[target]));
      }),
  });
  onTestFinished(() => void KINDS.shift());

  expect(predict(parseCase({ ...input, bodies }), engine.budget).seconds).toBeGreaterThan(4000);
  const { outcome, systems } = await workOf(engine, () => solved({ ...input, outputs, bodies }, { symmetry: false }));
  expect(systems[0].rows).toBe(systems[0].unknowns);
  // Both bodies are as far along the wave, so their echoes add in phase.
  const doubled = alone.farField.map((value) => ({ ...value, re: 2 * value.re, im: 2 * value.im }));
  expectAlike(outcome, { ...alone, farField: doubled });
});
