import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  formatBytes,
  formatCount,
  formatError,
  formatLength,
  formatSeconds,
  formatValue,
} from '../../src-renderer/src/text/format';
import { editText, parseFormula, parseNumber, parseRow } from '../../src-renderer/src/text/parse';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value || 0);

describe('typed numbers', () => {
  it.each([
    ['0,25', 0.25],
    [' −1,5E-3 ', -0.0015],
    [',5', 0.5],
    ['1,204', 1.204],
    ['38\u00a0000', 38000],
    ['1.234,5', 1234.5],
    ['1,234.5', 1234.5],
    ['1,000,000', 1e6],
    ["12'500.5", 12500.5],
  ])('reads %j as %d', (text, value) => expect(parseNumber(text)).toBe(value));

  it.each(['', '1e', '1,2,3', '1 2', '0x10', 'Infinity', '1e999', '1.000.5', '5 m'])('gives %j back', (text) =>
    expect(parseNumber(text)).toBe(text),
  );

  it('reads back every number that it writes, with a point or a comma', () => {
    fc.assert(
      fc.property(finite, (value) =>
        [editText(value), editText(value).replace('.', ',')].every((text) => parseNumber(text) === value),
      ),
      { seed: 1 },
    );
  });

  it('takes decimal commas in a formula unless they may part arguments', () => {
    expect(parseFormula('0,5 * cos(2,5*t)')).toBe('0.5 * cos(2.5*t)');
    expect(parseFormula('max(0,5*z)')).toBe('max(0,5*z)');
  });

  it('reads rows however they are parted', () => {
    const styles = [
      [' ', '.'],
      ['\t', ','],
      ['; ', ','],
      [', ', '.'],
      [',', '.'],
      ['  ', ','],
    ];
    fc.assert(
      fc.property(fc.tuple(finite, finite, finite), fc.constantFrom(...styles), (row, [separator, mark]) => {
        expect(parseRow(`${row.map((value) => editText(value).replace('.', mark)).join(separator)}\r`, 3)).toEqual(row);
      }),
      { seed: 2 },
    );
    expect(parseRow('[1, 2.5, 3],', 3)).toEqual([1, 2.5, 3]);
    for (const line of ['1 2', '1,5 2', '1,5;2', '1 2 3 4', '1,5, 2,5']) expect(parseRow(line, 3)).toBe(line);
  });
});

it('writes quantities in a fitting unit', () => {
  expect([0.9999, 0.012, 3e-5].map((metres) => formatLength(metres))).toEqual(['1 m', '12 mm', '30 µm']);
  expect([0.25, 90].map(formatSeconds)).toEqual(['250 ms', '1.5 min']);
  expect(formatCount(1234567)).toBe('1\u202f234\u202f567');
  expect(formatBytes(3 * 2 ** 29)).toBe('1.5 GiB');
  expect([2.04e-7, 5, null].map(formatError)).toEqual(['2e−7', '5', '–']);
  expect(['-13.01', 'unknown'].map((level) => formatValue(level, 'dB'))).toEqual(['−13.01 dB', 'unknown']);
});
