// Where the bodies and sources lie with respect to each other and to the ground.
import type { SceneFault } from '../base/codes/scene';
import { InputError } from '../base/errors';
import type { LengthUnit } from '../base/length-units';
import type { Vector } from '../base/values';
import { norm } from '../base/vector';
import { findContact, TOUCHING } from '../geometry/contact';
import { innermostHolders, solidOf } from '../geometry/solid';
import { holdsFluid, regionOf } from './regions';
import type { Body, Scene } from './scene';

type Placed = Pick<Body, 'name' | 'surface'>;
type Layout = Pick<Scene, 'bodies' | 'domain'>;

interface Setting extends Pick<Scene, 'ground'> {
  tolerance: number;
  /** The user's, in which a refusal is to be worded. */
  lengthUnit: LengthUnit;
}

function faultOfPlace(
  { name: body, surface }: Placed,
  { tolerance, ground, lengthUnit }: Setting,
): SceneFault | undefined {
  const solid = solidOf(surface);
  const { low, size } = solid.box();
  if (!(size * tolerance > Number.EPSILON * norm(low))) return { code: 'body-far-from-origin', body };
  if (!ground || low[2] > 0) return undefined;
  const depth = -solid.farthestAlong([0, 0, -1])[2];
  if (depth < -TOUCHING * size) return undefined;
  if (depth <= TOUCHING * size) return { code: 'body-touches-ground', body };
  return { code: 'body-below-ground', body, depth, lengthUnit };
}

/** Refuses bodies that meet each other or the ground, and gives each body's innermost holder, or -1. */
export function nestBodies(bodies: Placed[], setting: Setting): number[] {
  const { lengthUnit } = setting;
  bodies.forEach((body, index) => {
    const path = `bodies.${index}.position`;
    const fault = faultOfPlace(body, setting);
    if (fault) throw new InputError(fault, path);
    for (const earlier of bodies.slice(0, index)) {
      const contact = findContact(earlier.surface, body.surface);
      if (contact)
        throw new InputError({ code: 'bodies-meet', bodies: [earlier.name, body.name], ...contact, lengthUnit }, path);
    }
  });
  return innermostHolders(bodies.map(({ surface }) => solidOf(surface)));
}

/** Refuses a body that has no fluid round it. */
export function checkNesting(layout: Layout): void {
  const { bodies, domain } = layout;
  bodies.forEach(({ name: body, parent }, index) => {
    const path = `bodies.${index}.position`;
    if (domain === 'interior' && index > 0 && parent < 0)
      throw new InputError({ code: 'body-outside-wall', body, wall: bodies[0].name }, path);
    const holder = bodies[parent];
    if (holder && !holdsFluid(layout, parent) && (domain === 'exterior' || index > 0))
      throw new InputError(
        { code: 'body-inside-solid', body, holder: holder.name, boundary: holder.boundary.type },
        path,
      );
  });
}

/** The region of a point source (m), which must lie in a fluid and on no surface. */
export function sourceRegion(layout: Layout, point: Vector, lengthUnit: LengthUnit): number {
  const { bodies } = layout;
  const place = { point, lengthUnit };
  const touched = bodies.find(({ surface }) => solidOf(surface).sideOf(point) === 'on');
  if (touched) throw new InputError({ code: 'source-on-surface', body: touched.name, ...place });
  const region = regionOf(layout, point);
  if (holdsFluid(layout, region)) return region;
  if (region < 0) throw new InputError({ code: 'source-outside-wall', body: bodies[0].name, ...place });
  throw new InputError({ code: 'source-inside-solid', body: bodies[region].name, couldBeWall: region === 0, ...place });
}
