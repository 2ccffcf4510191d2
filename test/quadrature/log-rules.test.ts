import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import shipped from '../../resources/generated/log-rules.json';
import { gaussLegendre } from '../../src-core/numerics/gauss-legendre';
import { generateLogRules } from '../../src-core/numerics/log-rule-generator';
import { addLogRules, ensureLogRule, furtherLogRules, knownLogRules, logRule } from '../../src-core/numerics/log-rules';

const integrate = ({ nodes, weights }, f) => [...nodes].reduce((sum, x, i) => sum + weights[i] * f(x), 0);

/** Largest error on x^j and x^j log x, whose integrals are 1/(j + 1) and -1/(j + 1)². */
function monomialError(rule, degree) {
  const errors = Array.from({ length: degree }, (_, j) => [
    integrate(rule, (x) => x ** j) - 1 / (j + 1),
    integrate(rule, (x) => x ** j * Math.log(x)) + 1 / (j + 1) ** 2,
  ]);
  return Math.max(...errors.flat().map(Math.abs));
}

describe('Gauss-Legendre rules', () => {
  it.each([1, 2, 7, 16, 24, 64])('with %i nodes integrate polynomials of twice as many terms', (count) => {
    for (let j = 0; j < 2 * count; j++) {
      expect(integrate(gaussLegendre(count), (x) => x ** j)).toBeCloseTo(j % 2 ? 0 : 2 / (j + 1), 14);
    }
  });
});

describe('shipped log rules', () => {
  it.each(shipped)('degree $degree, $digits digits: accurate, positive, short', (table) => {
    expect(monomialError(table, table.degree)).toBeLessThan(10 ** -table.digits);
    expect(Math.min(...table.weights)).toBeGreaterThan(0);
    expect(Math.min(...table.nodes)).toBeGreaterThan(1e-4);
    expect(Math.max(...table.nodes)).toBeLessThan(1);
    expect(table.nodes.length).toBeLessThanOrEqual(table.degree);
  });

  it('integrate cos(ax) log x, which is -Si(a)/a', () => {
    fc.assert(
      fc.property(fc.double({ min: 0, max: 4, noNaN: true }), (a) => {
        let exact = 0;
        for (let n = 0, term = -1; n < 30; n++, term *= (-a * a) / (2 * n * (2 * n - 1)))
          exact += term / (2 * n + 1) ** 2;
        expect(integrate(logRule(16, 14), (x) => Math.cos(a * x) * Math.log(x))).toBeCloseTo(exact, 13);
      }),
      { seed: 1 },
    );
  });

  it('serve any degree and accuracy within their range', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 14 }), (degree, digits) => {
        expect(monomialError(logRule(degree, digits), degree)).toBeLessThan(10 ** -digits);
      }),
      { seed: 2 },
    );
  });
});

describe('generated log rules', () => {
  it('start from the one-point rule x = 1/e, w = 1', () => {
    const [{ nodes, weights }] = generateLogRules(1, [14]);
    expect(nodes).toEqual([expect.closeTo(1 / Math.E, 13)]);
    expect(weights).toEqual([expect.closeTo(1, 13)]);
  });

  it('are made once, on demand, beyond the shipped degrees', async () => {
    expect(() => logRule(25, 12)).toThrow(/ensureLogRule/);
    const [first, second] = await Promise.all([ensureLogRule(25, 12), ensureLogRule(25, 12)]);
    expect(second).toBe(first);
    expect(monomialError(first, 25)).toBeLessThan(1e-12);
    expect(furtherLogRules()).toMatchObject([{ degree: 25, digits: 12, nodes: [...first.nodes] }]);
  });

  it('are refused beyond what double precision gives', async () => {
    await expect(ensureLogRule(41, 8)).rejects.toThrow(RangeError);
    await expect(ensureLogRule(8, 15)).rejects.toThrow(RangeError);
    await expect(ensureLogRule(NaN, 8)).rejects.toThrow(RangeError);
  });

  it('are taken back from storage only when whole and as accurate as they claim', () => {
    const [table] = generateLogRules(2, [13]);
    const before = knownLogRules();
    addLogRules([
      null,
      'rule',
      { ...table, degree: 3 },
      { ...table, weights: table.weights.slice(1) },
      { ...table, nodes: table.nodes.map((x) => x + 1e-9) },
    ]);
    expect(knownLogRules()).toEqual(before);
    addLogRules([JSON.parse(JSON.stringify(table))]);
    expect([...logRule(2, 13).nodes]).toEqual(table.nodes);
  });
});
