import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shapeSurface } from '../../src-core/case/shapes';
import { recurrenceRing } from '../../src-core/discretization/rings/recurrence/ring-recurrence';
import { referenceIntegrals, ringConfigurations, ringError, rootHeight } from '../support/ring-reference';

const OPERATORS = ['S', 'K', 'Kp'] as const;
const configurations = ringConfigurations();
const sphere = shapeSurface({ type: 'sphere', radius: 1 });

function expectAgreement(place, k, highest) {
  const expected = referenceIntegrals(place, k, highest);
  const ring = recurrenceRing(place.surface, place.t, place.offset);
  for (const operator of OPERATORS) {
    expect(ringError(ring.integrals(place.theta, operator, k, highest), expected[operator]), operator).toBeLessThan(
      1e-12,
    );
  }
}

function arithmeticGeometricMean(a, b) {
  for (let step = 0; step < 12; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return a;
}

describe('ring integrals on the unit sphere', () => {
  // The mean of 1/ρ is 1/AGM of the least and greatest ρ, and N(y)·d/sin(ts) = -N(x)·d/sin(t) = ρ²/2.
  it.each([1e-9, -1e-5, 0.1, -0.9])('are elliptic integrals at k = 0, offset %d', (offset) => {
    const place = { surface: sphere, t: 1.1, offset, theta: 2 };
    const single = 1 / arithmeticGeometricMean(2 * Math.abs(Math.sin(offset / 2)), 2 * Math.sin(1.1 + offset / 2));
    const exact = { S: single, K: (-Math.sin(1.1 + offset) * single) / 2, Kp: (-Math.sin(1.1) * single) / 2 };
    const reference = referenceIntegrals(place, 0, 0);
    for (const operator of OPERATORS) {
      expect(recurrenceRing(sphere, 1.1, offset).integrals(2, operator, 0, 30)[60]).toBeCloseTo(exact[operator], 12);
      expect(reference[operator][0]).toBeCloseTo(exact[operator], 12);
    }
  });

  it('have their root where cosh b = (1 - cos t cos ts)/(sin t sin ts)', () => {
    const b = rootHeight({ surface: sphere, t: 1, offset: 0.5, theta: 2 });
    expect(Math.cosh(b)).toBeCloseTo((1 - Math.cos(1) * Math.cos(1.5)) / (Math.sin(1) * Math.sin(1.5)), 8);
  });

  it('are refused on the ring of the target', () => {
    expect(() => recurrenceRing(sphere, 1, 0)).toThrow(/distinct rings/);
    expect(() => recurrenceRing(sphere, NaN, 0.1)).toThrow(/distinct rings/);
  });
});

describe('the banded recurrence against adaptive quadrature', () => {
  it('is tried for b from 1e-6 to 3', () => {
    expect(Math.min(...configurations.map(({ b }) => b))).toBeLessThan(1.01e-6);
    expect(Math.max(...configurations.map(({ b }) => b))).toBeGreaterThan(3);
  });

  for (const place of configurations) {
    it(`${place.name}, t = ${place.t}, b = ${place.b.toPrecision(2)}, m ≤ 200`, () => expectAgreement(place, 4, 200));
  }

  it('holds at any place, wavenumber and number of harmonics', () => {
    const share = fc.integer({ min: 0, max: 9999 }).map((n) => (n + 0.5) / 10000);
    const surfaces = [...new Set(configurations.map(({ surface }) => surface))];
    fc.assert(
      fc.property(
        fc.record({ index: fc.nat(3), t: share, gap: share, theta: share, sign: fc.constantFrom(1, -1) }),
        fc.constantFrom(0, 1e-3, 1, 16),
        fc.nat(40),
        ({ index, t, gap, theta, sign }, k, highest) => {
          const { breaks } = surfaces[index];
          const start = 0.02 + t * (breaks.at(-1) - 0.04);
          const offset = sign * 1e-9 ** gap;
          fc.pre(breaks.every((at) => (at - start) * (at - start - offset) > 0));
          expectAgreement({ surface: surfaces[index], t: start, offset, theta: 2 * Math.PI * theta }, k, highest);
        },
      ),
      { seed: 4, numRuns: 40 },
    );
  });

  it.each([1e-7, -0.02, 0.5])('holds on a thin body, a five-lobed tube and a tiny sphere at offset %d', (offset) => {
    const place = { t: 1.3, offset, theta: 1.2 };
    const lobes = '(1 + 0.3 * cos(5 * theta))';
    const tube = shapeSurface({
      type: 'formula',
      topology: 'torus',
      x: `(3 + ${lobes} * cos(theta)) * cos(t)`,
      y: `(3 + ${lobes} * cos(theta)) * sin(t)`,
      z: `${lobes} * sin(theta)`,
    });
    expectAgreement({ ...place, surface: shapeSurface({ type: 'ellipsoid', semiAxes: [1, 0.05, 2] }) }, 2, 30);
    expectAgreement({ ...place, surface: tube }, 2, 60);
    expectAgreement({ ...place, surface: shapeSurface({ type: 'sphere', radius: 1e-5 }) }, 3e5, 30);
  });

  it('stays smooth across the seam of a torus, where the pieces meet only to rounding', () => {
    const surface = shapeSurface({ type: 'torus', majorRadius: 2, minorRadius: 1 });
    // The torus is symmetric about t = 0.
    const across = recurrenceRing(surface, 4e-7, -1e-6);
    const beside = recurrenceRing(surface, 2e-7, 1e-6);
    expect(ringError(across.integrals(1, 'S', 2, 10), beside.integrals(1, 'S', 2, 10))).toBeLessThan(1e-11);
    expect(ringError(across.integrals(1, 'K', 2, 10), beside.integrals(1, 'K', 2, 10))).toBeLessThan(1e-6);
  });
});
