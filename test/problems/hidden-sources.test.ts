import { describe, it } from 'vitest';
import { hiddenTrial, sphereShape } from '../support/exact-cases';
import { expectExact, FAR_FIELD, UPWARD } from '../support/solving';

const pole = (position, amplitude = 1) => ({ position, amplitude });
const ELLIPSOID = { type: 'ellipsoid', semiAxes: [1, 0.8, 0.6] };
const SPHEROID = { type: 'ellipsoid', semiAxes: [0.7, 0.7, 1] };

it('a source hidden in the twisted torus is recovered from its pressure', () =>
  expectExact(
    hiddenTrial({
      wavenumber: 1,
      bodies: [{ shape: { type: 'twistedTorus' }, driven: 'pressure' }],
      poles: [pole([4.6, 0, 0])],
      outputs: {
        farField: FAR_FIELD,
        points: [
          [0, 0, 0],
          [6, 1, 1],
        ],
      },
    }),
  ));

describe.each(['pressure', 'velocity'])('a hidden source is recovered from its %s', (driven) => {
  const check = (setting) => expectExact(hiddenTrial({ wavenumber: 2, ...setting }));

  describe.each([
    ['a spheroid', SPHEROID],
    ['an ellipsoid', ELLIPSOID],
  ])('on %s', (_, shape) => {
    const bodies = [{ shape, driven }];
    const poles = [pole([0.1, -0.1, 0.05])];
    const top = shape.semiAxes[2];

    it('outside', () =>
      check({ bodies, poles, tolerance: 1e-8, outputs: { farField: FAR_FIELD, points: [[0, 0, top + 1e-6]] } }));

    it('in a lossy medium', () =>
      check({ bodies, poles, medium: { attenuation: 20 }, outputs: { farField: FAR_FIELD } }));

    it('inside', () => {
      const outputs = {
        points: [
          [0, 0, top],
          [0.1, 0.2, 0.3],
        ],
      };
      return check({ bodies, poles: [pole([1, 1.5, 1])], domain: 'interior', tolerance: 1e-8, outputs });
    });

    it.each(['hard', 'soft'])('over a %s ground', (ground) =>
      check({
        ground,
        bodies: [{ shape, driven, position: [0, 0, 1.2] }],
        poles: [pole([0.1, 0, 1.25])],
        outputs: { farField: UPWARD, points: [[0.3, 0, 0.05]] },
      }),
    );

    it('round a body in a cavity', () =>
      check({
        domain: 'interior',
        bodies: [...bodies, { shape: sphereShape(0.25), driven: 'velocity', position: [0, 0, 0.1] }],
        poles: [pole([1, 1.5, 1]), pole([0.03, 0, 0.1], 0.2)],
        tolerance: 1e-5,
        outputs: {
          points: [
            [0, 0.5, 0],
            [0, 0, 0.4],
          ],
        },
      }));
  });

  // The gap is 1% of a radius.
  it.each([
    ['spheres', sphereShape(1), 1e-8],
    ['an ellipsoid and a sphere', { type: 'ellipsoid', semiAxes: [0.7, 0.8, 1] }, 1e-5],
  ])('across a narrow gap between %s', (_, shape, tolerance) =>
    check({
      wavenumber: 1,
      tolerance,
      bodies: [
        { shape, driven },
        { shape: sphereShape(1), driven, position: [0, 0, 2.01] },
      ],
      poles: [pole([0.1, 0, 0.2]), pole([0, 0.1, 2], -0.7)],
      outputs: {
        farField: FAR_FIELD,
        points: [
          [0, 0, 1.005],
          [0.2, 0, 1],
        ],
      },
    }),
  );
});
