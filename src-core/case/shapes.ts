import { InputError, within } from '../base/errors';
import { unpackSurface } from '../geometry/packed';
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

type Inputs = { [Input in Shape as Input['type']]: Input };

const SHAPES: { [Type in keyof Inputs]: (shape: Inputs[Type]) => Surface } = {
  sphere: ({ radius }) => ellipsoidSurface([radius, radius, radius]),
  ellipsoid: ({ semiAxes }) => ellipsoidSurface(semiAxes),
  torus: ({ majorRadius, minorRadius }) => torusSurface(majorRadius, minorRadius),
  bean: () => bean(),
  wigglyTorus: () => wigglyTorus(),
  twistedTorus: () => twistedTorus(),
  formula: formulaSurface,
  capsule: ({ radius, length, fitTolerance }) => capsule(radius, length, fitTolerance),
  roundedCylinder: ({ radius, length, edgeRadius, fitTolerance }) =>
    roundedCylinder(radius, length, edgeRadius, fitTolerance),
  superellipsoid: ({ semiAxes, exponent, fitTolerance }) => superellipsoid(semiAxes, exponent, fitTolerance),
  profile: (shape) => profileFit(shape).surface,
  fitted: (shape) => checked(unpackSurface(shape)),
  file() {
    throw new InputError({ code: 'shape-file-unread' }, 'path');
  },
};

const buildSurface = <Type extends keyof Inputs>(shape: Inputs[Type] & { type: Type }): Surface =>
  SHAPES[shape.type as Type](shape);

const surfaces = recentValues<Surface>(256);

/**
 * A shape before its pose, in the case's length unit, with r_t × r_θ pointing outward.
 * Equal shapes share one object. An InputError's path starts within the shape.
 */
export const shapeSurface = (shape: Shape): Surface => surfaces(shape, () => buildSurface(shape));
