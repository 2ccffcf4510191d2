import { describe, expect, it } from 'vitest';
import { surfaceMeasures } from '../../src-core/geometry/measures';
import { shapeSurface } from '../../src-core/case/shapes';
import { refusal, revolved } from '../support/cases';

const formula = (topology, x, y, z) => ({ type: 'formula', topology, x, y, z });
/** A tube that goes twice round z; its two turns pass each other at heights ±lift where t = 0 and t = π. */
const coil = (lift) =>
  formula(
    'torus',
    '(2 + sin(t) + 0.3*cos(theta))*cos(2*t)',
    '(2 + sin(t) + 0.3*cos(theta))*sin(2*t)',
    `0.3*sin(theta) + ${lift}*cos(t)`,
  );

describe('formula surfaces', () => {
  it.each([
    ['a tube with open ends', revolved('1', 't'), /open at t = 0, where it has a hole 2 across/],
    ['a bowl', revolved('sin(t/2)', 'cos(t/2)'), /open at t = π/],
    [
      'half a turn',
      formula('sphere', 'sin(t)*cos(theta/2)', 'sin(t)*sin(theta/2)', 'cos(t)'),
      /open .* period 2π in theta/,
    ],
    ['a torus that does not close', revolved('2 + cos(t)', 't', 'torus'), /open .* period 2π in t\./],
    ['a point', revolved('0', '0'), /single point/],
    ['a flat disc', revolved('sin(t)', '0'), /pinched.* t = 1\.571/],
    ['a closed waist', revolved('sin(t)*(t - 1)^2', 'cos(t)'), /pinched.* t = 1,/],
    ['a horn torus', revolved('1 + cos(t)', 'sin(t)', 'torus'), /pinched.* t = 3\.14/],
    ['a spindle torus', revolved('1 + 2*cos(t)', 'sin(t)', 'torus'), /crosses itself.* t = (2\.094|4\.189)/],
    ['a sphere called a torus', revolved('sin(t)', 'cos(t)', 'torus'), /has topology "sphere"/],
    ['a cone', revolved('sin(t)', 't'), /sharp tip at the pole t = 0/],
    ['a ridge between pieces', revolved('sin(t)*(1 + abs(cos(t)))', 'cos(t)'), /edge at t = 1\.571/],
    ['a ridge anywhere', revolved('sin(t)*(1 + abs(t - 1))', 'cos(t)'), /not smooth.* near t = 1\./],
    ['a keel', revolved('sin(t)*(1 + 0.2*abs(sin((theta - 1)/2)))', 'cos(t)'), /not smooth.* theta = (1|0\.99)/],
    [
      'dimples that pass through each other',
      revolved('sin(t)', 'cos(t)*(sin(t)^2 - 0.001)'),
      /crosses itself at t = (0\.032|3\.11)/,
    ],
    ['a figure of eight', revolved('3 + cos(t)', 'sin(2*t)', 'torus'), /crosses itself at t = (1\.571|4\.712)/],
    [
      'a sphere covered twice',
      formula('sphere', 'sin(t)*cos(2*theta)', 'sin(t)*sin(2*theta)', 'cos(t)'),
      /crosses itself/,
    ],
    ['turns that just overlap', coil(0.299), /crosses itself/],
    ['a root of a negative number', revolved('sin(t)', 'sqrt(cos(t))'), /^z: .*no finite value at t = /],
  ])('refuses %s', (_, shape, message) => {
    expect(refusal(() => shapeSurface(shape))).toMatch(message);
  });

  it.each([
    ['a very thin disc', revolved('sin(t)', '0.002*cos(t)'), (0.008 * Math.PI) / 3],
    ['a needle', revolved('sin(t)', '300*cos(t)'), 400 * Math.PI],
    ['a formula that loses digits at the poles', revolved('sqrt(1 - cos(t)^2)', 'cos(t)'), (4 * Math.PI) / 3],
    ['a body far from its origin', revolved('sin(t)', '1000 + cos(t)'), (4 * Math.PI) / 3],
    ['a torus with a tiny hole', revolved('1 + 0.999*cos(t)', 'sin(t)', 'torus'), 2 * 0.999 * Math.PI ** 2],
    ['dimples that nearly meet', revolved('sin(t)', 'cos(t)*(sin(t)^2 + 0.001)'), 4 * Math.PI * (2 / 15 + 0.001 / 3)],
    ['turns that just clear each other', coil(0.301), 8 * 0.09 * Math.PI ** 2],
  ])('accepts %s', (_, shape, volume) => {
    expect(surfaceMeasures(shapeSurface(shape)).volume / volume).toBeCloseTo(1, 9);
  });
});
