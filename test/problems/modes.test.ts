import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { caseAtMode } from '../../src-core/case/modes';
import { rejection } from '../support/cases';
import { parseCase } from '../../src-core/case/parse';
import { evaluatePressure, findModes } from '../../src-core/analyses';
import { fitPoles } from '../../src-core/analyses/resonances/poles';
import { ellipsoidModes, sphereModes } from '../support/cavity-modes';
import { engine } from '../support/solving';

const sphere = (type, radius = 1) => ({ shape: { type: 'sphere', radius }, boundary: { type } });
/** At this sound speed a frequency is a wavenumber. */
const cavity = (bodies, tolerance, more = {}) =>
  parseCase({ domain: 'interior', medium: { soundSpeed: 2 * Math.PI }, frequency: 1, bodies, tolerance, ...more });

/** Every eigenvalue, as often as it has shapes, and no other. */
function expectSpectrum(result, exact) {
  expect(result).toMatchObject({ converged: true, warnings: [] });
  const found = result.modes.flatMap(({ wavenumber, multiplicity }) => new Array(multiplicity).fill(wavenumber));
  expect(exact.length).toBeGreaterThan(0);
  expect(found).toHaveLength(exact.length);
  found.forEach((k, i) => expect(Math.abs(k / exact[i] - 1)).toBeLessThan(result.tolerance));
}

const withRepeats = (modes) => modes.flatMap(({ wavenumber, degree }) => new Array(2 * degree + 1).fill(wavenumber));

describe('resonances', () => {
  it.each([
    ['soft', 9.5],
    ['hard', 7.9],
  ])("finds the %s unit sphere's first ten to 1e-8", async (wall, to) => {
    const exact = sphereModes(wall, to);
    const { result } = await findModes(engine, cavity([sphere(wall)], 1e-8), { from: 0, to });
    expect(exact).toHaveLength(10);
    expectSpectrum(result, withRepeats(exact));
    expect(result.modes.map((mode) => mode.azimuthalOrders)).toEqual(
      exact.map(({ degree }) => [...Array(degree + 1).keys()]),
    );
  });

  it('parts close neighbours high in the spectrum, one of them 25-fold', async () => {
    const { result } = await findModes(engine, cavity([sphere('hard')], 1e-6), { from: 19, to: 20 });
    const exact = sphereModes('hard', 20).filter(({ wavenumber }) => wavenumber > 19);
    expectSpectrum(result, withRepeats(exact));
    expect(result.modes).toHaveLength(exact.length);
  });

  it('counts repeated ones without using the symmetry', async () => {
    const problem = cavity([sphere('hard')], 1e-4);
    const { result, shapes } = await findModes(engine, problem, { from: 3, to: 4.6 }, { symmetry: false });
    expectSpectrum(result, withRepeats(sphereModes('hard', 4.6).slice(1)));
    expect(shapes.map((own) => own.length)).toEqual([5, 1, 7]);
  });

  it.each([
    ['soft', [0.6, 0.8, 1], 5.7],
    ['hard', [0.6, 0.8, 1], 4],
    ['hard', [0.4, 0.4, 1], 6],
  ])('agrees with Rayleigh-Ritz in a %s ellipsoid %j', async (type, semiAxes, to) => {
    const body = { shape: { type: 'ellipsoid', semiAxes }, boundary: { type }, rotation: [20, 30, 0] };
    const { result } = await findModes(engine, cavity([body], 1e-5), { from: 0, to });
    expectSpectrum(result, ellipsoidModes(semiAxes, type, to));
  });

  it.each(['soft', 'hard'])('leaves out the inner resonances of a %s core', async (wall) => {
    const { result } = await findModes(engine, cavity([sphere('hard'), sphere(wall, 0.7)], 1e-6), { from: 0, to: 5 });
    expectSpectrum(result, withRepeats(sphereModes('hard', 5, { radius: 0.7, wall })));
  });

  it.each([
    ['soft', 3.1],
    ['hard', 4.45],
  ])('gives the breathing mode of a %s sphere as sin(kr)/r', async (wall, from) => {
    const problem = cavity([sphere(wall)], 1e-6);
    const { result, shapes } = await findModes(engine, problem, { from, to: from + 0.05 });
    expect(result.modes).toHaveLength(1);
    const k = result.modes[0].wavenumber;
    const radii = [0.1, 0.5, 0.9];
    const points = Float64Array.from(radii.flatMap((r) => [0.6 * r, 0, 0.8 * r]));
    const { total } = await evaluatePressure(engine, caseAtMode(problem, k), shapes[0][0], points);
    // 1 Pa on a hard wall; a slope of k Pa on a soft one.
    const amplitude = Math.sign(total[0]) / (wall === 'hard' ? Math.abs(Math.sin(k)) : 1);
    radii.forEach((r, i) => {
      expect(total[2 * i]).toBeCloseTo((amplitude * Math.sin(k * r)) / r, 2);
      expect(total[2 * i + 1]).toBeCloseTo(0, 2);
    });
  });

  it('finds none in a band that has none', async () => {
    for (const band of [
      { from: 0, to: 3 },
      { from: 3.2, to: 4.4 },
    ]) {
      const { result } = await findModes(engine, cavity([sphere('soft')], 1e-6), band);
      expect(result).toMatchObject({ converged: true, modes: [] });
    }
  });

  it('refuses what is no cavity, and a band that is none or too wide', async () => {
    const search = (problem, from, to) => findModes(engine, problem, { from, to });
    const room = cavity([sphere('hard')], 1e-6);
    const lined = { ...sphere('hard'), boundary: { type: 'impedance', relativeImpedance: 3 } };
    expect(await rejection(search({ ...room, domain: 'exterior' }, 0, 3))).toMatch(/domain.*closed cavity/);
    expect(await rejection(search(cavity([lined], 1e-6), 0, 3))).toMatch(/boundary.type.*"impedance"/);
    expect(await rejection(search(room, 3, 2))).toMatch(/above the start/);
    expect(await rejection(search(room, NaN, 2))).toMatch(/0 Hz or more/);
    expect(await rejection(search(room, 0, 1e6))).toMatch(/at most 2000.*up to about 2\d/);
  });
});

describe('the pole fit', () => {
  it('recovers the poles of a matrix function, repeated ones too', async () => {
    const places = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(places, async (tenths) => {
      const poles = tenths.map((place) => place / 10).sort((a, b) => a - b);
      const entry = (x, row, column) =>
        poles.reduce(
          (sum, pole, i) => sum + (Math.sin((i + 1) * (row + 1)) * Math.cos(i * column + i * i)) / (x - pole),
          Math.exp(x / 2 + row / 9 - column),
        );
      const samples = Array.from({ length: 14 }, (_, i) => Math.cos(0.11 + 0.22 * i)).map((x) => ({
        x,
        columns: [0, 1, 2, 3].map((column) =>
          new Float64Array(24).map((_, at) => (at % 2 ? 0 : entry(x, at / 2, column))),
        ),
      }));
      const fitted = (await fitPoles(samples, 1e-12)).poles
        .filter(({ at, strength }) => Math.hypot(at.re, 100 * at.im) < 1 && strength > 1e-6)
        .map(({ at }) => at.re);
      expect(fitted.sort((a, b) => a - b)).toEqual(poles.map((pole) => expect.closeTo(pole, 7)));
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });
});
