import type { SceneNotice } from '../../base/codes/scene';
import { describePoint, rounded } from '../../base/where';
import type { Wording } from './wording';

const called = (name: string): string => (/^body \d+$/.test(name) ? name : JSON.stringify(name));

export const SCENE_NOTICES: Wording<SceneNotice> = {
  undriven: 'There is no source and no driven boundary, so the field is zero.',
  'no-far-field': 'An interior domain has no far field, so the directions asked for are left out.',
  'source-on-soft-ground': ({ source }) => `Source ${source + 1} lies on the soft ground, whose reflection cancels it.`,
  'wave-grazes-soft-ground': ({ source }) =>
    `Source ${source + 1} grazes the soft ground, whose reflection cancels it.`,
  'active-impedance': ({ body, point }) =>
    `The impedance of ${called(body)} has a negative real part${point ? ` at ${describePoint(point)} m` : ''}, ` +
    'so that surface adds energy. A passive wall has a positive one: impedance is pressure over the velocity into the wall.',
  'fit-remark': ({ body, remark }) => `${body}: ${remark}`,
  'smoothing-falls-short': ({ body, share, point, fitTolerance }) =>
    `${body}: the smooth surface comes no closer to the shape than ${rounded(share, 2)} of its size, at ` +
    `${describePoint(point)}, though fitTolerance is ${fitTolerance}: the shape's curvature changes too abruptly there.`,
  'fit-shifts-echo': ({ body, from, distance, phase, improvable }) =>
    `${body}: the smooth surface lies up to ${rounded(distance, 2)} m from the ${from}, ${rounded(phase / (4 * Math.PI), 2)} ` +
    `wavelengths, which shifts the echo from there by ${rounded((phase * 180) / Math.PI, 2)}°. The error estimate leaves this out` +
    (improvable ? '; fit it with a smaller fitTolerance to see how much it matters.' : '.'),
};
