import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normalize, scale } from '../../src-core/base/vector';
import { gaussLegendre } from '../../src-core/numerics/gauss-legendre';
import { hasShared, sharedPath } from './shared-data';
import {
  interiorSphere,
  oscillatingSphere,
  pulsatingSphere,
  scatteringSphere,
  sphereEigenvalues,
} from './sphere-series';

const abs = ({ re, im }) => Math.hypot(re, im);
const gap = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const times = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const along = (gradient, unit) => ({
  re: gradient.reduce((sum, part, i) => sum + part.re * unit[i], 0),
  im: gradient.reduce((sum, part, i) => sum + part.im * unit[i], 0),
});
const fluid = (radius, wavenumber, densityRatio) => ({ type: 'fluid', radius, wavenumber, densityRatio });
const plane = { type: 'plane', direction: [1, 2, 2] };
const point = (position) => ({ type: 'point', position });
const UNITS = [
  [1, 2, 2],
  [-1, -2, -2],
  [1, 2, 2.01],
  [0, 0, 1],
  [3, -1, 0.5],
].map(normalize);
const SIZES = [1e-3, 0.3, Math.PI, 12, 200];

describe.each(SIZES)('sphere series at ka = %d', (k) => {
  const tolerance = k > 100 ? 2e-13 : 3e-14;

  it.each([plane, point([0.5, 1, 1])])('meet the wall conditions for a $type source', (source) => {
    const impedance = { re: 2, im: -0.7 };
    const [soft, hard, lossy] = [
      { type: 'soft' },
      { type: 'hard' },
      { type: 'impedance', impedance, omegaDensity: k },
    ].map((wall) => scatteringSphere(k, { radius: 1, ...wall }, source));
    for (const unit of UNITS) {
      expect(abs(soft.pressure(unit))).toBeLessThan(tolerance);
      expect(abs(along(hard.gradient(unit), unit))).toBeLessThan(tolerance * (k + 2));
      const flow = times(along(lossy.gradient(unit), unit), impedance);
      expect(gap(flow, times(lossy.pressure(unit), { re: 0, im: -k }))).toBeLessThan(2 * tolerance * (k + 2));
    }
    expect(soft.pressure([0, 0.5, 0]).re).toBeNaN();
  });

  it('leave a wave alone in layers that match the medium', () => {
    const wavenumber = { re: k, im: 0.002 * k };
    const field = scatteringSphere(wavenumber, [fluid(1, wavenumber, 1), fluid(0.5, wavenumber, 1)], plane);
    for (const x of [[0, 0, 0], ...UNITS.flatMap((unit) => [0.2, 0.8, 1.5].map((r) => scale(unit, r)))]) {
      const depth = (x[0] + 2 * x[1] + 2 * x[2]) / 3;
      const size = Math.exp(-wavenumber.im * depth);
      const exact = { re: size * Math.cos(k * depth), im: size * Math.sin(k * depth) };
      expect(gap(field.pressure(x), exact)).toBeLessThan(tolerance);
      const slope = times(exact, { re: -wavenumber.im / 3, im: k / 3 });
      expect(gap(field.gradient(x)[0], slope)).toBeLessThan(tolerance * k);
    }
  });

  it('scatter all that a lossless sphere takes from the wave', () => {
    for (const body of [{ type: 'hard', radius: 1 }, { type: 'soft', radius: 1 }, fluid(1, 1.4 * k, 0.6)]) {
      const field = scatteringSphere(k, body, plane);
      const { scattering, extinction } = field.crossSections();
      expect(extinction / scattering).toBeCloseTo(1, 13);
      expect((4 * Math.PI * field.farField(plane.direction).im) / k / scattering).toBeCloseTo(1, 13);
    }
  });

  it('meet the wall conditions from inside', () => {
    const wavenumber = { re: k, im: 0.1 };
    const [soft, hard, lossy] = [
      { type: 'soft' },
      { type: 'hard' },
      { type: 'impedance', impedance: 2, omegaDensity: k },
    ].map((wall) => interiorSphere(wavenumber, { radius: 1, ...wall }, point([0.2, 0.4, 0.4])));
    for (const unit of UNITS) {
      // The wall focuses the sound, so errors are relative to the field at the point.
      const slopeTolerance = tolerance * (k + 2);
      expect(abs(soft.pressure(unit))).toBeLessThan(tolerance * (1 + abs(along(soft.gradient(unit), unit)) / (k + 2)));
      expect(abs(along(hard.gradient(unit), unit))).toBeLessThan(slopeTolerance * (1 + abs(hard.pressure(unit))));
      const expected = times(lossy.pressure(unit), { re: 0, im: k / 2 });
      expect(gap(along(lossy.gradient(unit), unit), expected)).toBeLessThan(
        slopeTolerance * (1 + abs(lossy.pressure(unit))),
      );
    }
  });
});

describe('sphere series', () => {
  const shells = [fluid(1, { re: 4, im: 0.3 }, 2), fluid(0.7, 9, 0.3), { type: 'hard', radius: 0.4 }];

  it('keep pressure and normal velocity continuous across shells', () => {
    const field = scatteringSphere({ re: 3, im: 0.1 }, shells, point([0, 1.2, 0.3]));
    for (const [radius, ratio] of [
      [1, 1 / 2],
      [0.7, 2 / 0.3],
    ]) {
      for (const unit of UNITS) {
        const [outside, inside] = [scale(unit, radius), scale(unit, radius * (1 - 2e-12))];
        expect(gap(field.pressure(outside), field.pressure(inside))).toBeLessThan(1e-9);
        expect(
          gap(along(field.gradient(outside), unit), along(field.gradient(inside), scale(unit, ratio))),
        ).toBeLessThan(1e-8);
      }
    }
  });

  it('are reciprocal, between points and between a point and the far field', () => {
    const place = fc.tuple(fc.constantFrom(...UNITS), fc.double({ min: 1.05, max: 4, noNaN: true }));
    fc.assert(
      fc.property(place, fc.double({ min: 0.01, max: 30, noNaN: true }), ([unit, r], k) => {
        const [x, y] = [scale(unit, r), [-1, 1, 0.3]];
        const [fromX, fromY] = [x, y].map((position) => scatteringSphere(k, shells, point(position)));
        expect(gap(fromX.pressure(y), fromY.pressure(x))).toBeLessThan(1e-13);
        const lit = scatteringSphere(k, shells, { type: 'plane', direction: [0, 0, -1] }).pressure(x);
        const scattered = { re: lit.re - Math.cos(k * x[2]), im: lit.im + Math.sin(k * x[2]) };
        expect(gap(fromX.farField([0, 0, 1]), scattered)).toBeLessThan(1e-13);
      }),
      { seed: 3, numRuns: 15 },
    );
  });

  it('absorb the power that flows into an impedance wall', () => {
    const field = scatteringSphere(
      3,
      { type: 'impedance', radius: 1, impedance: 2, omegaDensity: 3 },
      { type: 'plane', direction: [0, 0, 1] },
    );
    const { nodes, weights } = gaussLegendre(30);
    const power = nodes.reduce(
      (sum, z, i) => sum + weights[i] * abs(field.pressure([Math.sqrt(1 - z * z), 0, z])) ** 2,
      0,
    );
    expect(field.crossSections().absorption).toBeCloseTo((2 * Math.PI * power) / 2, 12);
  });

  it('give the closed forms of vibrating spheres and of a source at the centre', () => {
    const motion = { radius: 0.5, velocity: 0.1, omegaDensity: 30 };
    // f (ika - 1) exp(ika) = iωρ v a²
    const f = pulsatingSphere(2, motion).farField([1, 1, 0]);
    expect(
      gap(times(times(f, { re: -1, im: 1 }), { re: Math.cos(1), im: Math.sin(1) }), { re: 0, im: 0.75 }),
    ).toBeLessThan(1e-15);
    const slope = oscillatingSphere(2, motion, [0, 0, 5]).gradient([0.3, 0, 0.4]);
    expect(gap(along(slope, [0.6, 0, 0.8]), { re: 0, im: 3 * 0.8 })).toBeLessThan(1e-14);
    const centred = interiorSphere(2, { type: 'soft', radius: 1 }, point([0, 0, 0])).pressure([0, 0.3, 0]);
    expect(gap(centred, { re: Math.sin(2 * 0.7) / (0.3 * Math.sin(2)), im: 0 })).toBeLessThan(1e-14);
  });

  it('find the interior eigenvalues', () => {
    const soft = sphereEigenvalues('soft', 6.5);
    expect(soft.map(({ degree }) => degree)).toEqual([0, 1, 2, 0]);
    expect(soft[0].ka).toBeCloseTo(Math.PI, 14);
    expect(Math.tan(soft[1].ka)).toBeCloseTo(soft[1].ka, 12);
    const hard = sphereEigenvalues('hard', 4.6);
    expect(hard.map(({ degree }) => degree)).toEqual([1, 2, 0, 3]);
    const x = hard[0].ka;
    expect(Math.tan(x)).toBeCloseTo((2 * x) / (2 - x * x), 13);
  });

  const TABLE = 'data/jech2015/Benchmark_Frequency_TS.csv';
  it.skipIf(!hasShared(TABLE))('match the seven sphere columns of Jech et al. 2015 to their rounding', () => {
    const [names, ...rows] = readFileSync(sharedPath(TABLE), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    expect(rows).toHaveLength(195);
    for (const row of rows) {
      const omega = 2000 * Math.PI * Number(row[0]);
      const layer = (radius, density, speed) => fluid(radius, omega / speed, density / 1026.8);
      const bodies = {
        Sphere_Rigid: { type: 'hard', radius: 0.01 },
        Sphere_PressureRelease: { type: 'soft', radius: 0.01 },
        Sphere_Gas: layer(0.01, 1.24, 345),
        Sphere_WeaklyScattering: layer(0.01, 1028.9, 1480.3),
        ShellSphere_PressureRelease: [layer(0.01, 1028.9, 1480.3), { type: 'soft', radius: 0.009 }],
        ShellSphere_Gas: [layer(0.01, 1070, 1570), layer(0.009, 1.24, 345)],
        ShellSphere_WeaklyScattering: [layer(0.01, 1028.9, 1480.3), layer(0.009, 1031, 1483.3)],
      };
      for (const [name, body] of Object.entries(bodies)) {
        const strength = 20 * Math.log10(abs(scatteringSphere(omega / 1477.3, body, plane).farField([-1, -2, -2])));
        expect(Math.abs(strength - Number(row[names.indexOf(name)])), `${name}, ${row[0]} kHz`).toBeLessThan(0.0051);
      }
    }
  });
});
