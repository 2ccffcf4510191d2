import { boxHolds, looseBox } from '../geometry/bounds';
import { closestPoint } from '../geometry/closest-point';
import { asEllipsoid, ellipsoidLevel } from '../geometry/round-shapes';
import type { Surface } from '../geometry/surface';
import { norm } from '../base/vector';
import type { Scene } from '../scene/scene';
import type { Vector } from '../base/values';

/** A point this near a surface, as a share of the body's size, lies on it. */
const ON_SURFACE = 1e-13;

export function sideOf(surface: Surface, point: Vector): 'inside' | 'on' | 'outside' {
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

/**
 * Index of the innermost body that holds the point (m), or -1. A point on a surface counts as outside that body,
 * but as inside the wall of an interior domain: on the side that has fluid.
 */
export function regionOf({ bodies, domain }: Pick<Scene, 'bodies' | 'domain'>, point: Vector): number {
  const holds = (index: number) => {
    const side = sideOf(bodies[index].surface, point);
    return side === 'inside' || (side === 'on' && index === 0 && domain === 'interior');
  };
  for (let region = -1; ;) {
    const inner = bodies.findIndex(({ parent }, index) => parent === region && holds(index));
    if (inner < 0) return region;
    region = inner;
  }
}

/** Whether a result of `regionOf` is filled with fluid. The ground is not considered. */
export const holdsFluid = ({ bodies, domain }: Pick<Scene, 'bodies' | 'domain'>, region: number): boolean =>
  region === (domain === 'interior' ? 0 : -1) || bodies[region]?.boundary.type === 'fluid';
