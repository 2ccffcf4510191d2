import type { SurfaceFault, SurfacePlace } from '../../base/codes/surface';
import { NOT_FINITE } from './formula';
import { describeParameters, describePoint, rounded } from './places';
import type { Wording } from './wording';

const where = ({ t, theta, point }: SurfacePlace): string =>
  `${describeParameters(t, theta)}, the point ${describePoint(point)}`;

export const SURFACE_FAULTS: Wording<SurfaceFault> = {
  'surface-single-point': 'the surface is a single point. Make x, y and z vary with t and theta.',
  'surface-damaged': 'is damaged. Import the shape from its file again.',
  'surface-not-finite': ({ t, theta }) =>
    `the formula has no finite value at ${describeParameters(t, theta)}. ${NOT_FINITE}`,
  'surface-open-round': ({ t, gap }) =>
    `the surface is open at ${describeParameters(t)}: theta = 0 and theta = 2π give points ${rounded(gap)} apart. ` +
    'Make x, y and z repeat with period 2π in theta.',
  'surface-open-at-pole': ({ t, width }) =>
    `the surface is open at t = ${t ? 'π' : 0}, where it has a hole ${rounded(width)} across. With topology "sphere", ` +
    't = 0 and t = π must each give one point for every theta; a ring-shaped body has topology "torus".',
  'surface-open-along': ({ gap, isAtEnds, ...place }) =>
    `the surface is open at ${where(place)}, where it has a gap of ${rounded(gap)}. ` +
    (isAtEnds
      ? 'With topology "torus", x, y and z must repeat with period 2π in t.'
      : 'Make x, y and z continuous there.'),
  'surface-pinched': ({ topology, ...place }) =>
    `the surface is pinched, or crosses itself, at ${where(place)}: its area element vanishes there. ` +
    (topology === 'torus'
      ? 'Thicken it there; a body without a hole has topology "sphere".'
      : 'Thicken or round it there, and keep the point moving as t and theta do.'),
  'surface-edge': (place) => `the surface is not smooth: it has an edge at ${where(place)}. Round it off.`,
  'surface-tip': (place) =>
    `the surface is not smooth: it has a sharp tip at the pole ${where(place)}. ` +
    'Round it off; a ripple cos(m*theta) is smooth at the poles when it is multiplied by sin(t)^m.',
  'surface-crosses-itself': ({ again, ...place }) =>
    `the surface crosses itself at ${where(place)}, which it reaches again at ` +
    `${describeParameters(again.t, again.theta)}. Change the shape so that those parts stay apart.`,
  'surface-unresolved': ({ t, theta }) =>
    `the surface is not smooth, or varies too fast with ${theta === undefined ? 't' : 'theta'}, near ${describeParameters(t, theta)}. ` +
    'Round off any edge, tip or step there (abs, min, max and roots of zero make them).',
  'edge-radius-too-large': ({ most }) => `must be at most ${most}: the radius, or half the length.`,
  'capsule-too-short': ({ least }) => `runs from tip to tip, so it must be at least twice the radius (${least}).`,
};
