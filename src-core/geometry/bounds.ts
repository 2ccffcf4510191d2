import { memoize } from '../case/memo';
import type { Vector } from '../case/values';
import { ringAt, parameterLength, type Surface } from './surface';
import { distance } from './vector';

export interface Box {
  low: Vector;
  high: Vector;
  /** Length of the diagonal. */
  size: number;
}

/** A box sure to hold the surface, found without sampling it finely; some tens of percent too large. */
export const looseBox = memoize((surface: Surface): Box => {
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
  const margin = 0.02 * distance(low, high);
  for (let axis = 0; axis < 3; axis++) {
    low[axis] -= margin;
    high[axis] += margin;
  }
  return { low, high, size: distance(low, high) };
});

export const boxHolds = ({ low, high }: Box, point: Vector): boolean =>
  point.every((x, axis) => x >= low[axis] && x <= high[axis]);

export const boxesMeet = (a: Box, b: Box): boolean =>
  a.low.every((low, axis) => low <= b.high[axis] && b.low[axis] <= a.high[axis]);
