// The rows of a study share systems and resolutions, and each keeps the promise.
import { describe, expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { solveTogether } from '../../src-core/analyses';
import { spiralDirections } from '../../src-core/numerics/directions';
import { sphereTrial } from '../support/exact-cases';
import { promisedError } from '../support/promise';
import { engine, expectAlike, FAR_FIELD, solved } from '../support/solving';

const outputs = { farField: FAR_FIELD, points: [[0, 1.2, 0.3]] };
const waves = (count) => spiralDirections(count).map((direction) => ({ type: 'plane', direction }));

async function rowsOf(inputs) {
  const rows = [];
  for await (const row of solveTogether(
    engine,
    inputs.map((input) => parseCase(input)),
  ))
    rows[row.index] = row;
  expect(rows).toHaveLength(inputs.length);
  return rows;
}

async function expectAllExact(trials) {
  for (const [i, { result }] of (await rowsOf(trials.map(({ input }) => input))).entries()) {
    const { input, exact } = trials[i];
    expect(result.converged).toBe(true);
    expect(promisedError(buildScene(parseCase(input)), result, exact), `row ${i}`).toBeLessThan(result.tolerance);
  }
}

describe.each(['stretched', 'uneven'])('a %s sphere', (form) => {
  const trial = (type, source, wavenumber = 2) =>
    sphereTrial({ layers: [[1, { type }]], form, wavenumber, tolerance: 1e-6, sources: [source], outputs });

  it.each([3, 24])('under %d plane waves', (count) => expectAllExact(waves(count).map((wave) => trial('hard', wave))));

  it('under sources of very different kinds and strengths', () =>
    expectAllExact(
      [
        ...waves(4).map((wave, i) => ({ ...wave, amplitude: 1e4 ** (i - 2) })),
        { type: 'point', position: [0, 2, 1], amplitude: 1e-9 },
        { type: 'point', position: [900, 0, 0] },
      ].map((source) => trial('soft', source)),
    ));

  it('at one frequency after another', async () => {
    for (const wavenumber of [3, Math.PI, 3.6, 3.1]) await expectAllExact([trial('soft', waves(1)[0], wavenumber)]);
  });
});

it('a refused row fails alone', async () => {
  const bodies = [{ shape: { type: 'ellipsoid', semiAxes: [0.5, 0.5, 1] }, boundary: { type: 'hard' } }];
  const sources = waves(6).with(2, { type: 'point', position: [0, 0, 0] });
  const inputs = sources.map((source) => ({ wavenumber: 2, bodies, sources: [source], outputs }));
  const rows = await rowsOf(inputs);
  expect(rows.map((row) => 'error' in row)).toEqual([false, false, true, false, false, false]);
  expect(rows[2].error.fault.code).toBe('source-inside-solid');
  expectAlike(rows[4].result, await solved(inputs[4]));
});
