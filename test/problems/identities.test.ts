// What holds on every shape.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add, dot, normalize, scale } from '../../src-core/base/vector';
import { complex, modulus, plus, scaled, times, wave } from '../../src-core/base/complex';
import { gaussLegendre } from '../../src-core/numerics/gauss-legendre';
import { ball, revolved } from '../support/cases';
import { relativeError, valueOf } from '../support/promise';
import { expectAlike, expectClose, FAR_FIELD, solved, UPWARD } from '../support/solving';

const plane = (direction, amplitude = 1) => ({ type: 'plane', direction, amplitude });
const PEAR = revolved('sin(t)*(0.6 + 0.15*cos(t))', 'cos(t)');
const ELLIPSOID = { type: 'ellipsoid', semiAxes: [1, 0.8, 0.6] };
const FLUID = { type: 'fluid', soundSpeed: 420, density: 2 };

/** Cross-sections from the far field alone: ∫|f|² by a product rule, and 4π Im f/k straight ahead. */
async function lit(body, wavenumber, direction, tolerance, degree, others = []) {
  const { nodes, weights } = gaussLegendre(degree);
  const angles = Array.from({ length: 2 * degree }, (_, j) => (Math.PI * j) / degree);
  const rule = [...nodes].flatMap((z) =>
    angles.map((angle) => [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z]),
  );
  const outputs = { farField: { directions: [...rule, direction, ...others] } };
  const result = await solved({ wavenumber, tolerance, bodies: [body], sources: [plane(direction)], outputs });
  const [forward, ...rest] = result.farField.slice(rule.length);
  const energies = rule.map((_, i) => weights[Math.floor(i / angles.length)] * modulus(result.farField[i]) ** 2);
  const scattering = (Math.PI / degree) * energies.reduce((a, b) => a + b);
  return { result, forward, others: rest, scattering, extinction: (4 * Math.PI * forward.im) / wavenumber };
}

describe('energy and reciprocity', () => {
  it.each(['soft', 'hard'])('hold on the %s twisted torus', async (type) => {
    const body = { shape: { type: 'twistedTorus' }, boundary: { type } };
    const [a, b] = [
      [1, 2, 2],
      [-3, 1, 0.5],
    ];
    const there = await lit(body, 0.7, a, 1e-4, 14, [b]);
    const back = await lit(body, 0.7, scale(b, -1), 1e-4, 14, [scale(a, -1)]);
    expect(relativeError(there.others, back.others, modulus(there.forward))).toBeLessThan(2e-4);
    expectClose(there.scattering, there.extinction, 3e-4);
    expectClose(there.result.crossSections.scattering, there.scattering, 3e-4);
  });

  it.each([
    ['an impedance', ELLIPSOID, { type: 'impedance', impedance: [600, 250] }],
    ['a lossy fluid', ELLIPSOID, { ...FLUID, attenuation: 3 }],
    ['an impedance that varies along', PEAR, { type: 'impedance', relativeImpedance: ['2 + z', '0.5*nz'] }],
    ['an impedance that varies around', PEAR, { type: 'impedance', relativeImpedance: ['2 + x + y*z', 0.3] }],
  ])('energy balances for %s', async (_, shape, boundary) => {
    const { result, scattering, extinction } = await lit({ shape, boundary }, 2, [1, 2, 2], 1e-7, 10);
    expect(extinction - scattering).toBeGreaterThan(0.1 * extinction);
    expectClose(result.crossSections.absorption, extinction - scattering, 1e-6);
    expectClose(result.crossSections.scattering, scattering, 1e-6);
    expectClose(result.crossSections.extinction, extinction, 1e-6);
  });

  it('a source within a fluid body and one outside are reciprocal, in the ratio of the densities', async () => {
    const [inner, outer] = [
      [0.1, 0.05, -0.1],
      [1, 2, 1],
    ];
    const heard = async (position, point) => {
      const [bodies, sources] = [[{ shape: PEAR, boundary: FLUID }], [{ type: 'point', position }]];
      return (await solved({ wavenumber: 2, tolerance: 1e-8, bodies, sources, outputs: { points: [point] } })).points;
    };
    const [[outward], inward] = [await heard(inner, outer), await heard(outer, inner)];
    expect(relativeError(inward, [scaled(outward, 2 / 1.204)])).toBeLessThan(1e-7);
  });
});

/** About the fixed x, y and z axes in that order. */
const rotate = (vector, degrees) =>
  degrees.reduce((v, angle, axis) => {
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    return v.with(i, cos * v[i] - sin * v[j]).with(j, sin * v[i] + cos * v[j]);
  }, vector);

describe('invariance', () => {
  const triple = (max) => fc.array(fc.integer({ min: -max, max }), { minLength: 3, maxLength: 3 });
  const shapes = [PEAR, ELLIPSOID, { type: 'bean' }, { type: 'torus', majorRadius: 0.8, minorRadius: 0.3 }];
  const boundaries = [{ type: 'soft' }, { type: 'hard' }, { type: 'impedance', impedance: [500, 200] }, FLUID];

  it('the field turns, moves and grows with the scene', () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({ shape: fc.constantFrom(...shapes), boundary: fc.constantFrom(...boundaries) }),
        fc.record({ rotation: triple(180), shift: triple(20), power: fc.integer({ min: -6, max: 4 }) }),
        async (body, { rotation, shift, power }) => {
          const run = (pose, size, turn, move) =>
            solved({
              wavenumber: 1.5 / size,
              tolerance: 1e-5,
              bodies: [{ ...body, ...pose }],
              sources: [plane(turn([1, 2, 2]))],
              outputs: { farField: { directions: FAR_FIELD.directions.map(turn) }, points: [move([0.4, 0.9, 0.6])] },
            });
          const [size, same, turn] = [10 ** power, (v) => v, (v) => rotate(v, rotation)];
          const plain = await run({}, 1, same, same);
          const pose = { scale: size, rotation, position: scale(shift, size) };
          const posed = await run(pose, size, turn, (point) => scale(add(turn(point), shift), size));
          const phase = (direction) => wave(complex(1.5), dot(normalize(direction), shift));
          const delay = phase(turn([1, 2, 2]));
          expectAlike(posed, {
            farField: plain.farField.map((f) =>
              scaled(times(times(f, delay), phase(scale(turn(f.direction), -1))), size),
            ),
            points: plain.points.map((p) => times(p, delay)),
          });
        },
      ),
      { seed: 11, numRuns: 10, endOnFailure: true },
    ));

  it('lengths in millimetres give what metres give', async () => {
    const run = (lengthUnit, one) =>
      solved({
        frequency: 100,
        lengthUnit,
        bodies: [ball(one, { position: [0, one, 0] })],
        sources: [{ type: 'point', position: [3 * one, 0, 0] }],
        outputs: { farField: FAR_FIELD, points: [[0, 0, one]] },
      });
    expectAlike(await run('mm', 1000), await run('m', 1));
  });

  it('sources add up', async () => {
    const sources = [plane([0, 0, 1], [0.3, 1]), plane([1, 1, 0], 2), { type: 'point', position: [0, 2, 1] }];
    const run = (some) =>
      solved({ wavenumber: 2, bodies: [ball()], sources: some, outputs: { farField: FAR_FIELD, points: [[1, 1, 0]] } });
    const parts = [];
    for (const source of sources) parts.push(await run([source]));
    const total = (key) => parts[0][key].map((_, i) => parts.map((part) => valueOf(part[key][i])).reduce(plus));
    expectAlike(await run(sources), { farField: total('farField'), points: total('points') }, 4e-6);
  });
});

describe('the ground', () => {
  it.each([
    ['hard', 'soft', PEAR, [0, 0, 0]],
    ['soft', 'hard', PEAR, [0, 0, 0]],
    ['hard', 'hard', ELLIPSOID, [20, 30, 40]],
    ['soft', 'fluid', PEAR, [70, 0, 10]],
  ])('if %s, acts on a %s body as its mirror image does', async (ground, type, shape, [x, y, z]) => {
    const body = { shape, boundary: type === 'fluid' ? FLUID : { type }, rotation: [x, y, z], position: [0.3, 0, 1.3] };
    const flipped = shape === PEAR ? { ...PEAR, z: '-cos(t)' } : shape;
    const image = { ...body, shape: flipped, rotation: [-x, -y, z], position: [0.3, 0, -1.3] };
    const common = { wavenumber: 1.5, tolerance: 1e-5, outputs: { farField: UPWARD, points: [[1.5, 0.2, 0.1]] } };
    const sources = [plane([2, 1, -2]), plane([2, 1, 2], ground === 'hard' ? 1 : -1)];
    expectAlike(
      await solved({ ...common, ground, bodies: [body], sources: sources.slice(0, 1) }),
      await solved({ ...common, bodies: [body, image], sources }),
    );
  });
});

describe('bodies on one axis', () => {
  const ring = { shape: { type: 'torus', majorRadius: 1.2, minorRadius: 0.3 }, boundary: { type: 'soft' } };
  const pear = { shape: PEAR, boundary: { type: 'hard' } };

  it.each([
    ['pointing opposite ways', [pear, { ...pear, rotation: [180, 0, 37], position: [0, 0, 2.8] }]],
    ['a ring upside down and a sphere', [{ ...ring, rotation: [0, 180, 0] }, ball(0.4, { position: [0, 0, 0.5] })]],
    [
      'along x',
      [
        { ...pear, rotation: [0, 90, 0] },
        { ...pear, rotation: [0, -90, 0], position: [3, 0, 0] },
      ],
    ],
  ])('%s give what the general path gives', async (_, bodies) => {
    const outputs = { farField: FAR_FIELD, points: [[0.2, 0.1, 1.4]] };
    const input = { wavenumber: 1.5, tolerance: 1e-5, bodies, sources: [plane([1, 2, 2])], outputs };
    expectAlike(await solved(input), await solved(input, { symmetry: false }));
  });
});
