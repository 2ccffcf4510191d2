// Strong loss, in a body or in the medium, against series, closed forms and hidden sources.
import { describe, expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { buildScene } from '../../src-core/case/build-scene';
import { complex } from '../../src-core/base/complex';
import { solve } from '../../src-core/analyses';
import { hiddenTrial, sphereShape, sphereTrial } from '../support/exact-cases';
import { promisedError } from '../support/promise';
import { engine, expectExact, FAR_FIELD, PATHS } from '../support/solving';
import { pulsatingSphere } from '../support/sphere-series';

/** In dB/m. */
const nepers = (perMetre) => (20 * perMetre) / Math.LN10;
const fluid = (attenuation) => ({ type: 'fluid', soundSpeed: 300, density: 2, attenuation });
const DOWN = [{ type: 'plane', direction: [0, 0, -1] }];

describe('a lossy body', () => {
  it.each([
    [100, 1e-6],
    [200, 1e-3],
    [nepers(60), 1e-9],
    [nepers(500), 1e-4],
  ])('scatters as the series says at %d dB/m, to %d', (attenuation, tolerance) => {
    const outputs = {
      farField: FAR_FIELD,
      points: [
        [0, 0.6, 0.79],
        [0, 0, 1],
        [0.2, 0, 0],
        [0, 3, 1],
      ],
    };
    return expectExact(
      sphereTrial({ wavenumber: 3, layers: [[1, fluid(attenuation)]], sources: DOWN, outputs, tolerance }),
    );
  });

  it('needs no finer grid for its loss, off the path of revolution too', async () => {
    const setting = { wavenumber: 1.5, form: 'uneven', outputs: { farField: FAR_FIELD }, tolerance: 1e-3 };
    const result = await expectExact(sphereTrial({ ...setting, layers: [[1, fluid(nepers(50))]] }), PATHS[1].options);
    expect(result.unknowns).toBeLessThan(2500);
  });
});

describe('a lossy medium', () => {
  it.each([
    [200, 1e-3],
    [nepers(100), 1e-9],
  ])('damps a pulsating sphere as the closed form says at %d dB/m, to %d', (attenuation, tolerance) => {
    const motion = { radius: 1, velocity: 1, omegaDensity: 3 * 343 * 1.204 };
    const input = {
      wavenumber: 3,
      medium: { attenuation },
      bodies: [{ shape: sphereShape(1), boundary: { type: 'velocity', value: 1 } }],
      sources: [],
      outputs: {
        points: [
          [0, 0, 1.01],
          [0.6, 0, 0.8],
        ],
        farField: FAR_FIELD,
      },
      tolerance,
    };
    return expectExact({ input, exact: pulsatingSphere(complex(3, attenuation / nepers(1)), motion) });
  });

  it.each([{ type: 'soft' }, { type: 'hard' }, { type: 'impedance', impedance: [500, 300] }, fluid(0)])(
    'carries a plane wave to a $type sphere and back',
    (boundary) =>
      expectExact(
        sphereTrial({
          wavenumber: 5,
          medium: { attenuation: nepers(50) },
          layers: [[1, boundary]],
          sources: DOWN,
          outputs: {
            farField: FAR_FIELD,
            points: [
              [0.1, 0, 1.005],
              [0, 0, -1.1],
            ],
          },
          tolerance: 1e-7,
        }),
      ),
  );

  it('couples a small body to the one spot of a large one that it reaches', () =>
    expectExact(
      hiddenTrial({
        wavenumber: 1,
        medium: { attenuation: nepers(22) },
        bodies: [
          { shape: sphereShape(1), driven: 'velocity' },
          { shape: sphereShape(0.015), position: [0, 0, -1.2], driven: 'velocity' },
        ],
        poles: [{ position: [0.004, 0.004, -1.196], amplitude: 1 }],
        outputs: { points: [[0, 0, -1.01]] },
        tolerance: 1e-5,
      }),
      { symmetry: false },
    ));

  it('keeps the grid of a pressure boundary whose density vanishes', async () => {
    const position = [0, 0, 1.3];
    const trial = hiddenTrial({
      wavenumber: 2,
      medium: { attenuation: nepers(3) },
      bodies: [
        { shape: sphereShape(1), driven: 'pressure' },
        { shape: { type: 'ellipsoid', semiAxes: [0.05, 0.05, 0.15] }, position, driven: 'velocity' },
      ],
      poles: [{ position, amplitude: 1 }],
      outputs: { farField: FAR_FIELD },
      tolerance: 1e-7,
    });
    await expectExact(trial);
  });

  it('gives points beside a body whose far field would overflow', () =>
    expectExact(
      hiddenTrial({
        wavenumber: 2,
        medium: { attenuation: nepers(20) },
        bodies: [{ shape: sphereShape(1), position: [0, 0, 60], driven: 'velocity' }],
        poles: [{ position: [0, 0, 60.3], amplitude: 1 }],
        outputs: { points: [[0, 0.3, 61]] },
      }),
    ));
});

describe('a field that has died away', () => {
  const resultOf = async ({ input }, options = {}) => (await solve(engine, parseCase(input), options)).result;

  /** On a soft sphere the pressure is 0, so the one point in its shadow sets the scale. */
  const shadowed = (folds, tolerance) =>
    sphereTrial({
      wavenumber: 2,
      medium: { attenuation: nepers(folds) },
      layers: [[1, { type: 'soft' }]],
      sources: [{ type: 'point', position: [0, 0, 1.5] }],
      outputs: { points: [[0, 0, -1.1]] },
      tolerance,
    });

  it.each(PATHS)('is found in a shadow, $path', ({ options }) => expectExact(shadowed(4, 1e-2), options));

  it('is found far from a soft wall that is much louder elsewhere', () =>
    expectExact(
      sphereTrial({
        wavenumber: 1,
        medium: { attenuation: nepers(50) },
        domain: 'interior',
        layers: [[1, { type: 'soft' }]],
        sources: [{ type: 'point', position: [0, 0, 0.85] }],
        outputs: { points: [[0, 0, 0]] },
        tolerance: 1e-4,
      }),
    ));

  it('is not called converged where round-off hides it', async () => {
    const result = await resultOf(shadowed(30, 1e-3));
    expect(result.converged).toBe(false);
    expect(result.warnings).toEqual([expect.stringMatching(/attenuation.*round-off/)]);
  });

  it.each([-20, 20])('is not called converged beyond the range of numbers, %d m from the origin', async (height) => {
    const trial = sphereTrial({
      wavenumber: 2,
      medium: { attenuation: nepers(20) },
      layers: [[1, { type: 'hard' }]],
      centre: [0, 0, height],
      sources: DOWN,
      tolerance: 1e-3,
    });
    const result = await resultOf(trial);
    expect(result.converged).toBe(false);
    expect(result.warnings).toEqual([expect.stringMatching(/attenuation.*range/)]);
  });

  it('counts the echo of a distant body, which a far field weighs up again', async () => {
    const input = {
      wavenumber: 1,
      medium: { attenuation: nepers(2) },
      bodies: [
        { shape: sphereShape(0.5), boundary: { type: 'velocity', value: 1 } },
        { shape: sphereShape(0.5), position: [0, 0, 8], boundary: { type: 'soft' } },
      ],
      sources: [],
      outputs: { farField: { directions: [[0, 0, 1]] } },
      tolerance: 1e-2,
    };
    // Bodies of revolution drop no coupling.
    const [reference] = (await resultOf({ input: { ...input, tolerance: 1e-5 } })).farField;
    const result = await resultOf({ input }, { symmetry: false });
    expect(result.converged).toBe(true);
    expect(promisedError(buildScene(parseCase(input)), result, { farField: () => reference })).toBeLessThan(1e-2);
  });
});
