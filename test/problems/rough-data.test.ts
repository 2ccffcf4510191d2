import { describe, expect, it } from 'vitest';
import { randomTrial } from '../support/random-cases';
import { parseCase } from '../../src-core/case/parse';
import { rejection } from '../support/cases';
import { solve } from '../../src-core/analyses';
import { band, cap, drivenTrial, gaussian, tilted } from '../support/families/rough-data';
import { engine, expectAlike, expectClose, expectExact, FAR_FIELD, solved } from '../support/solving';

const AXIS = [2 / 7, -3 / 7, 6 / 7];
const piston = (angle) => [{ profile: cap(angle), axis: AXIS, height: 1 }];
const sphere = (boundary, rest = {}) => ({
  wavenumber: 2,
  tolerance: 1e-3,
  bodies: [{ shape: { type: 'sphere', radius: 1 }, boundary }],
  outputs: { farField: FAR_FIELD },
  ...rest,
});
const resultOf = async (input, options = {}) => (await solve(engine, parseCase(input), options)).result;

describe('a step in a velocity', () => {
  it.each([1e-2, 1e-5, 1e-8])('about any axis of a sphere meets %d, on the surface too', (tolerance) => {
    const outputs = { farField: FAR_FIELD, points: [AXIS, tilted(AXIS, 0.6, 1)] };
    return expectExact(drivenTrial(piston(0.5), { wavenumber: 2, tolerance, outputs }));
  });

  it('needs no symmetry', () =>
    expectExact(drivenTrial(piston(0.3), { wavenumber: 2, tolerance: 1e-4, outputs: { farField: FAR_FIELD } }), {
      symmetry: false,
    }));

  it('may lie beside one about another axis, with a point on the surface', () => {
    const placed = [...piston(0.9), { profile: band(0.5, 0.52), axis: [-2 / 7, -6 / 7, -3 / 7], height: 3 }];
    const reversed = placed.toReversed();
    return expectExact(drivenTrial(reversed, { wavenumber: 2, tolerance: 1e-3, outputs: { points: [AXIS] } }));
  });

  it('radiates from a lopsided body what reciprocity says', async () => {
    // For a small piston, 4πf(d) = -iωρ v A p, p being the pressure there of a plane wave from d.
    const shape = { type: 'ellipsoid', semiAxes: [1, 0.7, 0.5] };
    const [radius, toward] = [2e-3, [0.6, 0, 0.8]];
    const value = `(1+sign(${radius}^2-x^2-(y-0.7)^2-z^2))/2`;
    const common = { wavenumber: 2, tolerance: 1e-4 };
    const { farField } = await solved({
      ...common,
      bodies: [{ shape, boundary: { type: 'velocity', value } }],
      outputs: { farField: { directions: [toward] } },
    });
    const { points } = await solved({
      ...common,
      bodies: [{ shape, boundary: { type: 'hard' } }],
      sources: [{ type: 'plane', direction: toward.map((part) => -part) }],
      outputs: { points: [[0, 0.7, 0]] },
    });
    const factor = (2 * 343 * 1.204 * radius * radius) / 4;
    const error = Math.hypot(farField[0].re - factor * points[0].im, farField[0].im + factor * points[0].re);
    expect(error / Math.hypot(farField[0].re, farField[0].im)).toBeLessThan(3e-4);
  });

  it('gives the same field in a cavity along both paths', async () => {
    const input = sphere(
      { type: 'velocity', value: '(1+sign(0.6*x+0.8*z-0.7))/2' },
      {
        domain: 'interior',
        wavenumber: 1.5,
        outputs: {
          points: [
            [0.1, 0.2, 0],
            [-0.3, 0, 0.2],
          ],
        },
      },
    );
    expectAlike(await solved(input), await solved(input, { symmetry: false }));
  });

  it('is reported on the surface as it was given', async () => {
    const { surface } = await solved(
      sphere({ type: 'velocity', value: '(1+sign(z-0.5))/2' }, { outputs: { surface: true } }),
    );
    const { positions, velocity } = surface[0];
    const heights = positions.filter((_, i) => i % 3 === 2);
    expect(velocity.filter((_, i) => i % 2 === 0)).toEqual(heights.map((z) => Number(z > 0.5)));
  });

  it('is not called converged right on a step that crosses the rings', async () => {
    const input = sphere(
      { type: 'velocity', value: '(1+sign(x-0.6))/2' },
      { tolerance: 1e-4, outputs: { points: [[0.6, 0.8, 0]] } },
    );
    const { converged, warnings } = await resultOf(
      { ...input, resolution: { panels: 3, ringPoints: 24 } },
      { symmetry: false },
    );
    expect(converged).toBe(false);
    expect(warnings).toHaveLength(1);
  });
});

describe('a narrow feature', () => {
  it('is seen in a pressure, off the axis and without symmetry', () => {
    const placed = [{ profile: gaussian(0, 0.004), axis: AXIS, height: 1e4 }];
    const setting = {
      type: 'pressure',
      background: 1,
      wavenumber: 1,
      tolerance: 1e-3,
      outputs: { farField: FAR_FIELD },
    };
    return expectExact(drivenTrial(placed, setting), { symmetry: false });
  });

  it('counts in the absorption coefficient', async () => {
    const relativeImpedance = '1e9-(1e9-1)*(1+sign(0.005-abs(z-0.37)))/2';
    const input = sphere(
      { type: 'impedance', relativeImpedance },
      { sources: [{ type: 'plane', direction: [0, 0, 1] }] },
    );
    const { bodies, converged } = await resultOf({ ...input, tolerance: 1e-2 });
    // A band's share of a sphere is half its height.
    expectClose(bodies[0].absorptionCoefficient, 0.005, 1e-5);
    expect(converged).toBe(false);
  });

  it('of a shape is refused if it has an edge', async () => {
    const radius = '(1-0.001*(1+sign(0.0001-abs(t-1))))';
    const [x, y, z] = ['sin(t)*cos(theta)', 'sin(t)*sin(theta)', 'cos(t)'].map((part) => `${radius}*${part}`);
    const input = {
      ...sphere({ type: 'hard' }),
      bodies: [{ shape: { type: 'formula', topology: 'sphere', x, y, z }, boundary: { type: 'hard' } }],
    };
    expect(await rejection(resultOf(input))).toMatch(/not smooth/);
  });
});

it('gives no radiation impedance for a pressure that jumps', async () => {
  const trial = drivenTrial(piston(0.8), {
    type: 'pressure',
    wavenumber: 2,
    tolerance: 1e-4,
    outputs: { farField: FAR_FIELD },
  });
  const { radiation, warnings } = await expectExact(trial);
  expect(radiation.impedance).toBeNull();
  expect(warnings.join()).toContain('no radiation impedance');
});

it('does not take the power of a narrow drive for exact because two solves agree to round-off', () =>
  expectExact(randomTrial(2616)));
