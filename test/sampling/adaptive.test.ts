import fc from 'fast-check';
import { expect, it } from 'vitest';
import { minus, modulus, over, plus } from '../../src-core/base/complex';
import { createSampler } from '../../src-core/numerics/adaptive-sampling';
import { fitRational } from '../../src-core/numerics/rational';
import { scatteringSphere, sphereEigenvalues } from '../support/sphere-series';

const GRID = Array.from({ length: 21 }, (_, index) => 100 + 5 * index);
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);

/** A slowly turning background of size 1, and a resonance that stands 10 high. */
const resonance = (centre, width) => (x) =>
  plus({ re: Math.cos(x / 40), im: Math.sin(x / 40) }, over({ re: 10 * width, im: 0 }, { re: x - centre, im: width }));

function sampled(response, grid = GRID, noise = 1e-9) {
  const sample = createSampler(0.5);
  let frequencies = grid;
  while (frequencies.length < 400) {
    const more = sample(frequencies, [{ values: frequencies.map(response), noise }]);
    if (more.length === 0) break;
    frequencies = [...frequencies, ...more].sort((a, b) => a - b);
  }
  return frequencies;
}

it('finds the pole of a rational function from samples far from it', () => {
  const property = fc.property(between(110, 190), between(1e-3, 1), (re, im) => {
    const at = (x) => plus({ re: 1, im: 2 }, over({ re: 0.3, im: 0 }, { re: x - re, im }));
    const fit = fitRational(
      GRID.map((x) => ({ x, value: at(x) })),
      1e-11,
    );
    expect(Math.min(...fit.poles.map((pole) => modulus(minus(pole, { re, im: -im }))))).toBeLessThan(1e-6);
    expect(modulus(minus(fit.at(142.5), at(142.5)))).toBeLessThan(1e-6 * modulus(at(142.5)));
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});

it('reaches the top of a resonance up to 5,000 times narrower than the grid, in few samples', () => {
  const property = fc.property(between(103, 197), between(-3, -1), (centre, decades) => {
    const width = 10 ** decades;
    const response = resonance(centre, width);
    const frequencies = sampled(response);
    const dense = Array.from({ length: 2001 }, (_, index) => centre + (width * (index - 1000)) / 500);
    const [found, top] = [frequencies, dense].map((points) => Math.max(...points.map(response).map(modulus)));
    expect(20 * Math.log10(top / found)).toBeLessThan(0.5);
    expect(new Set(frequencies).size).toBe(frequencies.length);
    expect(frequencies.length).toBeLessThan(100);
  });
  fc.assert(property, { seed: 7, numRuns: 8 });
});

it('finds every resonance of a gas sphere from a sparse logarithmic grid of inexact values', () => {
  const [ratio, noise] = [1477.3 / 345, 1e-5];
  const response = (x) => {
    const gas = { radius: 1, type: 'fluid', wavenumber: x, densityRatio: 1.24 / 1026.8 };
    const { re, im } = scatteringSphere(x / ratio, gas, { type: 'plane', direction: [0, 0, 1] }).farField([0, 0, -1]);
    return { re: re * (1 + (noise / 3) * Math.sin(7e5 * x)), im: im * (1 + (noise / 3) * Math.cos(3e5 * x)) };
  };
  const known = new Map();
  const grid = Array.from({ length: 25 }, (_, index) => 0.018 * 300 ** (index / 24));
  const found = sampled((x) => known.get(x) ?? known.set(x, response(x)).get(x), grid, noise);
  // Water is all but a hard wall to the gas.
  const expected = sphereEigenvalues('hard', 5.4);
  expect(expected).toHaveLength(4);
  for (const { ka } of expected) expect(found.filter((x) => Math.abs(x / ka - 1) < 2e-3).length).toBeGreaterThan(4);
  expect(found.length).toBeLessThan(160);
});

it('adds nothing to a smooth curve, nor beside a row that has no answer', () => {
  expect(sampled(resonance(500, 1))).toEqual(GRID);
  const values = GRID.map((x) => (x === 150 ? null : resonance(151, 0.1)(x)));
  const more = createSampler(0.5)(GRID, [{ values, noise: 1e-9 }]);
  expect(more.filter((x) => x > 145 && x < 155)).toEqual([]);
});
