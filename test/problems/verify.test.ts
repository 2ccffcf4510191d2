import { describe, expect, it } from 'vitest';
import { PAPER_CELLS } from '../../src-core/case/paper-cells';
import { rejection } from '../support/cases';
import { distance } from '../../src-core/base/vector';
import { complex, minus, modulus, scaled, wave } from '../../src-core/base/complex';
import { verify } from '../../src-core/analyses';
import { relativeError } from '../support/promise';
import { engine } from '../support/solving';

/** The paper's E, from the values returned. */
function errorOf({ points }, k, source = [3, 4, 10.5]) {
  const errors = points.map((point) => {
    const r = distance(point.position, source);
    return modulus(minus(point, scaled(wave(complex(k), r), 1 / (4 * Math.PI * r))));
  });
  expect(points).toHaveLength(485);
  return Math.hypot(...errors) / points.length;
}

describe("the paper's experiments", () => {
  const cells = PAPER_CELLS.filter(({ surface, wavenumber }) => wavenumber <= 4 && surface !== 'twistedTorus');

  it.each(cells)('$surface, k = $wavenumber, $operator', async ({ surface, wavenumber, operator, ...paper }) => {
    const result = await verify(engine, { surface, wavenumber, operator });
    const error = errorOf(result, wavenumber);
    expect(error).toBeLessThanOrEqual(paper.error);
    expect(Math.abs(result.error - error)).toBeLessThan(1e-3 * error + 1e-17);
    expect(result.unknowns).toBeLessThanOrEqual(paper.unknowns);
    expect(result.converged).toBe(true);
  });

  it('aims at 1e-10 for any other wavenumber and source', async () => {
    const source = [-2, 1, 4];
    const result = await verify(engine, { surface: 'bean', wavenumber: 2.7, operator: 'K', source });
    expect(errorOf(result, 2.7, source)).toBeLessThan(1e-10);
  });

  it.each(['S', 'K', 'Kp'])('gives the same %s by the recurrence as by swapping', async (operator) => {
    const request = { surface: 'bean', wavenumber: 1, operator, panels: 2, ringPoints: 10 };
    const swapped = await verify(engine, request);
    const recurred = await verify(engine, { ...request, ringMethod: 'recurrence' });
    expect(recurred.unknowns).toBe(320);
    expect(recurred.points).not.toEqual(swapped.points);
    expect(relativeError(recurred.points, swapped.points)).toBeLessThan(1e-8);
    expect(errorOf(recurred, 1)).toBeLessThan(1e-6);
  });

  it('refuses a source inside the body', async () => {
    const request = { surface: 'bean', wavenumber: 1, operator: 'S', source: [0, 0, 0] };
    expect(await rejection(verify(engine, request))).toMatch(/inside the bean/);
  });
});
