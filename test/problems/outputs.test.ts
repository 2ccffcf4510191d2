import { describe, expect, it } from 'vitest';
import { parseCase } from '../../src-core/case/parse';
import { normalize } from '../../src-core/base/vector';
import { complex, entry, modulus, over, plus, scaled } from '../../src-core/base/complex';
import { evaluateFarField, evaluatePressure, plotSurfaces, solve } from '../../src-core/analyses';
import { hiddenTrial, sphereShape, sphereTrial } from '../support/exact-cases';
import { relativeError } from '../support/promise';
import { engine, expectClose, FAR_FIELD, PATHS, solved } from '../support/solving';

const RHO_C = 1.204 * 343;
const FLUID = { type: 'fluid', soundSpeed: 420, density: 2, attenuation: 1 };
const BOUNDARIES = [{ type: 'soft' }, { type: 'hard' }, { type: 'impedance', impedance: [600, 250] }, FLUID];

const triples = (list) => Array.from({ length: list.length / 3 }, (_, i) => [...list.slice(3 * i, 3 * i + 3)]);
const pairs = (list) => Array.from({ length: list.length / 2 }, (_, i) => entry(list, i));
const some = (list) => list.filter((_, i) => i % 7 === 0);

/** ∇p/(iωρ) at k = 2 */
const velocityOf = (exact, point, density = 1.204) =>
  exact.gradient(point).map((part) => over(part, complex(0, 2 * 343 * density)));

function expectSurface(exact, { positions, pressure, velocity }, bound, place = (point) => point) {
  const points = some(triples(positions)).map(place);
  const radial = points.map((point) =>
    velocityOf(exact, point)
      .map((part, axis) => scaled(part, normalize(point)[axis]))
      .reduce(plus),
  );
  expect(points.length).toBeGreaterThan(3);
  expect(relativeError(some(pairs(pressure)), points.map(exact.pressure), 1)).toBeLessThan(bound);
  expect(relativeError(some(pairs(velocity)), radial, 1 / RHO_C)).toBeLessThan(bound);
}

describe.each(PATHS)('outputs $path', ({ form, options }) => {
  const sphere = (boundary, more) => sphereTrial({ layers: [[1, boundary]], form, wavenumber: 2, ...more });

  it.each(BOUNDARIES)('surface values, particle velocity and cross-sections of a $type sphere', async (boundary) => {
    const points = [
      [0, 0.6, 0.8],
      [0.6, 0, -0.8000001],
      [0, 1.01, 0],
      [2, 1, 0],
    ];
    if (boundary === FLUID) points.push([0.1, 0.2, 0.3], [0.9999, 0, 0]);
    const sources = [{ type: 'plane', direction: [1, 2, 2], amplitude: [0.6, 0.8] }];
    const { input, exact } = sphere(boundary, { sources, outputs: { surface: true, velocity: true, points } });
    const result = await solved(input, options);
    expectSurface(exact, result.surface[0], 2e-6);
    const expected = points.flatMap((point, i) => velocityOf(exact, point, i < 4 ? 1.204 : 2));
    expect(
      relativeError(
        result.points.flatMap(({ velocity }) => velocity),
        expected,
      ),
    ).toBeLessThan(1e-6);
    const sections = exact.crossSections();
    for (const key of Object.keys(sections))
      expect(Math.abs(result.crossSections[key] - sections[key]), key).toBeLessThan(2e-6 * sections.extinction);
  });

  it('the cross-section of a small hard sphere, where the optical theorem cancels', async () => {
    const { input, exact } = sphere({ type: 'hard' }, { wavenumber: 0.01 });
    expectClose((await solved(input, options)).crossSections.scattering, exact.crossSections().scattering, 2e-6);
  });

  it.each(['exterior', 'interior'])('the velocity of an %s pressure boundary', async (domain) => {
    const { input, exact } = hiddenTrial({
      wavenumber: 2,
      domain,
      bodies: [{ shape: sphereShape(1, form), driven: 'pressure' }],
      poles: [{ position: domain === 'interior' ? [2, 1, 2] : [0.1, 0.2, -0.1], amplitude: 1 }],
      outputs: { surface: true },
    });
    expectSurface(exact, (await solved(input, options)).surface[0], 2e-6);
  });

  // p over v on the surface is ρc times i h_n(ka)/h_n'(ka).
  const pulsating = (x) => over(complex(0, -x), complex(1, -x));
  const oscillating = (x) => over(complex(-x * x, -x), complex(2 - x * x, -2 * x));

  it.each([
    ['pulsating', 2, { type: 'velocity', value: 0.01 }, pulsating, 1],
    ['small pulsating', 0.003, { type: 'velocity', value: [0, 0.01] }, pulsating, 1],
    ['pressure-driven', 2, { type: 'pressure', value: 0.01 * RHO_C * modulus(pulsating(2)) }, pulsating, 1],
    ['oscillating', 2, { type: 'velocity', value: '0.006*nx + 0.008*nz' }, oscillating, 3],
    ['small oscillating', 0.01, { type: 'velocity', value: '0.01*ny' }, oscillating, 3],
  ])('power, directivity and impedance of a %s sphere', async (_, ka, boundary, impedanceAt, directivity) => {
    const input = { wavenumber: ka, bodies: [{ shape: sphereShape(1, form), boundary }], sources: [] };
    const { radiation } = await solved(input, options);
    const impedance = scaled(impedanceAt(ka), RHO_C);
    const power = (0.5 * impedance.re * 1e-4 * 4 * Math.PI) / directivity;
    expectClose(radiation.power, power, 2e-6);
    expectClose(radiation.impedance.re, impedance.re, 4e-6);
    expectClose(radiation.impedance.im, impedance.im, 4e-6);
    expect(radiation.powerLevel).toBeCloseTo(120 + 10 * Math.log10(power), 4);
    expect(radiation.directivityIndex).toBeCloseTo(10 * Math.log10(directivity), 4);
  });

  it('a stored solution gives slices, far fields and surface plots', async () => {
    const { input, exact } = sphere(FLUID);
    const problem = parseCase(input);
    const solution = structuredClone((await solve(engine, problem, options)).solution);
    const line = Array.from({ length: 101 }, (_, i) => [0.6, 0.48, 0.64].map((part) => (part * (i - 50)) / 20));
    const { total } = await evaluatePressure(engine, problem, solution, Float64Array.from(line.flat()));
    expect(relativeError(pairs(total), line.map(exact.pressure))).toBeLessThan(1e-3);
    const far = await evaluateFarField(engine, problem, solution, Float64Array.from(FAR_FIELD.directions.flat()));
    expect(relativeError(pairs(far), FAR_FIELD.directions.map(exact.farField))).toBeLessThan(1e-6);
    const [plot] = await plotSurfaces(engine, problem, solution);
    expectSurface(exact, plot, 1e-2, normalize);
  });
});

describe('conventions', () => {
  it.each([
    [{}, 20e-6],
    [{ density: 1000, soundSpeed: 1500 }, 1e-6],
  ])('levels in %o are re %d Pa, and target strength is per unit amplitude', async (medium, reference) => {
    const sources = [{ type: 'plane', direction: [0, 0, 3], amplitude: [3, 4] }];
    const outputs = {
      points: [
        [0, 0, 2],
        [0, 0, 0.5],
      ],
    };
    const { input, exact } = sphereTrial({ layers: [[1, { type: 'hard' }]], wavenumber: 2, medium, sources, outputs });
    const { points, backscatter } = await solved(input);
    expect(points[0].level).toBeCloseTo(
      20 * Math.log10(modulus(exact.pressure([0, 0, 2])) / Math.SQRT2 / reference),
      4,
    );
    expect(points[1]).toMatchObject({ re: null, im: null, level: null });
    expect(backscatter.targetStrength).toBeCloseTo(20 * Math.log10(modulus(exact.farField([0, 0, -1])) / 5), 4);
  });

  it('nothing sounds without a source', async () => {
    const bodies = [{ shape: { type: 'bean' }, boundary: { type: 'hard' } }];
    const { farField } = await solved({ wavenumber: 1, bodies, sources: [], outputs: { farField: FAR_FIELD } });
    expect([modulus(farField[0]), farField[0].targetStrength]).toEqual([0, null]);
  });
});
