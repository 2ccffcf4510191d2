import { InputError, within } from '../case/errors';
import { unpackSurface } from '../case/fitted';
import { recentValues } from '../case/memo';
import type { Shape } from '../case/schema';
import { fitSurface, type Parametrization } from './fit-surface';
import type { Fit } from './fit/fit';
import { capsule, roundedCylinder, superellipsoid } from './fit/parametric';
import { fitProfile } from './fit/profile';
import { formulaSurface } from './formula-surface';
import { orientOutward } from './measures';
import { ellipsoidSurface, torusSurface } from './round-shapes';
import type { Surface } from './surface';
import { checkSurface } from './validity';

const { cos, sin, sqrt, PI } = Math;

const bean: Parametrization = (t, theta) => {
  const bend = cos(PI * cos(t));
  return [
    0.8 * sqrt(1 - 0.1 * bend) * sin(t) * cos(theta),
    0.8 * sqrt(1 - 0.4 * bend) * sin(t) * sin(theta) - 0.3 * bend,
    cos(t),
  ];
};

const wigglyTorus: Parametrization = (t, theta) => {
  const radius = 2 + cos(theta) + 0.25 * cos(5 * t);
  return [1.2 * radius * cos(t), radius * sin(t), 1.7 * sin(theta)];
};

const twistedTorus: Parametrization = (t, theta) => {
  const section = (wave: (angle: number) => number) =>
    0.17 * wave(2 * theta - t) +
    0.11 * wave(2 * theta) +
    0.75 * wave(theta) +
    0.01 * wave(theta + t) -
    0.45 * wave(t - theta);
  const radius = 4.5 + section(cos);
  return [radius * cos(t), radius * sin(t), section(sin)];
};

const profiles = recentValues<Fit>(16);

export const profileFit = (shape: Extract<Shape, { type: 'profile' }>): Fit =>
  profiles(shape, () => within('points', () => fitProfile(shape.points, shape.fitTolerance)));

function checked(surface: Surface): Surface {
  checkSurface(surface);
  return orientOutward(surface);
}

function buildSurface(shape: Shape): Surface {
  switch (shape.type) {
    case 'sphere':
      return ellipsoidSurface([shape.radius, shape.radius, shape.radius]);
    case 'ellipsoid':
      return ellipsoidSurface(shape.semiAxes);
    case 'torus':
      return torusSurface(shape.majorRadius, shape.minorRadius);
    case 'bean':
      return fitSurface('sphere', bean, 1);
    case 'wigglyTorus':
      return fitSurface('torus', wigglyTorus, 1);
    case 'twistedTorus':
      return fitSurface('torus', twistedTorus, 2);
    case 'formula':
      return formulaSurface(shape);
    case 'capsule':
      return capsule(shape.radius, shape.length, shape.fitTolerance);
    case 'roundedCylinder':
      return roundedCylinder(shape.radius, shape.length, shape.edgeRadius, shape.fitTolerance);
    case 'superellipsoid':
      return superellipsoid(shape.semiAxes, shape.exponent, shape.fitTolerance);
    case 'profile':
      return checked(profileFit(shape).surface);
    case 'fitted':
      return checked(unpackSurface(shape));
    case 'file':
      throw new InputError('a shape file is read with its case file. Save the case beside it, and open that.', 'path');
  }
}

const surfaces = recentValues<Surface>(256);

/**
 * A shape before its pose, in the case's length unit, with r_t × r_θ pointing outward.
 * Equal shapes share one object. An InputError's path starts within the shape.
 */
export const shapeSurface = (shape: Shape): Surface => surfaces(shape, () => buildSurface(shape));
