import type { Vector } from '../base/values';
import { norm } from '../base/vector';
import { boxHolds, looseBox } from './bounds';
import { closestPoint } from './closest-point';
import { asEllipsoid, ellipsoidLevel } from './round-shapes';
import type { Surface } from './surface';

export type Side = 'inside' | 'on' | 'outside';

/** A point this near a surface, as a share of the body's size, lies on it. */
const ON_SURFACE = 1e-13;

export function sideOf(surface: Surface, point: Vector): Side {
  const box = looseBox(surface);
  if (!boxHolds(box, point)) return 'outside';
  const ellipsoid = asEllipsoid(surface);
  const level = ellipsoid ? ellipsoidLevel(ellipsoid, point) : 1;
  if (Math.abs(level - 1) > 1e-3) return level < 1 ? 'inside' : 'outside';
  const { distance } = closestPoint(surface, point);
  // The loose box is about twice the body's size; far from the origin, round-off in the coordinates takes over.
  if (Math.abs(distance) <= (ON_SURFACE * box.size) / 2 + 4 * Number.EPSILON * norm(point)) return 'on';
  return distance < 0 ? 'inside' : 'outside';
}
