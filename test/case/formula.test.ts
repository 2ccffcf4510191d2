import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src-core/base/errors';
import { recordTape } from '../../src-core/base/formula/tape';
import { compileFormula, readFormula } from '../../src-core/base/formula/parse';
import { refusal } from '../support/cases';

const evaluate = (text) => compileFormula(text, ['x', 'y'])([3, 2]);

describe('formulas', () => {
  it.each([
    ['-x^2', -9],
    ['-2^2', -4],
    ['(-x)^2', 9],
    ['2^3^2', 512],
    ['y^-1', 0.5],
    ['2^-y^2', 1 / 16],
    ['x*-y^2', -12],
    ['12/y/x', 2],
    ['x - y - 1', 0],
    ['1 + y*x ^ 2', 19],
    ['x**2', 9],
    ['-cos(pi)^2', -1],
    ['atan2(0, -1)/pi + ln(e) + log10(100) + log2 (8)', 7],
    ['max(x, y, 7) + hypot(x, 4)', 12],
    ['1.5e1 + .5 + 2E-1*5 + 1.', 17.5],
    ['x\u00a0×\n(y − 1)', 3],
  ])('%s is %d', (text, value) => {
    expect(evaluate(text)).toBeCloseTo(value, 14);
  });

  it.each([
    ['z', /unknown name "z".* x, y, pi, e/],
    ['PI', /Did you mean "pi"/],
    ['2*i', /\[re, im\]/],
    ['sine(x)', /unknown function "sine"\. Did you mean "sin"/],
    ['constructor', /unknown name/],
    ['toString(x)', /unknown function/],
    ['x.constructor', /not one expression/],
    ['x; y', /";" at character 2/],
    ['true', /unknown name "true"/],
    ['2x', /operator is missing after character 1/],
    ['(x)(y)', /operator is missing after character 3/],
    ['x(y)', /write x\*/],
    ['1,5', /decimal point/],
    ['sin(1,5)', /one argument, not 2/],
    ['(x', /at its end/],
    [' ', /empty/],
    [`${'('.repeat(4000)}x${')'.repeat(4000)}`, /nested more than 100/],
    [`${'-'.repeat(9000)}x`, /nested/],
    [`${'x^'.repeat(4000)}x`, /nested/],
    [`${'x^----'.repeat(900)}x`, /nested/],
    [`${'x+'.repeat(6000)}x`, /shorten it to 10000/],
  ])('refuses formula %#', (text, message) => {
    expect(refusal(() => evaluate(text))).toMatch(message);
  });

  it('takes a sum as long as the limit allows', () => {
    expect(evaluate(`${'y+'.repeat(4999)}y`)).toBe(10_000);
    expect(recordTape([readFormula(`${'y+'.repeat(4999)}y`, ['y'])]).steps).toHaveLength(5000);
  });

  it('gives a number or an InputError for any text', () => {
    const pieces = fc.constantFrom(...'xy12.,e+-*/^()_ ', 'sin', 'max(', 'this', 'null');
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 9 }), (parts) => {
        try {
          return typeof evaluate(parts.join('')) === 'number';
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { seed: 3, numRuns: 5000 },
    );
  });
});
