import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BOUNDARY_VARIABLES } from '../../src-core/case/boundary';
import { compileFormula, readFormula } from '../../src-core/base/formula/parse';
import { boundsOver } from '../../src-core/base/formula/bounds';
import { affine } from '../../src-core/base/formula/enclosure';
import { recordTape } from '../../src-core/base/formula/tape';
import { axisOnSphere, detailOf, surfaceMean } from '../../src-core/geometry/detail';
import { ellipsoidSurface } from '../../src-core/geometry/round-shapes';
import { cross, norm, normalize } from '../../src-core/base/vector';

const SEED = { seed: 11 };
const SPHERE = ellipsoidSurface([1, 1, 1]);
const tapeOf = (source) => recordTape([readFormula(source, BOUNDARY_VARIABLES)]);
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const axes = fc.tuple(between(-1, 1), between(-1, 1), between(0.1, 1)).map(normalize);
const along = ([a, b, c]) => `((${a})*x+(${b})*y+(${c})*z)`;

function meanOf(source) {
  const formula = compileFormula(source, BOUNDARY_VARIABLES);
  return surfaceMean(tapeOf(source), SPHERE, (point, normal) => formula([...point, ...normal]));
}

it('never bounds a formula from below by more than its size', () => {
  const unary = 'sin cos tan atan exp tanh cosh sinh asinh abs sign floor ceil round cbrt'.split(' ');
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('x', 'y', '0.7', '3'),
      fc.tuple(fc.constantFrom(...unary), tie('formula')).map(([name, a]) => `${name}(${a})`),
      fc
        .tuple(tie('formula'), fc.constantFrom('+', '-', '*', '/'), tie('formula'))
        .map((parts) => `(${parts.join('')})`),
      fc
        .tuple(fc.constantFrom('min', 'max', 'hypot', 'atan2'), tie('formula'), tie('formula'))
        .map(([name, a, b]) => `${name}(${a},${b})`),
      fc.tuple(tie('formula'), fc.constantFrom(2, 3, 7, -2)).map(([a, power]) => `(${a})^(${power})`),
    ),
  }));
  let bounded = 0;
  const cell = [between(-2, 2), between(-2, 2), between(1e-3, 0.5), between(-1, 1), between(-1, 1)];
  const property = fc.property(formula, ...cell, (source, x, y, half, u, v) => {
    const { least } = boundsOver(tapeOf(source), [affine(x, half, 0), affine(y, 0, half)]);
    const size = Math.abs(compileFormula(source, BOUNDARY_VARIABLES)([x + half * u, y + half * v]));
    bounded += Number(least > 0);
    return !Number.isFinite(size) || least <= size * (1 + 1e-9) + 1e-12;
  });
  fc.assert(property, { ...SEED, numRuns: 3000 });
  expect(bounded).toBeGreaterThan(1500);
});

it('integrates a band of any width and axis, whose share of a sphere is half its height', () => {
  const property = fc.property(axes, between(-0.9, 0.9), between(-5, -1.5), (axis, centre, power) => {
    const mean = meanOf(`(1+sign(${10 ** power}-abs(${along(axis)}-(${centre}))))/2`);
    expect(mean / 10 ** power).toBeCloseTo(1, 6);
  });
  fc.assert(property, { ...SEED, numRuns: 6 });
});

it('integrates a spot of any width and place', () => {
  const property = fc.property(axes, between(3, 8), (axis, power) => {
    expect(meanOf(`exp(1e${Math.round(power)}*(${along(axis)}-1))`) * 2 * 10 ** Math.round(power)).toBeCloseTo(1, 5);
  });
  fc.assert(property, { ...SEED, numRuns: 5 });
});

it.each([
  ['a quarter, where two steps cross', '(1+sign(x+0.3*z))*(1+sign(y))/4', 1 / 4],
  ['a root that starts at a kink', 'sqrt(max(0,0.6*x+0.8*y))', 1 / 3],
  ['a staircase', 'floor(3*(0.8*y+0.6*z)+3)', 2.5],
])('integrates %s', (_, source, mean) => expect(meanOf(source)).toBeCloseTo(mean, 7));

it.each([
  ['sign(z-0.3)', true, true],
  ['abs(x-0.3)', false, true],
  ['max(0,x-0.3)^2', false, true],
  ['(x^2+y^2)*cos(2*atan2(y,x))', false, false],
])('tells whether %s jumps or is broken', (source, jumps, isBroken) =>
  expect(detailOf(tapeOf(source), SPHERE)).toMatchObject({ jumps, isBroken }),
);

it('finds no detail in a formula that is smooth on the scale of the body', () => {
  expect(detailOf(tapeOf('cos(3*x)*exp(-y)/(2+z)+max(0,z+5)'), SPHERE)).toBeUndefined();
});

it("finds a formula's axis on a sphere", () => {
  const property = fc.property(axes, (axis) => {
    const [a, b, c] = axis;
    for (const source of [`sign(${along(axis)}-0.4)`, `exp(-((x-(${a}))^2+(y-(${b}))^2+(z-(${c}))^2)/0.1^2)`])
      expect(norm(cross(axisOnSphere(tapeOf(source), [0, 0, 0], 1), axis))).toBeLessThan(1e-12);
  });
  fc.assert(property, { ...SEED, numRuns: 20 });
  expect(axisOnSphere(tapeOf('sign(x*y+z^3)'), [0, 0, 0], 1)).toBeUndefined();
});
