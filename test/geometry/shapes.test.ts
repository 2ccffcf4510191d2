import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boxHolds, looseBox } from '../../src-core/geometry/bounds';
import { trianglesOf } from '../../src-renderer/src/view/tessellation';
import { solidOf } from '../../src-core/geometry/solid';
import { fitSurface } from '../../src-core/geometry/fit-surface';
import { Frame, NORMAL, R_H, R_T } from '../../src-core/geometry/frame';
import { boundingSphere, extremePoint, greatestExtent, surfaceMeasures } from '../../src-core/geometry/measures';
import { poseSurface } from '../../src-core/geometry/pose';
import { shapeSurface } from '../../src-core/case/shapes';
import { parameterLength, pointOnRing, ringAt } from '../../src-core/geometry/surface';
import { checkSurface } from '../../src-core/geometry/validity';
import { cross, distance, dot, normalize, subtract } from '../../src-core/base/vector';
import { revolved } from '../support/cases';

const { sin, cos, sqrt, exp, PI } = Math;
const at = (surface, t, theta) => pointOnRing(ringAt(surface, t), theta);

function worst(surface, error) {
  let most = 0;
  for (let i = 0; i <= 2000; i++) {
    const [t, theta] = [(parameterLength(surface) * i) / 2000, (2.39996 * i) % (2 * PI)];
    most = Math.max(most, Math.abs(error(at(surface, t, theta), t, theta)));
  }
  return most;
}

const BUILT_IN = [
  { type: 'sphere', radius: 2 },
  { type: 'ellipsoid', semiAxes: [1, 3, 2] },
  { type: 'ellipsoid', semiAxes: [1, 3, 3] },
  { type: 'torus', majorRadius: 2, minorRadius: 0.5 },
  { type: 'bean' },
  { type: 'wigglyTorus' },
  { type: 'twistedTorus' },
];

describe('fitSurface', () => {
  it.each([
    ['many modes', (t, h) => [sin(t) * cos(h) * exp(0.3 * sin(t) * sin(h)), sin(t) * sin(h), cos(t)]],
    [
      'a mode that eight samples take for a constant',
      (t, h) => [sin(t) * cos(h), sin(t) * sin(h), cos(t) + 0.1 * cos(8 * h)],
    ],
    ['a narrow ridge', (t, h) => [sin(t) * cos(h), sin(t) * sin(h), cos(t) + 0.01 * exp(-(((t - 1.57) / 0.004) ** 2))]],
  ])('follows %s', (_, point) => {
    const surface = fitSurface('sphere', point);
    expect(worst(surface, (p, t, h) => distance(p, point(t, h)))).toBeLessThan(2e-12);
  });

  it('keeps no modes and no coefficients that are round-off', () => {
    const surface = fitSurface('sphere', (t, h) => [
      sin(t) * cos(h),
      sin(t) * sin(h),
      cos(t) + 0.1 * sin(t) ** 3 * cos(3 * h),
    ]);
    expect(surface.modes).toBe(3);
    const used = new Set([...surface.coefficients.keys()].filter((i) => surface.coefficients[i]).map((i) => i % 21));
    // z of the constant wave, x of cos θ, y of sin θ, z of cos 3θ
    expect([...used].sort((a, b) => a - b)).toEqual([2, 3, 7, 17]);
  });
});

describe('shapes', () => {
  it('satisfy their equations', () => {
    const [sphere, ellipsoid, , torus, bean] = BUILT_IN.map(shapeSurface);
    expect(worst(sphere, (p) => Math.hypot(...p) - 2)).toBeLessThan(5e-15);
    expect(worst(ellipsoid, ([x, y, z]) => Math.hypot(x, y / 3, z / 2) - 1)).toBeLessThan(3e-15);
    expect(worst(torus, ([x, y, z]) => Math.hypot(Math.hypot(x, y) - 2, z) - 0.5)).toBeLessThan(5e-15);
    const level = ([x, y, z]) =>
      x ** 2 / (0.64 * (1 - 0.1 * cos(PI * z))) +
      (y + 0.3 * cos(PI * z)) ** 2 / (0.64 * (1 - 0.4 * cos(PI * z))) +
      z ** 2 -
      1;
    expect(worst(bean, level)).toBeLessThan(3e-14);
  });

  it('give the wiggly and the twisted torus as their formulas do', () => {
    const wiggle = '(2 + cos(theta) + 0.25*cos(5*t))';
    const twist = (f) =>
      `0.17*${f}(2*theta-t) + 0.11*${f}(2*theta) + ${f}(theta) - 0.25*${f}(theta) + 0.01*${f}(theta+t) - 0.45*${f}(t-theta)`;
    for (const [type, x, y, z] of [
      ['wigglyTorus', `1.2*${wiggle}*cos(t)`, `${wiggle}*sin(t)`, '1.7*sin(theta)'],
      ['twistedTorus', `cos(t)*(4.5 + ${twist('cos')})`, `sin(t)*(4.5 + ${twist('cos')})`, twist('sin')],
    ]) {
      const formula = shapeSurface({ type: 'formula', topology: 'torus', x, y, z });
      expect(worst(shapeSurface({ type }), (p, t, h) => distance(p, at(formula, t, h)))).toBeLessThan(1e-13);
    }
  });

  it.each(BUILT_IN)('$type is valid, faces outward and lies in its box', (shape) => {
    const surface = shapeSurface(shape);
    checkSurface(surface);
    expect(surfaceMeasures(surface).volume).toBeGreaterThan(0);
    expect(surface.modes).toBe(shape.type === 'twistedTorus' ? 2 : 1);
    expect(worst(surface, (p) => Number(!boxHolds(looseBox(surface), p)))).toBe(0);
  });

  it.each([
    [
      [1, 3, 3],
      [1, 0, 0],
    ],
    [
      [2, 5, 2],
      [0, 5, 0],
    ],
    [
      [1, 3, 2],
      [0, 3, 0],
    ],
  ])('the ellipsoid %j has its pole at %j', (semiAxes, pole) => {
    expect(distance(at(shapeSurface({ type: 'ellipsoid', semiAxes }), 0, 1), pole)).toBeLessThan(1e-14);
  });

  it('turns an inward formula outward', () => {
    const frame = new Frame(shapeSurface(revolved('sin(t)', '-cos(t)'))).ring(1).at(2);
    expect(distance(frame.vector(NORMAL), frame.vector(0))).toBeLessThan(1e-13);
  });

  it('have frames that agree with the ring series, and a normal at the poles', () => {
    const surface = shapeSurface({ type: 'bean' });
    const frame = new Frame(surface);
    for (const t of [0.05, 1, 3.1]) {
      expect(distance(frame.ring(t).at(2).vector(R_T), pointOnRing(ringAt(surface, t, 1), 2))).toBeLessThan(1e-13);
      expect(distance(frame.vector(R_H), pointOnRing(ringAt(surface, t), 2, 1))).toBeLessThan(1e-13);
    }
    expect(distance(frame.ring(0).at(2).vector(NORMAL), [0, 0, 1])).toBeLessThan(1e-11);
    expect(distance(frame.ring(PI).at(2).vector(NORMAL), [0, 0, -1])).toBeLessThan(1e-11);
  });
});

describe('pose', () => {
  it('scales, turns about x, y and z in that order, then moves', () => {
    const pose = { scale: [2, 3, 4], rotation: [90, 90, 30], position: [10, 20, 30] };
    const surface = poseSurface(shapeSurface({ type: 'sphere', radius: 1 }), pose, 0.1);
    // (0, 1, 0) → (0, 3, 0) → (0, 0, 3) → (3, 0, 0) → 3 (cos 30°, sin 30°, 0)
    expect(distance(at(surface, PI / 2, PI / 2), [1 + 0.15 * sqrt(3), 2.15, 3])).toBeLessThan(1e-14);
  });
});

describe('measures', () => {
  it('of a torus follow Pappus', () => {
    const surface = poseSurface(shapeSurface(BUILT_IN[3]), { scale: 1, rotation: [30, 0, 0], position: [1, 2, 3] });
    const { volume, area, centroid } = surfaceMeasures(surface);
    expect(volume).toBeCloseTo(PI ** 2, 11);
    expect(area).toBeCloseTo(4 * PI ** 2, 10);
    expect(distance(centroid, [1, 2, 3])).toBeLessThan(1e-12);
    expect(boundingSphere(surface).radius).toBeCloseTo(2.5, 10);
    expect(greatestExtent(surface)).toBeCloseTo(5, 6);
    expect(extremePoint(surface, [0, 0, -1]).point[2]).toBeCloseTo(3 - 2 * sin(PI / 6) - 0.5, 12);
  });

  it('give the area of a slender spheroid', () => {
    const e = sqrt(1 - 1 / 400);
    const { area } = surfaceMeasures(shapeSurface({ type: 'ellipsoid', semiAxes: [20, 1, 1] }));
    expect(area).toBeCloseTo(2 * PI * (1 + (20 * Math.asin(e)) / e), 10);
  });

  it('of ellipsoids agree between the closed forms and quadrature', () => {
    const axis = fc.integer({ min: 2, max: 20 }).map((n) => n / 10);
    fc.assert(
      fc.property(axis, axis, axis, (a, b, c) => {
        const exact = shapeSurface({ type: 'ellipsoid', semiAxes: [a, b, c] });
        const uneven = (s, h) => [a * sin(s) * cos(h), b * sin(s) * sin(h), c * cos(s)];
        const fitted = fitSurface('sphere', (t, h) => uneven(t + 0.2 * sin(t), h));
        expect(surfaceMeasures(fitted).area / surfaceMeasures(exact).area).toBeCloseTo(1, 8);
        expect(surfaceMeasures(fitted).volume / surfaceMeasures(exact).volume).toBeCloseTo(1, 10);
        expect(greatestExtent(fitted) / greatestExtent(exact)).toBeCloseTo(1, 4);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  it('find the extent of a lopsided body', () => {
    // A body of revolution, whose extent is that of its outline.
    const point = (t, h) => [sin(t) * cos(h), sin(t) * sin(h), cos(t)].map((x) => x * (1 + 0.1 * cos(3 * t)));
    const outline = Array.from({ length: 600 }, (_, i) => point((PI * i) / 300, 0));
    const brute = Math.max(...outline.map((a) => Math.max(...outline.map((b) => distance(a, b)))));
    expect(greatestExtent(fitSurface('sphere', point))).toBeCloseTo(brute, 3);
  });
});

describe('a solid', () => {
  it.each(['bean', 'twistedTorus'])('draws the %s closed and facing outward', (type) => {
    const solid = solidOf(shapeSurface({ type }));
    const grid = solid.drawing(64);
    const indices = trianglesOf(grid);
    const vertex = (array, index) => [...array.subarray(3 * index, 3 * index + 3)];
    let volume = 0;
    let leastAgreement = 1;
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => vertex(grid.positions, indices[i + corner]));
      volume += dot(a, cross(b, c)) / 6;
      const area = cross(subtract(b, a), subtract(c, a));
      // One triangle of each cell at a pole has no area.
      if (Math.hypot(...area) < 1e-7) continue;
      leastAgreement = Math.min(leastAgreement, dot(normalize(area), vertex(grid.normals, indices[i])));
    }
    expect(volume / solid.measures().volume).toBeCloseTo(1, 1.7);
    expect(leastAgreement).toBeGreaterThan(0.8);
  });

  it('answers for a torus as its closed forms do', () => {
    const solid = solidOf(shapeSurface({ type: 'torus', majorRadius: 2, minorRadius: 0.5 }));
    const gap = ([x, y, z]) => Math.hypot(Math.hypot(x, y) - 2, z) - 0.5;
    expect(solid.extent()).toBeCloseTo(5, 2);
    expect(solid.measures().volume).toBeCloseTo(Math.PI ** 2, 9);
    expect(solid.farthestAlong([0, 0, -1])[2]).toBeCloseTo(-0.5, 9);
    expect([0, 1.5, 2, 3].map((x) => solid.sideOf([x, 0, 0]))).toEqual(['outside', 'on', 'inside', 'outside']);
    for (const x of [0.3, 1.9, 4]) expect(solid.distanceTo([x, 0.2, 0.1])).toBeCloseTo(gap([x, 0.2, 0.1]), 9);
    expect(gap(solid.somePoint())).toBeCloseTo(0, 12);
    const { points, normals } = solid.samples();
    expect(gap([0, 1, 2].map((axis) => points[axis] + 0.1 * normals[axis]))).toBeCloseTo(0.1, 9);
  });
});
