import { InputError, within } from '../base/errors';
import { unpackSurface } from './fitted';
import { recentValues } from '../base/memo';
import type { Shape } from './schema';
import { checkFitted, type Fit } from '../geometry/fit/fit';
import { capsule, roundedCylinder, superellipsoid } from '../geometry/fit/parametric';
import { fitProfile } from '../geometry/fit/profile';
import { formulaSurface } from '../geometry/formula-surface';
import { orientOutward } from '../geometry/measures';
import { bean, twistedTorus, wigglyTorus } from '../geometry/paper-shapes';
import { ellipsoidSurface, torusSurface } from '../geometry/round-shapes';
import type { Surface } from '../geometry/surface';
import { checkSurface } from '../geometry/validity';

const profiles = recentValues<Fit>(16);

export const profileFit = (shape: Extract<Shape, { type: 'profile' }>): Fit =>
  profiles(shape, () =>
    within('points', () => {
      const fit = fitProfile(shape.points, shape.fitTolerance);
      checkFitted(fit);
      return fit;
    }),
  );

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
      return bean();
    case 'wigglyTorus':
      return wigglyTorus();
    case 'twistedTorus':
      return twistedTorus();
    case 'formula':
      return formulaSurface(shape);
    case 'capsule':
      return capsule(shape.radius, shape.length, shape.fitTolerance);
    case 'roundedCylinder':
      return roundedCylinder(shape.radius, shape.length, shape.edgeRadius, shape.fitTolerance);
    case 'superellipsoid':
      return superellipsoid(shape.semiAxes, shape.exponent, shape.fitTolerance);
    case 'profile':
      return profileFit(shape).surface;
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
