import type { SceneFault, SceneNotice, ScenePoint } from '../../base/codes/scene';
import { METRES_PER_UNIT } from '../../base/length-units';
import { scale } from '../../base/vector';
import { describePoint, rounded } from './places';
import { wordRemark } from './fit';
import type { Wording } from './wording';

const called = (name: string): string => (/^body \d+$/.test(name) ? name : JSON.stringify(name));

const where = ({ point, lengthUnit }: ScenePoint): string =>
  `${describePoint(scale(point, 1 / METRES_PER_UNIT[lengthUnit]))} ${lengthUnit}`;

export const SCENE_FAULTS: Wording<SceneFault> = {
  'body-far-from-origin': ({ body }) =>
    `${called(body)} is so far from the origin for its size that round-off would exceed the tolerance. Move the scene to the origin.`,
  'body-touches-ground': ({ body }) => `${called(body)} touches the ground, the plane z = 0. Raise it to leave a gap.`,
  'body-below-ground': ({ body, depth, lengthUnit }) =>
    `${called(body)} reaches ${rounded(depth / METRES_PER_UNIT[lengthUnit])} ${lengthUnit} below the ground, ` +
    'the plane z = 0. Raise it by more than that.',
  'bodies-meet': ({ bodies, kind, ...place }) =>
    `${bodies.map(called).join(' and ')} ${kind} near ${where(place)}. Move or resize one of them to leave a gap.`,
  'body-outside-wall': ({ body, wall }) =>
    `${called(body)} lies outside ${called(wall)}, the wall of the interior domain. Move it inside; the first body is the wall.`,
  'body-inside-solid': ({ body, holder, boundary }) =>
    `${called(body)} lies inside ${called(holder)}, whose ${boundary} boundary lets no sound in. ` +
    `Move it out, or make ${called(holder)} a fluid.`,
  'source-on-surface': ({ body, ...place }) =>
    `the source at ${where(place)} lies on the surface of ${called(body)}. Move it into the fluid.`,
  'source-outside-wall': ({ body, ...place }) =>
    `the source at ${where(place)} lies outside ${called(body)}, the wall of the interior domain. Move it inside.`,
  'source-inside-solid': ({ body, couldBeWall, ...place }) =>
    `the source at ${where(place)} lies inside ${called(body)}, where there is no fluid. Move it out` +
    (couldBeWall ? ', or make the domain "interior" to fill that body with the medium.' : '.'),
};

export const SCENE_NOTICES: Wording<SceneNotice> = {
  undriven: 'There is no source and no driven boundary, so the field is zero.',
  'no-far-field': 'An interior domain has no far field, so the directions asked for are left out.',
  'source-on-soft-ground': ({ source }) => `Source ${source + 1} lies on the soft ground, whose reflection cancels it.`,
  'wave-grazes-soft-ground': ({ source }) =>
    `Source ${source + 1} grazes the soft ground, whose reflection cancels it.`,
  'active-impedance': ({ body, point }) =>
    `The impedance of ${called(body)} has a negative real part${point ? ` at ${describePoint(point)} m` : ''}, ` +
    'so that surface adds energy. A passive wall has a positive one: impedance is pressure over the velocity into the wall.',
  'fit-remark': ({ body, remark }) => `${body}: ${typeof remark === 'string' ? remark : wordRemark(remark)}`,
  'smoothing-falls-short': ({ body, share, point, fitTolerance }) =>
    `${body}: the smooth surface comes no closer to the shape than ${rounded(share, 2)} of its size, at ` +
    `${describePoint(point)}, though fitTolerance is ${fitTolerance}: the shape's curvature changes too abruptly there.`,
  'fit-shifts-echo': ({ body, from, distance, phase, improvable }) =>
    `${body}: the smooth surface lies up to ${rounded(distance, 2)} m from the ${from}, ${rounded(phase / (4 * Math.PI), 2)} ` +
    `wavelengths, which shifts the echo from there by ${rounded((phase * 180) / Math.PI, 2)}°. The error estimate leaves this out` +
    (improvable ? '; fit it with a smaller fitTolerance to see how much it matters.' : '.'),
};
