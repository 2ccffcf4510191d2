import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCase } from '../../../src-core/case/parse';
import { wordRemark } from '../../../src-core/presentation/messages/fit';
import { refusal } from '../../support/cases';
import { wordNotices } from '../../../src-core/presentation/messages';
import { buildScene, shapeSummaries } from '../../../src-core/case/build-scene';
import { gridPoints, rowsOf } from '../../../src-core/geometry/fit/nearest';
import { fitProfile } from '../../../src-core/geometry/fit/profile';
import { surfaceMeasures } from '../../../src-core/geometry/measures';
import { shapeSurface } from '../../../src-core/case/shapes';
import { ringAt } from '../../../src-core/geometry/surface';
import { checkSurface } from '../../../src-core/geometry/validity';
import { seeded } from '../../support/meshes';

const { PI, sin, cos, sqrt, abs, hypot } = Math;
const range = (count) => Array.from({ length: count }, (_, i) => i / (count - 1));
const spheroid = (rows, a, b) => range(rows).map((s) => [a * (2 * s - 1), 2 * b * sqrt(s * (1 - s))]);
const volumeError = (surface, exact) => abs(surfaceMeasures(surface).volume / exact - 1);

/** The greatest of `miss` over a fine grid on the surface. */
function worst(surface, miss) {
  const points = gridPoints(surface, rowsOf(surface, 300), 13);
  return Math.max(...range(points.length / 3).map((_, i) => abs(miss(...points.subarray(3 * i, 3 * i + 3)))));
}

/** To first order. */
const spheroidMiss = (a, b) => (x, y, z) =>
  ((x * x + y * y) / b ** 2 + (z / a) ** 2 - 1) / (2 * hypot(hypot(x, y) / b ** 2, z / a ** 2));

describe('a profile', () => {
  it('of a spheroid, in 140 rows to three decimals, gives the spheroid between its rows too', () => {
    const { surface, notes } = fitProfile(spheroid(140, 70, 10).map((row) => row.map((x) => +x.toFixed(3))));
    expect(worst(surface, spheroidMiss(70, 10))).toBeLessThan(5e-5 * 140);
    expect(volumeError(surface, (4 * PI * 7000) / 3)).toBeLessThan(3e-5);
    expect(notes).toEqual([]);
  });

  it('has coaxial circles for rings, no jump in curvature, and poles where r is odd and z even in t', () => {
    const { surface } = fitProfile(range(60).map((s) => [-3 * cos(PI * s), sin(PI * s) * (1 + 0.3 * cos(PI * s))]));
    expect(surface.modes).toBe(1);
    const [x, y, , xCos, yCos, zCos, xSin, ySin, zSin] = ringAt(surface, 1);
    expect([x, y, yCos, zCos, xSin, zSin].map(abs)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(abs(xCos)).toBe(abs(ySin));
    for (const t of surface.breaks.subarray(1, -1))
      for (const i of [2, 3]) expect(ringAt(surface, t - 1e-12, 2)[i]).toBeCloseTo(ringAt(surface, t, 2)[i], 6);
    for (const t of [0, PI]) {
      expect(hypot(ringAt(surface, t)[3], ringAt(surface, t, 1)[2], ringAt(surface, t, 2)[3])).toBeLessThan(1e-7);
      expect(abs(ringAt(surface, t, 1)[3])).toBeGreaterThan(1);
    }
  });

  it('with noise comes out nearer to the true shape than its data', () => {
    const random = seeded(1);
    const noisy = spheroid(600, 70, 10).map(([z, r]) => [z, r && r + 0.2 * (random() - 0.5)]);
    const { surface, error } = fitProfile(noisy);
    expect(worst(surface, (x, y, z) => (abs(z) < 65 ? spheroidMiss(70, 10)(x, y, z) : 0))).toBeLessThan(0.1);
    expect(error).toBeGreaterThan(0.08);
    expect(surface.breaks.length).toBeLessThan(14);
  });

  it('gives a sound surface of the right volume for any spheroid, in either direction and anywhere', () => {
    const shapes = fc.tuple(
      fc.integer({ min: 25, max: 200 }),
      fc.integer({ min: 3, max: 200 }),
      fc.boolean(),
      fc.integer({ min: -6, max: 4 }),
    );
    const holds = ([rows, tenths, backward, power]) => {
      const [a, b] = [(tenths / 10) * 10 ** power, 10 ** power];
      const points = spheroid(rows, a, b).map(([z, r]) => [z + 50 * a, r]);
      const { surface } = fitProfile(backward ? points.reverse() : points);
      checkSurface(surface);
      expect(volumeError(surface, (4 * PI * a * b * b) / 3)).toBeLessThan(2e-3);
    };
    fc.assert(fc.property(shapes, holds), { seed: 1, numRuns: 12 });
  });

  it('that closes on itself is a ring', () => {
    const { surface } = fitProfile(range(41).map((s) => [sin(2 * PI * s), 3 + cos(2 * PI * s)]));
    expect(surface.topology).toBe('torus');
    expect(volumeError(surface, 6 * PI * PI)).toBeLessThan(1e-4);
  });

  it('has its blunt end closed and its point rounded, and says so', () => {
    const { surface, notes } = fitProfile(range(30).map((s) => [4 * s, s]));
    expect(notes.map(wordRemark).join()).toMatch(/\(0, 0, 0\) is pointed.*\(0, 0, 4\) is blunt.*flat lid/);
    expect(volumeError(surface, (4 * PI) / 3)).toBeLessThan(0.06);
  });

  const can = [
    [0, 0],
    [0, 1],
    [5, 1],
    [5, 0],
  ];

  it('has sharp edges rounded within fitTolerance', () => {
    const { surface } = fitProfile(can, 0.004);
    expect(worst(surface, (x, y, z) => Math.max(hypot(x, y) - 1, -z, z - 5))).toBeLessThan(0.004 * hypot(5, 2));
  });

  it.each([
    [can, /sharp edge at axial position 0, radius 1.*90°.*fitTolerance/],
    [
      [
        [0, 0],
        [1, 1],
        [2, 0],
        [3, 1],
        [4, 0],
      ],
      /narrows to nothing at \(0, 0, 2\)/,
    ],
    [
      [
        [0, 0],
        [1, 1],
        [2, 0],
        [1, -1],
      ],
      /changes sign/,
    ],
    [
      [
        [0, 0],
        [3, 2],
        [1, 2],
        [4, 0],
      ],
      /crosses itself/,
    ],
    [
      [
        [1, 0],
        [1, 2],
      ],
      /no length/,
    ],
    [
      [
        [0, 0],
        [1, 0],
      ],
      /zero size/,
    ],
  ])('%j is refused', (points, message) => expect(refusal(() => fitProfile(points))).toMatch(message));

  it('in a case is reported in SI, with a warning only where its distance matters', () => {
    const body = { shape: { type: 'profile', points: can, fitTolerance: 0.01 }, boundary: { type: 'hard' }, scale: 2 };
    const at = (wavenumber) => parseCase({ wavenumber, lengthUnit: 'cm', bodies: [body] });
    const [{ volume, fitError }] = shapeSummaries(at(1));
    expect(volume / (5 * PI * 0.02 ** 3)).toBeCloseTo(1, 1);
    expect(fitError / (0.01 * hypot(5, 2) * 0.02)).toBeGreaterThan(0.3);
    expect(fitError / (0.01 * hypot(5, 2) * 0.02)).toBeLessThan(1.01);
    expect(wordNotices(buildScene(at(1)).notices).join()).not.toMatch(/from the data/);
    expect(wordNotices(buildScene(at(200)).notices).join()).toMatch(/from the data/);
  });
});

describe('a parametric shape', () => {
  it.each([
    [{ type: 'capsule', radius: 1, length: 8 }, 1],
    [{ type: 'capsule', radius: 1, length: 2 }, 1],
    [{ type: 'roundedCylinder', radius: 2, length: 1, edgeRadius: 0.2 }, 0.2],
  ])('%j lies within the default tolerance', (shape, edge) => {
    const surface = shapeSurface(shape);
    const miss = (x, y, z) =>
      hypot(Math.max(0, hypot(x, y) - shape.radius + edge), Math.max(0, abs(z) - shape.length / 2 + edge)) - edge;
    expect(worst(surface, miss)).toBeLessThan(1.1e-5 * Math.max(shape.length, 2 * shape.radius));
    expect(surfaceMeasures(surface).volume).toBeGreaterThan(0);
  });

  it('superellipsoid keeps to its equation', () => {
    const surface = shapeSurface({ type: 'superellipsoid', semiAxes: [3, 1, 2], exponent: 4 });
    expect(worst(surface, (x, y, z) => ((x / 3) ** 4 + y ** 4 + (z / 2) ** 4) ** 0.25 - 1)).toBeLessThan(4e-5);
    expect(surfaceMeasures(surface).volume).toBeGreaterThan(0);
  });

  it('that cannot be is refused by its key', () => {
    expect(refusal(() => shapeSurface({ type: 'capsule', radius: 1, length: 1.5 }))).toMatch(
      /^length: .*twice the radius/,
    );
    expect(refusal(() => shapeSurface({ type: 'roundedCylinder', radius: 1, length: 1, edgeRadius: 0.6 }))).toMatch(
      /^edgeRadius/,
    );
  });
});
