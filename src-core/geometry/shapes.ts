import { recentValues } from '../case/memo';
import type { Shape } from '../case/schema';
import type { Vector } from '../case/values';
import { fitSurface, type Parametrization } from './fit-surface';
import { formulaSurface } from './formula-surface';
import { mapSurface } from './pose';
import type { Surface } from './surface';

const { cos, sin, sqrt, PI } = Math;

const unitSphere: Parametrization = (t, theta) => [sin(t) * cos(theta), sin(t) * sin(theta), cos(t)];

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

/** The poles lie on the axis of revolution if there is one, or else on the longest axis. */
function ellipsoid(semiAxes: Vector): Surface {
  const ofRevolution = [2, 0, 1].find((axis) => semiAxes[(axis + 1) % 3] === semiAxes[(axis + 2) % 3]);
  const polar = ofRevolution ?? semiAxes.indexOf(Math.max(...semiAxes));
  const images = [1, 2, 3].map((turn) => {
    const image: Vector = [0, 0, 0];
    image[(polar + turn) % 3] = semiAxes[(polar + turn) % 3];
    return image;
  });
  return mapSurface(
    surfaces('unit sphere', () => fitSurface('sphere', unitSphere, 1)),
    images,
  );
}

/** t goes round the tube and θ round z, so that the rings are coaxial circles. */
function torus(majorRadius: number, minorRadius: number): Surface {
  const point: Parametrization = (t, theta) => {
    const radius = majorRadius + minorRadius * cos(t);
    return [radius * cos(theta), radius * sin(theta), -minorRadius * sin(t)];
  };
  return fitSurface('torus', point, 1);
}

function buildSurface(shape: Shape): Surface {
  switch (shape.type) {
    case 'sphere':
      return ellipsoid([shape.radius, shape.radius, shape.radius]);
    case 'ellipsoid':
      return ellipsoid(shape.semiAxes);
    case 'torus':
      return torus(shape.majorRadius, shape.minorRadius);
    case 'bean':
      return fitSurface('sphere', bean, 1);
    case 'wigglyTorus':
      return fitSurface('torus', wigglyTorus, 1);
    case 'twistedTorus':
      return fitSurface('torus', twistedTorus, 2);
    case 'formula':
      return formulaSurface(shape);
  }
}

const surfaces = recentValues<Surface>(256);

/**
 * A shape before its pose, in the case's length unit, with r_t × r_θ pointing outward.
 * Equal shapes share one object. An InputError's path starts within the shape.
 */
export const shapeSurface = (shape: Shape): Surface => surfaces(shape, () => buildSurface(shape));
