import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as format from '../../src-main/cli/format';
import { progressLine } from '../../src-main/cli/terminal';

it('writes a complex value so that it reads back to the digits asked for', () => {
  const part = fc.double({ min: -10, max: 10, noNaN: true });
  fc.assert(
    fc.property(
      part,
      part,
      fc.integer({ min: -20, max: 20 }),
      fc.integer({ min: 3, max: 8 }),
      (x, y, order, digits) => {
        fc.pre(Math.hypot(x, y) > 1e-3);
        const [re, im] = [x * 10 ** order, y * 10 ** order];
        const [, a, sign, b, power = 0] = /^\(?(\S+) ([-+]) (\S+)i(?:\)e(\S+))?$/.exec(
          format.complex({ re, im }, digits),
        );
        const error = Math.hypot(Number(`${a}e${power}`) - re, Number(`${sign}${b}e${power}`) - im);
        expect(error / Math.hypot(re, im)).toBeLessThan(10 ** (1 - digits));
      },
    ),
    { seed: 1 },
  );
});

it('shows no sign on rounding noise, and no figure where there is none', () => {
  expect(format.complex({ re: 1.5, im: -1e-17 }, 3)).toBe('1.50 + 0.00i');
  expect([-1e-9, null].map(format.decibels)).toEqual(['0.00', '–']);
  expect([1e-6, 2.34e-7, Infinity].map(format.error)).toEqual(['1e-6', '2.3e-7', 'unknown']);
});

it("aligns a table, and keeps a name's control characters from the terminal", () => {
  const rows = [
    ['a\x1b[2J\nb', '1'],
    ['c', format.count(1234567)],
  ];
  expect(format.table(rows, 'lr')).toEqual(['a [2J b          1', 'c        1,234,567']);
});

it('draws progress as a bar with the stage and the latest estimate', () => {
  const progress = { stage: 'assembly', fraction: 0.25, unknowns: 1536, refinement: [{ errorEstimate: 3e-4 }] };
  expect(progressLine(progress)).toBe(`${'█'.repeat(6)}${'░'.repeat(18)}  25%  assembling 1,536 unknowns, error 3e-4`);
});
