import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expandStudy, refusal } from '../support/cases';
import { parseCase } from '../../src-core/case/parse';
import { SPHERE } from '../support/hosts';

const rowsOf = (sweep) => expandStudy({ ...SPHERE, sweep });
const range = (from, to, step) => rowsOf({ wavenumber: { from, to, step } }).map(({ values }) => values.wavenumber);

describe('expandStudy', () => {
  it('multiplies keys, the last varying fastest, and leaves the study as it was', () => {
    const before = structuredClone(SPHERE);
    const cases = rowsOf({ wavenumber: [1, 2], 'bodies.0.shape.radius': [3, 4, 5] }).map(({ input }) =>
      parseCase(input),
    );
    expect(cases.map(({ wavenumber, bodies }) => `${wavenumber}${bodies[0].shape.radius}`).join()).toBe(
      '13,14,15,23,24,25',
    );
    expect(SPHERE).toEqual(before);
  });

  it('reaches keys left at their defaults', () => {
    const [{ input }] = rowsOf({
      'medium.density': [2],
      'bodies.0.rotation.1': [30],
      'sources.0.amplitude': [[0, 1]],
      ground: ['hard'],
    });
    expect(input).toMatchObject({
      medium: { density: 2 },
      bodies: [{ rotation: [0, 30, 0] }],
      sources: [{ amplitude: [0, 1] }],
      ground: 'hard',
    });
  });

  it('lets a swept frequency replace the wavenumber, and sets a whole before its parts', () => {
    const [{ input }] = rowsOf({ frequency: [50], 'sources.0.direction.2': [7], 'sources.0.direction': [[1, 2, 3]] });
    expect(parseCase(input)).toMatchObject({ frequency: 50, sources: [{ direction: [1, 2, 7] }] });
  });

  it('includes both ends of a range', () => {
    expect(range(3, 1, -1)).toEqual([3, 2, 1]);
    expect(range(2, 2, 5)).toEqual([2]);
    expect(range(1, 10, 4)).toEqual([1, 5, 9, 10]);
  });

  it('gives the decimals that a person would type', () => {
    const whole = (min, max) => fc.integer({ min, max });
    fc.assert(
      fc.property(whole(-999, 999), whole(1, 99), whole(1, 40), whole(-9, 4), (first, step, steps, power) => {
        const typed = Array.from({ length: steps + 1 }, (_, index) => Number(`${first + index * step}e${power}`));
        expect(range(typed[0], typed[steps], Number(`${step}e${power}`))).toEqual(typed);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each([
    [undefined, /^sweep: .*ringwave solve/],
    [{ frequncy: [1] }, /^sweep\.frequncy: .*frequency/],
    [{ 'bodies.1.scale': [1] }, /bodies has no item "1".*0 to 0/],
    [{ 'bodies.0.shape.semiAxes': [1] }, /no key "semiAxes".*radius/],
    [{ 'wavenumber.x': [1] }, /wavenumber has no parts/],
    [{ '__proto__.x': [1] }, /no key "__proto__"/],
    [{ wavenumber: [] }, /one value or more/],
    [{ wavenumber: 3 }, /list/],
    [{ wavenumber: { from: 1, to: 2 } }, /^sweep\.wavenumber\.step: give a number/],
    [{ wavenumber: { from: 1, to: 2, by: 1 } }, /^sweep\.wavenumber\.by: unknown/],
    [{ wavenumber: { from: 1, to: 2, step: 0 } }, /positive step/],
    [{ wavenumber: { from: 2, to: 1, step: 1 } }, /negative step/],
    [{ wavenumber: { from: 1, to: 1e12, step: 1 }, tolerance: [0.1, 0.01] }, /2,000,000,000,000 rows/],
  ])('refuses the sweep %j', (sweep, message) => {
    expect(refusal(() => rowsOf(sweep))).toMatch(message);
  });
});
