import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { expandStudy } from '../support/cases';
import { cellAt, rowCount, studyAxes } from '../../src-core/case/study';
import { withValue } from '../../src-renderer/src/editor/paths';
import { fieldsOf, firstValues, roomFor } from '../../src-renderer/src/studies/fields';
import { gridOf } from '../../src-renderer/src/studies/grid';
import { differences } from '../../src-renderer/src/studies/measured';
import { sectionCurves } from '../../src-renderer/src/studies/plot';
import { readList, writeList } from '../../src-renderer/src/studies/value-list';

const SEEDED = { seed: 7, numRuns: 100 };
const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);

it('gives every field of a case first values that make valid rows', () => {
  const problem = parseCase({
    frequency: 500,
    ground: 'hard',
    resolution: { panels: 3, ringPoints: 18 },
    bodies: [
      { shape: { type: 'ellipsoid', semiAxes: [1, 2, 3] }, boundary: { type: 'impedance', relativeImpedance: 2 } },
    ],
    sources: [{ type: 'point', position: [5, 0, 5] }],
    outputs: { points: [[0, 4, 4]], farField: { directions: [[1, 1, 1]] } },
  });
  const fields = fieldsOf(problem);
  expect(fields.map(({ key }) => key)).toEqual(
    expect.arrayContaining(['wavenumber', 'bodies.0.boundary.relativeImpedance.1', 'outputs.points.0.2', 'ground']),
  );
  for (const field of fields) {
    const room = Object.entries(roomFor(field.key, problem));
    const base = room.reduce((root, [path, value]) => withValue(root, path, value), problem);
    const rows = expandStudy({ ...base, sweep: { [field.key]: firstValues(field) } });
    for (const { input } of rows) expect(() => parseCase(input), field.key).not.toThrow();
  }
});

it('reads lists as they are typed, pasted and written', () => {
  for (const text of ['1,5; 20; 300', '1.5, 20, 300,', '1.5,20,300', '1,5\r\n20\r\n300\r\n', '1.5\t2e1\t300'])
    expect(readList(text, 'number'), text).toEqual([1.5, 20, 300]);
  const roundTrip = (kind) => (values) => void expect(readList(writeList(values, kind), kind)).toEqual(values);
  fc.assert(fc.property(fc.array(number), roundTrip('number')), SEEDED);
  fc.assert(fc.property(fc.array(fc.tuple(number, number, number)), roundTrip('vector')), SEEDED);
});

it('draws each row at its own values, whatever the order in which rows end', () => {
  const values = fc.uniqueArray(fc.integer({ min: 1, max: 99 }), { minLength: 1, maxLength: 4 });
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  fc.assert(
    fc.property(values, values, values, order, (added, densities, speeds, [along, across, held]) => {
      const frequency = { from: 0.5, to: 99.5, count: 3, adaptive: true };
      const study = { sweep: { 'medium.density': densities, frequency, 'medium.soundSpeed': speeds } };
      const axes = studyAxes(study, added);
      const weights = [1e6, 1e3, 1];
      const points = Array.from({ length: rowCount(axes) }, (_, row) => cellAt(axes, row)).map((cell) => ({
        cell,
        converged: true,
        figures: { ts: 1e6 * densities[cell[0]] + 1e3 * cell[1] + speeds[cell[2]] },
      }));
      const grid = gridOf({ study, added, points: points.toReversed() });
      const last = axes.map(({ values }) => values.length - 1);
      const { lines } = sectionCurves(grid, { quantity: 'ts', logarithmic: false, along, across, held: last });
      const rising = (axis) => axes[axis].values.toSorted((a, b) => a - b);
      const rest = weights[held] * axes[held].values.at(-1);
      expect(lines.map((dots) => dots.map(({ x, value }) => [x, value]))).toEqual(
        rising(across).map((y) => rising(along).map((x) => [x, weights[along] * x + weights[across] * y + rest])),
      );
    }),
    SEEDED,
  );
});

it('compares a measurement with converged rows only, along a logarithmic axis', () => {
  const line = [1, 100, 1e4, 1e6].map((x) => ({
    x,
    value: Math.log10(x),
    state: x > 1e4 ? 'unconverged' : 'converged',
  }));
  const points = [0.1, 1, 10, 1e4, 1e5, 1e6].map((x) => [x, Math.log10(x) + 2]);
  expect(differences({ points }, line, { logarithmic: true })).toEqual([2, 2, 2]);
});
