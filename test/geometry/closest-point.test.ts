import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closestPoint } from '../../src-core/geometry/closest-point';
import { Frame, NORMAL, R } from '../../src-core/geometry/frame';
import { poseSurface } from '../../src-core/geometry/pose';
import { shapeSurface } from '../../src-core/case/shapes';
import { parameterLength, pointOnRing, ringAt } from '../../src-core/geometry/surface';
import { add, distance, norm, scale } from '../../src-core/base/vector';
import { revolved } from '../support/cases';

const share = fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => n / 1e6);
const inCube = (half) => fc.tuple(share, share, share).map((p) => p.map((x) => half * (2 * x - 1)));
const settings = { seed: 7, numRuns: 1000 };

const SHAPES = {
  bean: { type: 'bean' },
  wigglyTorus: { type: 'wigglyTorus' },
  twistedTorus: { type: 'twistedTorus' },
  disc: { type: 'ellipsoid', semiAxes: [1, 1, 0.02] },
  blade: { type: 'ellipsoid', semiAxes: [0.03, 0.3, 2] },
  dumbbell: revolved('sin(t)*(0.1 + cos(t)^2)', 'cos(t)'),
};

describe('closestPoint', () => {
  it.each([
    ['even', { type: 'sphere', radius: 1 }],
    ['uneven', revolved('sin(t + 0.3*sin(2*t))', 'cos(t + 0.3*sin(2*t))')],
  ])('is radial on a sphere with %s rings, on its axis too', (_, shape) => {
    const surface = shapeSurface(shape);
    const nearAxis = fc
      .tuple(
        fc.constantFrom(0, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3),
        fc.constantFrom(-3, -1, -1 + 1e-10, 0.5, 1, 1 + 1e-10, 40),
      )
      .map(([x, z]) => [x, -x / 2, z]);
    fc.assert(
      fc.property(fc.oneof(inCube(3), nearAxis), (point) => {
        const found = closestPoint(surface, point);
        const radial = scale(point, 1 / norm(point));
        expect(Math.abs(found.distance - (norm(point) - 1))).toBeLessThan(2e-14);
        expect(distance(found.normal, radial)).toBeLessThan(2e-11);
        expect(distance(pointOnRing(ringAt(surface, found.t), found.theta), radial)).toBeLessThan(2e-11);
      }),
      settings,
    );
    expect(closestPoint(surface, [0, 0, 0]).distance).toBeCloseTo(-1, 13);
  });

  it('gives the signed distance to a torus', () => {
    const surface = shapeSurface({ type: 'torus', majorRadius: 2, minorRadius: 0.7 });
    fc.assert(
      fc.property(fc.oneof(inCube(3), fc.constantFrom([0, 0, 0], [0, 0, 1], [2, 0, 0])), ([x, y, z]) => {
        const exact = Math.hypot(Math.hypot(x, y) - 2, z) - 0.7;
        expect(Math.abs(closestPoint(surface, [x, y, z]).distance - exact)).toBeLessThan(2e-14);
      }),
      settings,
    );
  });

  it.each(Object.keys(SHAPES))('returns to the foot of a short normal of the %s', (name) => {
    const surface = poseSurface(shapeSurface(SHAPES[name]), { scale: 1, rotation: [20, 30, 40], position: [1, 0, 0] });
    const frame = new Frame(surface);
    const heights = fc.constantFrom(0, 1e-10, -1e-10, 1e-4, -1e-4);
    fc.assert(
      fc.property(fc.oneof(share, share, fc.constantFrom(0, 1e-9, 1e-4, 1)), share, heights, (u, v, height) => {
        frame.ring(u * parameterLength(surface)).at(2 * Math.PI * v);
        const found = closestPoint(surface, add(frame.vector(R), scale(frame.vector(NORMAL), height)));
        expect(Math.abs(found.distance - height)).toBeLessThan(3e-14);
        expect(distance(found.point, frame.vector(R))).toBeLessThan(1e-11);
      }),
      settings,
    );
  });

  it.each(Object.keys(SHAPES))('is not beaten by any point of a fine grid on the %s', (name) => {
    const surface = shapeSurface(SHAPES[name]);
    const grid = Array.from({ length: 121 }, (_, i) => ringAt(surface, (parameterLength(surface) * i) / 120)).flatMap(
      (ring) => Array.from({ length: 90 }, (_, j) => pointOnRing(ring, (Math.PI * j) / 45)),
    );
    fc.assert(
      fc.property(share, inCube(1), fc.constantFrom(0.03, 0.3, 3), (u, offset, spread) => {
        const point = add(grid[Math.floor(u * (grid.length - 1))], scale(offset, spread));
        const brute = grid.reduce((least, other) => Math.min(least, distance(point, other)), Infinity);
        expect(Math.abs(closestPoint(surface, point).distance)).toBeLessThan(brute + 1e-12);
      }),
      { ...settings, numRuns: 400 },
    );
  });

  it('takes the right side of a thin disc', () => {
    const surface = shapeSurface(SHAPES.disc);
    fc.assert(
      fc.property(inCube(1.1), ([x, y, z]) => {
        expect(closestPoint(surface, [x, y, 0.02 * z]).distance < 0).toBe(Math.hypot(x, y, z) < 1);
      }),
      settings,
    );
  });
});
