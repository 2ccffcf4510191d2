import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { holdsFluid, regionOf } from '../../src-core/scene/regions';
import { wordNotices } from '../../src-core/presentation/messages';
import { boundingSphere } from '../../src-core/geometry/measures';
import { normalize, scale } from '../../src-core/base/vector';
import { ball, refusal, sceneWith } from '../support/cases';

const fluid = { boundary: { type: 'fluid', soundSpeed: 1500, density: 1000 } };
const pointSource = (...position) => ({ sources: [{ type: 'point', position }] });
const walled = (wall, more = {}) =>
  sceneWith({ bodies: [ball(1, { boundary: { type: 'impedance', ...wall } })], ...more });
const valueOf = (scene, index = 0) => scene.bodies[index].boundary.value([1, 2, 3], [0, 0.6, 0.8]);
const ring = (more) => ({ ...ball(), shape: { type: 'torus', majorRadius: 1, minorRadius: 0.2 }, ...more });

describe('buildScene', () => {
  it('puts lengths in metres and directions at unit length', () => {
    const scene = sceneWith({
      lengthUnit: 'in',
      bodies: [ball(10, { scale: 2, position: [100, 0, 0] })],
      sources: [{ type: 'point', position: [0, 0, 100], amplitude: [1, 2] }],
      outputs: { points: [[0, 100, 0]], farField: { directions: [[0, 3e-320, 0]] } },
    });
    expect(boundingSphere(scene.bodies[0].surface)).toEqual({
      centre: [2.54, 0, 0],
      radius: expect.closeTo(0.508, 14),
    });
    expect(scene.sources).toEqual([{ type: 'point', position: [0, 0, 2.54], amplitude: { re: 1, im: 2 }, parent: -1 }]);
    expect([scene.points, scene.directions, scene.notices]).toEqual([[[0, 2.54, 0]], [[0, 1, 0]], []]);
  });

  it('gives each medium its wavenumber, 20 dB being a factor of ten', () => {
    const { medium, bodies } = sceneWith({
      frequency: undefined,
      wavenumber: 3,
      medium: { soundSpeed: 500, attenuation: 20 },
      bodies: [ball(1, fluid)],
    });
    expect(medium.wavenumber.re).toBe(3);
    expect(Math.exp(-medium.wavenumber.im)).toBeCloseTo(0.1, 15);
    expect(bodies[0].boundary.medium.wavenumber).toEqual({ re: 1, im: 0 });
  });

  it('keeps the same surface over a sweep of frequency', () => {
    const surfaceAt = (frequency, radius) => sceneWith({ frequency, bodies: [ball(radius)] }).bodies[0].surface;
    expect(surfaceAt(1, 2)).toBe(surfaceAt(2, 2));
    expect(surfaceAt(1, 2)).not.toBe(surfaceAt(1, 3));
  });

  it.each([
    [
      { bodies: [ball(), ball(1, { name: 'Buoy', position: [1, 1, 0] })] },
      /^bodies\.1\.position: body 1 and "Buoy" cross/,
    ],
    [{ bodies: [ball(), ball(1, { position: [0, 0, 2] })] }, /touch near \(.*, 1\) m/],
    [{ bodies: [ball(), ball()] }, /coincide/],
    [{ bodies: [ball(1, fluid), ball(0.5, { position: [0.3, 0.4, 0] })] }, /touch/],
    [{ bodies: [ring(), ball(0.8001)] }, /cross/],
    [
      {
        bodies: [
          ball(),
          { ...ball(), shape: { type: 'ellipsoid', semiAxes: [0.001, 0.001, 5] }, position: [0.3, 0.1, 0] },
        ],
      },
      /cross/,
    ],
    [{ bodies: [ball(0.5), ball()] }, /^bodies\.0\.position: body 1 lies inside body 2, whose hard boundary/],
    [
      { domain: 'interior', sources: [], bodies: [ball(), ball(1, { position: [3, 0, 0] })] },
      /body 2 lies outside body 1/,
    ],
    [{ domain: 'interior', sources: [], bodies: [ball(), ball(2)] }, /body 2 lies outside body 1/],
    [
      { ground: 'hard', lengthUnit: 'cm', bodies: [ring({ rotation: [90, 0, 0], position: [0, 0, 1] })] },
      /reaches 0\.2 cm below/,
    ],
    [{ ground: 'hard', bodies: [ball(1, { position: [0, 0, 1] })] }, /body 1 touches the ground/],
    [{ bodies: [ball(1e-6, { position: [1e6, 0, 0] })] }, /round-off would exceed the tolerance/],
    [pointSource(0, 0, 0.5), /^sources\.0\.position: .*inside body 1/],
    [pointSource(0.6, 0, 0.8), /on the surface of body 1/],
    [{ domain: 'interior', ...pointSource(2, 0, 0) }, /outside body 1, the wall/],
    [
      { bodies: [ball(1, { boundary: { type: 'pressure', value: 'sqrt(z)' } })] },
      /^bodies\.0\.boundary\.value: .*no finite value at \(/,
    ],
  ])('refuses layout %#', (changes, message) => {
    expect(refusal(() => sceneWith(changes))).toMatch(message);
  });

  it('accepts linked rings, a ball in the hole of a ring, and a body just above the ground', () => {
    const parents = (changes) => sceneWith(changes).bodies.map(({ parent }) => parent);
    expect(parents({ bodies: [ring(), ring({ rotation: [90, 0, 0], position: [1, 0, 0] })] })).toEqual([-1, -1]);
    expect(parents({ bodies: [ring(), ball(0.7999)] })).toEqual([-1, -1]);
    expect(parents({ ground: 'soft', bodies: [ball(1, { position: [0, 0, 1.0001] })] })).toEqual([-1]);
  });

  it('tells a small gap from a small overlap in any direction', () => {
    const part = fc.integer({ min: -9, max: 9 });
    const direction = fc.tuple(part, part, part).filter((parts) => parts.some(Boolean));
    fc.assert(
      fc.property(direction, fc.constantFrom(0.01, 0.4, 3), fc.boolean(), (way, radius, nested) => {
        const apart = (gap) => (nested ? Math.abs(1 - radius) - gap : 1 + radius + gap);
        const build = (gap) =>
          sceneWith({
            bodies: [ball(1, fluid), ball(radius, { ...fluid, position: scale(normalize(way), apart(gap)) })],
          });
        expect(build(1e-5).bodies.some(({ parent }) => parent >= 0)).toBe(nested);
        expect(refusal(() => build(-1e-5))).toMatch(/cross|touch/);
      }),
      { seed: 11, numRuns: 25 },
    );
  });

  it('warns of what is likely not meant', () => {
    expect(wordNotices(sceneWith({ sources: [] }).notices)).toEqual([expect.stringMatching(/field is zero/)]);
    const inside = sceneWith({
      domain: 'interior',
      ...pointSource(0, 0, 0),
      outputs: { farField: { directions: [[1, 0, 0]] } },
    });
    expect([inside.directions, wordNotices(inside.notices)]).toEqual([[], [expect.stringMatching(/no far field/)]]);
  });
});

describe('boundary values', () => {
  it('take the point and the normal', () => {
    const scene = sceneWith({
      bodies: [ball(1, { boundary: { type: 'velocity', value: ['x + 10*y + 100*z', 'nz - ny + nx'] } })],
    });
    expect(valueOf(scene)).toEqual({ re: 321, im: expect.closeTo(0.2, 14) });
  });

  it('measure a relative impedance in the fluid at the wall', () => {
    const lined = ball(0.5, { boundary: { type: 'impedance', relativeImpedance: [2, -1] } });
    expect(valueOf(sceneWith({ medium: { soundSpeed: 300, density: 2 }, bodies: [lined] }))).toEqual({
      re: 1200,
      im: -600,
    });
    expect(valueOf(sceneWith({ bodies: [ball(1, fluid), lined] }), 1)).toEqual({ re: 3e6, im: -1.5e6 });
  });

  it('interpolate a table, within its range only', () => {
    const impedance = [
      { frequency: 500, value: [800, 400] },
      { frequency: 100, value: 400 },
    ];
    expect(valueOf(walled({ impedance }, { frequency: 200 }))).toEqual({
      re: expect.closeTo(500, 10),
      im: expect.closeTo(100, 10),
    });
    expect(valueOf(walled({ impedance }, { frequency: 500 })).re).toBeCloseTo(800, 10);
    expect(refusal(() => walled({ impedance }, { frequency: 501 }))).toMatch(/from 100 to 500 Hz.* 501 Hz/);
    expect(refusal(() => walled({ impedance: [...impedance, impedance[0]] }))).toMatch(/two rows for 500 Hz/);
  });

  it('refuse a formula that is zero, and warn where a wall adds energy', () => {
    expect(refusal(() => walled({ impedance: 'max(0, z)' }))).toMatch(/is zero at .*"soft"/);
    expect(wordNotices(walled({ impedance: [-1, 5] }).notices)).toEqual([
      expect.stringMatching(/body 1 .*adds energy/),
    ]);
    expect(wordNotices(walled({ impedance: '400*(0.9 + nz)' }).notices)).toEqual([
      expect.stringMatching(/at \(.*, -0\.9\d+\) m/),
    ]);
    expect(wordNotices(walled({ impedance: [0, -5] }).notices)).toEqual([]);
  });
});

describe('regionOf', () => {
  it('finds the innermost body, whatever their order', () => {
    const scene = sceneWith({ bodies: [ball(2, fluid), ball(1), ball(3, fluid)], ...pointSource(0, 1.5, 0) });
    expect(scene.bodies.map(({ parent }) => parent)).toEqual([2, 0, -1]);
    expect(scene.sources[0].parent).toBe(0);
    expect([0, 1.5, 2.5, 3.5].map((x) => regionOf(scene, [x, 0, 0]))).toEqual([1, 0, 2, -1]);
    expect([1, 0, 2, -1].map((region) => holdsFluid(scene, region))).toEqual([false, true, true, true]);
  });

  it.each([1e-5, 1, 300])('puts a point on a surface of radius %d in the fluid', (radius) => {
    const regions = (domain, way) =>
      [1 - 1e-10, 1, 1 + 1e-10].map((r) =>
        regionOf(sceneWith({ domain, bodies: [ball(radius)], sources: [] }), scale(way, r * radius)),
      );
    for (const way of [[0, 0, 1], [0, 0, -1], [1, 0, 0], normalize([1, -2, 3])]) {
      expect(regions('exterior', way)).toEqual([0, -1, -1]);
      expect(regions('interior', way)).toEqual([0, 0, -1]);
    }
  });
});
