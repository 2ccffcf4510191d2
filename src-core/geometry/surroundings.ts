// Lengths and places about a body that the solver steers by.
import type { Vector } from '../base/values';
import { add, scale } from '../base/vector';
import { looseBox } from './bounds';
import type { ClosestPoint } from './closest-point';
import { Frame, NORMAL, R } from './frame';
import { roughMeasures } from './rough-measures';
import { parameterLength, type Surface } from './surface';

/** Steps in t and θ to the points beside a foot: a few nodes each way. */
const SIDE_STEPS = [
  [0.11, 0.2],
  [-0.07, 0.45],
  [0.04, -0.3],
  [-0.15, -0.1],
];

/** 3V/A, which for a sphere is the radius. */
export function thickness(surface: Surface): number {
  const { volume, area } = roughMeasures(surface);
  return (3 * volume) / area;
}

/** No more than the distance between two bodies, if that is a good part of the smaller one's size. */
export function wideGap(a: Surface, b: Surface): number | undefined {
  const [one, other] = [looseBox(a), looseBox(b)];
  const gap = Math.hypot(
    ...one.low.map((low, axis) => Math.max(0, low - other.high[axis], other.low[axis] - one.high[axis])),
  );
  return gap > 0.25 * Math.min(roughMeasures(a).extent, roughMeasures(b).extent) ? gap : undefined;
}

function pointOver(frame: Frame, t: number, theta: number, height: number): Vector {
  frame.ring(t).at(theta);
  return add(frame.vector(R), scale(frame.vector(NORMAL), height));
}

/** Points spread over a surface in no symmetric pattern. */
export function spreadPoints(surface: Surface, count: number): Vector[] {
  const frame = new Frame(surface);
  return Array.from({ length: count }, (_, i) =>
    pointOver(frame, (parameterLength(surface) * (i + 0.5)) / count, 2.39996 * i, 0),
  );
}

/** Eight points at this depth below a surface. */
export const pointsWithin = (surface: Surface, depth: number): Vector[] =>
  Array.from({ length: 8 }, (_, i) =>
    pointOver(new Frame(surface), (parameterLength(surface) * (i + 0.6)) / 8.3, 2.4 * i, -depth),
  );

/** Four points about the one that has this foot, at its height. */
export const pointsBeside = (surface: Surface, foot: ClosestPoint): Vector[] =>
  SIDE_STEPS.map(([along, around]) => {
    const leaves = surface.topology === 'sphere' && Math.abs(foot.t + along - Math.PI / 2) > Math.PI / 2 - 0.01;
    return pointOver(new Frame(surface), foot.t + (leaves ? -along : along), foot.theta + around, foot.distance);
  });
