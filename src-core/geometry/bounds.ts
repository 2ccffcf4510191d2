import { memoize } from '../base/memo';
import type { Vector } from '../base/values';
import { asEllipsoid, type Ellipsoid } from './round-shapes';
import { ringAt, parameterLength, type Surface } from './surface';
import { add, distance, subtract } from '../base/vector';

export interface Box {
  low: Vector;
  high: Vector;
  /** Length of the diagonal. */
  size: number;
}

type Corners = [low: Vector, high: Vector];

function cornersOfEllipsoid({ centre, axes: [a, b, c] }: Ellipsoid): Corners {
  const half: Vector = [Math.hypot(a[0], b[0], c[0]), Math.hypot(a[1], b[1], c[1]), Math.hypot(a[2], b[2], c[2])];
  return [subtract(centre, half), add(centre, half)];
}

function cornersOfRings(surface: Surface): Corners {
  const low: Vector = [Infinity, Infinity, Infinity];
  const high: Vector = [-Infinity, -Infinity, -Infinity];
  const { breaks } = surface;
  for (let piece = 0; piece + 1 < breaks.length; piece++) {
    const span = breaks[piece + 1] - breaks[piece];
    const count = Math.max(8, Math.ceil((16 * span) / parameterLength(surface)));
    for (let i = 0.5; i < count; i++) {
      const t = breaks[piece] + (span * i) / count;
      const [ring, slope] = [ringAt(surface, t), ringAt(surface, t, 1)];
      for (let axis = 0; axis < 3; axis++) {
        // The waves' amplitudes, and twice what the slope adds over half a step.
        let spread = (Math.abs(slope[axis]) * span) / count;
        for (let at = 3 + axis; at < ring.length; at += 6)
          spread += Math.hypot(ring[at], ring[at + 3]) + (Math.hypot(slope[at], slope[at + 3]) * span) / count;
        low[axis] = Math.min(low[axis], ring[axis] - spread);
        high[axis] = Math.max(high[axis], ring[axis] + spread);
      }
    }
  }
  return [low, high];
}

/** A box that holds the surface, found without sampling it finely; up to some tens of percent too large. */
export const looseBox = memoize((surface: Surface): Box => {
  const ellipsoid = asEllipsoid(surface);
  const [low, high] = ellipsoid ? cornersOfEllipsoid(ellipsoid) : cornersOfRings(surface);
  const margin = 0.02 * distance(low, high);
  for (let axis = 0; axis < 3; axis++) {
    low[axis] -= margin;
    high[axis] += margin;
  }
  return { low, high, size: distance(low, high) };
});

export const boxHolds = ({ low, high }: Box, point: Vector): boolean =>
  point.every((x, axis) => x >= low[axis] && x <= high[axis]);

export const distanceToBox = ({ low, high }: Box, point: Vector): number =>
  Math.hypot(...point.map((x, axis) => Math.max(0, low[axis] - x, x - high[axis])));

export const boxesMeet = (a: Box, b: Box): boolean =>
  a.low.every((low, axis) => low <= b.high[axis] && b.low[axis] <= a.high[axis]);
