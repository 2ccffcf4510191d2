import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex, decibels, level, phase, POWER, real } from '../../src-core/presentation/digits';
import { count, error, frequency, number } from '../../src-core/presentation/numbers';
import { holds, read } from './reading';

const between = (min, max) => fc.integer({ min: 1e6 * min, max: 1e6 * max }).map((value) => value / 1e6);
const decades = (min, max) => fc.oneof(between(min, max), fc.integer({ min, max })).map((power) => 10 ** power);
const RUNS = { seed: 1, numRuns: 3000 };

function expectNoFinerThan(text, estimate) {
  const { unit, halfWidth } = read(text);
  // Beside a half-width stands the digit that the error begins with.
  if (halfWidth) expect(10 * unit, text).toBeGreaterThan(estimate);
  else expect(unit, text).toBeGreaterThanOrEqual(estimate);
}

describe('whatever the value and its error', () => {
  const given = [decades(-30, 30), between(-4, 4), decades(-12, 3), between(-4, 4)];

  it('a number has no digit finer than the error, and is true of all within the error', () => {
    fc.assert(
      fc.property(...given, (size, angle, relative, side) => {
        const [re, im, estimate] = [size * Math.cos(angle), size * Math.sin(angle), size * relative];
        const [one, both] = [real(re, estimate), complex({ re, im }, estimate)];
        expectNoFinerThan(one, estimate);
        expectNoFinerThan(both, estimate);
        expect(holds(one, { re: re + Math.sign(side) * estimate }), one).toBe(true);
        const off = { re: re + estimate * Math.cos(side), im: im + estimate * Math.sin(side) };
        expect(holds(both, off), both).toBe(true);
      }),
      RUNS,
    );
  });

  it('a number keeps every digit that the error allows, up to seven', () => {
    fc.assert(
      fc.property(...given, (size, _, relative) => {
        const { unit, halfWidth } = read(real(size, size * relative));
        if (halfWidth) expect(halfWidth).toBeLessThanOrEqual(4 * size * relative);
        else expect(unit).toBeLessThanOrEqual(1.000001 * size * Math.max(10 * relative, 1e-6));
      }),
      RUNS,
    );
  });

  it('a level is true of every amplitude or power within the error', () => {
    fc.assert(
      fc.property(between(-200, 200), decades(-9, 3), fc.constantFrom(10, 20), (value, relative, perDecade) => {
        const text = level(value, relative, perDecade);
        for (const factor of [1 + relative, Math.max(0, 1 - relative)]) {
          const change = perDecade * Math.log10(factor);
          expect(holds(text, { re: value + change }), text).toBe(true);
          if (!text.startsWith('<')) expectNoFinerThan(text, Math.abs(change) * (1 - 1e-6));
        }
      }),
      RUNS,
    );
  });
});

it.each([
  [real(0.4974123, 3e-5), '0.4974'],
  [real(0.5, 1e-4), '0.5000'],
  [real(Math.PI, 1e-15), '3.141593'],
  [real(-5.2496e-5, 2e-8), '-5.25e-5'],
  [real(12345, 50), '1.23e4'],
  [real(0.99996, 2e-4), '1.000'],
  [real(15.2, 1.7), '15 ± 2'],
  [real(4.1e-9, 1.2e-9), '(4 ± 2)e-9'],
  [real(-3e-12, 2.4e-8), '0 ± 3e-8'],
  [real(0, 0), '0'],
  [real(1e-320, 1e-323), '0 ± 1e-300'],
  [real(1, Infinity), 'unknown'],
  [real(NaN, 1), 'unknown'],
  [complex({ re: 1.5, im: -1e-17 }, 0.004), '1.50 + 0.00i'],
  [complex({ re: 979310, im: -688120 }, 400), '(9.79 - 6.88i)e5'],
  [complex({ re: 0.01, im: 0.02 }, 0.5), '0 ± 0.6'],
  [decibels(-1e-9, 1e-6), '0.00'],
  [decibels(4.87, 0.03), '4.9'],
  [decibels(4.87, 2.5), '5 ± 3'],
  [level(-17.163, 1e-6), '-17.16'],
  [level(-57.163, 0.1), '-57'],
  [level(3.2, 9, POWER), '< 14'],
  [level(null, 0), '–'],
  [phase({ re: 0, im: 1 }, 0.01), '90'],
  [phase({ re: 0, im: 1 }, 2), 'unknown'],
  [number(1.23456e7), '1.235e7'],
  [count(1234567), '1,234,567'],
  [frequency(38000), '38 kHz'],
  [[1e-6, 2.34e-7, 5, 0, Infinity].map(error).join(), '1e-6,2.3e-7,5,0,unknown'],
])('writes %s', (text, expected) => expect(text).toBe(expected));
