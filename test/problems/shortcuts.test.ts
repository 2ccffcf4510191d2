// Reflections, low-rank blocks and direct solves of low waves change nothing. shortcuts-taken.test.ts shows that they are used.
import { describe, expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { solve } from '../../src-core/analyses';
import { hiddenTrial, sphereShape, sphereTrial } from '../support/exact-cases';
import { engine, expectAlike, expectExact, FAR_FIELD, solved, UPWARD } from '../support/solving';

const ELLIPSOID = { type: 'ellipsoid', semiAxes: [1, 0.8, 0.6] };
const FLUID = { type: 'fluid', soundSpeed: 420, density: 2, attenuation: 1 };
const sources = [{ type: 'plane', direction: [1, 2, -2] }];

describe('the symmetries of a surface', () => {
  it.each([
    ['ellipsoid', 3, { type: 'hard' }],
    ['ellipsoid', 4, FLUID],
    ['ellipsoid', 1, { type: 'impedance', relativeImpedance: ['2 + x + z', 0.3] }],
    ['bean', 3, { type: 'soft' }],
    ['wigglyTorus', 3, { type: 'soft' }],
    ['twistedTorus', 2, { type: 'hard' }],
  ])('give the same on one grid: %s, %d panels', async (type, panels, boundary) => {
    const bodies = [{ shape: type === 'ellipsoid' ? ELLIPSOID : { type }, boundary, rotation: [10, 20, 30] }];
    const problem = parseCase({
      wavenumber: 1,
      tolerance: 1e-7,
      resolution: { panels, ringPoints: 8 },
      bodies,
      sources,
      outputs: { farField: FAR_FIELD },
    });
    const [used, unused] = [await solve(engine, problem), await solve(engine, problem, { symmetry: false })];
    expect(used.result.unknowns).toBe(unused.result.unknowns);
    expectAlike(used.result, unused.result, 1e-6);
  });
});

describe('bodies far apart', () => {
  it.each([
    ['soft and hard', { type: 'soft' }, { type: 'hard' }, {}],
    ['fluid and impedance', FLUID, { type: 'impedance', impedance: [600, 250] }, {}],
    ['in a lossy medium over the ground', { type: 'hard' }, FLUID, { ground: 'soft', medium: { attenuation: 2 } }],
  ])('%s, agree with the path for bodies of revolution', async (_, lower, upper, more) => {
    const bodies = [
      { shape: sphereShape(0.5), boundary: lower, position: [0, 0, 1] },
      { shape: { type: 'ellipsoid', semiAxes: [0.3, 0.3, 0.5] }, boundary: upper, position: [0, 0, 5] },
    ];
    const outputs = { farField: UPWARD, points: [[0.2, 0.1, 3]] };
    const input = { wavenumber: 2, tolerance: 1e-7, bodies, sources, outputs, ...more };
    expectAlike(await solved(input, { symmetry: false }), await solved(input));
  });

  // The large body answers a field that is tiny beside the small one's surface pressure, and as large as its far field.
  it.each([1e-2, 1e-5])('an oscillating sphere of radius %d is scattered by a large body', async (radius) => {
    const bodies = [
      { shape: sphereShape(1), boundary: { type: 'hard' } },
      { shape: sphereShape(radius), boundary: { type: 'velocity', value: 'nz' }, position: [0, 0, 2] },
    ];
    const input = { wavenumber: 1.5, tolerance: 1e-4, bodies, sources: [], outputs: { farField: FAR_FIELD } };
    expectAlike(await solved(input, { symmetry: false }), await solved({ ...input, tolerance: 1e-6 }));
  });

  it('recover the sources hidden in three of them', () =>
    expectExact(
      hiddenTrial({
        wavenumber: 1.5,
        bodies: [0, 4, 30].map((x, i) => ({
          shape: ELLIPSOID,
          driven: i % 2 ? 'pressure' : 'velocity',
          position: [x, i * i, 0],
        })),
        poles: [0, 4, 30].map((x, i) => ({ position: [x + 0.1, i * i, 0], amplitude: 1 - 0.7 * i })),
        outputs: { farField: FAR_FIELD, points: [[2, 0, 0]] },
      }),
    ));
});

describe('trapped waves on the general path', () => {
  const points = [
    [0.3, 0.2, -0.5],
    [0, 0.99, 0],
  ];
  const common = { form: 'uneven', tolerance: 1e-5, outputs: { points } };

  it('in a cavity', () =>
    expectExact(
      sphereTrial({
        ...common,
        layers: [[1, { type: 'hard' }]],
        domain: 'interior',
        wavenumber: 7,
        sources: [{ type: 'point', position: [0.1, 0.2, 0] }],
      }),
    ));

  it('in a slow fluid', () =>
    expectExact(
      sphereTrial({ ...common, layers: [[1, { type: 'fluid', soundSpeed: 120, density: 0.1 }]], wavenumber: 2.5 }),
    ));
});
