import type { Vector } from '../base/values';
import { solidOf } from '../geometry/solid';
import type { Scene } from './scene';

/**
 * Index of the innermost body that holds the point (m), or -1. A point on a surface counts as outside that body,
 * but as inside the wall of an interior domain: on the side that has fluid.
 */
export function regionOf({ bodies, domain }: Pick<Scene, 'bodies' | 'domain'>, point: Vector): number {
  const holds = (index: number) => {
    const side = solidOf(bodies[index].surface).sideOf(point);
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
  region === (domain === 'interior' ? 0 : -1) || (region >= 0 && bodies[region].holdsFluid);
