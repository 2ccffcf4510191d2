import { describe, it } from 'vitest';
import { sphereShape, sphereTrial } from '../support/exact-cases';
import { expectExact, FAR_FIELD, PATHS } from '../support/solving';
import { oscillatingSphere, pulsatingSphere } from '../support/sphere-series';

const DIRECTIONS = [
  [0.6, 0, 0.8],
  [-0.36, 0.48, -0.8],
  [0, 0, 1],
  [0, -1, 0],
];
const at = (radius, i) => DIRECTIONS[i % 4].map((part) => part * radius);
const HEIGHTS = [1e-1, 1e-2, 1.1e-3, 3e-4, 1e-5, 1e-7, 1e-10, 0];
const outside = HEIGHTS.map((height, i) => at(1 + height, i));
const inside = [...HEIGHTS, 0.6, 1].map((height, i) => at(1 - height, i + 1));

describe.each(PATHS)('a sphere $path', ({ form, options }) => {
  const check = (boundary, wavenumber, more = {}, radius = 1) =>
    expectExact(
      sphereTrial({
        layers: [[radius, boundary]],
        form,
        wavenumber,
        tolerance: 1e-9,
        outputs: { farField: FAR_FIELD, points: [at(1.5 * radius, 0), at(7 * radius, 1)] },
        ...more,
      }),
      options,
    );

  describe.each(['soft', 'hard'])('%s', (type) => {
    // The middle three are eigenvalues of the inside, where the plain equations fail.
    // bench/series.ts has ka = 12 with uneven rings too.
    it.each([0.02, Math.PI, 2.081575977818101, 5.76345919689455, ...(form === 'round' ? [12] : [])])(
      'matches its series at ka = %d',
      (ka) => check({ type }, ka),
    );
    it.each([1e-5, 300])('does so at a radius of %d m', (radius) => check({ type }, 1 / radius, {}, radius));
    it('does so up to its surface', () => check({ type }, 2, { tolerance: 1e-8, outputs: { points: outside } }));
  });

  const fluid = (density, soundSpeed, attenuation = 0) => ({ type: 'fluid', density, soundSpeed, attenuation });
  const water = { density: 1000, soundSpeed: 1500 };

  describe.each([
    ['an impedance', { type: 'impedance', impedance: [600, -250] }, 2, {}],
    ['a fluid', fluid(2, 420), 2, {}],
    ['a gas in water', fluid(1, 340), 0.5, water],
    ['a contrast of 0.2%', fluid(1002, 1503), 2, water],
    ['a lossy fluid', fluid(2, 280, 6), 1.5, {}],
    ['a hard wall in a lossy medium', { type: 'hard' }, 2, { attenuation: 4 }],
  ])('with %s', (_, boundary, ka, medium) => {
    it('matches its series, up to its surface', () => {
      const points = boundary.type === 'fluid' ? [...outside, ...inside] : outside;
      return check(boundary, ka, { medium, outputs: { farField: FAR_FIELD, points } });
    });
  });

  it("matches its series at a bubble's resonance", () => check(fluid(1, 340), 0.012415, { medium: water }));

  it('matches its series beside a point source', () =>
    check({ type: 'hard' }, 1, {
      tolerance: 1e-6,
      sources: [{ type: 'point', position: [0.9, 0.4, 1.1], amplitude: [0.5, -2] }],
    }));

  it('matches its series with a core', () =>
    check(null, 1.5, {
      layers: [
        [1, fluid(2, 420)],
        [0.6, { type: 'impedance', impedance: [900, 300] }],
      ],
      tolerance: 1e-6,
      outputs: { farField: FAR_FIELD, points: [at(0.6, 0), at(0.8, 1), at(2, 2)] },
    }));

  const motion = { radius: 1, velocity: 1e-3, omegaDensity: Math.PI * 343 * 1.204 };

  it.each([
    ['pulsates', 1e-3, pulsatingSphere(Math.PI, motion)],
    ['oscillates', '0.001*(0.6*nx + 0.8*nz)', oscillatingSphere(Math.PI, motion, [0.6, 0, 0.8])],
  ])('matches its series as it %s', async (_, value, exact) => {
    const bodies = [{ shape: sphereShape(1, form), boundary: { type: 'velocity', value } }];
    const input = { wavenumber: Math.PI, bodies, sources: [] };
    await expectExact({ input: { ...input, tolerance: 1e-9, outputs: { farField: FAR_FIELD } }, exact }, options);
    await expectExact({ input: { ...input, tolerance: 1e-8, outputs: { points: outside } }, exact }, options);
  });

  it.each([{ type: 'soft' }, { type: 'hard' }, { type: 'impedance', impedance: [900, 400] }])(
    'matches its series inside a $type wall',
    (wall) =>
      check(wall, 2.6, {
        domain: 'interior',
        tolerance: 1e-8,
        sources: [{ type: 'point', position: [0.2, -0.1, 0.25] }],
        outputs: { points: inside },
      }),
  );
});

it.each(['round', 'stretched', 'twisted', 'tilted'])('a %s sphere, moved and turned, matches its series', (form) =>
  expectExact(
    sphereTrial({
      layers: [[0.7, { type: 'hard' }]],
      form,
      centre: [3, -1, 2],
      rotation: [20, 50, -70],
      wavenumber: 3,
      tolerance: 1e-7,
      outputs: { farField: FAR_FIELD, points: [[3, -1, 2.71]] },
    }),
  ),
);

it('an impedance sphere matches its series with a source at 5% of its radius', () =>
  expectExact(
    sphereTrial({
      layers: [[1, { type: 'impedance', impedance: [180, 180] }]],
      wavenumber: 0.52,
      tolerance: 7.6e-5,
      sources: [{ type: 'point', position: [0, 0, 1.052] }],
      outputs: { farField: FAR_FIELD },
    }),
  ));

// Its echo is a thousandth of its shadow, or less, which magnifies what single precision and 16-bit storage round away.
describe('the echo of a sphere that matches its medium, at a loose tolerance', () => {
  const cases = PATHS.flatMap(({ path, form, options }) =>
    (form === 'round' ? [25, 60] : [8]).flatMap((wavenumber) =>
      [1e-3, 1e-5].map((tolerance) => ({ path, form, options, wavenumber, tolerance })),
    ),
  );
  it.each(cases)('$path, ka = $wavenumber, $tolerance', ({ form, options, wavenumber, tolerance }) =>
    expectExact(
      sphereTrial({
        layers: [[1, { type: 'impedance', impedance: 1000 * 1500 }]],
        medium: { density: 1000, soundSpeed: 1500 },
        form,
        wavenumber,
        tolerance,
        sources: [{ type: 'plane', direction: [0, 0, 1] }],
        outputs: { farField: { directions: [[0, 0, -1]] } },
      }),
      options,
    ),
  );
});
